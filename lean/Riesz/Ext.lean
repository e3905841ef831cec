import Riesz.Field

/-! # Arithmetic with ∞ -/

namespace Riesz.Ext

variable {K : Type} [OrderedField K] {S : Type}

@[simp] theorem fin_le (a b : K) : fin a ≤ fin b ↔ a ≤ b := by simp [LE.le, le]
@[simp] theorem bot_le (a : Ext K) : bot ≤ a := by simp [LE.le, le]
@[simp] theorem le_top (a : Ext K) : a ≤ top := by cases a <;> simp [LE.le, le]
@[simp] theorem top_le (a : Ext K) : top ≤ a ↔ a = top := by cases a <;> simp [LE.le, le]
@[simp] theorem le_bot (a : Ext K) : a ≤ bot ↔ a = bot := by cases a <;> simp [LE.le, le]
theorem lt_iff (a b : Ext K) : a < b ↔ ¬b ≤ a := by simp [LT.lt, LE.le]
@[simp] theorem fin_lt (a b : K) : fin a < fin b ↔ a < b := by simp [lt_iff]; grind
@[simp] theorem lt_top (a : Ext K) : a < top ↔ a ≠ top := by simp [lt_iff]
@[simp] theorem bot_lt (a : Ext K) : bot < a ↔ a ≠ bot := by simp [lt_iff]
@[simp] theorem not_top_lt (a : Ext K) : ¬top < a := by simp [lt_iff]
@[simp] theorem not_lt_bot (a : Ext K) : ¬a < bot := by simp [lt_iff]

instance : Std.IsLinearOrder (Ext K) where
  le_refl a := by cases a <;> simp
  le_trans a b c := by cases a <;> cases b <;> cases c <;> simp <;> grind
  le_antisymm a b := by cases a <;> cases b <;> simp <;> grind
  le_total a b := by cases a <;> cases b <;> simp <;> grind

instance : Std.LawfulOrderLT (Ext K) where
  lt_iff a b := by have := Std.IsLinearOrder.le_total a b; rw [lt_iff]; grind

@[simp] theorem neg_fin (a : K) : -fin a = fin (-a) := rfl
@[simp] theorem neg_top : -(top : Ext K) = bot := rfl
@[simp] theorem neg_bot : -(bot : Ext K) = top := rfl
@[simp] theorem fin_add (a b : K) : fin a + fin b = fin (a + b) := rfl
@[simp] theorem top_add_fin (a : K) : top + fin a = top := rfl
@[simp] theorem fin_add_top (a : K) : fin a + top = top := rfl
@[simp] theorem bot_add_fin (a : K) : bot + fin a = bot := rfl
@[simp] theorem fin_add_bot (a : K) : fin a + bot = bot := rfl
@[simp] theorem top_add_top : (top + top : Ext K) = top := rfl
@[simp] theorem bot_add_bot : (bot + bot : Ext K) = bot := rfl
@[simp] theorem top_add_bot : (top + bot : Ext K) = fin 0 := rfl
@[simp] theorem bot_add_top : (bot + top : Ext K) = fin 0 := rfl
@[simp] theorem scale_fin (c a : K) : scale c (fin a) = fin (c * a) := rfl
@[simp] theorem finitePart_fin (a : K) : finitePart (fin a) = a := rfl
theorem max_def (a b : Ext K) : max a b = if a ≤ b then b else a := rfl

theorem max_cases (a b : Ext K) : a ≤ b ∧ max a b = b ∨ b < a ∧ max a b = a := by rw [max_def]; grind

@[simp] theorem max_fin (a b : K) : max (fin a) (fin b) = fin (max a b) := by
  simp only [max_def, OrderedField.max_def, fin_le]; split <;> rfl

@[simp] theorem max_top (a : Ext K) : max a top = top := by simp [max_def]
@[simp] theorem top_max (a : Ext K) : max top a = top := by simp [max_def]
@[simp] theorem bot_max (a : Ext K) : max bot a = a := by simp [max_def]
@[simp] theorem max_bot (a : Ext K) : max a bot = a := by simp [max_def]; grind
@[simp] theorem neg_neg (a : Ext K) : - -a = a := by cases a <;> simp; grind
@[simp] theorem neg_le_neg (a b : Ext K) : -a ≤ -b ↔ b ≤ a := by cases a <;> cases b <;> simp; grind
@[simp] theorem add_zero (a : Ext K) : a + fin 0 = a := by cases a <;> simp; grind

theorem scale_signs (c : K) :
    0 < c ∧ scale c top = top ∧ scale c bot = bot ∨ c < 0 ∧ scale c top = bot ∧ scale c bot = top ∨
      c = 0 ∧ scale c top = fin 0 ∧ scale c bot = fin 0 := by
  simp only [scale, neg_top, neg_bot]; grind

@[simp] theorem scale_zero (a : Ext K) : scale 0 a = fin 0 := by
  have := scale_signs (0 : K); cases a <;> grind [scale_fin]
@[simp] theorem scale_one (a : Ext K) : scale 1 a = a := by have := scale_signs (1 : K); cases a <;> grind [scale_fin]

theorem scale_neg_one (a : Ext K) : scale (-1) a = -a := by
  have := scale_signs (-1 : K); cases a <;> simp <;> grind

theorem scale_add (c : K) (a b : Ext K) : scale c (a + b) = scale c a + scale c b := by
  rcases scale_signs c with ⟨_, up, down⟩ | ⟨_, up, down⟩ | ⟨_, up, down⟩ <;> cases a <;> cases b <;>
    simp [up, down] <;> grind

theorem scale_scale (c d : K) (a : Ext K) : scale c (scale d a) = scale (c * d) a := by
  have := mul_signs c d; have := scale_signs c; have := scale_signs d; have := scale_signs (c * d)
  cases a <;> grind (splits := 30) [scale_fin]

theorem add_le_add {a b c d : Ext K} : a ≤ b → c ≤ d → a + c ≤ b + d := by
  cases a <;> cases b <;> cases c <;> cases d <;> simp; grind

theorem scale_le {c : K} (hc : 0 ≤ c) {a b : Ext K} (h : a ≤ b) : scale c a ≤ scale c b := by
  rcases scale_signs c with ⟨_, up, down⟩ | ⟨_, _⟩ | ⟨rfl, _⟩
  · cases a <;> cases b <;> simp_all; exact mul_le hc h
  · grind
  · simp

theorem scale_neg (c : K) (a : Ext K) : scale c a = -scale (-c) a := by
  rw [← scale_neg_one, scale_scale]; congr 1; grind

/-- `a` is at most `b + gap`. -/
def Near (gap : K) (a b : Ext K) : Prop := a ≤ b + fin gap

theorem Near.refl {gap : K} (h : 0 ≤ gap) (a : Ext K) : Near gap a a := by cases a <;> simp [Near]; grind

theorem Near.mono {x y : K} {a b : Ext K} (h : Near x a b) (le : x ≤ y) : Near y a b := by
  cases a <;> cases b <;> simp_all [Near]; grind

theorem Near.neg {x : K} {a b : Ext K} : Near x a b → Near x (-b) (-a) := by
  cases a <;> cases b <;> simp [Near]; grind

theorem Near.add {x y : K} (hx : 0 ≤ x) (hy : 0 ≤ y) {a b c d : Ext K} :
    Near x a b → Near y c d → Near (x + y) (a + c) (b + d) := by
  cases a <;> cases b <;> cases c <;> cases d <;> simp [Near] <;> grind

theorem Near.max {x : K} {a b c d : Ext K} (first : Near x a b) (second : Near x c d) : Near x (max a c) (max b d) := by
  have := max_cases a c; have := max_cases b d
  have := add_le_add (a := b) (b := Max.max b d) (by grind) (Std.le_refl (fin x))
  have := add_le_add (a := d) (b := Max.max b d) (by grind) (Std.le_refl (fin x))
  unfold Near at *; grind

theorem Near.scale {c x : K} (hc : 0 ≤ c) {a b : Ext K} (h : Near x a b) : Near (c * x) (scale c a) (scale c b) := by
  simpa [Near, scale_add] using scale_le hc h

@[simp] theorem mean_nil (f : S → Ext K) : mean [] f = fin 0 := rfl
@[simp] theorem mean_cons (x : K × S) (row) (f : S → Ext K) : mean (x :: row) f = scale x.1 (f x.2) + mean row f := rfl

@[simp] theorem mean_fin (row : List (K × S)) (f : S → K) : mean row (fun s => fin (f s)) = fin (Riesz.mean row f) := by
  induction row <;> simp_all

theorem scale_mean (c : K) (row : List (K × S)) (f : S → Ext K) :
    scale c (mean row f) = mean row fun s => scale c (f s) := by
  induction row with
  | nil => simp; grind
  | cons x row ih => simp only [mean_cons, scale_add, ih, scale_scale]; congr 2; grind

theorem mean_near (P : Chain K S) (s : S) {gap : K} (hgap : 0 ≤ gap) {f g : S → Ext K} (h : ∀ s, Near gap (f s) (g s)) :
    Near gap (mean (P.successors s) f) (mean (P.successors s) g) := by
  suffices ∀ row : List (K × S), (∀ x ∈ row, 0 ≤ x.1) → Near (Riesz.mean row fun _ => gap) (mean row f) (mean row g) by
    have := (this _ (P.nonneg s)).mono (y := gap * 1) (mean_const _ gap ▸ mul_le hgap (P.mass s))
    exact this.mono (by grind)
  intro row hrow
  induction row with
  | nil => simp [Near]
  | cons x row ih =>
    have first := hrow x (by simp)
    have rest : ∀ y ∈ row, 0 ≤ y.1 := by grind
    exact .add (mul_nonneg first hgap) (mean_nonneg rest fun _ => hgap) ((h x.2).scale first) (ih rest)

theorem mean_le (P : Chain K S) (s : S) {f g : S → Ext K} (h : ∀ s, f s ≤ g s) :
    mean (P.successors s) f ≤ mean (P.successors s) g := by
  simpa [Near] using mean_near P s (Std.le_refl 0) (f := f) (g := g) (by simpa [Near])

def greatest [States S] (f : S → Ext K) : Ext K := States.all.foldr (fun s rest => max (f s) rest) bot

theorem greatest_spec [States S] (f : S → Ext K) (some : S) : (∀ s, f s ≤ greatest f) ∧ ∃ s, f s = greatest f := by
  suffices ∀ l : List S, let m := l.foldr (fun s rest => max (f s) rest) bot
      (∀ s ∈ l, f s ≤ m) ∧ (m = bot ∨ ∃ s, f s = m) by
    obtain ⟨above, attained⟩ := this States.all
    refine ⟨fun s => above s (States.mem_all s), attained.elim (fun h => ⟨some, ?_⟩) id⟩
    have := above some (States.mem_all some)
    unfold greatest; rw [h] at this ⊢; simpa using this
  intro l
  induction l with
  | nil => simp
  | cons s l ih =>
    have := max_cases (f s) (l.foldr (fun s rest => max (f s) rest) bot)
    simp only [List.foldr_cons, List.mem_cons] at *; grind

theorem eq_fin {a : Ext K} (h : a ≠ top ∧ a ≠ bot) : a = fin a.finitePart := by cases a <;> simp_all

end Riesz.Ext
