import Riesz.Sums

/-! # Polynomials

Unknown `2k` is parameter `k`, and unknown `2j + 1` is 1 over the polynomial at position `j` of a list of divisors.
-/

namespace Riesz

/-- Its unknowns, greatest first, each as often as its exponent. -/
abbrev Monomial := List Nat
abbrev Poly := List (Monomial × Rat)

variable {K : Type} [OrderedField K]

namespace Monomial

def value (u : Nat → K) : Monomial → K
  | [] => 1
  | k :: rest => u k * value u rest

def order : Monomial → Monomial → Ordering
  | [], [] => .eq
  | [], _ => .lt
  | _, [] => .gt
  | a :: as, b :: bs => if a.beq b then order as bs else if a.blt b then .lt else .gt

def insert (k : Nat) : Monomial → Monomial
  | [] => [k]
  | a :: rest => if a.ble k then k :: a :: rest else a :: insert k rest

def mul (a b : Monomial) : Monomial := a.foldr insert b

theorem eq_of_order {a b : Monomial} : order a b = .eq → a = b := by fun_induction order a b <;> simp_all; assumption

theorem value_mul (u : Nat → K) (a b : Monomial) : value u (mul a b) = value u a * value u b := by
  have inserted (k m) : value u (insert k m) = u k * value u m := by fun_induction insert k m <;> grind [value]
  induction a <;> simp_all [mul, value] <;> grind

theorem value_erase (u : Nat → K) {k : Nat} {m : Monomial} (h : k ∈ m) : value u m = u k * value u (m.erase k) := by
  induction m <;> grind [value]

end Monomial

def addRat (a b : Rat) : Option Rat := let sum := a + b; if sum.num = 0 then none else some sum

theorem addRat_value (a b : Rat) : ofRat a + ofRat b = ((addRat a b).map ofRat).getD (0 : K) := by
  rw [← ofRat_add]; simp only [addRat]; split <;> simp_all

namespace Poly

def value (u : Nat → K) (p : Poly) : K := total (fun m c => ofRat c * Monomial.value u m) p

def const (q : Rat) : Poly := if q.num = 0 then [] else [([], q)]
def unknown (k : Nat) : Poly := [([k], 1)]
def add (a b : Poly) : Poly := merge Monomial.order addRat plenty a b
def times (m : Monomial) (c : Rat) (p : Poly) : Poly := p.map fun x => (Monomial.mul m x.1, c * x.2)
def mul (a b : Poly) : Poly := a.foldr (fun x sum => add (times x.1 x.2 b) sum) []
def neg (p : Poly) : Poly := p.map fun x => (x.1, -x.2)

def asConst : Poly → Option Rat
  | [] => some 0
  | [([], q)] => some q
  | _ => none

/-- The positive multiple whose coefficients are whole and coprime. -/
def primitive (p : Poly) : Poly :=
  let factor := mkRat (p.foldr (fun x l => l.lcm x.2.den) 1 : Nat) (p.foldr (fun x g => g.gcd x.2.num.natAbs) 0)
  if 0 < factor then times [] factor p else p

/-- `a` and `b` with `p = k*a + b`. -/
def split (k : Nat) : Poly → Poly × Poly
  | [] => ([], [])
  | x :: rest =>
    match split k rest with
    | (a, b) => if k ∈ x.1 then ((x.1.erase k, x.2) :: a, b) else (a, x :: b)

variable (u : Nat → K)

@[simp] theorem value_nil : value u [] = 0 := rfl
theorem value_cons (x p) : value u (x :: p) = ofRat x.2 * Monomial.value u x.1 + value u p := rfl

@[simp] theorem value_const (q : Rat) : value u (const q) = ofRat q := by
  unfold const; split <;> simp_all [value_cons, Monomial.value]; grind

@[simp] theorem value_unknown (k : Nat) : value u (unknown k) = u k := by
  simp [unknown, value_cons, Monomial.value]; grind

@[simp] theorem value_add (a b : Poly) : value u (add a b) = value u a + value u b := by
  refine total_merge (fun _ _ => Monomial.eq_of_order) (fun m a b => ?_) ..
  have := addRat_value (K := K) a b
  cases h : addRat a b <;> simp_all <;> grind

@[simp] theorem value_times (m c p) : value u (times m c p) = ofRat c * Monomial.value u m * value u p := by
  induction p <;> simp_all [times, value_cons, Monomial.value_mul] <;> grind

@[simp] theorem value_mul (a b : Poly) : value u (mul a b) = value u a * value u b := by
  induction a <;> simp_all [mul, value_cons] <;> grind

@[simp] theorem value_neg (p : Poly) : value u (neg p) = -value u p := by
  induction p <;> simp_all [neg, value_cons] <;> grind

theorem value_asConst {p : Poly} {q : Rat} (h : asConst p = some q) : value u p = ofRat q := by
  unfold asConst at h; split at h <;> cases h <;> simp [value_cons, Monomial.value]; grind

theorem holds_primitive (sign : Sign) (p : Poly) : sign.Holds (value u (primitive p)) ↔ sign.Holds (value u p) := by
  simp only [primitive]; split
  next h =>
    have positive := ofRat_pos (K := K) h
    generalize mkRat _ _ = factor at *
    have := mul_signs (ofRat factor) (value u p)
    have : value u (times [] factor p) = ofRat factor * value u p := by simp [Monomial.value]; grind
    rw [this]; cases sign <;> simp only [Sign.Holds] <;> grind
  · rfl

theorem value_split (k : Nat) (p : Poly) : value u p = u k * value u (split k p).1 + value u (split k p).2 := by
  induction p with
  | nil => simp [split]; grind
  | cons x p ih =>
    simp only [split]; split
    next h => have := Monomial.value_erase u h; simp only [value_cons]; grind
    · simp only [value_cons]; grind

end Poly

/-- The values of the unknowns. -/
def unknowns (param : Nat → K) (divisors : List Poly) (k : Nat) : K :=
  if k % 2 = 0 then param (k / 2)
      else (Poly.value (fun k => if k % 2 = 0 then param (k / 2) else 0) (divisors.getD (k / 2) []))⁻¹

theorem unknowns_nil (param : Nat → K) : unknowns param [] = fun k => if k % 2 = 0 then param (k / 2) else 0 := by
  funext k; simp [unknowns, Lean.Grind.Field.inv_zero]

theorem unknowns_inverse (param : Nat → K) {divisors : List Poly} {j : Nat} {d : Poly} (h : divisors[j]? = some d) :
    unknowns param divisors (2 * j + 1) = (d.value (unknowns param []))⁻¹ := by
  have : (2 * j + 1) / 2 = j := by omega
  rw [unknowns_nil]; simp [unknowns, this, h]

namespace Scalar

/-- `none` if it divides by a polynomial that is not listed. -/
def toPoly (divisors : List Poly) : Scalar → Option Poly
  | const q => some (.const q)
  | param name => some (.unknown (2 * name))
  | add a b => do Poly.add (← a.toPoly divisors) (← b.toPoly divisors)
  | mul a b => do Poly.mul (← a.toPoly divisors) (← b.toPoly divisors)
  | inv a => do
    let divisor ← a.toPoly []
    match divisor.asConst with
    | some q => some (.const q⁻¹)
    | none => let j := divisors.idxOf divisor; if divisors[j]? = some divisor then some (.unknown (2 * j + 1)) else none

theorem value_toPoly (param : Nat → K) {c : Scalar} {divisors p} (h : c.toPoly divisors = some p) :
    p.value (unknowns param divisors) = c.value param := by
  induction c generalizing divisors p with
  | const q => cases h; simp [value]
  | param name => cases h; simp [value, unknowns]
  | add a b iha ihb | mul a b iha ihb =>
    simp only [toPoly, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.some.injEq] at h
    obtain ⟨_, ha, _, hb, rfl⟩ := h
    simp [value, iha ha, ihb hb]
  | inv a ih =>
    simp only [toPoly, Option.bind_eq_bind, Option.bind_eq_some_iff] at h
    obtain ⟨d, hd, h⟩ := h
    rw [value, ← ih hd]
    split at h
    next hq => cases h; simp [Poly.value_asConst _ hq]
    · split at h <;> cases h
      next listed => simp [unknowns_inverse param listed]

def divisors : Scalar → List Poly
  | add a b | mul a b => a.divisors ++ b.divisors
  | inv a => (a.toPoly []).toList
  | _ => []

def same (a b : Scalar) : Bool :=
  a = b ||
    let divisors := a.divisors ++ b.divisors
    (a.toPoly divisors).any fun p => b.toPoly divisors = some p

theorem value_same (param : Nat → K) {a b : Scalar} (h : same a b) : a.value param = b.value param := by
  simp only [same, Bool.or_eq_true, decide_eq_true_eq, Option.any_eq_true] at h
  rcases h with rfl | ⟨p, ha, hb⟩
  · rfl
  · rw [← value_toPoly param ha, ← value_toPoly param hb]

/-- A rational, if the parameters cancel. -/
def folded (c : Scalar) : Scalar := (((c.toPoly c.divisors).bind Poly.asConst).map const).getD c

@[simp] theorem value_folded (param : Nat → K) (c : Scalar) : c.folded.value param = c.value param := by
  unfold folded
  cases h : (c.toPoly c.divisors).bind Poly.asConst
  · rfl
  · obtain ⟨p, hp, hq⟩ := Option.bind_eq_some_iff.mp h
    rw [← value_toPoly param hp, Poly.value_asConst _ hq]; rfl

def times : Scalar → Scalar → Scalar
  | const a, const b => const (a * b)
  | a, b => if a = const 1 then b else mul a b

@[simp] theorem value_times (param : Nat → K) (a b : Scalar) :
    (times a b).value param = a.value param * b.value param := by
  unfold times; split
  · simp [value]
  · split <;> simp_all [value]; grind

def subst (image : Nat → Scalar) : Scalar → Scalar
  | const q => const q
  | param name => image name
  | add a b => add (a.subst image) (b.subst image)
  | mul a b => mul (a.subst image) (b.subst image)
  | inv a => inv (a.subst image)

@[simp] theorem value_subst (param : Nat → K) (image : Nat → Scalar) (c : Scalar) :
    (c.subst image).value param = c.value fun name => (image name).value param := by
  induction c <;> simp_all [subst, value]

end Scalar

end Riesz
