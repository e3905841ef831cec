import Riesz.Outcome
import Riesz.Plain.Nodes
import Riesz.Plain.Steps

/-! # A certificate for a claim without recursion -/

namespace Riesz

structure Certificate (α : Type) where
  atoms : List (Atom α)
  hints : List Hint
  forms : List (Form α)
  steps : List (Step α)
  /-- For each goal, a step and a factor. -/
  goals : List (Nat × α)

variable {α K S : Type} [OrderedField K] [States S]

/-- `1 - <a>1 ≥ 0`, for each of the atoms `<a>1` from this position on. -/
def Numbers.decays (N : Numbers α) (atoms : Array (Atom α)) : Nat → Nat → List (Comparison α)
  | 0, _ => []
  | fuel + 1, k =>
    match atoms[k]? with
    | some (.next _ inner) =>
      bif N.equal inner (N.unit 0) then ⟨N.plus (N.unit 0) (N.minus (N.unit k)), false, false⟩ :: N.decays atoms fuel (k + 1) else []
    | _ => []

def Context.proves (C : Context α) (clauses : Array (List Nat)) : List (Comparison α) → List (Nat × α) → Bool
  | [], [] => true
  | goal :: goals, (step, factor) :: rest =>
    (C.unit clauses step).any (C.N.implies · goal factor) && C.proves clauses goals rest
  | _, _ => false

def Certificate.check (N : Numbers α) (listing : Listing) (certificate : Certificate α) : Outcome Unit := do
  let atoms := certificate.atoms.toArray
  require ((atoms[0]? : Option (Atom α)) matches some Atom.one) "atom 0 is not 1"
  require (areOrdered 0 certificate.atoms) "an atom is defined by a later one"
  let known ← obtain (N.readAll atoms #[] listing.nodes certificate.hints) "a term does not match the definition of its atom"
  let nought := listing.nodes.findIdx (· matches .zero)
  let stated (sides : Nat × Nat) := N.comparison known sides (sides.1 == 2 * nought)
  let premises ← obtain (mapAll stated listing.premises) "a premise has no linear form"
  let goals ← obtain (mapAll stated listing.goals) "a goal has no linear form"
  let decays := N.decays atoms plenty 1
  let C : Context α := ⟨N, atoms, certificate.forms.toArray, (decays.take 1 ++ premises ++ decays.drop 1).toArray⟩
  let clauses ← within (fun step => s!"step {step} does not follow") (C.run #[] certificate.steps)
  require (C.proves clauses goals certificate.goals) "a goal does not follow from its step"

omit [States S] in
theorem Frame.decays {N : Numbers α} {atoms} {M : Model K S} {x} (F : Frame N atoms M x) (fuel k) :
    ∀ c ∈ N.decays atoms fuel k, ∀ s, F.Holds c s := by
  induction fuel generalizing k with
  | zero => simp [Numbers.decays]
  | succ fuel ih =>
  unfold Numbers.decays; split <;> try simp only [List.not_mem_nil, false_implies, implies_true]
  next action inner found =>
  cases equal : N.equal inner (N.unit 0) <;> simp
  refine ⟨fun s => ?_, ih _⟩
  have one : inner.value F.val F.v = fun _ => 1 := funext fun s => by simpa [F.one] using F.equal equal s
  have := (M.chain action).mass s
  simp only [F.one, F.defined found, Atom.value, one]; grind

theorem Certificate.sound {N : Numbers α} {listing} {certificate : Certificate α}
    (h : certificate.check N listing = .ok ())
    (M : Model K S) {val} (numbers : N.Mean M.param val) (x : Nat → S → K)
    (premises : Hold M (finite x) listing.claim.premises) : Hold M (finite x) listing.claim.goals := by
  simp only [check, bind_ok, require_ok, obtain_ok, within_ok, exists_unit] at h
  obtain ⟨first, ordered, known, read, given, hgiven, goals, hgoals, clauses, run, proves⟩ := h
  generalize hC : Context.mk N _ _ _ = C at run proves
  obtain ⟨N, atoms, forms, givens⟩ := C
  cases hC
  obtain ⟨F⟩ := Frame.exists (atoms := certificate.atoms.toArray) M x numbers ordered (by split at first <;> simp_all)
  have described := F.readAll .empty read
  have always := Context.run_sound (C := ⟨N, _, _, _⟩) F (fun k c found s => by
    have member := List.mem_of_getElem? (List.getElem?_toArray ▸ found)
    simp only [List.mem_append] at member
    rcases member with (member | member) | member
    · exact F.decays _ _ c (List.mem_of_mem_take member) s
    · obtain ⟨sides, member, h⟩ := (mapAll_some hgiven).2 c member
      exact (F.comparison described h s).mpr (premises _ (List.mem_map_of_mem member) s)
    · exact F.decays _ _ c (List.mem_of_mem_drop member) s) (by simp [Context.AllAlways]) run
  have proved : ∀ goal ∈ goals, ∀ s, F.Holds goal s := by
    clear hgoals
    generalize certificate.goals = steps at proves
    induction goals generalizing steps with
    | nil => simp
    | cons goal goals ih =>
      cases steps <;> simp only [Context.proves, Bool.and_eq_true, Option.any_eq_true, reduceCtorEq] at proves
      obtain ⟨⟨_, unit, implies⟩, rest⟩ := proves
      simp only [List.mem_cons, forall_eq_or_imp]
      exact ⟨fun s => F.implies implies (Context.unit_sound (C := ⟨N, _, _, _⟩) F always unit s), ih _ rest⟩
  intro fact member s
  obtain ⟨sides, listed, rfl⟩ := List.mem_map.mp member
  obtain ⟨goal, member, h⟩ := (mapAll_some hgoals).1 sides listed
  exact (F.comparison described h s).mp (proved goal member s)

end Riesz
