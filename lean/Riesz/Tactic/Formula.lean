import Riesz.Check

/-! # Statements as a person writes them

A `Formula` has a constructor for each notation, so that its meaning unfolds to the very statement of a theorem. Its
term means the same.
-/

namespace Riesz

open Ext

inductive Coefficient
  | nat (n : Nat)
  | param (name : Nat)
  | neg (a : Coefficient)
  | add (a b : Coefficient)
  | sub (a b : Coefficient)
  | mul (a b : Coefficient)
  | div (a b : Coefficient)
  | pow (a : Coefficient) (n : Nat)

inductive Species
  | real | ext | prop

/-- A count by name, or a number of rounds. -/
inductive Rounds
  | count (name : Nat)
  | exactly (n : Nat)

inductive Formula : Species → Type
  | const (c : Coefficient) : Formula .real
  | var (name : Nat) : Formula .real
  | neg (a : Formula .real) : Formula .real
  | add (a b : Formula .real) : Formula .real
  | sub (a b : Formula .real) : Formula .real
  | mul (c : Coefficient) (a : Formula .real) : Formula .real
  | div (a : Formula .real) (c : Coefficient) : Formula .real
  | power (c : Coefficient) (count : Nat) (a : Formula .real) : Formula .real
  | times (count : Nat) (a : Formula .real) : Formula .real
  | max (a b : Formula .real) : Formula .real
  | min (a b : Formula .real) : Formula .real
  | expect (action : Nat) (a : Formula .real) : Formula .real
  | sup (a : Formula .real) : Formula .real
  | ite (c : Formula .prop) (a b : Formula .real) : Formula .real
  | iterate (rounds : Rounds) (step start : Formula .real) : Formula .real
  | finitePart (a : Formula .ext) : Formula .real
  | fin (a : Formula .real) : Formula .ext
  | top : Formula .ext
  | fixed (kind : Fixed) (body : Formula .real) : Formula .ext
  | addExt (a b : Formula .ext) : Formula .ext
  | scale (c : Coefficient) (a : Formula .ext) : Formula .ext
  | maxExt (a b : Formula .ext) : Formula .ext
  | minExt (a b : Formula .ext) : Formula .ext
  | expectExt (action : Nat) (a : Formula .ext) : Formula .ext
  | greatest (a : Formula .ext) : Formula .ext
  | iteExt (c : Formula .prop) (a b : Formula .ext) : Formula .ext
  | lt (a b : Formula .real) : Formula .prop
  | le (a b : Formula .real) : Formula .prop
  | eq (a b : Formula .real) : Formula .prop
  | ltExt (a b : Formula .ext) : Formula .prop
  | leExt (a b : Formula .ext) : Formula .prop
  | eqExt (a b : Formula .ext) : Formula .prop
  | not (p : Formula .prop) : Formula .prop
  | and (p q : Formula .prop) : Formula .prop
  | or (p q : Formula .prop) : Formula .prop
  | imp (p q : Formula .prop) : Formula .prop
  | choice (c p q : Formula .prop) : Formula .prop

def Coefficient.scalar : Coefficient → Scalar
  | nat n => .const n
  | param name => .param name
  | neg a => (Scalar.const (-1)).times a.scalar
  | add a b => (Scalar.add a.scalar b.scalar).folded
  | sub a b => (Scalar.add a.scalar ((Scalar.const (-1)).times b.scalar)).folded
  | mul a b => a.scalar.times b.scalar
  | div a b => a.scalar.times (Scalar.inv b.scalar).folded
  | pow a n => n.repeat (·.times a.scalar) (.const 1)

def Term.differs (a b : Term) : Term := .max (.less a b) (.less b a)

def Formula.term : {sort : Species} → Formula sort → Term
  | _, const c => .scale c.scalar .one
  | _, var name => .var name
  | _, neg a | _, not a => .neg a.term
  | _, add a b | _, addExt a b => .add a.term b.term
  | _, sub a b => .add a.term (.neg b.term)
  | _, mul c a | _, scale c a => .scale c.scalar a.term
  | _, div a c => .scale (Scalar.inv c.scalar) a.term
  | _, power c count a => .iterate count a.term (.scale c.scalar (.var 0))
  | _, times count a => .iterate count .zero (.add (.var 0) a.term)
  | _, max a b | _, maxExt a b | _, or a b => .max a.term b.term
  | _, min a b | _, minExt a b | _, and a b => .and a.term b.term
  | _, expect action a | _, expectExt action a => .next action a.term
  | _, sup a | _, greatest a => .sup a.term
  | _, ite c a b | _, iteExt c a b | _, choice c a b => .ite c.term a.term b.term
  | _, iterate (.count name) step start => .iterate name start.term step.term
  | _, iterate (.exactly n) step start => .repeated [] n start.term step.term
  | _, finitePart a => match a.term with
    | .fixed .least body => .ite (.less (.fixed .least body) .infinity) (.fixed .least body) .zero
    | .fixed kind body => .fixed kind body
    | t => .ite (.less t .infinity) t .zero
  | _, fin a => a.term
  | _, top => .infinity
  | _, fixed kind body => .fixed kind body.term
  | _, lt a b | _, ltExt a b => .less a.term b.term
  | _, le a b | _, leExt a b => .neg (.less b.term a.term)
  | _, eq a b | _, eqExt a b => .neg (.differs a.term b.term)
  | _, imp p q => .max (.neg p.term) q.term

/-- Whether the translation is right: no multiple of a count has a bound variable, and no scalar makes ∞ negative. -/
def Formula.isRegular : {sort : Species} → Formula sort → Bool
  | _, const _ | _, var _ | _, top => true
  | _, times _ a => a.isRegular && a.term.isClosed
  | _, finitePart a => a.isRegular && !(a.term.kind (byNumbers rationals.ofScalar) reals).below
  | _, neg a | _, mul _ a | _, div a _ | _, power _ _ a | _, expect _ a | _, sup a | _, fin a | _, fixed _ a | _, scale _ a
  | _, expectExt _ a | _, greatest a | _, not a => a.isRegular
  | _, add a b | _, sub a b | _, max a b | _, min a b | _, iterate _ a b | _, addExt a b | _, maxExt a b | _, minExt a b | _, lt a b
  | _, le a b | _, eq a b | _, ltExt a b | _, leExt a b | _, eqExt a b | _, and a b | _, or a b | _, imp a b =>
    a.isRegular && b.isRegular
  | _, ite c a b | _, iteExt c a b | _, choice c a b => c.isRegular && a.isRegular && b.isRegular

variable {K S : Type} [OrderedField K] [States S]

def Coefficient.value (param : Nat → K) : Coefficient → K
  | nat n => OfNat.ofNat n
  | .param name => param name
  | neg a => -a.value param
  | add a b => a.value param + b.value param
  | sub a b => a.value param - b.value param
  | mul a b => a.value param * b.value param
  | div a b => a.value param / b.value param
  | pow a n => a.value param ^ n

@[simp] theorem Coefficient.value_scalar (param : Nat → K) (c : Coefficient) :
    c.scalar.value param = c.value param := by
  induction c <;> simp_all [scalar, value, Scalar.value, ofRat_nat] <;> try grind
  next n _ => induction n <;> simp_all [Nat.repeat, Scalar.value] <;> grind

/-- A proposition comes with the decision procedure that Lean would find for it, which an `if` holds. -/
structure Decided where
  holds : Prop
  [decision : Decidable holds]

attribute [local instance] Decided.decision

abbrev Species.Value (K : Type) : Species → Type
  | real => K
  | ext => Ext K
  | prop => Decided

def Rounds.value (count : Nat → Nat) : Rounds → Nat
  | .count name => count name
  | exactly n => n

noncomputable def Formula.value (M : Model K S) : {sort : Species} → Formula sort → (Nat → S → K) → S → sort.Value K
  | _, const c, _, _ => c.value M.param
  | _, var name, x, s => x name s
  | _, neg a, x, s => -(a.value M x s : K)
  | _, add a b, x, s => (a.value M x s + b.value M x s : K)
  | _, sub a b, x, s => (a.value M x s - b.value M x s : K)
  | _, mul c a, x, s => (c.value M.param * a.value M x s : K)
  | _, div a c, x, s => (a.value M x s / c.value M.param : K)
  | _, power c count a, x, s => (c.value M.param ^ M.count count * a.value M x s : K)
  | _, times count a, x, s => (M.count count • a.value M x s : K)
  | _, max a b, x, s => (Max.max (a.value M x s) (b.value M x s) : K)
  | _, min a b, x, s => (Min.min (a.value M x s) (b.value M x s) : K)
  | _, expect action a, x, s => (M.chain action).expect (a.value M x) s
  | _, sup a, x, _ => Riesz.sup (K := K) (a.value M x)
  | _, ite c a b, x, s | _, iteExt c a b, x, s => if (c.value M x s).holds then a.value M x s else b.value M x s
  | _, iterate rounds step start, x, s =>
    Riesz.iterate (rounds.value M.count) (fun U => step.value M (bind x U)) (start.value M x) s
  | _, finitePart a, x, s => Ext.finitePart (a.value M x s)
  | _, fin a, x, s => Ext.fin (a.value M x s)
  | _, top, _, _ => Ext.top
  | _, fixed kind body, x, s => fixedPoint kind (fun U => body.value M (bind x U)) s
  | _, addExt a b, x, s => (a.value M x s + b.value M x s : Ext K)
  | _, scale c a, x, s => Ext.scale (c.value M.param) (a.value M x s)
  | _, maxExt a b, x, s => (Max.max (a.value M x s) (b.value M x s) : Ext K)
  | _, minExt a b, x, s => (Min.min (a.value M x s) (b.value M x s) : Ext K)
  | _, expectExt action a, x, s => (M.chain action).expectExt (a.value M x) s
  | _, greatest a, x, _ => Ext.greatest (K := K) (a.value M x)
  | _, lt a b, x, s => ⟨(a.value M x s : K) < b.value M x s⟩
  | _, le a b, x, s => ⟨(a.value M x s : K) ≤ b.value M x s⟩
  | _, eq a b, x, s => ⟨(a.value M x s : K) = b.value M x s⟩
  | _, ltExt a b, x, s => ⟨(a.value M x s : Ext K) < b.value M x s⟩
  | _, leExt a b, x, s => ⟨(a.value M x s : Ext K) ≤ b.value M x s⟩
  | _, eqExt a b, x, s => ⟨(a.value M x s : Ext K) = b.value M x s⟩
  | _, not p, x, s => ⟨¬(p.value M x s).holds⟩
  | _, and p q, x, s => ⟨(p.value M x s).holds ∧ (q.value M x s).holds⟩
  | _, or p q, x, s => ⟨(p.value M x s).holds ∨ (q.value M x s).holds⟩
  | _, imp p q, x, s => ⟨(p.value M x s).holds → (q.value M x s).holds⟩
  | _, choice c p q, x, s => ⟨if (c.value M x s).holds then (p.value M x s).holds else (q.value M x s).holds⟩

noncomputable def Species.embed : (sort : Species) → sort.Value K → Ext K
  | real, a => fin a
  | ext, a => a
  | prop, p => fin (truth p.holds)

omit [States S] [OrderedField K] in
theorem finite_bind (x : Nat → S → K) (U : S → K) : bind (finite x) (fun s => fin (U s)) = finite (bind x U) := by
  funext name s; simp only [bind, finite]; split <;> rfl

theorem Term.repeat_real (M : Model K S) {step : Term} {x : Nat → S → K} {F : (S → K) → S → K}
    (h : ∀ U, step.value M (finite (bind x U)) = fun s => Ext.fin (F U s)) (n : Nat) (U) :
    n.repeat (fun U => step.value M (bind (finite x) U)) (fun s => Ext.fin (U s)) = fun s => Ext.fin (n.repeat F U s) := by
  induction n <;> simp_all [Nat.repeat, finite_bind]

omit [States S] in
theorem Fixed.value_real (kind : Fixed) {F G : Operator K S} (same : ∀ U, IsReal U → F U = G U)
    (real : ∀ U, IsReal (G U)) :
    kind.value F = kind.value G := by
  have steps n : kind.steps F n = kind.steps G n ∧ IsReal (kind.steps G n) := by
    induction n with
    | zero => exact ⟨rfl, fun _ => rfl⟩
    | succ n ih =>
      refine ⟨by show (fun s => kind.clamp (F (kind.steps F n) s)) = _; rw [ih.1, same _ ih.2]; rfl, fun s => ?_⟩
      show kind.clamp (G (kind.steps G n) s) = fin (kind.clamp (G (kind.steps G n) s)).finitePart
      rw [real _ s]; cases kind <;> simp [clamp]
  funext s
  exact congrArg (fun u : Nat → Ext K => if kind = .least then limit u else fin (limit u).finitePart) (funext fun n => congrFun (steps n).1 s)

theorem truth_eq (p : Prop) [Decidable p] : (truth p : K) = if p then 1 else -1 := by unfold truth; congr

theorem Formula.value_term (M : Model K S) {sort} {formula : Formula sort} (regular : formula.isRegular) (x) :
    formula.term.value M (finite x) = fun s => sort.embed (formula.value M x s) := by
  induction formula generalizing x <;> simp only [isRegular, Bool.and_eq_true, Bool.not_eq_true'] at regular
  case power c count a ih =>
    funext s
    simp only [term, Term.value, value, ih regular, Species.embed, bind_zero, Coefficient.value_scalar]
    induction M.count count generalizing s <;> simp_all [Nat.repeat] <;> grind
  case times count a ih =>
    funext s
    simp only [term, Term.value, value, Term.value_closed M regular.2, ih regular.1, Species.embed, bind_zero]
    induction M.count count generalizing s <;>
      simp_all [Nat.repeat, Lean.Grind.NatModule.zero_nsmul, Lean.Grind.NatModule.add_one_nsmul]
  case iterate rounds _ _ step start =>
    have := Term.repeat_real M fun U => step regular.1 (bind x U)
    cases rounds
    · funext s; simp only [term, Term.value, start regular.2]; exact congrFun (this _ _) s
    · simp only [term, Term.value_repeated, start regular.2, List.map_nil, List.sum_nil, Nat.zero_add]; exact this _ _
  case fixed kind body ih =>
    refine kind.value_real (fun U real => ?_) fun _ _ => rfl
    rw [funext real, finite_bind, ih regular]; rfl
  case finitePart a ih =>
    have own := ih regular.1 x
    have above s := (a.term.kind_allows (byNumbers_sound (rationals_mean M.param).ofScalar) (typed_finite x) s).2
    have guarded : (Term.ite (.less a.term .infinity) a.term .zero).value M (finite x) = fun s => .fin (Ext.finitePart (a.value M x s)) := by
      funext s
      have := above s
      simp only [Term.value, own] at this ⊢
      cases h : a.value M x s <;> simp [Species.embed, h, regular.2, Ext.finitePart] at this ⊢ <;> grind
    simp only [term]; split
    next same => exact same ▸ guarded
    next kind body other same =>
      funext s
      have := congrFun own s
      simp only [same, Term.value, Fixed.value, if_neg other, Species.embed] at this
      simp only [Term.value, Fixed.value, if_neg other, value, Species.embed, ← this, finitePart_fin]
    · exact guarded
  case sup a ih =>
    funext s
    obtain ⟨_, attained⟩ := (greatest_spec (fun s => Ext.fin (a.value M x s : K)) s).2
    simp only [term, Term.value, ih regular, value, Species.embed, Riesz.sup]
    exact attained.symm.trans (by rw [← attained]; rfl)
  all_goals
    funext s
    simp only [term, Term.and, Term.differs, Term.value, value, Species.embed, *] <;> try rfl
  all_goals try simp only [Ext.lt_iff, truth_eq]
  all_goals first
    | (simp [Chain.expect, Scalar.value, min_eq]; done)
    | (simp [Scalar.value, OrderedField.max_def]; grind (splits := 20))

end Riesz
