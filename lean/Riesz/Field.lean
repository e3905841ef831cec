import Riesz.Spec

/-! # Ordered fields: rationals within them, weighted means, and greatest values -/

namespace Riesz

open Lean.Grind

instance : OrderedField Rat where
  max_def _ _ := by simp [Rat.max_def]
  min_def _ _ := by simp [Rat.min_def]

variable {K : Type} [OrderedField K] {S : Type}

theorem max_cases (a b : K) : a ≤ b ∧ max a b = b ∨ b < a ∧ max a b = a := by
  rw [OrderedField.max_def]; grind

theorem min_eq (a b : K) : min a b = -max (-a) (-b) := by
  rw [OrderedField.max_def, OrderedField.min_def]; grind

theorem mul_nonneg {a b : K} (ha : 0 ≤ a) (hb : 0 ≤ b) : 0 ≤ a * b := OrderedRing.mul_nonneg ha hb
theorem mul_pos {a b : K} (ha : 0 < a) (hb : 0 < b) : 0 < a * b := OrderedRing.mul_pos ha hb
theorem mul_le {c a b : K} (hc : 0 ≤ c) (h : a ≤ b) : c * a ≤ c * b := OrderedRing.mul_le_mul_of_nonneg_left h hc
theorem mul_lt {c a b : K} (hc : 0 < c) (h : a < b) : c * a < c * b := OrderedRing.mul_lt_mul_of_pos_left h hc
theorem inv_pos {a : K} (h : 0 < a) : 0 < a⁻¹ := Field.IsOrdered.inv_pos_iff.mpr h
theorem mul_inv {a : K} (h : a ≠ 0) : a * a⁻¹ = 1 := Field.mul_inv_cancel h

/-- All that is needed of the sign of a product. -/
theorem mul_signs (a b : K) : (0 < a → 0 < b → 0 < a * b) ∧ (0 < a → b < 0 → a * b < 0) ∧
    (a < 0 → 0 < b → a * b < 0) ∧ (a < 0 → b < 0 → 0 < a * b) ∧ (a = 0 ∨ b = 0 → a * b = 0) :=
  ⟨mul_pos, OrderedRing.mul_neg_of_pos_of_neg, OrderedRing.mul_neg_of_neg_of_pos, OrderedRing.mul_pos_of_neg_of_neg,
    by grind⟩

theorem exists_between {a b : K} (h : a < b) : ∃ c, a < c ∧ c < b := ⟨(a + b) / 2, by grind⟩

theorem ofRat_eq (q : Rat) : (ofRat q : K) = Field.NormNum.ofRat q := rfl

@[simp] theorem ofRat_add (a b : Rat) : (ofRat (a + b) : K) = ofRat a + ofRat b := Field.NormNum.ofRat_add a b
@[simp] theorem ofRat_mul (a b : Rat) : (ofRat (a * b) : K) = ofRat a * ofRat b := Field.NormNum.ofRat_mul a b
@[simp] theorem ofRat_neg (a : Rat) : (ofRat (-a) : K) = -ofRat a := Field.NormNum.ofRat_neg a
@[simp] theorem ofRat_inv (a : Rat) : (ofRat a⁻¹ : K) = (ofRat a)⁻¹ := Field.NormNum.ofRat_inv a
theorem ofRat_nat (n : Nat) : (ofRat n : K) = OfNat.ofNat n := (Field.NormNum.ofNat_eq n).symm
@[simp] theorem ofRat_zero : (ofRat 0 : K) = 0 := ofRat_nat 0
@[simp] theorem ofRat_one : (ofRat 1 : K) = 1 := ofRat_nat 1

theorem ofRat_pos {q : Rat} (h : 0 < q) : (0 : K) < ofRat q := by
  rw [ofRat, Field.div_eq_mul_inv]
  have positive : 0 < q.num := by have := Rat.num_nonneg (q := q); have := Rat.num_eq_zero (q := q); grind
  exact mul_pos (OrderedRing.pos_intCast_of_pos _ positive) (inv_pos (OrderedRing.pos_natCast_of_pos _ q.den_pos))

@[simp] theorem ofRat_le (a b : Rat) : (ofRat a : K) ≤ ofRat b ↔ a ≤ b := by
  have up := ofRat_pos (K := K) (q := b + -a)
  have down := ofRat_pos (K := K) (q := a + -b)
  simp only [ofRat_add, ofRat_neg] at up down
  by_cases a = b <;> grind

@[simp] theorem ofRat_lt (a b : Rat) : (ofRat a : K) < ofRat b ↔ a < b := by
  have := ofRat_le (K := K) b a; grind

@[simp] theorem ofRat_inj (a b : Rat) : (ofRat a : K) = ofRat b ↔ a = b := by
  have := ofRat_le (K := K) a b; have := ofRat_le (K := K) b a; grind

@[simp] theorem mean_nil (f : S → K) : mean [] f = 0 := rfl
@[simp] theorem mean_cons (x : K × S) (row) (f : S → K) : mean (x :: row) f = x.1 * f x.2 + mean row f := rfl

theorem mean_add (row : List (K × S)) (f g : S → K) : mean row (fun s => f s + g s) = mean row f + mean row g := by
  induction row <;> simp <;> grind

theorem mean_mul (row : List (K × S)) (c : K) (f : S → K) : mean row (fun s => c * f s) = c * mean row f := by
  induction row <;> simp <;> grind

theorem mean_const (row : List (K × S)) (c : K) : mean row (fun _ => c) = c * mean row fun _ => 1 := by
  induction row <;> simp <;> grind

theorem mean_nonneg {row : List (K × S)} (hrow : ∀ x ∈ row, 0 ≤ x.1) {f : S → K} (h : ∀ s, 0 ≤ f s) :
    0 ≤ mean row f := by
  induction row with
  | nil => simp
  | cons x row ih =>
    have := mul_nonneg (hrow x (by simp)) (h x.2)
    have := ih (by grind)
    simp; grind

/-- If the mean of `w ≥ 0` is not positive, only states with `w = 0` have any weight. -/
theorem mean_support {row : List (K × S)} (hrow : ∀ x ∈ row, 0 ≤ x.1) {w u : S → K} (hw : ∀ s, 0 ≤ w s)
    (face : ∀ s, 0 < w s ∨ 0 ≤ u s) : 0 < mean row w ∨ 0 ≤ mean row u := by
  induction row with
  | nil => simp
  | cons x row ih =>
    have rest : ∀ y ∈ row, 0 ≤ y.1 := by grind
    have := hrow x (by simp); have := hw x.2; have := face x.2
    have := mul_signs x.1 (w x.2); have := mul_signs x.1 (u x.2)
    have := mean_nonneg rest hw; have := ih rest
    simp only [mean_cons]; grind (splits := 30)

/-- The least bound that is not negative. -/
theorem exists_worst {α : Type} (items : List α) (f : α → K) :
    ∃ m, 0 ≤ m ∧ (∀ a ∈ items, f a ≤ m) ∧ (m = 0 ∨ ∃ a ∈ items, f a = m) := by
  induction items with
  | nil => exact ⟨0, by simp⟩
  | cons a items ih =>
    obtain ⟨m, h⟩ := ih
    by_cases f a ≤ m
    · exact ⟨m, by grind⟩
    · exact ⟨f a, by grind⟩

theorem exists_worst_state [States S] (f : S → K) : ∃ m, 0 ≤ m ∧ (∀ s, f s ≤ m) ∧ (m = 0 ∨ ∃ s, f s = m) := by
  simpa [States.mem_all] using exists_worst States.all f

namespace Eventually

variable {α : Type} [LE α] [Std.IsLinearOrder α] {p q : α → Prop}

instance : Inhabited K := ⟨0⟩

omit [Std.IsLinearOrder α] in
theorem always [Inhabited α] (h : ∀ n, p n) : Eventually p := ⟨default, fun n _ => h n⟩

omit [Std.IsLinearOrder α] in
theorem mono (h : Eventually p) (imp : ∀ n, p n → q n) : Eventually q := h.imp fun _ h n le => imp n (h n le)

theorem and (hp : Eventually p) (hq : Eventually q) : Eventually fun n => p n ∧ q n := by
  obtain ⟨a, ha⟩ := hp; obtain ⟨b, hb⟩ := hq
  rcases Std.IsLinearOrder.le_total a b with h | h
  · exact ⟨b, fun n le => ⟨ha n (Std.le_trans h le), hb n le⟩⟩
  · exact ⟨a, fun n le => ⟨ha n le, hb n (Std.le_trans h le)⟩⟩

theorem some (h : Eventually p) : ∃ n, p n := h.imp fun n h => h n (Std.le_refl n)

theorem all [Inhabited α] {β : Type} {p : β → α → Prop} (items : List β) (h : ∀ b ∈ items, Eventually (p b)) :
    Eventually fun n => ∀ b ∈ items, p b n := by
  induction items with
  | nil => exact always (by simp)
  | cons b items ih => exact ((h b (by simp)).and (ih fun b hb => h b (by simp [hb]))).mono (by simp)

theorem states [Inhabited α] [States S] {p : S → α → Prop} (h : ∀ s, Eventually (p s)) :
    Eventually fun n => ∀ s, p s n :=
  (all States.all fun s _ => h s).mono fun _ h s => h s (States.mem_all s)

end Eventually

end Riesz
