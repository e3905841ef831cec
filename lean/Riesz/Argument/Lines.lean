import Riesz.Terms.Kinds

/-! # ∞ as a large number Ω

A value is *followed* by two functions of Ω: its real part, which is a line `flag*Ω + rest` once Ω is large, and that flag.
-/

namespace Riesz

open Ext

variable {K : Type} [OrderedField K]

def Stands (a : Ext K) (flag rest : K) : Prop := 0 < flag ∧ a = top ∨ flag < 0 ∧ a = bot ∨ flag = 0 ∧ a = fin rest

def Follows (a : Ext K) (real flag : K → Ext K) : Prop :=
  ∃ f r, Stands a f r ∧ Eventually fun Ω => real Ω = fin (f * Ω + r) ∧ flag Ω = fin f

/-- Lines compare first by their slopes. -/
theorem line_le (f r g t : K) : Eventually fun Ω : K => (f * Ω + r ≤ g * Ω + t ↔ f < g ∨ f = g ∧ r ≤ t) := by
  have steeper {f g : K} (r t : K) (h : f < g) : Eventually fun Ω : K => f * Ω + r < g * Ω + t :=
    ⟨(g - f)⁻¹ * (r - t + 1), fun Ω large => by
      have cancel : (g - f) * ((g - f)⁻¹ * (r - t + 1)) = r - t + 1 := by have := mul_inv (a := g - f) (by grind); grind
      have := cancel ▸ mul_le (c := g - f) (by grind) large
      clear cancel; grind⟩
  rcases Lean.Grind.LinearOrder.trichotomy f g with h | rfl | h
  · exact (steeper r t h).mono (by grind)
  · exact .always (by grind)
  · exact (steeper t r h).mono (by grind)

namespace Follows

variable {a b : Ext K} {real flag real' flag' : K → Ext K}

theorem const (c : K) : Follows (fin c) (fun _ => fin c) fun _ => fin 0 :=
  ⟨0, c, by simp [Stands], .always fun _ => by simp; grind⟩

theorem congr (h : Follows a real flag) (same : Eventually fun Ω => real' Ω = real Ω ∧ flag' Ω = flag Ω) :
    Follows a real' flag' := by
  obtain ⟨f, r, stands, h⟩ := h
  exact ⟨f, r, stands, (h.and same).mono (by grind)⟩

theorem exact {c : K} (h : Follows (fin c) real flag) : Eventually fun Ω => real Ω = fin c ∧ flag Ω = fin 0 := by
  obtain ⟨f, r, stands, h⟩ := h
  simp [Stands] at stands
  exact h.mono (by grind)

theorem finite (h : Follows a real fun _ => fin 0) : ∃ c, a = fin c := by
  obtain ⟨f, r, stands, h⟩ := h
  obtain ⟨_, _, zero⟩ := h.some
  exact ⟨r, by simp only [Stands] at stands; grind⟩

theorem scale (c : K) (h : Follows a real flag) : Follows (scale c a) (fun Ω => scale c (real Ω)) fun Ω => scale c (flag Ω) := by
  obtain ⟨f, r, stands, h⟩ := h
  refine ⟨c * f, c * r, ?_, h.mono fun Ω h => by simp [h]; grind⟩
  have := mul_signs c f; have := scale_signs c
  rcases stands with ⟨_, rfl⟩ | ⟨_, rfl⟩ | ⟨_, rfl⟩ <;> simp only [Stands, scale_fin] <;> grind

theorem neg (h : Follows a real flag) : Follows (-a) (fun Ω => -real Ω) fun Ω => -flag Ω := by
  simpa only [scale_neg_one] using h.scale (-1)

theorem add (first : Follows a real flag) (second : Follows b real' flag') (defined : ¬Tends.Opposite a b) :
    Follows (a + b) (fun Ω => real Ω + real' Ω) fun Ω => flag Ω + flag' Ω := by
  obtain ⟨f, r, left, first⟩ := first; obtain ⟨g, t, right, second⟩ := second
  refine ⟨f + g, r + t, ?_, (first.and second).mono fun Ω h => by simp [h]; grind⟩
  rcases left with ⟨_, rfl⟩ | ⟨_, rfl⟩ | ⟨_, rfl⟩ <;> rcases right with ⟨_, rfl⟩ | ⟨_, rfl⟩ | ⟨_, rfl⟩ <;>
    simp [Stands, Tends.Opposite] at defined ⊢ <;> grind

theorem max (first : Follows a real flag) (second : Follows b real' flag') :
    Follows (max a b) (fun Ω => max (real Ω) (real' Ω)) fun Ω => max (flag Ω) (flag' Ω) := by
  obtain ⟨f, r, left, first⟩ := first; obtain ⟨g, t, right, second⟩ := second
  have both := (first.and second).and (line_le f r g t)
  by_cases order : f < g ∨ f = g ∧ r ≤ t
  · refine ⟨g, t, ?_, both.mono fun Ω h => by simp [h.1, OrderedField.max_def]; grind⟩
    rcases left with ⟨_, rfl⟩ | ⟨_, rfl⟩ | ⟨_, rfl⟩ <;> rcases right with ⟨_, rfl⟩ | ⟨_, rfl⟩ | ⟨_, rfl⟩ <;>
      simp [Stands, OrderedField.max_def] <;> grind
  · refine ⟨f, r, ?_, both.mono fun Ω h => by simp [h.1, OrderedField.max_def]; grind⟩
    rcases left with ⟨_, rfl⟩ | ⟨_, rfl⟩ | ⟨_, rfl⟩ <;> rcases right with ⟨_, rfl⟩ | ⟨_, rfl⟩ | ⟨_, rfl⟩ <;>
      simp [Stands, OrderedField.max_def] <;> grind

/-- In the end, flags and real parts tell how two values compare. -/
theorem compare (first : Follows a real flag) (second : Follows b real' flag') : Eventually fun Ω => ∃ x f y g : K,
    real Ω = fin x ∧ flag Ω = fin f ∧ real' Ω = fin y ∧ flag' Ω = fin g ∧
      (a ≠ bot → (a ≤ b ↔ 0 < g ∨ ¬0 < f ∧ x ≤ y)) ∧ (f = 0 → (a ≤ b ↔ x ≤ y)) ∧ (g = 0 → (a ≤ b ↔ x ≤ y ∧ f ≤ 0)) := by
  obtain ⟨f, r, left, first⟩ := first; obtain ⟨g, t, right, second⟩ := second
  refine ((first.and second).and (line_le f r g t)).mono fun Ω h => ⟨_, _, _, _, h.1.1.1, h.1.1.2, h.1.2.1, h.1.2.2, ?_⟩
  rw [h.2]; clear h
  rcases left with ⟨_, rfl⟩ | ⟨_, rfl⟩ | ⟨_, rfl⟩ <;> rcases right with ⟨_, rfl⟩ | ⟨_, rfl⟩ | ⟨_, rfl⟩ <;> simp <;> grind

end Follows

end Riesz
