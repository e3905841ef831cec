/-!
# What the checker's word means

Terms, chains, validity, and the statement of the main theorem. This file imports nothing. `Riesz.sound` proves the
statement for the checker, so a doubter needs to read no other file.
-/

namespace Riesz

open Lean.Grind Std

/-- An ordered field, in the classes of Lean's own library. -/
class OrderedField (K : Type)
    extends Field K, LE K, LT K, Max K, Min K, IsLinearOrder K, LawfulOrderLT K, OrderedRing K where
  [decidableLE : DecidableLE K]
  [decidableLT : DecidableLT K]
  [decidableEq : DecidableEq K]
  max_def : ∀ a b : K, max a b = if a ≤ b then b else a
  min_def : ∀ a b : K, min a b = if a ≤ b then a else b

attribute [implicit_reducible, instance 50] OrderedField.decidableLE OrderedField.decidableLT OrderedField.decidableEq

/-! ## Syntax -/

/-- A number that may depend on the parameters. Parameters, variables, actions and counts are named by numbers. -/
inductive Scalar
  | const (q : Rat)
  | param (name : Nat)
  | add (a b : Scalar)
  | mul (a b : Scalar)
  | inv (a : Scalar)
  deriving DecidableEq

inductive Fixed
  | lfp | gfp | fix | least
  deriving DecidableEq

/-- A condition is a term that is 1 where it holds and -1 elsewhere, so `max` is also "or", and `neg` is "not".
The step of `iterate` and the body of `fixed` bind variable 0. -/
inductive Term
  | zero | one | infinity
  | var (name : Nat)
  | neg (a : Term)
  | add (a b : Term)
  | scale (c : Scalar) (a : Term)
  | max (a b : Term)
  | next (action : Nat) (a : Term)
  | sup (a : Term)
  | less (a b : Term)
  | ite (condition a b : Term)
  | iterate (count : Nat) (start step : Term)
  | fixed (kind : Fixed) (body : Term)

/-- `lower ≤ upper`. -/
structure Fact where
  lower : Term
  upper : Term

inductive Sign
  | positive | nonnegative | zero | nonzero
  deriving DecidableEq

structure Claim where
  conditions : List (Scalar × Sign)
  premises : List Fact
  goals : List Fact

/-! ## Values -/

/-- The field with -∞ and ∞. Only `least` and `infinity` lead out of the field. -/
inductive Ext (K : Type)
  | bot | fin (x : K) | top
  deriving DecidableEq

variable {K : Type} [OrderedField K] {S : Type}

namespace Ext

def le : Ext K → Ext K → Bool
  | bot, _ | _, top => true
  | fin a, fin b => a ≤ b
  | _, _ => false

instance : LE (Ext K) := ⟨fun a b => le a b⟩
instance : LT (Ext K) := ⟨fun a b => !le b a⟩
instance : DecidableLE (Ext K) := fun _ _ => instDecidableEqBool ..
instance : DecidableLT (Ext K) := fun _ _ => instDecidableEqBool ..
instance : Max (Ext K) := ⟨fun a b => if a ≤ b then b else a⟩
instance : Neg (Ext K) := ⟨fun | bot => top | fin a => fin (-a) | top => bot⟩

/-- No claim of riesz can add ∞ to -∞. -/
instance : Add (Ext K) where
  add
    | fin a, fin b => fin (a + b)
    | top, bot | bot, top => fin 0
    | top, _ | _, top => top
    | _, _ => bot

/-- 0 times ∞ is 0. -/
def scale (c : K) : Ext K → Ext K
  | fin a => fin (c * a)
  | infinite => if 0 < c then infinite else if c < 0 then -infinite else fin 0

def finitePart : Ext K → K
  | fin a => a
  | _ => 0

def mean (row : List (K × S)) (f : S → Ext K) : Ext K :=
  row.foldr (fun (p, s) sum => scale p (f s) + sum) (fin 0)

end Ext

def Eventually {α : Type} [LE α] (p : α → Prop) : Prop := ∃ start, ∀ n, start ≤ n → p n

def Tends (u : Nat → Ext K) (l : Ext K) : Prop :=
  ∀ a : K, (.fin a < l → Eventually fun n => .fin a < u n) ∧ (l < .fin a → Eventually fun n => u n < .fin a)

/-- Bounded increasing sequences converge, as they do in the reals. -/
def Complete (K : Type) [OrderedField K] : Prop :=
  ∀ u : Nat → K, (∀ n, u n ≤ u (n + 1)) → (∃ b, ∀ n, u n ≤ b) → ∃ l, Tends (fun n => .fin (u n)) (.fin l)

open Classical in
noncomputable def limit (u : Nat → Ext K) : Ext K := if h : ∃ l, Tends u l then h.choose else .fin 0

/-! ## Chains -/

/-- There are finitely many states. -/
class States (S : Type) where
  all : List S
  mem_all : ∀ s, s ∈ all

def mean (row : List (K × S)) (f : S → K) : K := row.foldr (fun (p, s) sum => p * f s + sum) 0

/-- The successors of each state, with probabilities that sum to at most 1. -/
structure Chain (K S : Type) [OrderedField K] where
  successors : S → List (K × S)
  nonneg : ∀ s, ∀ x ∈ successors s, 0 ≤ x.1
  mass : ∀ s, mean (successors s) (fun _ => 1) ≤ 1

structure Model (K S : Type) [OrderedField K] where
  chain : Nat → Chain K S
  count : Nat → Nat
  param : Nat → K

/-! ## Meaning -/

attribute [local instance] Ring.intCast Semiring.natCast in
def ofRat (q : Rat) : K := (q.num : K) / (q.den : K)

def Scalar.value (param : Nat → K) : Scalar → K
  | const q => ofRat q
  | .param name => param name
  | add a b => a.value param + b.value param
  | mul a b => a.value param * b.value param
  | inv a => (a.value param)⁻¹

/-- `lfp` and `gfp` stay within [0, 1], and `least` at or above 0. -/
def Fixed.clamp : Fixed → Ext K → Ext K
  | lfp, a | gfp, a => -Max.max (.fin (-1)) (-Max.max (.fin 0) a)
  | least, a => Max.max (.fin 0) a
  | fix, a => a

/-- A fixed point is the limit of its steps from 0, or from 1 for `gfp`. Only `least` may be infinite. -/
noncomputable def Fixed.value (kind : Fixed) (body : (S → Ext K) → S → Ext K) (s : S) : Ext K :=
  let start := .fin (if kind = gfp then 1 else 0)
  let l := limit fun n => n.repeat (fun U s => kind.clamp (body U s)) (fun _ => start) s
  if kind = least then l else .fin l.finitePart

def bind {α : Type} (x : Nat → α) (U : α) : Nat → α := fun name => if name = 0 then U else x name

noncomputable def Term.value [States S] (M : Model K S) : Term → (Nat → S → Ext K) → S → Ext K
  | zero, _, _ => .fin 0
  | one, _, _ => .fin 1
  | infinity, _, _ => .top
  | var name, x, s => x name s
  | neg a, x, s => -a.value M x s
  | add a b, x, s => a.value M x s + b.value M x s
  | scale c a, x, s => .scale (c.value M.param) (a.value M x s)
  | max a b, x, s => Max.max (a.value M x s) (b.value M x s)
  | next action a, x, s => .mean ((M.chain action).successors s) (a.value M x)
  | sup a, x, _ => States.all.foldr (fun s rest => Max.max (a.value M x s) rest) .bot
  | less a b, x, s => .fin (if a.value M x s < b.value M x s then 1 else -1)
  | ite c a b, x, s => if .fin 0 < c.value M x s then a.value M x s else b.value M x s
  | iterate count start step, x, s => (M.count count).repeat (fun U => step.value M (bind x U)) (start.value M x) s
  | fixed kind body, x, s => kind.value (fun U => body.value M (bind x U)) s

def Sign.Holds : Sign → K → Prop
  | positive, a => 0 < a
  | nonnegative, a => 0 ≤ a
  | zero, a => a = 0
  | nonzero, a => a ≠ 0

/-- Each of the facts holds at every state. -/
def Hold [States S] (M : Model K S) (x : Nat → S → Ext K) (facts : List Fact) : Prop :=
  ∀ fact ∈ facts, ∀ s, fact.lower.value M x s ≤ fact.upper.value M x s

/-- On every finite chain, for all counts, all allowed parameters and all values of the variables. -/
def Claim.Valid (K : Type) [OrderedField K] (claim : Claim) : Prop :=
  ∀ (S : Type) [States S] (M : Model K S) (x : Nat → S → K),
    (∀ condition ∈ claim.conditions, condition.2.Holds (condition.1.value M.param)) →
    Hold M (fun name s => .fin (x name s)) claim.premises → Hold M (fun name s => .fin (x name s)) claim.goals

/-! ## The main theorem -/

/-- What a file asserts. -/
structure Verdict where
  claim : Claim
  isValid : Bool
  /-- Whether it is only for complete fields. -/
  needsLimits : Bool

/-- What the checker accepts is valid, or is not valid, just as the file says. -/
def Sound {File : Type} (verdict : File → Verdict) (accepts : File → Bool) : Prop :=
  ∀ file, accepts file → ∀ (K : Type) [OrderedField K], ((verdict file).needsLimits → Complete K) →
    ((verdict file).claim.Valid K ↔ (verdict file).isValid)

end Riesz
