import Riesz.Argument.Obligation

/-! # What a rule asks and gives

A claim's variables have even numbers. The odd ones are the rules' own: `4i + 1` is moving term `i`.
-/

namespace Riesz

open Ext

/-- If each list of goals follows from its premises, the facts hold. -/
structure Effect where
  obligations : List (List Fact × List Fact)
  facts : List Fact

def isStray (name : Nat) : Bool := name == 0 || name % 2 == 1

/-- Whether it has only the claim's variables. -/
def Term.isOrdinary (t : Term) : Bool := !t.uses isStray

def Term.isReal (knows : Oracle) (t : Term) : Bool := (t.kind knows reals).isReal

def mover (position : Nat) : Term := .var (4 * position + 1)

def moved (images : Nat → Term) (facts : List Fact) : List Fact :=
  facts.map (Fact.map (.subst fun name => if name % 4 = 1 then some (images (name / 4)) else none))

/-- Whether it has only the claim's variables and moving terms. -/
def Term.isMoving (t : Term) : Bool := !t.uses fun name => name == 0 || name % 4 == 3

variable {K S : Type} [OrderedField K] [States S] {M : Model K S}

/-- The claim's variables, with any values for the rules' own. -/
def withOwn (x own : Nat → S → K) : Nat → S → Ext K := finite fun name => if name % 2 = 1 then own name else x name

def withMovers (x : Nat → S → K) (values : Nat → S → Ext K) : Nat → S → Ext K :=
  fun name => if name % 4 = 1 then values (name / 4) else finite x name

def Effect.Met (effect : Effect) (M : Model K S) (x : Nat → S → K) : Prop :=
  ∀ obligation ∈ effect.obligations, ∀ own, Hold M (withOwn x own) obligation.1 → Hold M (withOwn x own) obligation.2

omit [States S] [OrderedField K] in
@[simp] theorem withOwn_self (x : Nat → S → K) : withOwn x x = finite x := by simp [withOwn]

theorem Effect.Met.plain {effect : Effect} {x} (met : effect.Met M x) {goals}
    (member : ([], goals) ∈ effect.obligations) :
    Hold M (finite x) goals := by
  simpa using met _ member x (hold_nil M)

theorem Term.value_ordinary {t : Term} (h : t.isOrdinary) (x own : Nat → S → K) :
    t.value M (withOwn x own) = t.value M (finite x) :=
  value_unused M (p := isStray) (by simpa [isOrdinary] using h) fun name h => by
    funext s; simp [isStray] at h; simp [withOwn, finite, h]

theorem Term.uses_mono {t : Term} {p q : Nat → Bool} (h : t.uses p = false) (fewer : ∀ name, q name → p name) :
    t.uses q = false := by
  have bound {p q : Nat → Bool} (fewer : ∀ name, q name → p name) (name) :
      bind (α := Bool) q false name = true → bind (α := Bool) p false name = true := by grind [bind]
  induction t generalizing p q <;> simp only [uses, Bool.or_eq_false_iff] at h ⊢
  case var => grind
  case neg ih | scale ih | next ih | sup ih => exact ih h fewer
  case add a b | max a b | less a b => exact ⟨a h.1 fewer, b h.2 fewer⟩
  case ite c a b => exact ⟨⟨c h.1.1 fewer, a h.1.2 fewer⟩, b h.2 fewer⟩
  case iterate a b => exact ⟨a h.1 fewer, b h.2 (bound fewer)⟩
  case fixed ih => exact ih h (bound fewer)

theorem Term.closed_of_ordinary {t : Term} (h : t.isOrdinary) : t.isClosed := by
  simpa [isClosed] using uses_mono (p := isStray) (by simpa [isOrdinary] using h) (by simp [isStray])

theorem Term.value_real {knows : Oracle} (sound : knows.Sound M) {t : Term} (h : t.isReal knows) (x) :
    ∃ f : S → K, t.value M (finite x) = fun s => fin (f s) :=
  ⟨_, funext fun s => (t.kind_allows sound (typed_finite x) s).real h⟩

theorem side_of {p facts} (h : Fact.All p facts) {fact} (member : fact ∈ facts) {t}
    (side : t = fact.lower ∨ t = fact.upper) : p t := by
  simp only [Fact.All, List.all_eq_true, Bool.and_eq_true] at h; grind

theorem hold_congr {facts x y} (h : ∀ fact ∈ facts, ∀ t, t = fact.lower ∨ t = fact.upper → t.value M x = t.value M y) :
    Hold M x facts ↔ Hold M y facts := by
  simpa [show Fact.map id = id from rfl] using hold_map M (f := id) h

theorem hold_ordinary {facts} (h : Fact.All Term.isOrdinary facts) (x own : Nat → S → K) :
    Hold M (withOwn x own) facts ↔ Hold M (finite x) facts :=
  hold_congr fun _ member _ side => Term.value_ordinary (side_of h member side) x own

theorem hold_moved {facts} (h : Fact.All Term.isMoving facts) {images : Nat → Term} (closed : ∀ i, (images i).isClosed)
    (x own : Nat → S → K) :
    Hold M (withOwn x own) (moved images facts) ↔
    Hold M (withMovers x fun i => (images i).value M (withOwn x own)) facts := by
  refine hold_map M fun _ member t side => ?_
  rw [t.value_subst M (by grind)]
  refine Term.value_unused M (p := fun name => name == 0 || name % 4 == 3) (by simpa [Term.isMoving] using side_of h member side) ?_
  intro name ordinary
  unfold withMovers; split
  · rfl
  · have : ¬name % 2 = 1 := by grind
    funext s; simp [Term.value, withOwn, finite, this]

theorem hold_arrived {facts} (h : Fact.All Term.isMoving facts) {images : Nat → Term}
    (closed : ∀ i, (images i).isClosed)
    (x : Nat → S → K) :
    Hold M (finite x) (moved images facts) ↔ Hold M (withMovers x fun i => (images i).value M (finite x)) facts := by
  simpa using hold_moved (M := M) h closed x x

end Riesz
