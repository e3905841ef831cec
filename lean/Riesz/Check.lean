import Riesz.Countermodel.Check

/-! # The checker, and the main theorem -/

namespace Riesz

inductive Proof
  | plain (proof : Plain)
  | argument (argument : Argument)

inductive Evidence
  /-- Each lemma may cite those before it. -/
  | proof (lemmas : List (Listing × Option Proof)) (proof : Proof)
  | countermodel (countermodel : Countermodel)

/-- One line of a file of portable proofs. -/
structure File where
  listing : Listing
  needsLimits : Bool
  evidence : Evidence

def File.verdict (file : File) : Verdict := ⟨file.listing.claim, file.evidence matches .proof .., file.needsLimits⟩

def Proof.check (limits : Bool) (lemmas : List (Option Claim)) (listing : Listing) : Proof → Outcome Unit
  | plain proof => proof.check listing
  | argument own => own.check limits lemmas listing.claim

def checkLemmas (limits : Bool) (proved : List (Option Claim)) :
    List (Listing × Option Proof) → Outcome (List (Option Claim))
  | [] => .ok proved
  | (_, none) :: rest => checkLemmas limits (proved ++ [none]) rest
  | (listing, some proof) :: rest => do
    within (s!"lemma {proved.length}: {·}") (proof.check limits proved listing)
    checkLemmas limits (proved ++ [some listing.claim]) rest

def File.check (file : File) : Outcome Unit :=
  match file.evidence with
  | .proof lemmas proof => do proof.check file.needsLimits (← checkLemmas file.needsLimits [] lemmas) file.listing
  | .countermodel countermodel => countermodel.check file.needsLimits file.listing

def File.isAccepted (file : File) : Bool := file.check.toBool

variable {K : Type} [OrderedField K]

theorem Proof.sound {limits lemmas listing} {proof : Proof} (h : proof.check limits lemmas listing = .ok ())
    (complete : limits → Complete K) (proved : ∀ lemma, some lemma ∈ lemmas → lemma.Valid K) :
    listing.claim.Valid K := by
  cases proof
  · exact Plain.sound h
  · exact Argument.sound h complete proved

theorem checkLemmas_sound {limits earlier lemmas all} (h : checkLemmas limits earlier lemmas = .ok all)
    (complete : limits → Complete K)
    (proved : ∀ lemma, some lemma ∈ earlier → lemma.Valid K) : ∀ lemma, some lemma ∈ all → lemma.Valid K := by
  fun_induction checkLemmas limits earlier lemmas
  · cases h; exact proved
  next ih => exact ih h (by simpa using proved)
  next ih =>
    simp only [bind_ok, within_ok, exists_unit] at h
    exact ih h.2 (by have := Proof.sound h.1 complete proved; grind)

/-- The main theorem, as `Riesz/Spec.lean` states it. -/
theorem sound : Sound File.verdict File.isAccepted := by
  intro ⟨listing, limits, evidence⟩ accepted K _ complete
  replace accepted : File.check ⟨listing, limits, evidence⟩ = .ok () := by
    unfold File.isAccepted Except.toBool at accepted; split at accepted <;> trivial
  cases evidence <;> simp only [File.check, bind_ok] at accepted
  · obtain ⟨_, lemmas, proof⟩ := accepted
    exact iff_of_true (Proof.sound proof complete (checkLemmas_sound lemmas complete (by simp))) rfl
  · exact iff_of_false (Countermodel.sound accepted complete) nofun

/-- info: 'Riesz.sound' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms sound

end Riesz
