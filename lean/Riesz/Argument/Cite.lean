import Riesz.Argument.Induct

/-! # The rule `cite` -/

namespace Riesz

open Ext

/-- What stands for the names of a lemma. One that is not listed stands for itself. -/
structure Instance where
  variables : List (Nat × Term)
  /-- Each is a sum of counts, and a number. -/
  counts : List (Nat × List Nat × Nat)
  parameters : List (Nat × Scalar)

namespace Instance

variable (given : Instance)

def param (name : Nat) : Scalar := (given.parameters.lookup name).getD (.param name)
def count (name : Nat) : List Nat × Nat := (given.counts.lookup name).getD ([name], 0)
def scalar (c : Scalar) : Scalar := (c.subst given.param).folded

/-- The term with the instance's counts and parameters. -/
def recount : Term → Term
  | .zero => .zero
  | .one => .one
  | .infinity => .infinity
  | .var name => .var name
  | .neg a => .neg (recount a)
  | .add a b => .add (recount a) (recount b)
  | .scale c a => .scale (given.scalar c) (recount a)
  | .max a b => .max (recount a) (recount b)
  | .next action a => .next action (recount a)
  | .sup a => .sup (recount a)
  | .less a b => .less (recount a) (recount b)
  | .ite c a b => .ite (recount c) (recount a) (recount b)
  | .iterate name start step => .repeated (given.count name).1 (given.count name).2 (recount start) (recount step)
  | .fixed kind body => .fixed kind (recount body)

def facts (stated : List Fact) : List Fact :=
  stated.map (Fact.map fun t => (given.recount t).subst (given.variables.lookup ·))

def condition (stated : Scalar × Sign) : Fact :=
  let value := Term.scale (given.scalar stated.1) .one
  let differs := Term.max (.less .zero value) (.less value .zero)
  .holds <| match stated.2 with
    | .positive => .less .zero value
    | .nonnegative => .neg (.less value .zero)
    | .zero => .neg differs
    | .nonzero => differs

end Instance

def cite (knows : Oracle) (lemma : Claim) (given : Instance) : Outcome Effect := do
  require (given.variables.all fun pair => pair.2.isOrdinary && pair.2.isReal knows) "a term of the instance is stray, or may be infinite"
  .ok ⟨[([], given.facts lemma.premises ++ lemma.conditions.map given.condition)], given.facts lemma.goals⟩

variable {K S : Type} [OrderedField K] [States S] {M : Model K S} {knows : Oracle} {effect : Effect}

def Instance.model (given : Instance) (M : Model K S) : Model K S :=
  ⟨M.chain, fun name => ((given.count name).1.map M.count).sum + (given.count name).2, fun name => (given.param name).value M.param⟩

theorem Instance.value_recount (given : Instance) (t : Term) (x) :
    (given.recount t).value M x = t.value (given.model M) x := by
  induction t generalizing x
  case iterate start step => rw [recount, Term.value_repeated, start]; unfold Term.operator; simp only [step]; rfl
  all_goals funext s; simp only [recount, Term.value, scalar, Scalar.value_folded, Scalar.value_subst, *] <;> rfl

theorem cite_sound {lemma given} (h : cite knows lemma given = .ok effect) (sound : knows.Sound M)
    (valid : lemma.Valid K) (x)
    (met : effect.Met M x) : Hold M (finite x) effect.facts := by
  simp only [cite, bind_ok, require_ok, exists_unit, Except.ok.injEq, List.all_eq_true, Bool.and_eq_true] at h
  obtain ⟨checked, rfl⟩ := h
  have listed {name t} (h : given.variables.lookup name = some t) : t.isOrdinary ∧ t.isReal knows := by
    obtain ⟨_, _, split, _⟩ := List.lookup_eq_some_iff.mp h
    exact checked (name, t) (by simp [split])
  let y (name : Nat) (s : S) := (((given.variables.lookup name).getD (.var name)).value M (finite x) s).finitePart
  have carried (stated : List Fact) : Hold M (finite x) (given.facts stated) ↔
      Hold (given.model M) (finite y) stated := by
    refine hold_map M fun _ _ t _ => ?_
    rw [Term.value_subst M _ fun _ _ _ h => Term.closed_of_ordinary (listed h).1, Instance.value_recount]
    congr 1; funext name s
    show _ = fin (Ext.finitePart _)
    cases h : given.variables.lookup name
    · rfl
    · exact (Term.kind_allows sound _ (typed_finite x) s).real (listed h).2
  obtain ⟨premises, conditions⟩ := (hold_append M).mp (met.plain (.head _))
  intro fact member s
  refine (carried _).mpr (valid S (given.model M) y (fun ⟨c, sign⟩ member => ?_) ((carried _).mp premises)) fact member s
  have holds := conditions _ (List.mem_map_of_mem member) s
  have value : (given.scalar c).value M.param = c.value (given.model M).param := by
    simp [Instance.scalar, Instance.model]
  cases sign <;> simp [Instance.condition, Fact.holds, Term.value, value, OrderedField.max_def] at holds <;>
    simp only [Sign.Holds] <;> grind

end Riesz
