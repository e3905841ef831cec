import Riesz.Countermodel.Evaluate

/-! # The value of a fixed point on a chain

That a column solves the equation settles `fix`, and bounds `lfp` and `least` from above. For a lower bound, a column
`w` is *lifted* if one step raises it strictly wherever it is above the start. Such a column lies below every solution.
The file gives two families of them: a segment that ends at the solution, and a ray that rises where that is ∞.
A `gfp` is an `lfp` upside down.
-/

namespace Riesz

open Ext

/-- The columns `α*base + β*other`. On a segment `α + β = 1`, and on a ray `α = 1`. -/
structure Family where
  base : Array Rat
  other : Array Rat

structure Solution where
  values : Column
  segment : Family
  ray : Family
  /-- What stands for ∞ in a lower bound. -/
  large : Rat

abbrev Pair := Rat × Rat

namespace Pair

def add (a b : Pair) : Pair := (a.1 + b.1, a.2 + b.2)
def scale (c : Rat) (a : Pair) : Pair := (c * a.1, c * a.2)
def meet (a b : Pair) : Pair := (if a.1 ≤ b.1 then a.1 else b.1, if a.2 ≤ b.2 then a.2 else b.2)

/-- Either side bounds a maximum from below. The one with the greater second part is the better. -/
def better (a b : Pair) : Pair := if a.2 < b.2 ∨ a.2 = b.2 ∧ a.1 ≤ b.1 then b else a

def mean {S : Type} (f : S → Pair) (row : List (Rat × S)) : Pair :=
  row.foldr (fun x sum => (scale x.1 (f x.2)).add sum) (0, 0)

end Pair

def signed (positive : Bool) : Rat := if positive then 1 else -1

structure Estimator where
  Y : System
  solved : Solved
  /-- 1 on a segment, and 0 on a ray. -/
  unit : Rat
  large : Rat
  current : Array Pair

def Estimator.closed (E : Estimator) (positive : Bool) (t : Term) : Option (Array Pair) := do
  let column ← (E.Y.run E.solved #[] t).filter fun _ => t.isClosed
  let value (s : E.Y.State) := Ext.scale (signed positive) (column.at s)
  if (List.finRange _).any (value · = bot) then none
  else some (E.Y.table fun s => match value s with | fin q => (q, q * E.unit) | _ => (E.large, if E.unit = 0 then 1 else E.large))

/-- A lower bound on the term, or on its negation, throughout a family. -/
def Estimator.below (E : Estimator) : Term → Bool → Option (Array Pair)
  | t@(.var name), positive =>
    if name = 0 then some (E.Y.table fun s => (E.current.getD s (0, 0)).scale (signed positive))
        else E.closed positive t
  | .neg a, positive => E.below a !positive
  | .add a b, positive => do
    let (a, b) := (← E.below a positive, ← E.below b positive)
    some (E.Y.table fun s => (a.getD s (0, 0)).add (b.getD s (0, 0)))
  | .scale c a, positive => do
    let c := c.rational E.Y.param
    let a ← E.below a (positive == decide (0 ≤ c))
    some (E.Y.table fun s => (a.getD s (0, 0)).scale (c * signed (0 ≤ c)))
  | .max a b, positive => do
    let (a, b) := (← E.below a positive, ← E.below b positive)
    some (E.Y.table fun s => (if positive then Pair.better else Pair.meet) (a.getD s (0, 0)) (b.getD s (0, 0)))
  | .next action a, positive => do
    let a ← E.below a positive
    some (E.Y.table fun s => Pair.mean (fun t : E.Y.State => a.getD t (0, 0)) (E.Y.row action s))
  | .ite c a b, positive => do
    let guard ← (E.Y.run E.solved #[] c).filter fun _ => c.isClosed
    let (a, b) := (← E.below a positive, ← E.below b positive)
    some (E.Y.table fun s => if fin 0 < guard.at s then a.getD s (0, 0) else b.getD s (0, 0))
  | t, positive => E.closed positive t

def Family.pair {n : Nat} (family : Family) (s : Fin n) : Pair := (family.base.getD s 0, family.other.getD s 0)

/-- Whether each column of the family with `α > 0` is lifted. For `gfp` the family is one of columns for `-U`. -/
def Family.isLifted (family : Family) (Y : System) (solved : Solved) (unit large : Rat) (kind : Fixed) (body : Term) :
    Bool :=
  let rises := kind != .gfp
  let start : Rat := if rises then 0 else -1
  let E : Estimator := ⟨Y, solved, unit, large, Y.table fun s => (family.pair s).scale (signed rises)⟩
  (E.below (kind.step body) rises).any fun next => (List.finRange (Y.last + 1)).all fun s =>
    let (own, next) := (family.pair s, next.getD s (0, 0))
    own.1 ≤ start && own.2 ≤ start * unit || own.1 < next.1 && own.2 ≤ next.2

def Solution.check (solution : Solution) (Y : System) (solved : Solved) (kind : Fixed) (body : Term) : Bool :=
  let states := List.finRange (Y.last + 1)
  let scalar (c : Scalar) := some (c.rational Y.param)
  let isInfinite (s : Y.State) := solution.values.at s = top
  kind.isSolved (byNumbers scalar) body &&
  (Y.run solved solution.values (kind.step body)).any (fun next => states.all fun s => next.at s = solution.values.at s) &&
  if kind = .fix then states.all fun s => solution.values.at s = fin (solution.values.at s).finitePart
  else
    (body.bounds.any fun bounds => byNumbers scalar ⟨bounds.gain, .one⟩) &&
    solution.segment.isLifted Y solved 1 solution.large kind body &&
    (!states.any (isInfinite ·) || solution.ray.isLifted Y solved 0 solution.large kind body) &&
    states.all fun s =>
      solution.values.at s = fin (signed (kind != .gfp) * (solution.segment.pair s).2) ||
        kind = .least && isInfinite s && 0 < (solution.ray.pair s).2

variable {K : Type} [OrderedField K]

def Pair.value (α β : K) (a : Pair) : K := α * ofRat a.1 + β * ofRat a.2

@[simp] theorem Pair.value_add (α β : K) (a b : Pair) : (a.add b).value α β = a.value α β + b.value α β := by
  simp [value, add]; grind
@[simp] theorem Pair.value_scale (α β : K) (c) (a : Pair) : (a.scale c).value α β = ofRat c * a.value α β := by
  simp [value, scale]; grind

theorem Pair.value_le {α β : K} (hα : 0 ≤ α) (hβ : 0 ≤ β) {a b : Pair} (h : a.1 ≤ b.1 ∧ a.2 ≤ b.2) :
    a.value α β ≤ b.value α β := by
  have := mul_le hα ((ofRat_le _ _).mpr h.1); have := mul_le hβ ((ofRat_le _ _).mpr h.2)
  unfold value; grind

theorem scale_signed (positive : Bool) (a : Ext K) :
    Ext.scale (ofRat (signed positive)) a = if positive then a else -a := by
  cases positive <;> simp [signed, scale_neg_one]

theorem Estimator.below_sound {E : Estimator} {h : E.Y.isChain} (right : System.Right K h E.solved) {α β : K}
    (hα : 0 ≤ α) (hβ : 0 ≤ β)
    (one : α + β * ofRat E.unit = 1) {t positive pairs} (found : E.below t positive = some pairs) (s : E.Y.State) :
    fin ((pairs.getD s (0, 0)).value α β) ≤ Ext.scale (ofRat (signed positive))
      (t.value (System.model h) (bind (finite E.Y.values) fun s => fin ((E.current.getD s (0, 0)).value α β)) s) := by
  generalize hU : (fun s : E.Y.State => fin ((E.current.getD s (0, 0)).value α β)) = U
  have still {t : Term} {column} (found : (E.Y.run E.solved #[] t).filter (fun _ => t.isClosed) = some column) :
      t.value (System.model h) (bind (finite E.Y.values) U) = E.Y.lift column := by
    simp only [Option.filter_eq_some_iff] at found
    rw [← System.run_agrees right found.1, Term.operator, Term.value_closed _ found.2, Term.value_closed _ found.2]
  have closed {t : Term} {positive pairs} (found : E.closed positive t = some pairs) (s : E.Y.State) :
      fin ((pairs.getD s (0, 0)).value α β) ≤
      Ext.scale (ofRat (signed positive)) (t.value (System.model h) (bind (finite E.Y.values) U) s) := by
    obtain ⟨column, run, found⟩ := Option.bind_eq_some_iff.mp found
    simp only [Option.ite_none_left_eq_some, Option.some.injEq, List.any_eq_true, not_exists] at found
    have above : Ext.scale (signed positive) (column.at s) ≠ bot := by simpa using found.1 s
    rw [still run, System.lift, ← cast_scale, ← found.2, System.getD_table]
    generalize Ext.scale (signed positive) (column.at s) = a at above
    cases a <;> simp [Pair.value] at above ⊢
    next q => have := congrArg (ofRat q * ·) one; grind
  induction t generalizing positive pairs s
  case zero | one | infinity | sup | less | iterate | fixed => exact closed found s
  all_goals simp only [below, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.some.injEq] at found
  case var name =>
    split at found
    · cases found; subst_vars; simp [Term.value, -Array.getD_eq_getD_getElem?]
    · exact closed found s
  case neg ih => have := ih found s; cases positive <;> simpa [scale_signed, Term.value] using this
  case add p q =>
    obtain ⟨_, a, _, b, rfl⟩ := found
    simpa only [System.getD_table, Pair.value_add, Term.value, scale_add, fin_add] using add_le_add (p a s) (q b s)
  case scale c _ ih =>
    obtain ⟨_, a, rfl⟩ := found
    have sign : (0 : K) ≤ ofRat (c.rational E.Y.param * signed (0 ≤ c.rational E.Y.param)) := by
      rw [← ofRat_zero, ofRat_le]; by_cases h : 0 ≤ c.rational E.Y.param <;> simp [signed, h] <;> grind
    refine Std.le_trans (by simp only [System.getD_table, Pair.value_scale, scale_fin]; exact Std.le_refl _)
      (Std.le_trans (scale_le sign (ih a s)) (Std.le_of_eq ?_))
    simp only [Term.value, scale_scale, show c.value (System.model (K := K) h).param = _ from Scalar.value_rational _ c,
        ← ofRat_mul]
    congr 2; simp only [signed]; grind
  case max left other p q =>
    obtain ⟨first, a, second, b, rfl⟩ := found
    have p := p a s; have q := q b s
    simp only [System.getD_table, Term.value]
    generalize first.getD s (0, 0) = u, second.getD s (0, 0) = v at p q
    generalize left.value (System.model (K := K) h) _ s = y, other.value (System.model (K := K) h) _ s = z at p q
    have side := Ext.max_cases y z
    cases positive <;> simp only [scale_signed, if_true, if_false, Bool.false_eq_true] at p q ⊢
    · rcases side with ⟨_, side⟩ | ⟨_, side⟩ <;> rw [side]
      · exact Std.le_trans ((fin_le _ _).mpr (Pair.value_le hα hβ (by simp only [Pair.meet]; grind))) q
      · exact Std.le_trans ((fin_le _ _).mpr (Pair.value_le hα hβ (by simp only [Pair.meet]; grind))) p
    · unfold Pair.better; split
      · exact Std.le_trans q (by clear p q; grind)
      · exact Std.le_trans p (by clear p q; grind)
  case next action _ ih =>
    obtain ⟨inner, a, rfl⟩ := found
    simp only [System.getD_table, Term.value, scale_mean]
    refine Std.le_trans (Std.le_of_eq ?_) (mean_le _ s (ih a))
    rw [mean_fin]; congr 1
    show _ = Riesz.mean (castRow (E.Y.row action s)) _
    induction E.Y.row action s with
    | nil => simp [Pair.mean, Pair.value, castRow]; grind
    | cons first row rest => simp only [Pair.mean, castRow] at rest; simp only [Pair.mean, castRow, List.foldr_cons, List.map_cons, Pair.value_add, Pair.value_scale, Riesz.mean_cons, rest]
  case ite c _ _ _ p q =>
    obtain ⟨guard, run, first, a, second, b, rfl⟩ := found
    have order := Ext.cast_lt (K := K) (fin 0) (guard.at s)
    rw [cast_fin, ofRat_zero] at order
    simp only [System.getD_table, Term.value]; rw [still run]; simp only [System.lift, order]
    split
    · exact p a s
    · exact q b s

/-- A lifted column lies below each solution that is not below the start: look where it passes that by most. -/
theorem lifted_le {S : Type} [States S] {G : Operator K S} {gain rise fall} (slopes : Slopes G gain rise fall)
    (small : gain ≤ 1 ∧ fall ≤ 0)
    {start : K} {L : S → Ext K} (solves : ∀ s, G L s = L s) (above : ∀ s, fin start ≤ L s) {w : S → K}
    (lifted : ∀ s, w s ≤ start ∨ fin (w s) < G (fun s => fin (w s)) s) (s) : fin (w s) ≤ L s := by
  obtain ⟨m, nonneg, bounds, attained⟩ := exists_worst_state fun s => (fin (w s) + -L s).finitePart
  have near s : fin (w s) ≤ L s + fin m := by
    have := bounds s; have := above s
    cases h : L s <;> simp_all; grind
  by_cases zero : m = 0
  · simpa [zero] using near s
  obtain ⟨t, worst⟩ := attained.resolve_left zero
  have raised := slopes.near (U := fun s => L s + fin m) (V := L) nonneg (fun s => by cases L s <;> simp [Near]; grind) t
  have step := Std.le_trans (slopes.monotone small.2 near t) (raised.mono (y := m) (by have := mul_le nonneg small.1; grind))
  have own := lifted t; have low := above t
  rw [solves t] at step
  clear bounds attained raised near
  cases h : L t <;> simp [h, finitePart] at worst step low <;> grind [fin_le, fin_lt]

theorem le_of_segment {a b : K} {L : Ext K} (h : ∀ α : K, 0 < α → α ≤ 1 → fin (α * a + (1 - α) * b) ≤ L) :
    fin b ≤ L := by
  have whole := h 1 (by grind) (by grind)
  cases L <;> simp at h whole ⊢
  next l =>
  refine Classical.byContradiction fun above => ?_
  have wide : 0 < 2 * (b - a) := by grind
  have cancel := mul_inv (a := 2 * (b - a)) (by grind)
  have positive := mul_pos (a := b - l) (by grind) (inv_pos wide)
  have small := mul_le (Std.le_of_lt (inv_pos wide)) (a := b - l) (b := 2 * (b - a)) (by grind)
  generalize (2 * (b - a))⁻¹ = i at *
  have half : (b - l) * i * a + (1 - (b - l) * i) * b = b - (b - l) / 2 := by grind
  have := half ▸ h ((b - l) * i) positive (by grind)
  clear h half cancel small positive; grind

theorem top_of_ray {a b : K} (rises : 0 < b) {L : Ext K} (h : ∀ β : K, 0 ≤ β → fin (a + β * b) ≤ L) : L = top := by
  have first := h 0 (by grind)
  cases L <;> simp at h first ⊢
  next l =>
  have := h ((l - a + 1) * b⁻¹) (mul_nonneg (by grind) (Std.le_of_lt (inv_pos rises)))
  rw [show (l - a + 1) * b⁻¹ * b = l - a + 1 by have := mul_inv (a := b) (by grind); grind] at this
  grind

theorem Slopes.turned {S : Type} {G : Operator K S} {g r f} (slopes : Slopes G g r f) (positive : Bool) :
    Slopes (fun W s => Ext.scale (ofRat (signed positive)) (G (fun s => Ext.scale (ofRat (signed positive)) (W s)) s)) g r f := by
  cases positive <;> simp only [scale_signed, if_true, if_false, Bool.false_eq_true]
  · exact ⟨slopes.signs, fun gap near s => (slopes.near gap (fun s => ⟨(near s).1.neg, (near s).2.neg⟩) s).neg,
      fun zero _ _ le s => by simpa using slopes.monotone zero (fun s => by simpa using le s) s,
      fun zero _ _ le s => by simpa using slopes.antitone zero (fun s => by simpa using le s) s⟩
  · exact slopes

theorem Family.le_solution {family : Family} {Y : System} {h : Y.isChain} {solved unit large kind body}
    (lifted : family.isLifted Y solved unit large kind body) (right : System.Right K h solved) {gain rise fall}
    (slopes : Slopes ((kind.step body).operator (System.model h) (finite Y.values)) gain rise fall)
    (small : gain ≤ (1 : K) ∧ fall ≤ 0)
    {L} (solves : ∀ s, (kind.step body).operator (System.model h) (finite (Y.values (K := K))) L s = L s)
    (within : ∀ s, fin 0 ≤ L s ∧ (kind = .gfp → L s ≤ fin 1)) {α β : K} (hα : 0 < α) (hβ : 0 ≤ β)
    (one : α + β * ofRat unit = 1) (s : Y.State) :
    fin ((family.pair s).value α β) ≤ Ext.scale (ofRat (signed (kind != .gfp))) (L s) := by
  obtain ⟨next, found, steps⟩ := (Option.any_eq_true ..).mp lifted
  have below := Estimator.below_sound (E := ⟨Y, solved, unit, large, _⟩) right (Std.le_of_lt hα) hβ one found
  simp only [System.getD_table, Pair.value_scale] at below
  refine lifted_le (slopes.turned (kind != .gfp)) small (start := ofRat (if kind != .gfp then 0 else -1))
    (L := fun s => Ext.scale (ofRat (signed (kind != .gfp))) (L s)) (w := fun s => (family.pair s).value α β)
    (fun s => ?_) (fun s => ?_) (fun s => ?_) s
  · cases kind != .gfp <;> simp [scale_signed, solves]
  · have := within s
    cases own : kind != .gfp <;> simp [scale_signed, this] at own ⊢
    simpa using (neg_le_neg _ _).mpr (this.2 own)
  have step := List.all_eq_true.mp steps s (List.mem_finRange s)
  simp only [Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at step
  generalize (if (kind != Fixed.gfp) = true then (0 : Rat) else -1) = start at step
  refine step.imp (fun low => ?_) fun rises => Std.lt_of_lt_of_le ((fin_lt _ _).mpr ?_) (below s)
  · refine Std.le_trans (Pair.value_le (Std.le_of_lt hα) hβ (b := (start, start * unit)) low) (Std.le_of_eq ?_)
    simp only [Pair.value, ofRat_mul]; clear below; grind
  · have := mul_lt hα ((ofRat_lt _ _).mpr rises.1); have := mul_le hβ ((ofRat_le _ _).mpr rises.2)
    clear below; unfold Pair.value; grind

theorem Solution.sound {solution : Solution} {Y : System} {h : Y.isChain} {solved kind body}
    (checked : solution.check Y solved kind body)
    (complete : Complete K) (right : System.Right K h solved) :
    System.Agrees h (finite (Y.values (K := K))) solution.values (.fixed kind body) := by
  simp only [check, Bool.and_eq_true, Option.any_eq_true, List.all_eq_true, decide_eq_true_eq, List.mem_finRange,
      true_implies] at checked
  obtain ⟨⟨isSolved, next, run, equal⟩, rest⟩ := checked
  have sound : (byNumbers fun c => some (c.rational Y.param)).Sound (System.model (K := K) h) :=
    byNumbers_sound (by rintro c _ ⟨⟩; exact (Scalar.value_rational _ c).symm)
  obtain ⟨bounds, gain, found, isGain, admits⟩ :=
    Fixed.admits sound (Bool.and_eq_true_iff.mp isSolved).1 (typed_finite Y.values) 0
  have tends := Fixed.tends complete admits
  have solves s : kind.clamp (body.operator (System.model h) (finite Y.values) (Y.lift solution.values) s) = Y.lift (K := K) solution.values s := by
    have := congrFun (System.run_agrees right run) s
    simpa only [Fixed.operator_step, System.lift, equal] using this
  have limitSolves s := (Fixed.solves complete sound isSolved Y.values s).symm
  change ∀ s, (kind.step body).operator _ _ (kind.value (body.operator _ _)) s = kind.value (body.operator _ _) s at limitSolves
  show kind.value (body.operator (System.model h) (finite Y.values)) = _
  have step := kind.operator_step (M := System.model (K := K) h) body (finite Y.values)
  generalize body.operator (System.model (K := K) h) (finite Y.values) = F at step limitSolves solves tends admits ⊢
  obtain ⟨rise, fall, slopes, rule⟩ := admits
  split at rest
  next fix =>
    subst fix
    rw [if_pos rfl] at rule; rw [step] at limitSolves
    simp only [List.all_eq_true, decide_eq_true_eq, List.mem_finRange, true_implies] at rest
    have given : IsReal (Y.lift (K := K) solution.values) := fun s => by simp only [System.lift]; rw [rest s]; rfl
    have own : IsReal (Fixed.fix.value F) := fun _ => rfl
    obtain ⟨m, nonneg, above, attained⟩ :=
      exists_distance (fun s => (Fixed.fix.value F s).finitePart) fun s => (Y.lift solution.values s).finitePart
    have closer := slopes.real ⟨own, given, rule.2 _ own, rule.2 _ given⟩ nonneg above
    simp only [show ∀ s, F (Fixed.fix.value F) s = _ from limitSolves, show ∀ s,
        F (Y.lift solution.values) s = _ from solves] at closer
    have zero : m = 0 := attained.elim id fun ⟨s, _⟩ => by have := closer s; have := mul_lt (c := m) (h := rule.1); clear closer above; grind
    funext s; rw [own s, given s]; have := above s; clear closer above; grind
  next other =>
    rw [if_neg other] at rule
    simp only [found, Option.any_some, Bool.and_eq_true, Bool.or_eq_true, List.all_eq_true, decide_eq_true_eq,
        List.mem_finRange,
      true_implies, Bool.not_eq_true', List.any_eq_false] at rest
    obtain ⟨⟨⟨small, segment⟩, ray⟩, ends⟩ := rest
    replace small : gain ≤ 1 := by obtain ⟨y, holds⟩ := sound _ small; simpa [isGain y 0, Term.value] using holds 0
    have monotone {U V} := (slopes.clamp kind).monotone rule (U := U) (V := V)
    have lower {family : Family} {unit} (lifted : family.isLifted Y solved unit solution.large kind body) {α β : K} :=
      Family.le_solution lifted right (step ▸ slopes.clamp kind) ⟨small, rule⟩ limitSolves
        (fun s => ⟨(kind.value_bounds F s).1 other, fun falls => (kind.value_bounds F s).2 (.inr falls)⟩) (α := α) (β := β)
    have reached s : fin (ofRat (solution.segment.pair s).2) ≤ Ext.scale (ofRat (signed (kind != .gfp))) (kind.value F s) :=
      le_of_segment fun α positive below => lower segment positive (by grind) (by rw [ofRat_one]; grind) s
    have clamped s := solves s ▸ kind.clamp_bounds (F (Y.lift solution.values) s)
    funext s
    by_cases falls : kind = .gfp
    · have steps n : ∀ s, Y.lift solution.values s ≤ kind.steps F n s :=
        repeat_keeps (p := fun U : Y.State → Ext K => ∀ s, _ ≤ U s)
        (fun s => by simpa only [falls, if_true] using (clamped s).2 (.inr falls)) (fun U above s => solves s ▸ monotone above s) n
      refine Std.le_antisymm ?_ ((Tends.const _).le (tends s) (steps · s))
      have value := (ends s).resolve_right (by simp [falls])
      have := (neg_le_neg _ _).mpr (reached s)
      simp only [System.lift, value]
      simpa [falls, signed, scale_neg_one, show ∀ a : K, -1 * a = -a by grind] using this
    · have steps n : ∀ s, kind.steps F n s ≤ Y.lift solution.values s :=
        repeat_keeps (p := fun U : Y.State → Ext K => ∀ s, U s ≤ _)
        (fun s => by simpa only [falls, if_false] using (clamped s).1 other) (fun U below s => solves s ▸ monotone below s) n
      refine Std.le_antisymm ((tends s).le (.const _) (steps · s)) ?_
      have rises : signed (kind != .gfp) = 1 := by simp [signed, falls]
      rcases ends s with value | ⟨⟨_, infinite⟩, grows⟩
      · simpa only [System.lift, value, rises, Rat.one_mul, cast_fin, ofRat_one, scale_one] using reached s
      · rw [top_of_ray (a := ofRat (solution.ray.pair s).1) (ofRat_pos grows) (L := kind.value F s) fun β nonneg => by
          have := lower (ray.resolve_left fun none => none s infinite) (α := 1) (by grind) nonneg (by rw [ofRat_zero]; grind) s
          simpa only [rises, ofRat_one, scale_one, Pair.value, Lean.Grind.Semiring.one_mul] using this]
        exact le_top _

end Riesz
