import Riesz.Ext

/-! # Limits of sequences -/

namespace Riesz

open Ext

variable {K S : Type} [OrderedField K] {u v : Nat → Ext K} {l m : Ext K}

theorem Ext.exists_between {a b : Ext K} (h : a < b) : ∃ c, a < fin c ∧ fin c < b := by
  cases a <;> cases b <;> simp at h ⊢
  · rename_i b; exact ⟨b - 1, by grind⟩
  · exact Riesz.exists_between h
  · rename_i a; exact ⟨a + 1, by grind⟩

theorem Ext.fin_lt_neg (a : K) (b : Ext K) : fin a < -b ↔ b < fin (-a) := by cases b <;> simp; grind
theorem Ext.neg_lt_fin (a : K) (b : Ext K) : -b < fin a ↔ fin (-a) < b := by cases b <;> simp; grind
theorem Ext.neg_add (a b : Ext K) : -(a + b) = -a + -b := by simp only [← scale_neg_one, scale_add]

namespace Tends

theorem const (l : Ext K) : Tends (fun _ => l) l := fun _ => ⟨fun h => .always fun _ => h, fun h => .always fun _ => h⟩

theorem neg (h : Tends u l) : Tends (fun n => -u n) (-l) := fun a => by
  simpa only [fin_lt_neg, neg_lt_fin] using (h (-a)).symm

/-- It is enough to show the lower half, for a sequence and for its negation. -/
theorem of_lower (lower : ∀ a, fin a < l → Eventually fun n => fin a < u n)
    (upper : ∀ a, fin a < -l → Eventually fun n => fin a < -u n) : Tends u l := fun a =>
  ⟨lower a, by simpa only [fin_lt_neg, show - -a = a by grind] using upper (-a)⟩

theorem le (hu : Tends u l) (hv : Tends v m) (h : ∀ n, u n ≤ v n) : l ≤ m := by
  refine Classical.byContradiction fun above => ?_
  obtain ⟨c, low, high⟩ := Ext.exists_between (a := m) (b := l) (by grind)
  obtain ⟨n, _, _⟩ := (((hu c).1 high).and ((hv c).2 low)).some
  have := h n; grind

theorem unique (hl : Tends u l) (hm : Tends u m) : l = m :=
  Std.le_antisymm (hl.le hm fun _ => Std.le_refl _) (hm.le hl fun _ => Std.le_refl _)

theorem limit (h : Tends u l) : limit u = l := by
  have some : ∃ l, Tends u l := ⟨l, h⟩
  rw [Riesz.limit, dif_pos some]; exact some.choose_spec.unique h

theorem shift (h : Tends u l) : Tends (fun n => u (n + 1)) l := fun a =>
  (h a).imp (fun h lt => (h lt).imp fun _ h _ _ => h _ (by omega)) fun h lt => (h lt).imp fun _ h _ _ => h _ (by omega)

theorem max (hu : Tends u l) (hv : Tends v m) : Tends (fun n => max (u n) (v n)) (max l m) := fun a => by
  have each n := Ext.max_cases (u n) (v n)
  have last := Ext.max_cases l m
  refine ⟨fun h => ?_, fun h => (((hu a).2 (by grind)).and ((hv a).2 (by grind))).mono fun n => by have := each n; grind⟩
  by_cases first : fin a < l
  · exact ((hu a).1 first).mono fun n => by have := each n; grind
  · exact ((hv a).1 (by grind)).mono fun n => by have := each n; grind

def Opposite (l m : Ext K) : Prop := l = top ∧ m = bot ∨ l = bot ∧ m = top

theorem add (hu : Tends u l) (hv : Tends v m) (defined : ¬Opposite l m) : Tends (fun n => u n + v n) (l + m) := by
  have lower {u v : Nat → Ext K} {l m} (hu : Tends u l) (hv : Tends v m) (defined : ¬Opposite l m) (a)
      (h : fin a < l + m) :
      Eventually fun n => fin a < u n + v n := by
    obtain ⟨b, hb, rest⟩ : ∃ b, fin b < l ∧ fin (a - b) < m := by
      cases l <;> cases m <;> simp [Opposite] at h defined ⊢
      · next l m => exact ⟨l - (l + m - a) / 2, by grind⟩
      · next l => exact ⟨l - 1, by grind⟩
      · next m => exact ⟨a - m + 1, by grind⟩
    refine (((hu b).1 hb).and ((hv _).1 rest)).mono fun n => ?_
    cases u n <;> cases v n <;> simp; grind
  refine of_lower (lower hu hv defined) ?_
  simp only [Ext.neg_add]
  exact lower hu.neg hv.neg (by cases l <;> cases m <;> simp_all [Opposite])

theorem scale (c : K) (h : Tends u l) : Tends (fun n => scale c (u n)) (scale c l) := by
  have positive {c : K} (hc : 0 < c) : Tends (fun n => Ext.scale c (u n)) (Ext.scale c l) := fun a => by
    have cancel : c * (c⁻¹ * a) = a := by have := mul_inv (a := c) (by grind); grind
    have order (b : Ext K) : (fin a < Ext.scale c b ↔ fin (c⁻¹ * a) < b) ∧
        (Ext.scale c b < fin a ↔ b < fin (c⁻¹ * a)) := by
      cases b <;> simp [Ext.scale, hc]
      next b =>
      rw [← Lean.Grind.Field.IsOrdered.mul_lt_mul_iff_of_pos_left (a := c⁻¹ * a) hc,
        ← Lean.Grind.Field.IsOrdered.mul_lt_mul_iff_of_pos_left (b := c⁻¹ * a) hc, cancel]
      simp
    simpa only [order] using h (c⁻¹ * a)
  rcases Lean.Grind.LinearOrder.trichotomy c 0 with sign | rfl | sign
  · simpa only [← scale_neg] using (positive (c := -c) (by grind)).neg
  · simpa using const (fin (0 : K))
  · exact positive sign

end Tends

theorem increasing {α : Type} [LE α] [Std.IsLinearOrder α] {u : Nat → α} (step : ∀ n, u n ≤ u (n + 1)) {m n}
    (h : m ≤ n) :
    u m ≤ u n := by
  induction h with
  | refl => exact Std.le_refl _
  | step _ ih => exact Std.le_trans ih (step _)

theorem limit_between {low high : Ext K} (zero : low ≤ fin 0 ∧ fin 0 ≤ high) (h : ∀ n, low ≤ u n ∧ u n ≤ high) :
    low ≤ limit u ∧ limit u ≤ high := by
  unfold limit; split
  next some => exact ⟨(Tends.const low).le some.choose_spec (h · |>.1), some.choose_spec.le (.const high) (h · |>.2)⟩
  · exact zero

namespace Complete

variable (complete : Complete K)
include complete

theorem rising (step : ∀ n, u n ≤ u (n + 1)) (start : u 0 ≠ bot) : ∃ l, Tends u l := by
  by_cases bounded : ∃ b, ∀ n, u n ≤ fin b
  · obtain ⟨b, bounded⟩ := bounded
    have real : u = fun n => fin (u n).finitePart := funext fun n => eq_fin <| by
      have := bounded n; have := increasing step (Nat.zero_le n)
      constructor <;> intro h <;> simp_all
    rw [real] at step bounded ⊢
    exact (complete _ (by simpa using step) ⟨b, by simpa using bounded⟩).elim fun l h => ⟨fin l, h⟩
  · refine ⟨top, fun a => ⟨fun _ => ?_, by simp⟩⟩
    obtain ⟨n, _⟩ : ∃ n, ¬u n ≤ fin a := Classical.not_forall.mp fun h => bounded ⟨a, h⟩
    exact ⟨n, fun m later => by have := increasing step later; grind⟩

/-- What can be taken away for ever is not positive. -/
theorem archimedean {u : Nat → K} {fall : K} (step : ∀ n, u (n + 1) = u n - fall) (above : ∀ n, 0 ≤ u n) :
    fall ≤ 0 := by
  refine Classical.byContradiction fun positive => ?_
  obtain ⟨l, h⟩ := complete (fun n => -u n) (fun n => by have := step n; grind) ⟨0, fun n => by have := above n; grind⟩
  obtain ⟨n, near⟩ := ((h (l - fall / 2)).1 (by simp; grind)).and ((h (l + fall / 2)).2 (by simp; grind))
  have first := near n (by omega); have second := near (n + 1) (by omega); have := step n
  simp only [fin_lt] at first second; grind

/-- A sequence converges if its steps are bounded by the falls of one that is never negative. -/
theorem dominated {u slack : Nat → K} (above : ∀ n, 0 ≤ slack n)
    (step : ∀ n, u (n + 1) - u n ≤ slack n - slack (n + 1) ∧ u n - u (n + 1) ≤ slack n - slack (n + 1)) :
    ∃ l, Tends (fun n => fin (u n)) (fin l) := by
  obtain ⟨a, ha⟩ := complete (fun n => -(u n + slack n)) (fun n => by have := step n; grind)
    ⟨slack 0 - u 0, fun n => by
      have := increasing (u := fun n => u n - slack n) (fun n => by have := step n; grind) (Nat.zero_le n)
      have := above n; grind⟩
  obtain ⟨b, hb⟩ := complete (fun n => -slack n) (fun n => by have := step n; grind) ⟨0, fun n => by have := above n; grind⟩
  have sum := ha.neg.add hb (by simp [Tends.Opposite])
  simp only [neg_fin, fin_add, show ∀ a b : K, - -(a + b) + -b = a by grind] at sum
  exact ⟨_, sum⟩

end Complete

end Riesz
