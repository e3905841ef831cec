import Riesz.Countermodel.Fixed

/-! # Countermodels

Each term of the claim gets its values in turn. The premises must hold at every state, and some goal must fail at state 0.
-/

namespace Riesz

open Ext

structure Countermodel where
  system : System
  /-- One for each fixed point of the claim, in order. -/
  solutions : List Solution

structure Progress where
  terms : Array Term
  columns : Array Column
  solved : Solved
  solutions : List Solution

namespace System

variable (Y : System)

def columnAt (columns : Array Column) (reference : Nat) : Column :=
  let column := columns[reference / 2]?.getD (Y.table fun _ => fin 0)
  if reference % 2 = 0 then column else Y.table fun s => -column.at s

def repeat? (step : Column → Option Column) : Nat → Column → Option Column
  | 0, U => some U
  | n + 1, U => (step U).bind (repeat? step n)

/-- The values of a term that is not recursive. -/
def plainColumn (columns : Array Column) (t : Term) : Node → Column
  | .add a b | .max a b | .or a b | .less a b => Y.apply (Y.columnAt columns a) (Y.columnAt columns b) #[] t
  | .scale _ a | .next _ a | .sup a => Y.apply (Y.columnAt columns a) #[] #[] t
  | .ite c a b => Y.apply (Y.columnAt columns c) (Y.columnAt columns a) (Y.columnAt columns b) t
  | _ => Y.apply #[] #[] #[] t

def advance (limits : Bool) : Progress → Node → Outcome Progress
  | ⟨terms, columns, solved, solutions⟩, node =>
    let t := node.term (resolve terms)
    match node with
    | .iterate count start step => do
      let column ← obtain (repeat? (Y.run solved · (resolve terms step)) (Y.count count) (Y.columnAt columns start)) "an iterate has no value"
      .ok ⟨terms.push t, columns.push column, (t, column) :: solved, solutions⟩
    | .fixed kind body => do
      let solution ← obtain solutions.head? "a fixed point has no solution"
      require (limits && solution.check Y solved kind (resolve terms body)) "the solution of a fixed point is not shown to be its value"
      .ok ⟨terms.push t, columns.push solution.values, (t, solution.values) :: solved, solutions.tail⟩
    | _ => let column := Y.plainColumn columns t node; .ok ⟨terms.push t, columns.push column, solved, solutions⟩

def evaluate (limits : Bool) (progress : Progress) : List Node → Outcome Progress
  | [] => .ok progress
  | node :: nodes => match Y.advance limits progress node with
    | .ok next => evaluate limits next nodes
    | .error reason => .error reason

end System

def Sign.allows : Sign → Rat → Bool
  | positive, a => 0 < a
  | nonnegative, a => 0 ≤ a
  | zero, a => a = 0
  | nonzero, a => a ≠ 0

def Countermodel.check (countermodel : Countermodel) (limits : Bool) (listing : Listing) : Outcome Unit := do
  let Y := countermodel.system
  require Y.isChain "a probability is negative, or a row sums to more than 1"
  require (listing.conditions.all fun c => c.2.allows (c.1.rational Y.param)) "the parameters do not meet the conditions"
  let progress ← Y.evaluate limits ⟨#[], #[], [], countermodel.solutions⟩ listing.nodes
  let holdsAt (states : List Y.State) (sides : Nat × Nat) :=
    let (lower, upper) := (Y.columnAt progress.columns sides.1, Y.columnAt progress.columns sides.2)
    states.all fun s => lower.at s ≤ upper.at s
  require (listing.premises.all (holdsAt (List.finRange _))) "a premise fails"
  require (!listing.goals.all (holdsAt [0])) "the claim holds at state 0"

variable {K : Type} [OrderedField K] {Y : System} {h : Y.isChain}

def Progress.Sound (K : Type) [OrderedField K] (h : Y.isChain) (progress : Progress) : Prop :=
  Describes (System.Agrees h (finite (Y.values (K := K)))) progress.columns progress.terms ∧
      System.Right K h progress.solved

theorem System.columnAt_agrees {x : Nat → Y.State → Ext K} {columns terms}
    (earlier : Describes (Agrees h x) columns terms) (reference) :
    Agrees h x (Y.columnAt columns reference) (resolve terms reference) := by
  have own : Agrees h x (columns[reference / 2]?.getD (Y.table fun _ => fin 0)) (terms[reference / 2]?.getD .zero) := by
    cases found : columns[reference / 2]?
    · rw [show terms[reference / 2]? = none by have := earlier.1; grind]
      exact apply_agrees h (a := #[]) (b := #[]) (c := #[]) (t := .zero) trivial
    · exact earlier.2 _ _ found
  simp only [columnAt, resolve]; split
  · exact own
  · exact apply_agrees h (b := #[]) (c := #[]) (t := .neg _) own

theorem System.advance_sound {limits progress node next} (step : Y.advance limits progress node = .ok next)
    (complete : limits → Complete K) (sound : progress.Sound K h) :
    next.Sound K h ∧ next.terms = progress.terms.push (node.term (resolve progress.terms)) := by
  obtain ⟨terms, columns, solved, solutions⟩ := progress
  have operand := columnAt_agrees sound.1
  cases node <;> simp only [advance, bind_ok, obtain_ok, require_ok, exists_unit, Except.ok.injEq,
      Bool.and_eq_true] at step
  case iterate count start body =>
    obtain ⟨column, found, rfl⟩ := step
    have repeated (n U) (found : repeat? (Y.run solved · (resolve terms body)) n U = some column) :
        n.repeat ((resolve terms body).operator (model h) (finite Y.values)) (Y.lift U) = Y.lift (K := K) column := by
      induction n generalizing U with
      | zero => cases found; rfl
      | succ n ih =>
        obtain ⟨V, first, rest⟩ := Option.bind_eq_some_iff.mp found
        rw [← ih V rest, ← run_agrees sound.2 first, show n + 1 = 1 + n by omega, repeat_add]; rfl
    have agrees : Agrees h (finite (Y.values (K := K))) column (.iterate count (resolve terms start) (resolve terms body)) := by
      rw [Agrees, ← repeated _ _ found, ← operand start]; rfl
    exact ⟨⟨sound.1.push agrees, List.forall_mem_cons.mpr ⟨agrees, sound.2⟩⟩, rfl⟩
  case fixed =>
    obtain ⟨solution, _, ⟨has, checked⟩, rfl⟩ := step
    have agrees := Solution.sound checked (complete has) sound.2
    exact ⟨⟨sound.1.push agrees, List.forall_mem_cons.mpr ⟨agrees, sound.2⟩⟩, rfl⟩
  all_goals
    subst step
    refine ⟨⟨sound.1.push ?_, sound.2⟩, rfl⟩
    simp only [plainColumn]
    exact apply_agrees h (by simp only at operand; simp [Node.term, operand])

theorem System.evaluate_sound {limits progress nodes last} (run : Y.evaluate limits progress nodes = .ok last)
    (complete : limits → Complete K) (sound : progress.Sound K h) :
    last.Sound K h ∧ last.terms = unfoldFrom progress.terms nodes := by
  induction nodes generalizing progress with
  | nil => cases run; exact ⟨sound, rfl⟩
  | cons node nodes ih =>
    unfold evaluate at run; split at run
    next step => have ⟨sound, terms⟩ := advance_sound step complete sound; rw [unfoldFrom, ← terms]; exact ih run sound
    · cases run

theorem Countermodel.sound {countermodel : Countermodel} {limits listing}
    (checked : countermodel.check limits listing = .ok ())
    (complete : limits → Complete K) : ¬listing.claim.Valid K := by
  simp only [check, bind_ok, require_ok, exists_unit] at checked
  obtain ⟨isChain, allowed, progress, run, premises, fails⟩ := checked
  obtain ⟨sound, terms⟩ := System.evaluate_sound (h := isChain) run complete ⟨.empty, by simp [System.Right]⟩
  have value (reference) : _ = _ := terms ▸ System.columnAt_agrees sound.1 reference
  intro valid
  have goals := valid _ (System.model isChain) countermodel.system.values
    (fun ⟨c, sign⟩ member => by
      have own := List.all_eq_true.mp allowed _ member
      show sign.Holds (c.value fun name => ofRat _)
      rw [Scalar.value_rational]
      cases sign <;> simp only [Sign.Holds] <;> rw [← ofRat_zero] <;> simpa [Sign.allows, -ofRat_zero] using own)
    (List.forall_mem_map.mpr fun sides member s => by
      have own := List.all_eq_true.mp (List.all_eq_true.mp premises _ member) s (List.mem_finRange s)
      show (resolve _ _).value _ (finite _) s ≤ (resolve _ _).value _ (finite _) s
      simpa [value, System.lift] using own)
  obtain ⟨sides, member, broken⟩ := List.all_eq_false.mp (Bool.not_eq_true' _ ▸ fails)
  have holds := goals _ (List.mem_map_of_mem member) 0
  change (resolve _ _).value (System.model isChain) (finite _) _ ≤ (resolve _ _).value (System.model isChain) (finite _) _ at holds
  simp only [value, System.lift, cast_le] at holds
  exact broken (by simpa using holds)

end Riesz
