import Riesz.Argument.Effect

/-! # The rules `bound`, `attain` and `scale`, which use values that are the same at all states -/

namespace Riesz

open Ext

/-- Whether its value depends on the state only through the values there of these variables. -/
def Term.isLocal : Term → (Nat → Bool) → Bool
  | zero, _ | one, _ | infinity, _ => true
  | var name, p => p name
  | neg a, p | scale _ a, p => a.isLocal p
  | add a b, p | max a b, p | less a b, p => a.isLocal p && b.isLocal p
  | ite c a b, p => c.isLocal p && a.isLocal p && b.isLocal p
  | next .., _ => false
  | sup a, _ => a.isOrdinary
  | iterate _ start step, p => start.isLocal p && step.isLocal (bind p true)
  | fixed _ body, p => body.isLocal (bind p true)

/-- A term that is built from 1 and its expectations, with `k` for 1. -/
def Term.scaledBy (t k : Term) (allowsMax : Bool) : Option Term :=
  match t with
  | zero => some zero
  | one => some k
  | neg a => (a.scaledBy k allowsMax).map neg
  | scale c a => (a.scaledBy k allowsMax).map (scale c)
  | next action a => (a.scaledBy k allowsMax).map (next action)
  | add a b => do some (add (← a.scaledBy k allowsMax) (← b.scaledBy k allowsMax))
  | max a b => if allowsMax then do some (max (← a.scaledBy k allowsMax) (← b.scaledBy k allowsMax)) else none
  | _ => none

def Fact.scaledBy (k : Term) (allowsMax : Bool) (fact : Fact) : Option Fact := do
  some ⟨← fact.lower.scaledBy k allowsMax, ← fact.upper.scaledBy k allowsMax⟩

/-- Whether such a term subtracts nothing. -/
def Term.isPositiveSum (knows : Oracle) : Term → Bool
  | zero | one => true
  | scale c a => knows.isNonnegative c && a.isPositiveSum knows
  | next _ a => a.isPositiveSum knows
  | add a b => a.isPositiveSum knows && b.isPositiveSum knows
  | _ => false

/-- Variable 1 is the worst violation, and variable 3 a bound on the `sizes`. -/
def bound (knows : Oracle) (used facts : List Fact) (rate : Scalar) (sizes : List Term) (actions : List Nat) :
    Outcome Effect := do
  require (Fact.All Term.isOrdinary facts && sizes.all Term.isOrdinary) "a term has a stray variable"
  require (facts.all (fun fact => fact.lower.isReal knows && !(fact.upper.kind knows reals).below) && sizes.all (·.isReal knows))
    "a term may be infinite"
  let relaxed (c : Scalar) := facts.map fun fact => Fact.mk fact.lower (.add fact.upper (.scale c (.var 1)))
  let masses := ⟨.zero, .one⟩ :: (actions.map fun action => ⟨.next action .one, .one⟩) ++ used
  let below := Fact.holds (.less (.scale rate .one) .one)
  let premises := relaxed (.const 1) ++ sizes.flatMap (fun size => [⟨size, .var 3⟩, ⟨.neg size, .var 3⟩]) ++
    masses.filterMap (Fact.scaledBy (.var 1) true) ++ masses.filterMap (Fact.scaledBy (.var 3) true)
  .ok ⟨[(premises, relaxed rate ++ if knows below then [] else [below])], facts⟩

def attain (sup : Term) (facts : List Fact) : Outcome Effect :=
  match sup with
  | .sup operand => do
    require (operand.isOrdinary && Fact.All Term.isMoving facts) "a term has a stray variable"
    require (Fact.All (·.isLocal (· == 1)) facts) "a fact depends on the state"
    .ok ⟨[([], moved (fun _ => operand) facts)], moved (fun _ => .sup operand) facts⟩
  | _ => .error "the term is no `sup`"

/-- Where `a < b` and `k` is positive, the products compare alike. `sign` may negate both comparisons. -/
def scaleCondition (knows : Oracle) (k a b : Term) (sign : Term → Term) : Option (List Fact × Fact) := do
  let product ← Fact.scaledBy k false ⟨a, b⟩
  if k.isReal knows then
    some ([], Fact.holds (.max (.neg (.and (.less .zero k) (sign (.less a b)))) (sign (.less product.lower product.upper))))
  else none

/-- What must be shown of one fact, and its product with `k`. -/
def scaleOne (knows : Oracle) (k : Term) (facts : List Fact) (fact : Fact) : Option (List Fact × Fact) :=
  match fact with
  | ⟨.zero, .less a b⟩ => scaleCondition knows k a b id
  | ⟨.zero, .neg (.less a b)⟩ => scaleCondition knows k a b .neg
  | _ => do
    let product ← fact.scaledBy k false
    if k.isReal knows && facts.any (Fact.same ⟨fact.upper, fact.lower⟩) then some ([fact, ⟨fact.upper, fact.lower⟩], product)
    else if k.isReal knows || Fact.All (·.isPositiveSum knows) [fact] then some ([fact, ⟨.zero, k⟩], product) else none

def scale (knows : Oracle) (k : Term) (facts : List Fact) : Outcome Effect := do
  require (k.isLocal fun _ => false) "the factor depends on the state"
  let parts ← obtain (mapAll (scaleOne knows k facts) facts) "a fact is not linear in 1 and its expectations"
  .ok ⟨[([], parts.flatMap (·.1))], parts.map (·.2)⟩

variable {K S : Type} [OrderedField K] [States S] {M : Model K S} {knows : Oracle} {effect : Effect}

theorem Term.value_local {t : Term} {p} (h : t.isLocal p) {x y s s'} (here : ∀ name, p name → x name s = y name s')
    (others : ∀ name, isStray name = false → x name = y name) : t.value M x s = t.value M y s' := by
  have repeats {F G : Operator K S} (step : ∀ U V, U s = V s' → F U s = G V s') {U V} (start : U s = V s') (n : Nat) :
      n.repeat F U s = n.repeat G V s' := by
    induction n with
    | zero => exact start
    | succ n ih => exact step _ _ ih
  have bound {p : Nat → Bool} {x y : Nat → S → Ext K} (here : ∀ name, p name → x name s = y name s') {U V : S → Ext K}
      (own : U s = V s') (name) : bind (α := Bool) p true name = true → bind x U name s = bind y V name s' := by
    unfold bind; split
    · exact fun _ => own
    · exact here name
  induction t generalizing p x y <;> simp only [isLocal, Bool.and_eq_true, Bool.false_eq_true] at h <;>
      simp only [value]
  case var => exact here _ h
  case neg ih | scale ih => rw [ih h here others]
  case add a b | max a b | less a b => rw [a h.1 here others, b h.2 here others]
  case ite c a b => rw [c h.1.1 here others, a h.1.2 here others, b h.2 here others]
  case sup => rw [value_unused M (p := isStray) (by simpa [isOrdinary] using h) others]
  case iterate start step =>
    exact repeats (fun U V own => step h.2 (bound here own) (by grind [bind, isStray])) (start h.1 here others) _
  case fixed kind body ih =>
    have steps := repeats (F := fun U s => kind.clamp (body.value M (bind x U) s)) (G := fun U s => kind.clamp (body.value M (bind y U) s))
      (fun U V own => congrArg kind.clamp (ih h (bound here own) (by grind [bind, isStray])))
      (U := fun _ => fin (if kind = .gfp then 1 else 0)) (V := fun _ => fin (if kind = .gfp then 1 else 0)) rfl
    simp only [Fixed.value, steps]

theorem Term.value_scaledBy {t k u : Term} {allowsMax} (h : t.scaledBy k allowsMax = some u) {x} {c : K}
    (constant : k.value M x = fun _ => fin c) (sign : allowsMax → 0 ≤ c) :
    ∃ f : S → K, (∀ y, t.value M y = fun s => fin (f s)) ∧ u.value M x = fun s => fin (c * f s) := by
  induction t generalizing u <;>
    simp only [scaledBy, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.map_eq_some_iff, Option.some.injEq,
      Option.ite_none_right_eq_some, reduceCtorEq] at h
  case zero => subst h; exact ⟨fun _ => 0, fun _ => rfl, by funext; simp [value]; grind⟩
  case one => subst h; exact ⟨fun _ => 1, fun _ => rfl, by funext; simp [constant]; grind⟩
  case neg ih =>
    obtain ⟨_, h, rfl⟩ := h; obtain ⟨f, p, q⟩ := ih h
    exact ⟨(-f ·), fun _ => by funext; simp [value, p], by funext; simp [value, q]; grind⟩
  case scale d _ ih =>
    obtain ⟨_, h, rfl⟩ := h; obtain ⟨f, p, q⟩ := ih h
    exact ⟨(d.value M.param * f ·), fun _ => by funext; simp [value, p], by funext; simp [value, q]; grind⟩
  case next action _ ih =>
    obtain ⟨_, h, rfl⟩ := h; obtain ⟨f, p, q⟩ := ih h
    exact ⟨fun s => Riesz.mean ((M.chain action).successors s) f, fun _ => by funext; simp [value, p], by funext; simp [value, q, mean_mul]⟩
  case add iha ihb =>
    obtain ⟨_, a, _, b, rfl⟩ := h; obtain ⟨f, p, q⟩ := iha a; obtain ⟨g, p', q'⟩ := ihb b
    exact ⟨fun s => f s + g s, fun _ => by funext; simp [value, p, p'], by funext; simp [value, q, q']; grind⟩
  case max iha ihb =>
    obtain ⟨allowed, _, a, _, b, rfl⟩ := h; obtain ⟨f, p, q⟩ := iha a; obtain ⟨g, p', q'⟩ := ihb b
    refine ⟨fun s => Max.max (f s) (g s), fun _ => by funext; simp [value, p, p'], funext fun s => ?_⟩
    have := mul_le (sign allowed) (a := f s) (b := g s); have := mul_le (sign allowed) (a := g s) (b := f s)
    simp only [value, q, q', max_fin, fin.injEq, OrderedField.max_def]; grind

theorem Fact.value_scaledBy {fact product : Fact} {k allowsMax} (h : fact.scaledBy k allowsMax = some product) {x}
    {c : K}
    (constant : k.value M x = fun _ => fin c) (sign : allowsMax → 0 ≤ c) : ∃ f g : S → K,
    (∀ y s, fact.lower.value M y s = fin (f s) ∧ fact.upper.value M y s = fin (g s)) ∧
      ∀ s, product.lower.value M x s = fin (c * f s) ∧ product.upper.value M x s = fin (c * g s) := by
  simp only [scaledBy, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.some.injEq] at h
  obtain ⟨_, a, _, b, rfl⟩ := h
  obtain ⟨f, p, q⟩ := Term.value_scaledBy a constant sign; obtain ⟨g, p', q'⟩ := Term.value_scaledBy b constant sign
  exact ⟨f, g, by simp [p, p'], by simp [q, q']⟩

theorem Fact.holds_scaledBy {fact product : Fact} {k allowsMax} (h : fact.scaledBy k allowsMax = some product) {x y}
    {c : K}
    (constant : k.value M x = fun _ => fin c) (sign : 0 ≤ c) (holds : fact.Holds M y) : product.Holds M x := fun s => by
  obtain ⟨f, g, p, q⟩ := value_scaledBy h constant fun _ => sign
  simpa only [q, fin_le] using mul_le sign (by simpa only [p, fin_le] using holds s)

/-- With ∞ for 1, a positive sum is ∞ just where it was positive. -/
theorem Term.value_scaledBy_top (sound : knows.Sound M) {t k u : Term} (h : t.scaledBy k false = some u)
    (positive : t.isPositiveSum knows)
    {x} (constant : k.value M x = fun _ => top) (some : S) :
    ∃ f : S → K, (∀ s, 0 ≤ f s) ∧ t.value M x = (fun s => fin (f s)) ∧ u.value M x = fun s => Ext.scale (f s) top := by
  have sum {a b : K} (_ : 0 ≤ a) (_ : 0 ≤ b) : Ext.scale a top + Ext.scale b top = Ext.scale (a + b) top := by
    rcases scale_signs a with ⟨_, p, _⟩ | ⟨_, p, _⟩ | ⟨_, p, _⟩ <;> rcases scale_signs b with ⟨_, q, _⟩ | ⟨_, q, _⟩ | ⟨_, q, _⟩ <;>
      have := scale_signs (a + b) <;> simp [p, q] <;> grind
  induction t generalizing u <;> simp only [isPositiveSum, Bool.and_eq_true, Bool.false_eq_true] at positive <;>
    simp only [scaledBy, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.map_eq_some_iff, Option.some.injEq] at h
  case zero => subst h; exact ⟨fun _ => 0, by simp, rfl, by funext; simp [value]⟩
  case one => subst h; exact ⟨fun _ => 1, by grind, rfl, by simp [constant]⟩
  case scale d _ ih =>
    obtain ⟨_, h, rfl⟩ := h; obtain ⟨f, sign, p, q⟩ := ih h positive.2
    exact ⟨(d.value M.param * f ·), fun s => mul_nonneg (sound.nonneg some positive.1) (sign s), by funext; simp [value, p],
      by funext; simp [value, q, scale_scale]⟩
  case add iha ihb =>
    obtain ⟨_, a, _, b, rfl⟩ := h; obtain ⟨f, sign, p, q⟩ := iha a positive.1; obtain ⟨g, sign', p', q'⟩ :=
      ihb b positive.2
    exact ⟨fun s => f s + g s, fun s => by have := sign s; have := sign' s; grind, by funext; simp [value, p, p'],
      by funext s; simp [value, q, q', sum (sign s) (sign' s)]⟩
  case next action _ ih =>
    obtain ⟨_, h, rfl⟩ := h; obtain ⟨f, sign, p, q⟩ := ih h positive
    refine ⟨fun s => Riesz.mean ((M.chain action).successors s) f, fun s => mean_nonneg ((M.chain action).nonneg s) sign,
      by funext; simp [value, p], funext fun s => ?_⟩
    have nonneg := (M.chain action).nonneg s
    simp only [value, q]
    generalize (M.chain action).successors s = row at nonneg
    induction row with
    | nil => simp
    | cons first row rest =>
      rw [Ext.mean_cons, rest (by grind), scale_scale, Riesz.mean_cons]
      exact sum (mul_nonneg (nonneg _ (by simp)) (sign _)) (mean_nonneg (by grind) sign)

theorem bound_sound {used facts rate sizes actions} (h : bound knows used facts rate sizes actions = .ok effect)
    (sound : knows.Sound M) (x) (known : Hold M (finite x) used) (met : effect.Met M x) :
    Hold M (finite x) effect.facts := by
  simp only [bound, bind_ok, require_ok, exists_unit, Except.ok.injEq, Bool.and_eq_true, List.all_eq_true,
      Bool.not_eq_true'] at h
  obtain ⟨ordinary, real, rfl⟩ := h
  let excess (fact : Fact) (s : S) : K :=
    (fact.lower.value M (finite x) s + -fact.upper.value M (finite x) s).finitePart
  have relaxed {fact} (member : fact ∈ facts) (s) {slack : K} :
      fact.lower.value M (finite x) s ≤ fact.upper.value M (finite x) s + fin slack ↔
        fact.upper.value M (finite x) s = top ∧ excess fact s = 0 ∨ fact.upper.value M (finite x) s ≠ top ∧
            excess fact s ≤ slack := by
    obtain ⟨f, lower⟩ := Term.value_real sound (real.1 fact member).1 x
    have := (fact.upper.kind_allows sound (typed_finite x) s).2
    simp only [excess, lower]
    cases upper : fact.upper.value M (finite x) s <;> simp [finitePart] <;> grind
  obtain ⟨worst, nonneg, above, attained⟩ :=
    exists_worst (facts.flatMap fun fact => States.all.map (fact, ·)) fun pair => excess pair.1 pair.2
  obtain ⟨largest, large, covers, _⟩ :=
    exists_worst ((sizes ++ sizes.map Term.neg).flatMap fun t => States.all.map (t, ·))
    fun pair : Term × S => (pair.1.value M (finite x) pair.2).finitePart
  replace above fact (member : fact ∈ facts) s : excess fact s ≤ worst :=
    above (fact, s) (by simp [member, States.mem_all])
  let own (name : Nat) (_ : S) := if name = 1 then worst else largest
  have loosened (c : Scalar) : Hold M (withOwn x own) (facts.map fun fact => ⟨fact.lower, .add fact.upper (.scale c (.var 1))⟩) ↔
      ∀ fact ∈ facts, ∀ s, fact.lower.value M (finite x) s ≤ fact.upper.value M (finite x) s + fin (c.value M.param * worst) := by
    simp only [Hold, List.forall_mem_map, Term.value]
    exact forall_congr' fun fact => forall_congr' fun member => by
      rw [Term.value_ordinary (side_of ordinary.1 member (.inl rfl)),
          Term.value_ordinary (side_of ordinary.1 member (.inr rfl))]; rfl
  have near {fact} (member : fact ∈ facts) (s) : fact.lower.value M (finite x) s ≤ fact.upper.value M (finite x) s + fin worst := by
    obtain ⟨f, lower⟩ := Term.value_real sound (real.1 fact member).1 x
    by_cases upper : fact.upper.value M (finite x) s = top
    · simp [upper]
    · exact (relaxed member s).mpr (.inr ⟨upper, above fact member s⟩)
  have masses {k : Term} {c : K} (constant : k.value M (withOwn x own) = fun _ => fin c) (sign : 0 ≤ c) :
      Hold M (withOwn x own) ((Fact.mk .zero .one :: (actions.map fun action => Fact.mk (.next action .one) .one) ++ used).filterMap (Fact.scaledBy k true)) := by
    intro product member
    obtain ⟨fact, member, h⟩ := List.mem_filterMap.mp member
    refine Fact.holds_scaledBy h constant sign (y := finite x) ?_
    simp only [List.cons_append, List.mem_cons, List.mem_append, List.mem_map] at member
    rcases member with rfl | ⟨action, _, rfl⟩ | member
    · intro s; simp [Term.value]; grind
    · intro s; simpa [Term.value,
        show Term.one.value M (finite x) = fun _ => fin 1 from rfl] using (M.chain action).mass s
    · exact known fact member
  have goals := met _ (.head _) own <| by
    refine (hold_append M).mpr ⟨(hold_append M).mpr ⟨(hold_append M).mpr ⟨(loosened _).mpr fun fact member s => ?_, ?_⟩,
      masses rfl nonneg⟩, masses rfl large⟩
    · simpa [Scalar.value, show 1 * worst = worst by grind] using near member s
    · intro fact member s
      obtain ⟨size, listed, member⟩ := List.mem_flatMap.mp member
      obtain ⟨f, value⟩ := Term.value_real sound (real.2 size listed) x
      have up := covers (size, s) (by simp [listed, States.mem_all])
      have down := covers (.neg size, s) (by simp [listed, States.mem_all])
      have own : withOwn x own 3 s = fin largest := rfl
      simp only [List.mem_cons, List.not_mem_nil, or_false] at member
      simp only [Term.value, value, neg_fin, finitePart_fin] at up down
      rcases member with rfl | rfl <;> simpa [Term.value, Term.value_ordinary (ordinary.2 size listed), value, own]
  obtain ⟨shrinks, below⟩ := (hold_append M).mp goals
  have zero : worst = 0 := attained.elim id fun ⟨⟨fact, s⟩, member, own⟩ => by
    obtain ⟨y, holds⟩ : ∃ y, (Fact.holds (.less (.scale rate .one) .one)).Holds M y := by
      split at below
      · exact sound _ ‹_›
      · exact ⟨_, ((hold_cons M).mp below).1⟩
    have small : rate.value M.param < 1 := by have := holds s; simp [Fact.holds, Term.value] at this; grind
    have member : fact ∈ facts := by simp at member; exact member.1
    have := (relaxed member s).mp ((loosened rate).mp shrinks fact member s)
    have := mul_lt (c := worst) (h := small); grind
  exact fun fact member s => by simpa [zero] using near member s

theorem attain_sound {sup facts} (h : attain sup facts = .ok effect) (x) (met : effect.Met M x) :
    Hold M (finite x) effect.facts := by
  unfold attain at h; split at h <;>
    simp only [bind_ok, require_ok, exists_unit, Except.ok.injEq, reduceCtorEq, Bool.and_eq_true] at h
  next operand =>
  obtain ⟨⟨ordinary, movingOnly⟩, isLocal, rfl⟩ := h
  have closed := Term.closed_of_ordinary ordinary
  have everywhere := (hold_arrived movingOnly (fun _ => closed) x).mp (met.plain (.head _))
  refine (hold_arrived movingOnly (images := fun _ => .sup operand) (fun _ => closed) x).mpr fun fact member s => ?_
  obtain ⟨best, attained⟩ := (greatest_spec (operand.value M (finite x)) s).2
  have same {t} (side : t = fact.lower ∨ t = fact.upper) := Term.value_local (M := M) (side_of isLocal member side)
    (x := withMovers x fun _ => operand.value M (finite x)) (y := withMovers x fun _ => (Term.sup operand).value M (finite x))
    (s := best) (s' := s) (fun name own => by rw [beq_iff_eq.mp own]; exact attained) (by grind [withMovers, isStray])
  rw [← same (.inl rfl), ← same (.inr rfl)]
  exact everywhere fact member best

theorem scale_sound {k facts} (h : scale knows k facts = .ok effect) (sound : knows.Sound M) (x)
    (met : effect.Met M x) :
    Hold M (finite x) effect.facts := by
  simp only [scale, bind_ok, require_ok, obtain_ok, exists_unit, Except.ok.injEq] at h
  obtain ⟨isLocal, parts, found, rfl⟩ := h
  refine List.forall_mem_map.mpr fun ⟨goals, product⟩ member s => ?_
  have shown : Hold M (finite x) goals :=
    fun fact own => met.plain (.head _) fact (List.mem_flatMap.mpr ⟨_, member, own⟩)
  obtain ⟨fact, _, h⟩ := (mapAll_some found).2 _ member
  have constant : k.value M (finite x) = fun _ => k.value M (finite x) s :=
    funext fun _ => Term.value_local isLocal (by simp) fun _ _ => rfl
  have real (h : k.isReal knows) : ∃ c, k.value M (finite x) = fun _ => fin c :=
    ⟨_, constant.trans (funext fun _ => (k.kind_allows sound (typed_finite x) s).real h)⟩
  unfold scaleOne at h; split at h <;>
    simp only [scaleCondition, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.ite_none_right_eq_some,
        Option.some.injEq, Prod.mk.injEq] at h
  case h_3 =>
    obtain ⟨own, scaled, h⟩ := h
    split at h
    next equation =>
      cases h
      obtain ⟨c, constant⟩ := real (Bool.and_eq_true_iff.mp equation).1
      obtain ⟨f, g, p, q⟩ := Fact.value_scaledBy scaled constant (by simp)
      simp only [hold_cons, hold_nil, Fact.Holds, p, fin_le] at shown
      simp only [q, Std.le_antisymm (shown.1 s) (shown.2.1 s)]; exact Std.le_refl _
    split at h <;> cases h
    next allowed =>
    simp only [hold_cons, hold_nil] at shown
    have sign := shown.2.1 s
    cases value : k.value M (finite x) s <;> simp only [Term.value, value] at sign constant
    · simp at sign
    · exact Fact.holds_scaledBy scaled constant (by simpa using sign) shown.1 s
    have positive : Fact.All (·.isPositiveSum knows) [fact] :=
      (Bool.or_eq_true_iff.mp allowed).resolve_left fun h => by obtain ⟨_, h⟩ := real h; simp [h] at value
    simp only [Fact.scaledBy, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.some.injEq] at scaled
    obtain ⟨_, a, _, b, rfl⟩ := scaled
    obtain ⟨f, low, p, q⟩ := Term.value_scaledBy_top sound a (side_of positive (.head _) (.inl rfl)) constant s
    obtain ⟨g, _, p', q'⟩ := Term.value_scaledBy_top sound b (side_of positive (.head _) (.inr rfl)) constant s
    have order := shown.1 s; have := low s
    simp only [p, p', q, q', fin_le] at order ⊢
    rcases scale_signs (f s) with ⟨_, p, _⟩ | ⟨_, p, _⟩ | ⟨_, p, _⟩ <;>
      rcases scale_signs (g s) with ⟨_, q, _⟩ | ⟨_, q, _⟩ | ⟨_, q, _⟩ <;> simp [p, q] <;> grind
  all_goals
    obtain ⟨own, scaled, finite, _, rfl⟩ := h
    obtain ⟨c, constant⟩ := real finite
    obtain ⟨f, g, p, q⟩ := Fact.value_scaledBy scaled constant (by simp)
    have := mul_lt (c := c) (a := f s) (b := g s); have := mul_le (c := c) (a := g s) (b := f s)
    simp only [Fact.holds, Term.and, Term.value, id, neg_fin, max_fin, fin_le, OrderedField.max_def]
    rw [(p _ s).1, (p _ s).2, (q s).1, (q s).2, constant]; simp only [fin_lt]; grind (splits := 30)

end Riesz
