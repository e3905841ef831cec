import Riesz.Argument.Effect

/-! # The rules `unfold`, `induct` and `descend` -/

namespace Riesz

open Ext

/-- The body with its clamp. -/
def Fixed.step (kind : Fixed) (body : Term) : Term :=
  match kind with
  | fix => body
  | least => .max .zero body
  | _ => .and .one (.max .zero body)

def Fixed.start (kind : Fixed) : Term := if kind = gfp then .one else .zero

/-- Whether the steps converge, and their limit solves the equation. -/
def Fixed.isSolved (knows : Oracle) (kind : Fixed) (body : Term) : Bool :=
  kind.converges knows body && (kind.step body).isContinuous knows (bind reals ((Term.fixed kind body).kind knows reals)) (· == 0)

/-- `step`, repeated from `start` for each of the counts, and then `plus` more times. -/
def Term.repeated (counts : List Nat) (plus : Nat) (start step : Term) : Term :=
  plus.repeat step.applied (counts.foldl (fun term count => iterate count term step) start)

/-- The counts of the iterates of one step that are nested in their starts, and the innermost start. -/
def Term.peel (t step : Term) : List Nat × Term :=
  match t with
  | iterate count start own => if own.same step then ((start.peel step).1 ++ [count], (start.peel step).2) else ([], iterate count start own)
  | t => ([], t)

/-- An iterate gets its counts in this `order`. -/
def unfold (knows : Oracle) (limits : Bool) (order : List Nat) : Term → Outcome Effect
  | t@(.sup a) => .ok ⟨[], [if (t.kind knows reals).below then ⟨.neg t, .neg a⟩ else ⟨a, t⟩]⟩
  | t@(.iterate _ _ step) => do
    require ((t.peel step).1.isPerm order) "the counts are not those of the term"
    let sorted := Term.repeated order 0 (t.peel step).2 step
    .ok ⟨[], [⟨t, sorted⟩, ⟨sorted, t⟩]⟩
  | t@(.fixed kind body) => do
    require (limits && kind.isSolved knows body) "a body is not shown to keep its rule"
    .ok ⟨[], [⟨t, (kind.step body).applied t⟩, ⟨(kind.step body).applied t, t⟩]⟩
  | _ => .error "it unfolds a term that has no definition"

/-- A term that is the last, or the limit, of a sequence. -/
structure Motion where
  term : Term := .zero
  start : Term := .zero
  step : Term := .zero
  isClamped : Bool := false
  mayBeInfinite : Bool := false

def Motion.checked (knows : Oracle) (term start step : Term) (isClamped : Bool) : Option Motion :=
  let isReal := isClamped || start.isReal knows && step.isReal knows
  if term.isOrdinary && start.isOrdinary && !step.uses (bind isStray false) &&
    (isReal || !(start.kind knows reals).below && !(step.kind knows (bind reals .rising)).below)
  then some ⟨term, start, step, isClamped, !isReal⟩ else none

/-- Terms move together over one count, or else to their limits. -/
def Motion.of (knows : Oracle) (count : Option Nat) : Term → Option Motion
  | t@(.iterate own start step) => if count = some own then checked knows t start step false else none
  | t@(.fixed kind body) =>
    if count.isNone && kind.converges knows body then checked knows t kind.start (kind.step body) (kind = .lfp || kind = .gfp) else none
  | _ => none

/-- Variable `4i + 3` is positive where the moving term is ∞. -/
def Motion.current (motion : Motion) (i : Nat) : Term :=
  if motion.mayBeInfinite then .ite (.less .zero (.var (4 * i + 3))) .infinity (mover i) else mover i

def induct (knows : Oracle) (limits : Bool) (moving : List Term) (facts : List Fact) : Outcome Effect := do
  let count := match moving with | .iterate count .. :: _ => some count | [] => some 0 | _ => none
  let motions ← obtain (mapAll (Motion.of knows count) moving) "the terms do not move together"
  let motion (i : Nat) := motions.getD i {}
  let κ (name : Nat) := if name % 4 = 1 then (motion (name / 4)).term.kind knows reals else .real
  require (Fact.All Term.isMoving facts) "a fact has a stray variable"
  require (count.isSome || limits && Fact.All (·.isContinuous knows κ (· % 4 == 1)) facts) "a fact does not pass to the limit"
  let clamps := (List.range motions.length).flatMap fun i => if (motion i).isClamped then [⟨.zero, mover i⟩, ⟨mover i, .one⟩] else []
  let later (i : Nat) := (motion i).step.applied ((motion i).current i)
  require ((List.range motions.length).all fun i => (later i).isClosed) "a step is not closed"
  .ok ⟨[([], moved (motion · |>.start) facts), (moved (fun i => (motion i).current i) facts ++ clamps, moved later facts)],
    moved (motion · |>.term) facts⟩

def descend (knows : Oracle) (limits : Bool) (start fall : Term) (facts : List Fact) : Outcome Effect := do
  require limits "descent needs limits"
  require (start.isOrdinary && fall.isOrdinary && Fact.All Term.isMoving facts) "a term has a stray variable"
  require (start.isReal knows && fall.isReal knows) "a term may be infinite"
  .ok ⟨[([], moved (fun _ => start) facts),
    (moved (fun _ => mover 0) facts, ⟨.zero, mover 0⟩ :: moved (fun _ => .add (mover 0) (.neg fall)) facts)], [⟨fall, .zero⟩]⟩

variable {K S : Type} [OrderedField K] [States S] {M : Model K S} {knows : Oracle} {limits : Bool} {effect : Effect}

theorem repeat_add {α : Type} (f : α → α) (m n : Nat) (a) : (m + n).repeat f a = n.repeat f (m.repeat f a) := by
  induction n <;> simp_all [Nat.repeat]

theorem Term.value_repeated (counts plus) (start step : Term) (x) :
    (repeated counts plus start step).value M x = ((counts.map M.count).sum + plus).repeat (step.operator M x) (start.value M x) := by
  induction plus with
  | succ plus ih => exact (value_applied M ..).trans (congrArg (step.operator M x) ih)
  | zero =>
    simp only [repeated, Nat.repeat, Nat.add_zero]
    induction counts generalizing start with
    | nil => rfl
    | cons count counts ih => rw [List.foldl_cons, ih, List.map_cons, List.sum_cons, repeat_add]; rfl

theorem Term.value_peel (step t : Term) (x) :
    t.value M x = ((t.peel step).1.map M.count).sum.repeat (step.operator M x) ((t.peel step).2.value M x) := by
  induction t <;> try rfl
  next count start own ih _ =>
  unfold peel; split
  next same =>
    simp only [List.map_append, List.sum_append, List.map_cons, List.map_nil, List.sum_singleton, repeat_add, ← ih]
    funext s; simp only [value, value_same M same]; rfl
  · rfl

theorem Fixed.operator_step (kind : Fixed) (body : Term) (x) :
    (kind.step body).operator M x = fun U s => kind.clamp (body.operator M x U s) := by
  cases kind <;> rfl

theorem Fixed.value_start (kind : Fixed) (x) : kind.start.value M x = fun _ => fin (if kind = .gfp then 1 else 0) := by
  cases kind <;> rfl

theorem Fixed.arrives (complete : Complete K) (sound : knows.Sound M) {kind : Fixed} {body}
    (h : kind.converges knows body) (x s) :
    Tends (fun n => n.repeat ((kind.step body).operator M (finite x)) (kind.start.value M (finite x)) s)
      ((Term.fixed kind body).value M (finite x) s) := by
  obtain ⟨_, _, _, _, admits⟩ := admits sound h (typed_finite x) s
  rw [operator_step, value_start]
  exact tends complete admits s

theorem Fixed.solves (complete : Complete K) (sound : knows.Sound M) {kind : Fixed} {body}
    (h : kind.isSolved knows body) (x s) :
    (Term.fixed kind body).value M (finite x) s =
      (kind.step body).value M (bind (finite x) ((Term.fixed kind body).value M (finite x))) s :=
  have ⟨converges, continuous⟩ := Bool.and_eq_true_iff.mp h
  have arrives := Fixed.arrives complete sound converges x
  (arrives s).shift.unique <| Term.tends sound continuous
    (xs := fun n => bind (finite x) (n.repeat ((kind.step body).operator M (finite x)) (kind.start.value M (finite x))))
    ((typed_finite x).bind (Term.kind_allows sound _ (typed_finite x))) (by simp +contextual [bind])
    (fun name s => by unfold bind; split; exact arrives s; exact .const _) s

theorem unfold_sound {order t} (h : unfold knows limits order t = .ok effect) (complete : limits → Complete K)
    (sound : knows.Sound M) (x) : Hold M (finite x) effect.facts := by
  unfold unfold at h; split at h <;>
    simp only [bind_ok, require_ok, exists_unit, Except.ok.injEq, reduceCtorEq, Bool.and_eq_true] at h
  next a =>
    subst h
    have above s := (greatest_spec (a.value M (finite x)) s).1 s
    split <;> simpa [Fact.Holds, Term.value, greatest] using above
  next count start step =>
    obtain ⟨perm, rfl⟩ := h
    have := Term.value_peel (M := M) step (.iterate count start step) (finite x)
    rw [((List.isPerm_iff.mp perm).map M.count).sum_nat] at this
    simp only [hold_cons, hold_nil, Fact.Holds, Term.value_repeated, Nat.add_zero, ← this]; simp
  next kind body =>
    obtain ⟨⟨has, solved⟩, rfl⟩ := h
    have fixed := Fixed.solves (complete has) sound solved x
    simp only [hold_cons, hold_nil, Fact.Holds, Term.value_applied, ← fixed]; simp

noncomputable def Motion.values (M : Model K S) (x : Nat → S → K) (motion : Motion) (n : Nat) : S → Ext K :=
  n.repeat (motion.step.operator M (finite x)) (motion.start.value M (finite x))

structure Motion.Sound (M : Model K S) (x : Nat → S → K) (limits : Bool) (count : Option Nat) (motion : Motion) :
    Prop where
  ordinary : motion.term.isOrdinary ∧ motion.start.isOrdinary ∧ motion.step.uses (bind isStray false) = false
  kind : ∀ n s, Kind.Allows ⟨motion.mayBeInfinite, false⟩ (motion.values M x n s)
  clamped : motion.isClamped → ∀ n s, fin 0 ≤ motion.values M x n s ∧ motion.values M x n s ≤ fin 1
  last : ∀ own, count = some own → motion.term.value M (finite x) = motion.values M x (M.count own)
  limit : count = none → limits → ∀ s, Tends (motion.values M x · s) (motion.term.value M (finite x) s)

theorem Motion.still_sound (x count) : Motion.Sound M x limits count {} := by
  have zero n : values M x {} n = fun _ => fin 0 := by cases n <;> rfl
  exact ⟨by decide, by simp [zero], by simp, fun _ _ => (zero _).symm, fun _ _ _ => by simp only [zero]; exact .const _⟩

theorem Motion.of_sound (complete : limits → Complete K) (sound : knows.Sound M) {count t motion}
    (h : Motion.of knows count t = some motion) (x) : motion.Sound M x limits count := by
  have common {start step isClamped} (h : checked knows t start step isClamped = some motion)
      (clamped : isClamped → ∀ n s, fin 0 ≤ values M x { start, step } n s ∧ values M x { start, step } n s ≤ fin 1)
      (last : ∀ own, count = some own → t.value M (finite x) = values M x { start, step } (M.count own))
      (limit : count = none → limits → ∀ s, Tends (values M x { start, step } · s) (t.value M (finite x) s)) :
      motion.Sound M x limits count := by
    simp only [checked, Option.ite_none_right_eq_some, Option.some.injEq] at h
    obtain ⟨checks, rfl⟩ := h
    have first := start.kind_allows sound (typed_finite x)
    refine ⟨by grind, fun n s => ?_, clamped, last, limit⟩
    show Kind.Allows _ (values M x { start, step } n s)
    by_cases own : isClamped
    · have := clamped own n s; constructor <;> intro h <;> simp [h] at this
    by_cases real : start.isReal knows ∧ step.isReal knows
    · have : IsReal (values M x { start, step } n) := repeat_keeps (p := IsReal) (fun s => (first s).real real.1)
        (fun U own s => (step.kind_allows sound (κ := reals) (fun name s => by
          unfold bind; split; rw [own s]; simp; exact typed_finite x name s) s).real real.2) n
      rw [this s]; simp
    have : ∀ s, Kind.rising.Allows (values M x { start, step } n s) :=
      repeat_keeps (p := fun U : S → Ext K => ∀ s, Kind.rising.Allows (U s))
        (fun s => ⟨fun _ => rfl, fun h => by have := (first s).2 h; grind⟩)
        (fun U own s => ⟨fun _ => rfl, fun h => by have := (step.kind_allows sound ((typed_finite x).bind own) s).2 h; grind⟩) n
    exact ⟨fun _ => by grind, (this s).2⟩
  unfold of at h; split at h <;> simp only [Option.ite_none_right_eq_some, reduceCtorEq, Bool.and_eq_true] at h
  · exact common h.2 (by simp) (by rw [h.1]; rintro _ ⟨⟩; rfl) (by simp [h.1])
  next kind body =>
    refine common h.2 (fun own n s => ?_) (by grind) fun _ has => Fixed.arrives (complete has) sound h.1.2 x
    have bounds := kind.steps_bounds (body.operator M (finite x)) n s
    simp only [values, Fixed.operator_step, Fixed.value_start]
    exact ⟨bounds.1 (by grind), bounds.2 (by grind)⟩

theorem induct_sound {moving facts} (h : induct knows limits moving facts = .ok effect) (complete : limits → Complete K)
    (sound : knows.Sound M) (x) (met : effect.Met M x) : Hold M (finite x) effect.facts := by
  unfold induct at h; extract_lets count at h; clear_value count
  simp only [bind_ok, require_ok, obtain_ok, exists_unit, Except.ok.injEq] at h
  obtain ⟨motions, found, movingOnly, closed, laterClosed, rfl⟩ := h
  have good i : (motions.getD i {}).Sound M x limits count := by
    rw [List.getD_eq_getElem?_getD]; cases listed : motions[i]?
    · exact Motion.still_sound ..
    · obtain ⟨_, _, h⟩ := (mapAll_some found).2 _ (List.mem_of_getElem? listed)
      exact Motion.of_sound complete sound h x
  replace laterClosed i : ((motions.getD i {}).step.applied ((motions.getD i {}).current i)).isClosed := by
    by_cases listed : i < motions.length
    · exact List.all_eq_true.mp laterClosed i (List.mem_range.mpr listed)
    · rw [List.getD_eq_getElem?_getD, List.getElem?_eq_none (by omega)]; rfl
  have always n : Hold M (withMovers x fun i => (motions.getD i {}).values M x n) facts := by
    induction n with
    | zero =>
      exact (hold_arrived movingOnly (fun i => Term.closed_of_ordinary (good i).ordinary.2.1) x).mp (met.plain (.head _))
    | succ n ih =>
      let own (name : Nat) (s : S) : K :=
        let a := (motions.getD (name / 4) {}).values M x n s
        if name % 4 = 1 then a.finitePart else if a = top then 1 else 0
      have plain i s : (mover i).value M (withOwn x own) s = fin ((motions.getD i {}).values M x n s).finitePart := by
        simp only [mover, Term.value, withOwn, finite, own, show (4 * i + 1) / 4 = i by omega,
          show (4 * i + 1) % 2 = 1 by omega, show (4 * i + 1) % 4 = 1 by omega, if_true]
      have current i : ((motions.getD i {}).current i).value M (withOwn x own) = (motions.getD i {}).values M x n := by
        funext s
        have switch : withOwn x own (4 * i + 3) s = fin (if (motions.getD i {}).values M x n s = top then 1 else 0) := by
          simp only [withOwn, finite, own, show (4 * i + 3) / 4 = i by omega,
            show (4 * i + 3) % 2 = 1 by omega, show ¬(4 * i + 3) % 4 = 1 by omega, if_true, if_false]
        have kind := (good i).kind n s; have plain := plain i s
        generalize motions.getD i {} = motion at switch kind plain
        unfold Motion.current; split <;> (try simp only [Term.value]) <;> rw [plain] <;> (try rw [switch]) <;>
          have := Lean.Grind.OrderedRing.zero_lt_one (R := K) <;> have := Lean.Grind.Preorder.lt_irrefl (0 : K) <;>
          have := Lean.Grind.Preorder.not_gt_of_lt (Lean.Grind.OrderedRing.neg_one_lt_zero (R := K)) <;>
          cases value : motion.values M x n s <;> simp [Kind.Allows, value] at kind <;> simp [*] <;> contradiction
      have next := (hold_moved movingOnly laterClosed x own).mp <| met _ (.tail _ (.head _)) own <| (hold_append M).mpr
        ⟨(hold_moved movingOnly (fun i => by unfold Motion.current; split <;> simp [Term.isClosed, Term.uses, mover]) x own).mpr
          (by simpa only [current] using ih),
        fun fact member s => by
          obtain ⟨i, _, member⟩ := List.mem_flatMap.mp member
          split at member <;> simp only [List.mem_cons, List.not_mem_nil, or_false] at member
          next clamped =>
          have := (good i).clamped clamped n s
          rcases member with rfl | rfl <;> simp only [plain, Term.value] <;>
            generalize Motion.values M x _ n s = a at this <;> cases a <;> simp at this <;> simp [this]⟩
      have step i U : (motions.getD i {}).step.value M (bind (withOwn x own) U) = (motions.getD i {}).step.operator M (finite x) U :=
        Term.value_unused M (good i).ordinary.2.2 fun name h => by
          funext s; by_cases name = 0 <;> simp_all [bind, isStray, withOwn, finite]
      simp only [Term.value_applied, current, step] at next
      exact next
  refine (hold_arrived movingOnly (fun i => Term.closed_of_ordinary (good i).ordinary.1) x).mpr ?_
  cases count with
  | some own => simpa only [(good _).last own rfl] using always (M.count own)
  | none =>
    simp only [Option.isSome_none, Bool.false_or, Bool.and_eq_true] at closed
    intro fact member s
    have tends {t} (side : t = fact.lower ∨ t = fact.upper) := Term.tends sound (side_of closed.2 member side)
      (x := withMovers x fun i => (motions.getD i {}).term.value M (finite x))
      (xs := fun n => withMovers x fun i => (motions.getD i {}).values M x n)
      (fun name s => by unfold withMovers; split <;> simp only [*, if_true, if_false]; exact Term.kind_allows sound _ (typed_finite x) s; exact Kind.allows_fin ..)
      (by simp +contextual [withMovers])
      (fun name s => by unfold withMovers; split; exact (good _).limit rfl closed.1 s; exact .const _) s
    exact (tends (.inl rfl)).le (tends (.inr rfl)) fun n => always n fact member s

theorem descend_sound {start fall facts} (h : descend knows limits start fall facts = .ok effect)
    (complete : limits → Complete K)
    (sound : knows.Sound M) (x) (met : effect.Met M x) : Hold M (finite x) effect.facts := by
  simp only [descend, bind_ok, require_ok, exists_unit, Except.ok.injEq, Bool.and_eq_true] at h
  obtain ⟨has, ⟨⟨startOrdinary, fallOrdinary⟩, movingOnly⟩, real, rfl⟩ := h
  obtain ⟨first, hfirst⟩ := Term.value_real sound real.1 x
  obtain ⟨d, hd⟩ := Term.value_real sound real.2 x
  have step (rank : S → K) (h : Hold M (withMovers x fun _ s => fin (rank s)) facts) :
      (∀ s, 0 ≤ rank s) ∧ Hold M (withMovers x fun _ s => fin (rank s - d s)) facts := by
    have own : (mover 0).value M (withOwn x fun _ => rank) = fun s => fin (rank s) := rfl
    have lower : (Term.add (mover 0) (.neg fall)).value M (withOwn x fun _ => rank) = fun s => fin (rank s - d s) := by
      funext s; simp [Term.value, own, Term.value_ordinary fallOrdinary, hd]; grind
    have goals := (hold_cons M).mp <| met _ (.tail _ (.head _)) (fun _ => rank) ((hold_moved movingOnly (images := fun _ => mover 0) (fun _ => rfl) x _).mpr h)
    refine ⟨by simpa [Fact.Holds, own, Term.value] using goals.1, ?_⟩
    simpa only [lower] using (hold_moved movingOnly (images := fun _ => .add (mover 0) (.neg fall))
      (fun _ => (Term.closed_of_ordinary fallOrdinary : fall.isClosed)) x _).mp goals.2
  have always (n : Nat) := repeat_keeps (p := fun rank : S → K => Hold M (withMovers x fun _ s => fin (rank s)) facts) (a := first)
    (by simpa only [hfirst] using (hold_arrived movingOnly (fun _ => Term.closed_of_ordinary startOrdinary) x).mp (met.plain (.head _)))
    (fun rank h => (step rank h).2) n
  simp only [hold_cons, hold_nil, and_true, Fact.Holds, hd, Term.value, fin_le]
  exact fun s => (complete has).archimedean (fun _ => rfl) fun n => (step _ (always n)).1 s

end Riesz
