import Riesz.Argument.Lines
import Riesz.Terms.Bodies

/-! # Obligations as plain claims

Variables, recursive terms, `sup` and ∞ are the *leaves* of a term. Leaf `j` becomes the variable `2j + 2`, which has
±Ω in place of ±∞. The variable `2j + 3` is 1 where the leaf is infinite, and 0 elsewhere.
-/

namespace Riesz

open Ext

/-- A term that can be infinite has a flag, which is positive just where it is ∞. -/
structure Lowered where
  real : Term
  flag : Option Term

namespace Lowered

def flagged (a : Lowered) : Term := a.flag.getD .zero
def map (f : Term → Term) (a : Lowered) : Lowered := ⟨f a.real, a.flag.map f⟩

def zip (f : Term → Term → Term) (a b : Lowered) : Lowered :=
  ⟨f a.real b.real, if a.flag.isNone && b.flag.isNone then none else some (f a.flagged b.flagged)⟩

/-- `b` is ∞, or both are finite and in order. -/
def atMost (a b : Lowered) : Term :=
  .max (.less .zero b.flagged) (.and (.neg (.less .zero a.flagged)) (.neg (.less b.real a.real)))

end Lowered

/-- The first of the `leaves`, which are in normal form, that is written like the term. -/
def findLeaf (leaves : List Term) (t : Term) : Option Nat := let t := t.normal; leaves.findIdx? (·.alike t)

def lowerLeaf (knows : Oracle) (leaves : List Term) (t : Term) : Option Lowered :=
  (findLeaf leaves t).bind fun j =>
    match t.kind knows reals with
    | ⟨false, false⟩ => some ⟨.var (2 * j + 2), none⟩
    | ⟨true, false⟩ => some ⟨.var (2 * j + 2), some (.var (2 * j + 3))⟩
    | ⟨false, true⟩ => some ⟨.var (2 * j + 2), some (.neg (.var (2 * j + 3)))⟩
    | ⟨true, true⟩ => none

def Term.lower (knows : Oracle) (leaves : List Term) : Term → Option Lowered
  | zero => some ⟨zero, none⟩
  | one => some ⟨one, none⟩
  | infinity => (findLeaf leaves infinity).map fun j => ⟨var (2 * j + 2), some one⟩
  | neg a => (a.lower knows leaves).map (.map neg)
  | scale c a => (a.lower knows leaves).map (.map (scale c))
  | max a b => do some (.zip max (← a.lower knows leaves) (← b.lower knows leaves))
  | add a b => do
    let sum := Lowered.zip add (← a.lower knows leaves) (← b.lower knows leaves)
    if sum.flag.isNone || !((a.kind knows reals).union (b.kind knows reals)).isMixed then some sum else none
  | next action a => do
    let own ← a.lower knows leaves
    if own.flag.isNone || !(a.kind knows reals).isMixed then some (own.map (next action)) else none
  | less a b => do
    let (left, right) := (← a.lower knows leaves, ← b.lower knows leaves)
    if left.flag.isNone && right.flag.isNone then some ⟨less left.real right.real, none⟩
    else if (b.kind knows reals).below then none else some ⟨neg (right.atMost left), none⟩
  | ite c a b => do
    let guard ← c.lower knows leaves
    let choice := Lowered.zip (ite guard.real) (← a.lower knows leaves) (← b.lower knows leaves)
    if guard.flag.isSome then none
    else some (if choice.flag.isSome && ((ite c a b).kind knows reals).isReal then ⟨choice.real, none⟩ else choice)
  | t => lowerLeaf knows leaves t

/-- A premise with a finite lower side needs no flag. -/
def Fact.lowered (knows : Oracle) (leaves : List Term) (isPremise : Bool) (fact : Fact) : Option Fact := do
  let (a, b) := (← fact.lower.lower knows leaves, ← fact.upper.lower knows leaves)
  if a.flag.isNone && (b.flag.isNone || isPremise) then some ⟨a.real, b.real⟩
  else if b.flag.isNone then some ⟨.max (.add a.real (.neg b.real)) a.flagged, .zero⟩
  else if (fact.lower.kind knows reals).below then none else some (.holds (a.atMost b))

variable {K S : Type} [OrderedField K] [States S] {M : Model K S}

noncomputable def leafValues (M : Model K S) (x : Nat → S → Ext K) (leaves : List Term) (Ω : K) (name : Nat) (s : S) :
    K :=
  match (leaves.getD (name / 2 - 1) .zero).value M x s with
  | fin c => if name % 2 = 0 then c else 0
  | top => if name % 2 = 0 then Ω else 1
  | bot => if name % 2 = 0 then -Ω else 1

/-- The value of a lowered term, as a function of Ω. -/
noncomputable def Term.at (M : Model K S) (x : Nat → S → Ext K) (leaves : List Term) (t : Term) (s : S) (Ω : K) :
    Ext K :=
  t.value M (fun name s => fin (leafValues M x leaves Ω name s)) s

def Lowered.Stands (M : Model K S) (x : Nat → S → Ext K) (leaves : List Term) (own : Lowered) (a : S → Ext K) : Prop :=
  ∀ s, Follows (a s) (own.real.at M x leaves s) (own.flagged.at M x leaves s)

variable {x : Nat → S → Ext K} {leaves : List Term}

theorem findLeaf_value {t j} (h : findLeaf leaves t = some j) (Ω s) :
    leafValues M x leaves Ω (2 * j + 2) s = (match t.value M x s with | fin c => c | top => Ω | bot => -Ω) ∧
      leafValues M x leaves Ω (2 * j + 3) s = (match t.value M x s with | fin _ => 0 | _ => 1) := by
  obtain ⟨listed, alike, _⟩ := List.findIdx?_eq_some_iff_getElem.mp h
  have value : (leaves.getD j .zero).value M x = t.value M x := by simp [listed, Term.value_alike M alike]
  simp only [leafValues, show (2 * j + 2) / 2 - 1 = j by omega, show (2 * j + 3) / 2 - 1 = j by omega, value]
  cases t.value M x s <;> simp

namespace Lowered.Stands

variable {a b : Lowered} {u v : S → Ext K}

theorem real (h : a.Stands M x leaves u) (none : a.flag = none) (s) : ∃ c, u s = fin c := by
  have := h s; simp only [flagged, none] at this; exact this.finite

/-- The flag of a finite value is 0, so it may be dropped. -/
theorem drop {real : Term} {flag : S → K → Ext K} (h : ∀ s, Follows (u s) (real.at M x leaves s) (flag s))
    (finite : ∀ s, ∃ c, u s = fin c) : Lowered.Stands M x leaves ⟨real, none⟩ u := fun s => by
  obtain ⟨c, value⟩ := finite s
  exact (h s).congr ((value ▸ h s).exact.mono fun _ h => ⟨rfl, h.2.symm⟩)

theorem map {f : Term → Term} {w : S → Ext K} (finite : a.flag = none → ∀ s, ∃ c, w s = fin c)
    (h : ∀ s, Follows (w s) ((f a.real).at M x leaves s) ((f a.flagged).at M x leaves s)) :
    (a.map f).Stands M x leaves w := by
  rcases a with ⟨_, _ | _⟩
  · exact drop h (finite rfl)
  · exact h

theorem zip {f : Term → Term → Term} {w : S → Ext K} (finite : a.flag = none → b.flag = none → ∀ s, ∃ c, w s = fin c)
    (h : ∀ s, Follows (w s) ((f a.real b.real).at M x leaves s) ((f a.flagged b.flagged).at M x leaves s)) :
    (Lowered.zip f a b).Stands M x leaves w := by
  unfold Lowered.zip; split
  · exact drop h (finite (by simp_all) (by simp_all))
  · exact h

theorem atMost (first : a.Stands M x leaves u) (second : b.Stands M x leaves v) (s) (defined : u s ≠ bot) :
    Eventually fun Ω => (a.atMost b).at M x leaves s Ω = fin (if u s ≤ v s then 1 else -1) := by
  refine ((first s).compare (second s)).mono fun Ω ⟨_, _, _, _, p, f, q, g, order, _⟩ => ?_
  simp only [Term.at] at p f q g
  simp only [Term.at, Lowered.atMost, Term.and, Term.value, neg_fin, max_fin, fin.injEq, OrderedField.max_def]
  have := order defined
  rw [p, f, q, g]; simp only [fin_lt]; grind (splits := 30)

end Lowered.Stands

variable {knows : Oracle} (sound : knows.Sound M) (typed : Typed reals x)
include sound typed

theorem lowerLeaf_stands {t own} (h : lowerLeaf knows leaves t = some own) : own.Stands M x leaves (t.value M x) := by
  obtain ⟨j, found, h⟩ := Option.bind_eq_some_iff.mp h
  intro s
  have allows := t.kind_allows sound typed s
  have values Ω := findLeaf_value (M := M) (x := x) found Ω s
  generalize t.value M x s = a at *
  split at h <;> cases h <;> rename_i kind <;> rw [kind] at allows <;> cases a <;> simp [Kind.Allows] at allows
  all_goals first
    | exact ⟨0, _, .inr (.inr ⟨rfl, rfl⟩), .always fun Ω => by simp [Term.at, Term.value, Lowered.flagged, values]; grind⟩
    | exact ⟨1, 0, .inl ⟨by grind, rfl⟩, .always fun Ω => by simp [Term.at, Term.value, Lowered.flagged, values]; grind⟩
    | exact ⟨-1, 0, .inr (.inl ⟨by grind, rfl⟩), .always fun Ω => by simp [Term.at, Term.value, Lowered.flagged, values]; grind⟩

theorem Term.lower_stands {t : Term} {own} (h : t.lower knows leaves = some own) :
    own.Stands M x leaves (t.value M x) := by
  have allows (t : Term) := t.kind_allows sound typed
  induction t generalizing own
  case var | sup | iterate | fixed => exact lowerLeaf_stands sound typed h
  case zero | one => cases h; exact fun _ => .const _
  all_goals simp only [lower, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.map_eq_some_iff, Option.some.injEq,
    Option.ite_none_right_eq_some, Option.ite_none_left_eq_some] at h
  case infinity =>
    obtain ⟨j, found, rfl⟩ := h
    exact fun s => ⟨1, 0, .inl ⟨by grind, rfl⟩, .always fun Ω => by
      simp [Term.at, value, Lowered.flagged, findLeaf_value found]; grind⟩
  case neg ih =>
    obtain ⟨_, h, rfl⟩ := h
    exact .map (fun none s => by obtain ⟨_, real⟩ := (ih h).real none s; simp [value, real]) fun s => (ih h s).neg
  case scale ih =>
    obtain ⟨_, h, rfl⟩ := h
    exact .map (fun none s => by obtain ⟨_, real⟩ := (ih h).real none s; simp [value, real]) fun s => (ih h s).scale _
  case max iha ihb =>
    obtain ⟨_, a, _, b, rfl⟩ := h
    refine .zip (fun p q s => ?_) fun s => (iha a s).max (ihb b s)
    obtain ⟨_, p⟩ := (iha a).real p s; obtain ⟨_, q⟩ := (ihb b).real q s; simp [value, p, q]
  case add left right iha ihb =>
    obtain ⟨first, a, second, b, defined, rfl⟩ := h
    refine .zip (fun p q s => ?_) fun s => (iha a s).add (ihb b s) ?_
    · obtain ⟨_, p⟩ := (iha a).real p s; obtain ⟨_, q⟩ := (ihb b).real q s; simp [value, p, q]
    rcases Bool.or_eq_true_iff.mp defined with none | unmixed
    · obtain ⟨_, p⟩ := (iha a).real (by simp [Lowered.zip] at none; exact none.1) s
      simp [Tends.Opposite, p]
    · exact (allows left s).defined (allows right s) (by simpa using unmixed)
  case next action a ih =>
    obtain ⟨inner, h, defined, rfl⟩ := h
    have real (none : inner.flag = none) (s) : Kind.real.Allows (a.value M x s) := by
      obtain ⟨_, p⟩ := (ih h).real none s; simp [p]
    obtain ⟨k, unmixed, within⟩ : ∃ k : Kind, k.isMixed = false ∧ ∀ s, k.Allows (a.value M x s) := by
      rcases Bool.or_eq_true_iff.mp defined with none | unmixed
      · exact ⟨.real, rfl, real (by simpa using none)⟩
      · exact ⟨_, by simpa using unmixed, allows a⟩
    refine .map (fun none s => ⟨_, (Kind.Allows.mean (real none) ((M.chain action).nonneg s)).real rfl⟩) fun s => ?_
    have nonneg := (M.chain action).nonneg s
    unfold Term.at; simp only [value]
    generalize (M.chain action).successors s = row at nonneg
    induction row with
    | nil => exact .const 0
    | cons first row rest =>
      exact ((ih h first.2).scale _).add (rest (by grind))
        (((within first.2).scale (nonneg _ (by simp))).defined (.mean within (row := row) (by grind)) (by simpa))
  case less left right iha ihb =>
    obtain ⟨first, a, second, b, h⟩ := h
    intro s
    split at h
    next none =>
      cases h
      obtain ⟨_, p⟩ := (iha a).real (by simp_all) s; obtain ⟨_, q⟩ := (ihb b).real (by simp_all) s
      refine (Follows.const _).congr (((p ▸ iha a s).exact.and (q ▸ ihb b s).exact).mono fun Ω h => ⟨?_, rfl⟩)
      simp only [Term.at] at h
      simp only [Term.at, value]; rw [h.1.1, h.2.1, p, q]
    split at h <;> cases h
    next above =>
    refine (Follows.const _).congr (((ihb b).atMost (iha a) s fun h => above ((allows right s).2 h)).mono fun Ω h => ⟨?_, rfl⟩)
    simp only [Term.at] at h
    simp only [Term.at, value, h, neg_fin, fin.injEq]; grind
  case ite c left right ihc iha ihb =>
    obtain ⟨guard, hc, first, a, second, b, none, rfl⟩ := h
    have whole : (Lowered.zip (ite guard.real) first second).Stands M x leaves ((c.ite left right).value M x) := by
      refine .zip (fun p q s => ?_) fun s => ?_
      · simp only [value]; split
        · exact (iha a).real p s
        · exact (ihb b).real q s
      obtain ⟨_, real⟩ := (ihc hc).real (by simpa using none) s
      have exact := (real ▸ ihc hc s).exact
      simp only [value]; split <;> rename_i taken <;> rw [real] at taken
      · exact (iha a s).congr (exact.mono fun Ω h => by simp only [Term.at] at h; simp only [Term.at, value]; rw [h.1]; simp only [taken, if_true, and_self])
      · exact (ihb b s).congr (exact.mono fun Ω h => by simp only [Term.at] at h; simp only [Term.at, value]; rw [h.1]; simp only [taken, if_false, and_self])
    split
    next real => exact .drop whole fun s => ⟨_, (allows _ s).real (Bool.and_eq_true_iff.mp real).2⟩
    · exact whole

theorem Fact.lowered_iff {fact own : Fact} {isPremise} (h : fact.lowered knows leaves isPremise = some own) :
    Eventually fun Ω => (own.Holds M (fun name s => fin (leafValues M x leaves Ω name s)) ↔ fact.Holds M x) := by
  suffices ∀ s, Eventually fun Ω =>
      (own.lower.at M x leaves s Ω ≤ own.upper.at M x leaves s Ω ↔ fact.lower.value M x s ≤ fact.upper.value M x s) from
    (Eventually.states this).mono fun _ h => forall_congr' h
  simp only [lowered, Option.bind_eq_bind, Option.bind_eq_some_iff] at h
  obtain ⟨a, ha, b, hb, h⟩ := h
  have first := Term.lower_stands sound typed ha; have second := Term.lower_stands sound typed hb
  have zero {a : Lowered} (none : a.flag.isNone) {s Ω f} (h : a.flagged.at M x leaves s Ω = fin f) : f = 0 := by
    simp [Lowered.flagged, Option.isNone_iff_eq_none.mp none, Term.at, Term.value] at h; exact h.symm
  intro s
  split at h
  next none =>
    cases h
    refine ((first s).compare (second s)).mono fun Ω ⟨_, _, _, _, p, f, q, _, _, order, _⟩ => ?_
    rw [p, q, order (zero (Bool.and_eq_true_iff.mp none).1 f), fin_le]
  split at h
  next none =>
    cases h
    refine ((first s).compare (second s)).mono fun Ω ⟨_, _, _, _, p, f, q, g, _, _, order⟩ => ?_
    rw [order (zero none g)]
    simp only [Term.at] at p f q
    simp [Term.at, Term.value, p, f, q, OrderedField.max_def]; grind
  split at h <;> cases h
  next above =>
  refine (first.atMost second s fun h => above ((fact.lower.kind_allows sound typed s).2 h)).mono fun Ω h => ?_
  simp only [holds, h]; simp [Term.at, Term.value]; grind

end Riesz
