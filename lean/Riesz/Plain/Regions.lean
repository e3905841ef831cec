import Riesz.Plain.Certificate
import Riesz.Poly

/-! # Certificates over the rationals, and for all values of the parameters

A region is a list of guards, each a polynomial with a sign. A tree of splits covers the allowed values.
-/

namespace Riesz

variable {K : Type} [OrderedField K]

def rationals : Numbers Rat where
  one := 1
  add := addRat
  mul := (· * ·)
  neg := (-·)
  isZero a := a.num = 0
  isPositive a := 0 < a.num
  ofScalar | .const q => some q | _ => none

theorem rat_pos {q : Rat} (h : 0 < q.num) : (0 : K) < ofRat q :=
  ofRat_pos (by have := Rat.num_nonneg (q := q); have := Rat.num_eq_zero (q := q); grind)

theorem rationals_mean (param : Nat → K) : rationals.Mean param ofRat where
  one := ofRat_one
  add := addRat_value
  mul := ofRat_mul
  neg := ofRat_neg
  isZero := by simp +contextual [rationals]
  isPositive _ h := rat_pos (by simpa [rationals] using h)
  ofScalar c _ h := by cases c <;> cases h; rfl

abbrev Region := List (Poly × Sign)

def Region.Holds (region : Region) (u : Nat → K) : Prop := ∀ guard ∈ region, guard.2.Holds (guard.1.value u)

def Poly.hasNoInverse (p : Poly) : Bool := p.all fun x => x.1.all fun k => k % 2 = 0

theorem Poly.value_noInverse (param : Nat → K) (divisors) {p : Poly} (h : p.hasNoInverse) :
    p.value (unknowns param divisors) = p.value (unknowns param []) := by
  have monomial (m : Monomial) (h : ∀ k ∈ m, k % 2 = 0) :
      m.value (unknowns param divisors) = m.value (unknowns param []) := by
    induction m <;> simp_all [Monomial.value, unknowns]
  simp only [hasNoInverse, List.all_eq_true, decide_eq_true_eq] at h
  induction p with
  | nil => rfl
  | cons x p ih => rw [value_cons, value_cons, ih fun y member => h y (.tail _ member), monomial x.1 (h x (.head _))]

def Region.isPositive (region : Region) (p : Poly) : Bool :=
  match p.asConst with
  | some q => 0 < q.num
  | none => (p.primitive, Sign.positive) ∈ region

theorem Region.isPositive_sound {region : Region} {u : Nat → K} (holds : region.Holds u) {p} (h : region.isPositive p) :
    0 < p.value u := by
  unfold isPositive at h; split at h <;> simp only [decide_eq_true_eq] at h
  next q => rw [Poly.value_asConst u q]; exact rat_pos h
  · exact (Poly.holds_primitive u .positive p).mp (holds _ h)

/-- Multiplies by `divisor` until its inverse `k` is gone. -/
def Poly.clear (k : Nat) (divisor : Poly) : Nat → Poly → Poly
  | 0, p => p
  | fuel + 1, p =>
    match p.split k with
    | ([], _) => p
    | (with_, without) => clear k divisor fuel (with_.add (divisor.mul without))

theorem Poly.clear_sound {u : Nat → K} {k} {divisor : Poly} (inverse : divisor.value u * u k = 1) (fuel p)
    (h : (clear k divisor fuel p).value u = 0) : p.value u = 0 := by
  fun_induction clear k divisor fuel p
  case case3 p _ _ _ split ih =>
    have := ih h; have parts := value_split u k p
    simp only [value_add, value_mul, split] at this parts; grind
  all_goals exact h

/-- Takes multiples of `equation` away, as long as its first monomial divides one that is left. -/
def Poly.reduce (equation : Poly) : Nat → Poly → Poly
  | 0, p => p
  | fuel + 1, p =>
    match equation.head?.bind fun lead => (p.find? fun x => lead.1.isSublist x.1).map (lead, ·) with
    | some (lead, x) => reduce equation fuel (p.add (equation.times (lead.1.foldl List.erase x.1) (-x.2 / lead.2)))
    | none => p

theorem Poly.value_reduce {u : Nat → K} {equation : Poly} (zero : equation.value u = 0) (fuel p) :
    (reduce equation fuel p).value u = p.value u := by
  fun_induction reduce equation fuel p <;> simp_all; grind

def reduceAll (equations : List Poly) (p : Poly) : Poly := equations.foldl (fun p equation => equation.reduce 1000 p) p

theorem value_reduceAll {u : Nat → K} {equations : List Poly} (zero : ∀ e ∈ equations, e.value u = 0) (p) :
    (reduceAll equations p).value u = p.value u :=
  List.foldlRecOn equations _ (motive := fun (q : Poly) => q.value u = p.value u) rfl
    fun _ h e member => (Poly.value_reduce (zero e member) ..).trans h

/-- The region's equations, each reduced by those before it. -/
def Region.equations (region : Region) : List Poly :=
  region.foldl (fun found guard => if guard.2 = .zero then found ++ [reduceAll found guard.1] else found) []

theorem Region.equations_sound {region : Region} {u : Nat → K} (holds : region.Holds u) :
    ∀ e ∈ region.equations, e.value u = 0 := by
  refine List.foldlRecOn region _ (motive := fun (found : List Poly) => ∀ e ∈ found, e.value u = 0) (by simp) ?_
  intro found h guard member
  have := holds guard member; have := value_reduceAll h guard.1
  split <;> grind [Sign.Holds]

/-- The divisors that are not 0 in the region, each with the unknown for its inverse. -/
def Region.inverses (region : Region) (divisors : List Poly) : List (Poly × Nat) :=
  (divisors.zipIdx.filter fun (d, _) => d.hasNoInverse && (region.isPositive d || region.isPositive d.neg)).map
    fun (d, j) => (d, 2 * j + 1)

def Region.numbers (region : Region) (divisors : List Poly) : Numbers Poly :=
  let inverses := region.inverses divisors
  let equations := region.equations
  { one := [([], 1)]
    add a b := match a.add b with | [] => none | sum => some sum
    mul := Poly.mul
    neg := Poly.neg
    isZero p := p.isEmpty || (reduceAll equations (inverses.foldl (fun p x => Poly.clear x.2 x.1 plenty p) p)).isEmpty
    isPositive p := region.isPositive p || inverses.any fun x =>
      (p.split x.2).2.isEmpty && region.isPositive (p.split x.2).1 && region.isPositive x.1
    ofScalar := Scalar.toPoly divisors }

theorem Region.numbers_mean {region : Region} {param : Nat → K} {divisors}
    (holds : region.Holds (unknowns param divisors)) :
    (region.numbers divisors).Mean param (Poly.value (unknowns param divisors)) := by
  have inverse : ∀ x ∈ region.inverses divisors, x.1.value (unknowns param divisors) * unknowns param divisors x.2 = 1 := by
    simp only [inverses, List.mem_map, List.mem_filter, List.mem_zipIdx_iff_getElem?, Bool.and_eq_true, Bool.or_eq_true]
    rintro _ ⟨⟨d, j⟩, ⟨found, plain, sign⟩, rfl⟩
    rw [unknowns_inverse param found, ← Poly.value_noInverse param divisors plain]
    have := sign.imp (isPositive_sound holds) (isPositive_sound holds)
    exact mul_inv (by simp only [Poly.value_neg] at this; grind)
  constructor
  case one => simp [numbers, Poly.value_cons, Monomial.value]; grind
  case add => intro a b; rw [← Poly.value_add]; simp only [numbers]; split <;> simp [*]
  case mul => exact Poly.value_mul _
  case neg => exact Poly.value_neg _
  case ofScalar => exact fun _ _ => Scalar.value_toPoly param
  case isZero =>
    intro p h
    simp only [numbers, Bool.or_eq_true, List.isEmpty_iff] at h
    rcases h with rfl | h
    · rfl
    have zero := congrArg (Poly.value (unknowns param divisors)) h
    rw [value_reduceAll (equations_sound holds)] at zero
    exact List.foldlRecOn (region.inverses divisors) _
      (motive := fun (q : Poly) => q.value (unknowns param divisors) = 0 → p.value (unknowns param divisors) = 0) id
      (fun q h x member zero => h (Poly.clear_sound (inverse x member) _ _ zero)) zero
  case isPositive =>
    intro p h
    simp only [numbers, Bool.or_eq_true, List.any_eq_true, Bool.and_eq_true, List.isEmpty_iff] at h
    rcases h with h | ⟨x, member, ⟨whole, above⟩, below⟩
    · exact isPositive_sound holds h
    have := isPositive_sound holds below; have := inverse x member
    have := mul_signs (x.1.value (unknowns param divisors)) (unknowns param divisors x.2)
    have := mul_pos (a := unknowns param divisors x.2) (by grind) (isPositive_sound holds above)
    rw [Poly.value_split _ x.2 p, whole, Poly.value_nil]; grind

/-- A product of guards by position, with its sign. A guard `p ≠ 0` stands for `p²`. -/
def Region.product (region : Region) : List Nat → Option (Poly × Sign)
  | [] => some (.const 1, .positive)
  | position :: rest => do
    let (p, own) ← region[position]?
    let (product, sign) ← region.product rest
    some (((if own = .nonzero then p.mul p else p) : Poly).mul product,
      if own = .zero ∨ sign = .zero then .zero else if own = .nonnegative then .nonnegative else sign)

theorem Region.product_sound {region : Region} {u : Nat → K} (holds : region.Holds u) {factors p sign}
    (h : region.product factors = some (p, sign)) : sign ≠ .nonzero ∧ sign.Holds (p.value u) := by
  induction factors generalizing p sign with
  | nil => cases h; simp [Sign.Holds]; grind
  | cons position rest ih =>
    simp only [product, Option.bind_eq_bind, Option.bind_eq_some_iff] at h
    obtain ⟨⟨q, own⟩, found, ⟨r, other⟩, earlier, ⟨⟩⟩ := h
    have first := holds _ (List.mem_of_getElem? found); have second := ih earlier
    have square := mul_signs (q.value u) (q.value u)
    have := mul_signs (q.value u) (r.value u); have := mul_pos (a := q.value u * q.value u) (b := r.value u)
    have := mul_nonneg (a := q.value u * q.value u) (b := r.value u)
    cases own <;> cases other <;> simp [Sign.Holds] at first second ⊢ <;> grind

/-- The sum of the products, none of which is negative, and whether one is positive. -/
def Region.sum (region : Region) : List (Poly × List Nat) → Option (Poly × Bool)
  | [] => some ([], false)
  | (coefficient, factors) :: rest => do
    let (product, sign) ← region.product factors
    let (sum, strict) ← region.sum rest
    if sign = .zero || isPositive [] coefficient then some ((coefficient.mul product).add sum, strict || sign = .positive) else none

theorem Region.sum_sound {region : Region} {u : Nat → K} (holds : region.Holds u) {products p strict}
    (h : region.sum products = some (p, strict)) : 0 ≤ p.value u ∧ (strict → 0 < p.value u) := by
  induction products generalizing p strict with
  | nil => cases h; simp
  | cons first rest ih =>
    simp only [sum, Option.bind_eq_bind, Option.bind_eq_some_iff] at h
    obtain ⟨⟨q, sign⟩, product, ⟨r, other⟩, earlier, h⟩ := h
    split at h <;> cases h
    next allowed =>
    have own := product_sound holds product; have := ih earlier
    have := isPositive_sound (region := []) (u := u) (by simp [Holds]) (p := first.1)
    have := mul_signs (first.1.value u) (q.value u)
    cases sign <;> simp [Sign.Holds] at own allowed ⊢ <;> grind

inductive Cases
  | split (poly : Poly) (negative zero positive : Cases)
  | empty (products : List (Poly × List Nat))
  | proof (divisors : List Poly) (certificate : Certificate Poly)

def Cases.check (listing : Listing) (region : Region) : Cases → Outcome Unit
  | split p negative zero positive => do
    require p.hasNoInverse "a split is on a quotient"
    negative.check listing (region ++ [(p.neg.primitive, .positive)])
    zero.check listing (region ++ [(p.primitive, .zero)])
    positive.check listing (region ++ [(p.primitive, .positive)])
  | empty products => require (region.sum products = some ([], true)) "a region is not shown to be empty"
  | proof divisors certificate => certificate.check (region.numbers divisors) listing

theorem Cases.sound {S : Type} [States S] {listing region} {cases : Cases} (h : cases.check listing region = .ok ())
    (M : Model K S) (holds : ∀ divisors, region.Holds (unknowns M.param divisors)) (x : Nat → S → K)
    (premises : Hold M (finite x) listing.claim.premises) : Hold M (finite x) listing.claim.goals := by
  induction cases generalizing region with
  | proof divisors certificate => exact Certificate.sound h M (Region.numbers_mean (holds divisors)) x premises
  | empty products =>
    simp only [check, require_ok, decide_eq_true_eq] at h
    have := (Region.sum_sound (holds []) h).2 rfl
    simp at this; grind
  | split p _ _ _ negative zero positive =>
    simp only [check, bind_ok, require_ok, exists_unit] at h
    have narrowed {q : Poly} {sign : Sign}
        (own : ∀ divisors, sign.Holds (q.value (unknowns M.param divisors))) (divisors) :
        Region.Holds (region ++ [(q.primitive, sign)]) (unknowns M.param divisors) := by
      simp only [Region.Holds, List.mem_append, List.mem_singleton]
      rintro _ (member | rfl)
      · exact holds divisors _ member
      · exact (Poly.holds_primitive ..).mpr (own divisors)
    have value divisors := Poly.value_noInverse M.param divisors h.1
    rcases Lean.Grind.LinearOrder.trichotomy (p.value (unknowns M.param [])) 0 with sign | sign | sign
    · exact negative h.2.1 (narrowed fun d => by rw [Sign.Holds, Poly.value_neg, value d]; grind)
    · exact zero h.2.2.1 (narrowed fun d => by rwa [Sign.Holds, value d])
    · exact positive h.2.2.2 (narrowed fun d => by rwa [Sign.Holds, value d])

/-- A proof of a claim without recursion. -/
inductive Plain
  | steps (certificate : Certificate Rat)
  | cases (tree : Cases)

def guardOf (condition : Scalar × Sign) : Option (Poly × Sign) :=
  (condition.1.toPoly []).bind fun p => if p.hasNoInverse then some (p.primitive, condition.2) else none

def Plain.check (listing : Listing) : Plain → Outcome Unit
  | steps certificate => certificate.check rationals listing
  | cases tree => do tree.check listing (← obtain (mapAll guardOf listing.conditions) "a condition on the parameters divides")

theorem Plain.sound {listing} {proof : Plain} (h : proof.check listing = .ok ()) : listing.claim.Valid K := by
  intro S _ M x conditions premises
  cases proof with
  | steps certificate => exact Certificate.sound h M (rationals_mean _) x premises
  | cases tree =>
    simp only [check, bind_ok, obtain_ok] at h
    obtain ⟨region, guards, h⟩ := h
    refine Cases.sound h M (fun divisors guard member => ?_) x premises
    obtain ⟨condition, listed, own⟩ := (mapAll_some guards).2 guard member
    obtain ⟨p, poly, own⟩ := Option.bind_eq_some_iff.mp own
    split at own <;> cases own
    next plain =>
    rw [Poly.holds_primitive, Poly.value_noInverse _ _ plain, Scalar.value_toPoly _ poly]
    exact conditions condition listed

end Riesz
