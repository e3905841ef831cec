import Riesz.Argument.Lower
import Riesz.Plain.Regions

/-! # Proving that some facts follow from others

The file gives a plain claim and its proof. Each of its premises must be a lowered premise, and each lowered goal must
be one of its goals.
-/

namespace Riesz

open Ext

structure Obligation where
  leaves : List Term
  listing : Listing
  proof : Plain

/-- What holds of a leaf by its definition. -/
def Term.limits : Term → List Fact
  | fixed .fix _ => []
  | t@(fixed .least _) => [⟨zero, t⟩]
  | t@(fixed _ _) => [⟨zero, t⟩, ⟨t, one⟩]
  | _ => []

/-- Leaves that are written alike share the variables of the first. -/
def sharedLeaf (leaves : List Term) (name : Nat) : Option Term :=
  some (.var (2 * (leaves.findIdx (·.alike (leaves.getD (name / 2 - 1) .zero))) + 2 + name % 2))

def Obligation.check (own : Obligation) (knows : Oracle) (conditions : List (Scalar × Sign))
    (premises goals : List Fact) :
    Outcome Unit := do
  let leaves := own.leaves.map .normal
  let stated (facts : List Fact) := facts.map (Fact.map (.subst (sharedLeaf leaves)))
  let flags := (List.range leaves.length).map fun j => Fact.mk .zero (.var (2 * j + 3))
  let lowered := (premises ++ own.leaves.flatMap Term.limits).filterMap (Fact.lowered knows leaves true)
  let goals ← obtain (mapAll (Fact.lowered knows leaves false) goals) "a goal has no plain form"
  require (own.listing.conditions.all (· ∈ conditions)) "the plain claim assumes more of the parameters"
  require (among (stated own.listing.claim.premises) (lowered ++ flags)) "the plain claim has a premise that is not known"
  require (among goals (stated own.listing.claim.goals)) "the plain claim lacks a goal"
  own.proof.check own.listing

variable {K S : Type} [OrderedField K] [States S] {M : Model K S}

def Allowed (M : Model K S) (conditions : List (Scalar × Sign)) : Prop :=
  ∀ condition ∈ conditions, condition.2.Holds (condition.1.value M.param)

omit [States S] [OrderedField K] in
theorem typed_finite (x : Nat → S → K) : Typed reals (finite x) := fun _ _ => Kind.allows_fin ..

theorem Term.hold_limits (t : Term) (x) : Hold M x t.limits := by
  cases t <;> try exact hold_nil M
  next kind body =>
  have bounds := kind.value_bounds fun U => body.value M (bind x U)
  cases kind <;> simp_all [limits, Fact.Holds, value]

theorem Obligation.sound {own : Obligation} {knows conditions premises goals}
    (h : own.check knows conditions premises goals = .ok ())
    (sound : knows.Sound M) (allowed : Allowed M conditions) (x : Nat → S → K) (hold : Hold M (finite x) premises) :
    Hold M (finite x) goals := by
  simp only [check, bind_ok, require_ok, obtain_ok, exists_unit, List.all_eq_true, decide_eq_true_eq] at h
  obtain ⟨wanted, lowered, fewer, known, shown, valid⟩ := h
  generalize own.leaves.map Term.normal = leaves at *
  have large (isPremise) (facts : List Fact) : Eventually fun Ω => ∀ fact ∈ facts, ∀ plain,
      fact.lowered knows leaves isPremise = some plain →
        (plain.Holds M (finite (leafValues M (finite x) leaves Ω)) ↔ fact.Holds M (finite x)) :=
    .all facts fun fact _ => by
      cases h : fact.lowered knows leaves isPremise
      · exact .always (by simp)
      · exact (Fact.lowered_iff sound (typed_finite x) h).mono (by rintro _ iff _ ⟨⟩; exact iff)
  obtain ⟨Ω, first, second⟩ := ((large true (premises ++ own.leaves.flatMap Term.limits)).and (large false goals)).some
  let y := leafValues M (finite x) leaves Ω
  have shared (facts : List Fact) : Hold M (finite y) (facts.map (Fact.map (.subst (sharedLeaf leaves)))) ↔
      Hold M (finite fun name => y (2 * (leaves.findIdx (·.alike (leaves.getD (name / 2 - 1) .zero))) + 2 + name % 2)) facts :=
    hold_map M fun _ _ t _ => t.value_subst M (by rintro _ _ _ ⟨⟩; simp [Term.isClosed, Term.uses]) _
  have given : Hold M (finite x) (premises ++ own.leaves.flatMap Term.limits) :=
    (hold_append M).mpr ⟨hold, fun fact member => (List.mem_flatMap.mp member).elim fun t h => t.hold_limits _ fact h.2⟩
  have plain := Plain.sound valid S M _ (fun c member => allowed c (fewer c member)) <| (shared _).mp <|
    hold_among M known <| (hold_append M).mpr
      ⟨fun plain member => (List.mem_filterMap.mp member).elim fun fact h => (first fact h.1 plain h.2).mpr (given fact h.1),
        List.forall_mem_map.mpr fun j _ s => by simp only [Term.value, finite, y, leafValues]; split <;> simp <;> grind⟩
  intro goal member
  obtain ⟨own, listed, h⟩ := (mapAll_some lowered).1 goal member
  exact (second goal member own h).mp (hold_among M shown ((shared _).mpr plain) own listed)

end Riesz
