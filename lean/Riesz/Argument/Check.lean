import Riesz.Argument.Cite
import Riesz.Argument.Constants

/-! # Arguments: inferences that each add to a list of facts -/

namespace Riesz

open Ext

inductive Rule
  | unfold (term : Term) (order : List Nat)
  | induct (moving : List Term) (facts : List Fact)
  | descend (start fall : Term) (facts : List Fact)
  | bound (facts : List Fact) (rate : Scalar) (sizes : List Term) (actions : List Nat)
  | attain (sup : Term) (facts : List Fact)
  | scale (constant : Term) (facts : List Fact)
  | cite (lemma : Nat) (given : Instance)

structure Inference where
  rule : Rule
  uses : List Nat
  obligations : List Obligation

structure Argument where
  /-- How many premises are numbered as facts. The others, which are ranges, are always in use. -/
  numbered : Nat
  /-- A plain claim about the scalars, with no premises. -/
  requirements : Option (Listing × Plain)
  inferences : List Inference
  uses : List Nat
  conclusion : Obligation

/-- The value of a term that is made of numbers. -/
def Term.number (scalar : Scalar → Option Rat) : Term → Option Rat
  | zero => some 0
  | one => some 1
  | neg a => (a.number scalar).map (-·)
  | scale c a => do some ((← scalar c) * (← a.number scalar))
  | add a b => do some ((← a.number scalar) + (← b.number scalar))
  | max a b => do let (a, b) := (← a.number scalar, ← b.number scalar); some (if a ≤ b then b else a)
  | less a b => do some (if (← a.number scalar) < (← b.number scalar) then 1 else -1)
  | _ => none

def byNumbers (scalar : Scalar → Option Rat) : Oracle := fun fact =>
  (fact.lower.number scalar).any fun a => (fact.upper.number scalar).any (a ≤ ·)

def signsOf (conditions : List (Scalar × Sign)) : List Fact :=
  (conditions.filter fun c => c.2 ≠ .nonzero).map fun c => ⟨.zero, .scale c.1 .one⟩

def Argument.oracle (argument : Argument) (conditions : List (Scalar × Sign)) : Outcome Oracle := do
  let required ← match argument.requirements with
    | none => .ok []
    | some (listing, proof) => do
      require (listing.premises.isEmpty && listing.conditions.all (· ∈ conditions)) "they assume too much"
      proof.check listing
      .ok listing.claim.goals
  .ok fun fact => byNumbers rationals.ofScalar fact || among [fact] (required ++ signsOf conditions)

/-- All that the inferences of one argument share. A lemma without a proof is `none`. -/
structure Setting where
  knows : Oracle
  limits : Bool
  lemmas : List (Option Claim)
  conditions : List (Scalar × Sign)
  ranges : List Fact

namespace Setting

variable (setting : Setting)

def effect (used : List Fact) : Rule → Outcome Effect
  | .unfold term order => unfold setting.knows setting.limits order term
  | .induct moving facts => induct setting.knows setting.limits moving facts
  | .descend start fall facts => descend setting.knows setting.limits start fall facts
  | .bound facts rate sizes actions => bound setting.knows used facts rate sizes actions
  | .attain sup facts => attain sup facts
  | .scale constant facts => scale setting.knows constant facts
  | .cite position given => do cite setting.knows (← obtain setting.lemmas[position]?.join "the lemma has no proof") given

def select (facts : List Fact) (uses : List Nat) : List Fact := uses.filterMap (facts[·]?) ++ setting.ranges

def discharge (used : List Fact) : List (List Fact × List Fact) → List Obligation → Outcome Unit
  | [], [] => .ok ()
  | (premises, goals) :: rest, own :: others => do
    own.check setting.knows setting.conditions (used ++ premises) goals
    discharge used rest others
  | _, _ => .error "it does not have one proof for each obligation"

def infer (facts : List Fact) (inference : Inference) : Outcome (List Fact) := do
  let used := setting.select facts inference.uses
  let effect ← setting.effect used inference.rule
  require (Fact.All Term.isOrdinary effect.facts) "a new fact has a stray variable"
  setting.discharge used effect.obligations inference.obligations
  .ok (facts ++ effect.facts)

def inferAll (facts : List Fact) (position : Nat) : List Inference → Outcome (List Fact)
  | [] => .ok facts
  | inference :: rest => do
    inferAll (← within (s!"inference {position}: {·}") (setting.infer facts inference)) (position + 1) rest

end Setting

def Argument.check (argument : Argument) (limits : Bool) (lemmas : List (Option Claim)) (claim : Claim) :
    Outcome Unit := do
  require (Fact.All Term.isOrdinary claim.premises) "a premise has a stray variable"
  let knows ← within (s!"the requirements: {·}") (argument.oracle claim.conditions)
  let setting : Setting := ⟨knows, limits, lemmas, claim.conditions, claim.premises.drop argument.numbered⟩
  let facts ← setting.inferAll (claim.premises.take argument.numbered) 0 argument.inferences
  argument.conclusion.check knows claim.conditions (setting.select facts argument.uses) claim.goals

variable {K S : Type} [OrderedField K] [States S] {M : Model K S}

theorem Term.value_number {scalar} (exact : ∀ c q, scalar c = some q → ofRat q = c.value M.param) {t : Term} {q}
    (h : t.number scalar = some q) : t.Is M (ofRat q) := by
  intro x s
  induction t generalizing q <;>
    simp only [number, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.map_eq_some_iff, Option.some.injEq,
        reduceCtorEq] at h
  case zero | one => subst h; simp [value]
  case neg ih => obtain ⟨_, a, rfl⟩ := h; simp [value, ih a]
  case scale ih => obtain ⟨_, c, _, a, rfl⟩ := h; simp [value, ih a, exact _ _ c]
  case add iha ihb => obtain ⟨_, a, _, b, rfl⟩ := h; simp [value, iha a, ihb b]
  case max iha ihb | less iha ihb =>
    obtain ⟨_, a, _, b, rfl⟩ := h
    simp only [value]; rw [iha a, ihb b]; split <;> simp_all [OrderedField.max_def]

theorem byNumbers_sound {scalar} (exact : ∀ c q, scalar c = some q → ofRat q = c.value M.param) :
    (byNumbers scalar).Sound M := by
  intro fact h
  simp only [byNumbers, Option.any_eq_true, decide_eq_true_eq] at h
  obtain ⟨_, a, _, b, h⟩ := h
  exact ⟨fun _ _ => top, fun s => by simpa [Term.value_number exact a _ s, Term.value_number exact b _ s]⟩

theorem Argument.oracle_sound {argument : Argument} {conditions knows} (h : argument.oracle conditions = .ok knows)
    (allowed : Allowed M conditions) : knows.Sound M := by
  have signs x : Hold M x (signsOf conditions) := List.forall_mem_map.mpr fun ⟨c, sign⟩ member s => by
    obtain ⟨member, other⟩ := List.mem_filter.mp member
    have := allowed _ member
    cases sign <;> simp [Sign.Holds, Term.value] at this other ⊢ <;> grind
  have all {required} (hold : Hold M (finite fun _ _ => 0) required) :
      Oracle.Sound M fun fact => byNumbers rationals.ofScalar fact ||
          among [fact] (required ++ signsOf conditions) := by
    intro fact h
    rcases Bool.or_eq_true_iff.mp h with h | h
    · exact byNumbers_sound (rationals_mean M.param).ofScalar fact h
    · exact ⟨_, hold_among M h ((hold_append M).mpr ⟨hold, signs _⟩) fact (.head _)⟩
  unfold oracle at h; split at h <;>
    simp only [bind_ok, require_ok, exists_unit, Except.ok.injEq, exists_eq_left', Bool.and_eq_true, List.all_eq_true,
      List.isEmpty_iff, decide_eq_true_eq] at h
  · exact h ▸ all (hold_nil M)
  · obtain ⟨⟨none, fewer⟩, valid, rfl⟩ := h
    exact all (Plain.sound valid S M _ (fun c member => allowed c (fewer c member)) (by simp [Listing.claim, none]))

/-- Facts that hold, and have only the claim's variables. -/
def Known (M : Model K S) (x : Nat → S → K) (facts : List Fact) : Prop :=
  ∀ fact ∈ facts, fact.Holds M (finite x) ∧ fact.lower.isOrdinary ∧ fact.upper.isOrdinary

theorem known_iff {x facts} : Known M x facts ↔ Hold M (finite x) facts ∧ Fact.All Term.isOrdinary facts := by
  simp only [Known, hold_iff, Fact.All, List.all_eq_true, Bool.and_eq_true]; grind

structure Setting.Sound (setting : Setting) (M : Model K S) (x : Nat → S → K) : Prop where
  knows : setting.knows.Sound M
  limits : setting.limits → Complete K
  lemmas : ∀ lemma, some lemma ∈ setting.lemmas → lemma.Valid K
  conditions : Allowed M setting.conditions
  ranges : Known M x setting.ranges

namespace Setting.Sound

variable {setting : Setting} {x : Nat → S → K} (sound : setting.Sound M x)
include sound

theorem select {facts} (known : Known M x facts) (uses) : Known M x (setting.select facts uses) := fun fact member =>
  (List.mem_append.mp member).elim
    (fun member => (List.mem_filterMap.mp member).elim fun _ h => known fact (List.mem_of_getElem? h.2)) (sound.ranges fact)

theorem discharge {used obligations proofs} (known : Known M x used)
    (h : setting.discharge used obligations proofs = .ok ()) (facts) :
    Effect.Met ⟨obligations, facts⟩ M x := by
  fun_induction Setting.discharge setting used obligations proofs
  · simp [Effect.Met]
  next ih =>
    simp only [bind_ok, exists_unit] at h
    obtain ⟨hold, ordinary⟩ := known_iff.mp known
    exact List.forall_mem_cons.mpr ⟨fun own premises => Obligation.sound h.1 sound.knows sound.conditions _
      ((hold_append M).mpr ⟨(hold_ordinary ordinary x own).mpr hold, premises⟩), ih h.2⟩
  · cases h

theorem infer {facts inference all} (known : Known M x facts) (h : setting.infer facts inference = .ok all) :
    Known M x all := by
  simp only [Setting.infer, bind_ok, require_ok, exists_unit, Except.ok.injEq] at h
  obtain ⟨effect, h, ordinary, proofs, rfl⟩ := h
  have used := sound.select known inference.uses
  have met : effect.Met M x := sound.discharge used proofs _
  suffices Hold M (finite x) effect.facts from
    fun fact member => (List.mem_append.mp member).elim (known fact) (known_iff.mpr ⟨this, ordinary⟩ fact)
  unfold Setting.effect at h; split at h
  · exact unfold_sound h sound.limits sound.knows x
  · exact induct_sound h sound.limits sound.knows x met
  · exact descend_sound h sound.limits sound.knows x met
  · exact bound_sound h sound.knows x (known_iff.mp used).1 met
  · exact attain_sound h x met
  · exact scale_sound h sound.knows x met
  · simp only [bind_ok, obtain_ok, Option.join_eq_some_iff] at h
    obtain ⟨lemma, listed, h⟩ := h
    exact cite_sound h sound.knows (sound.lemmas _ (List.mem_of_getElem? listed)) x met

theorem inferAll {facts position inferences all} (known : Known M x facts)
    (h : setting.inferAll facts position inferences = .ok all) :
    Known M x all := by
  induction inferences generalizing facts position with
  | nil => cases h; exact known
  | cons inference rest ih =>
    simp only [Setting.inferAll, bind_ok, within_ok] at h
    obtain ⟨_, first, h⟩ := h
    exact ih (sound.infer known first) h

end Setting.Sound

omit [States S] in
theorem Argument.sound {argument : Argument} {limits lemmas claim} (h : argument.check limits lemmas claim = .ok ())
    (complete : limits → Complete K) (proved : ∀ lemma, some lemma ∈ lemmas → lemma.Valid K) : claim.Valid K := by
  simp only [check, bind_ok, require_ok, within_ok, exists_unit] at h
  obtain ⟨ordinary, knows, oracle, facts, inferred, h⟩ := h
  intro S _ M x allowed premises
  have known : Known M x claim.premises := known_iff.mpr ⟨premises, ordinary⟩
  have sound : Setting.Sound ⟨knows, limits, lemmas, claim.conditions, claim.premises.drop argument.numbered⟩ M x :=
    ⟨oracle_sound oracle allowed, complete, proved, allowed, fun fact member => known fact (List.mem_of_mem_drop member)⟩
  have all := sound.inferAll (fun fact member => known fact (List.mem_of_mem_take member)) inferred
  exact Obligation.sound h sound.knows allowed x (known_iff.mp (sound.select all _)).1

end Riesz
