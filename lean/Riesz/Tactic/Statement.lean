import Riesz.Tactic.Formula

/-! # From an accepted file to the statement of a theorem -/

namespace Riesz

open Ext

/-- `lower < upper`, `lower ≤ upper`, `lower = upper` or `lower ≠ upper`. -/
structure Restriction where
  lower : Coefficient
  sign : Sign
  upper : Coefficient

structure Statement where
  restrictions : List Restriction
  premises : List (Formula .prop)
  goal : Formula .prop

def takeFacts (own : List Fact) (facts : List Fact) : Option (List Fact) :=
  match own, facts with
  | [], _ => some facts
  | a :: own, b :: facts => if a.same b then takeFacts own facts else none
  | _, _ => none

/-- Takes from the front of `facts` those that say together what the formula says. -/
def Formula.take : {sort : Species} → Formula sort → List Fact → Option (List Fact)
  | _, p, facts => (takeFacts [.holds p.term] facts).orElse fun _ =>
    match p with
    | le a b | leExt a b => takeFacts [⟨a.term, b.term⟩] facts
    | eq a b | eqExt a b => takeFacts [⟨a.term, b.term⟩, ⟨b.term, a.term⟩] facts
    | and p q => (p.take facts).bind q.take
    | _ => none

def takeAll : List (Formula .prop) → List Fact → Bool
  | [], facts => facts.isEmpty
  | p :: rest, facts => p.isRegular && (p.take facts).any (takeAll rest)

def restrictAlike : List Restriction → List (Scalar × Sign) → Bool
  | [], [] => true
  | own :: rest, (c, sign) :: others =>
    own.sign = sign && (own.upper.sub own.lower).scalar.same c && restrictAlike rest others
  | _, _ => false

def Statement.says (statement : Statement) (claim : Claim) : Bool :=
  restrictAlike statement.restrictions claim.conditions && takeAll statement.premises claim.premises &&
      takeAll [statement.goal] claim.goals

def Statement.isSettled (statement : Statement) (file : File) (isValid needsLimits : Bool) : Bool :=
  file.verdict.isValid == isValid && file.needsLimits == needsLimits && statement.says file.listing.claim &&
      file.isAccepted

variable {K S : Type} [OrderedField K] [States S]

def Restriction.Holds (param : Nat → K) (own : Restriction) : Prop :=
  match own.sign with
  | .positive => own.lower.value param < own.upper.value param
  | .nonnegative => own.lower.value param ≤ own.upper.value param
  | .zero => own.lower.value param = own.upper.value param
  | .nonzero => own.lower.value param ≠ own.upper.value param

def assuming {α : Type} (holds : α → Prop) (conclusion : Prop) : List α → Prop
  | [] => conclusion
  | first :: rest => holds first → assuming holds conclusion rest

/-- `scope` is "at all states", or "at this state" for a theorem about plain numbers. -/
def Statement.Holds (statement : Statement) (M : Model K S) (x : Nat → S → K) (scope : (S → Prop) → Prop) : Prop :=
  let holds (p : Formula .prop) := scope fun s => (p.value M x s).holds
  assuming (Restriction.Holds M.param) (assuming holds (holds statement.goal) statement.premises) statement.restrictions

theorem assuming_iff {α : Type} {holds : α → Prop} {conclusion l} :
    assuming holds conclusion l ↔ ((∀ a ∈ l, holds a) → conclusion) := by
  induction l <;> simp_all [assuming]

variable {M : Model K S} {x : Nat → S → K}

theorem takeFacts_iff {own facts rest} (h : takeFacts own facts = some rest) :
    Hold M (finite x) facts ↔ Hold M (finite x) own ∧ Hold M (finite x) rest := by
  fun_induction takeFacts own facts
  · cases h; simp
  next same ih => simp [ih h, Fact.holds_same M same, and_assoc]
  all_goals cases h

def Species.IsTrue : (sort : Species) → sort.Value K → Prop
  | prop, p => p.holds
  | real, a => 0 ≤ (a : K)
  | ext, a => fin 0 ≤ (a : Ext K)

theorem Formula.take_iff {sort} {p : Formula sort} (regular : p.isRegular) {facts rest} (h : p.take facts = some rest) :
    Hold M (finite x) facts ↔ (∀ s, sort.IsTrue (p.value M x s)) ∧ Hold M (finite x) rest := by
  have whole {sort} {p : Formula sort} (regular : p.isRegular) {facts rest}
      (h : takeFacts [.holds p.term] facts = some rest) :
      Hold M (finite x) facts ↔ (∀ s, sort.IsTrue (p.value M x s)) ∧ Hold M (finite x) rest := by
    simp only [takeFacts_iff h, hold_cons, hold_nil, and_true, Fact.Holds, Fact.holds, value_term M regular, Term.value]
    refine and_congr_left' (forall_congr' fun s => ?_)
    cases sort <;> simp [Species.embed, Species.IsTrue, truth]; grind
  induction p generalizing facts rest <;> unfold take at h <;>
    simp only [Option.orElse_eq_or, Option.or_eq_some_iff, reduceCtorEq, and_false, or_false] at h <;>
        try exact whole regular h
  all_goals
    rcases h with h | ⟨_, h⟩
    · exact whole regular h
    simp only [isRegular, Bool.and_eq_true] at regular
  case and.inr first second _ =>
    obtain ⟨_, p, q⟩ := Option.bind_eq_some_iff.mp h
    simp only [first regular.1 p, second regular.2 q, value, Species.IsTrue, forall_and, and_assoc]
  all_goals
    simp only [takeFacts_iff h, hold_cons, hold_nil, and_true, Fact.Holds, value_term M regular.1,
        value_term M regular.2, value,
      Species.IsTrue, Species.embed, fin_le, ← forall_and] <;> exact and_congr_left' (forall_congr' (by grind))

theorem takeAll_iff {formulas facts} (h : takeAll formulas facts) :
    Hold M (finite x) facts ↔ ∀ p ∈ formulas, ∀ s, (p.value M x s).holds := by
  induction formulas generalizing facts with
  | nil => simp_all [takeAll]
  | cons p rest ih =>
    simp only [takeAll, Bool.and_eq_true, Option.any_eq_true] at h
    obtain ⟨regular, _, first, others⟩ := h
    rw [Formula.take_iff regular first, ih others, List.forall_mem_cons]; rfl

omit [States S] in
theorem restrictAlike_iff {restrictions conditions} (h : restrictAlike restrictions conditions) :
    Allowed M conditions ↔ ∀ own ∈ restrictions, own.Holds M.param := by
  fun_induction restrictAlike restrictions conditions
  · simp [Allowed]
  next own _ _ _ _ ih =>
    simp only [Bool.and_eq_true, decide_eq_true_eq] at h
    simp only [Allowed, List.forall_mem_cons] at ih ⊢
    rw [ih h.2, ← Scalar.value_same _ h.1.2, ← h.1.1, Coefficient.value_scalar, Restriction.Holds]
    exact and_congr_left' (by cases own.sign <;> simp only [Sign.Holds, Coefficient.value] <;> grind)
  · cases h

omit [States S] in
theorem Statement.settled {statement : Statement} {file isValid needsLimits}
    (h : statement.isSettled file isValid needsLimits)
    (complete : needsLimits → Complete K) :
    (∀ (S : Type) [States S] (M : Model K S) x, statement.Holds M x (∀ s, · s)) ↔ isValid := by
  simp only [isSettled, says, Bool.and_eq_true, beq_iff_eq] at h
  obtain ⟨⟨⟨rfl, rfl⟩, ⟨restrictions, premises⟩, goal⟩, accepted⟩ := h
  rw [← sound file accepted K complete]
  refine forall_congr' fun S => forall_congr' fun _ => forall_congr' fun M => forall_congr' fun x => ?_
  simp only [Holds, assuming_iff, ← restrictAlike_iff restrictions, ← takeAll_iff premises]
  exact forall_congr' fun _ => forall_congr' fun _ => by rw [← List.forall_mem_singleton (a := statement.goal) (p := fun p => ∀ s, (p.value M x s).holds), ← takeAll_iff goal]; rfl

variable (statement : Statement) (file : File) (needsLimits : Bool) (complete : needsLimits → Complete K)
include complete

theorem Statement.valid (h : statement.isSettled file true needsLimits) (M : Model K S) (x) :
    statement.Holds M x (∀ s, · s) :=
  (settled h complete).mpr rfl S M x

theorem Statement.valid_here (h : statement.isSettled file true needsLimits) (M : Model K Unit) (x) :
    statement.Holds M x (· ()) := by
  have := valid statement file needsLimits complete h M x
  simp only [Holds, assuming_iff] at this ⊢
  exact fun allowed premises => this allowed (fun p member _ => premises p member) ()

theorem Statement.invalid (h : statement.isSettled file false needsLimits)
    (law : ∀ (S : Type) [States S] (M : Model K S) x, statement.Holds M x (∀ s, · s)) : False :=
  nomatch (settled h complete).mp law

theorem Statement.invalid_here (h : statement.isSettled file false needsLimits)
    (law : ∀ (S : Type) [States S] (M : Model K S) x s, statement.Holds M x (· s)) : False :=
  invalid statement file needsLimits complete h fun S _ M x => by
    have := law S M x
    simp only [Holds, assuming_iff] at this ⊢
    exact fun allowed premises s => this s allowed (premises · · s)

end Riesz
