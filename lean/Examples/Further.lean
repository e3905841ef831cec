import Examples.Discounted

/-! # Exported theorems in a further proof -/

open Riesz Discounted

variable {K S : Type} [OrderedField K] [States S]

/-- Value iteration that rises in its first step rises in every step. -/
theorem keeps_rising (P : Chain K S) (g : K) (r v : S → K) (nonneg : 0 ≤ g) (small : g < 1)
    (first : ∀ s, v s ≤ step P g r v s) (n : Nat) :
    ∀ s, iterate n (step P g r) v s ≤ iterate (n + 1) (step P g r) v s := by
  induction n with
  | zero => exact first
  | succ n earlier => exact monotone P g r _ _ nonneg small earlier

/-- A fair coin is tossed for ever. -/
def coin : Chain Rat (Fin 2) := .ofMatrix (fun _ _ => 1 / 2) (by decide +kernel) (by decide +kernel)

/-- Heads pay 1, at the discount 9/10. -/
noncomputable def earnings (n : Nat) : Fin 2 → Rat := iterate n (step coin (9 / 10) fun s => s.val) fun _ => 0

theorem longer_pays (n : Nat) : ∀ s, earnings n s ≤ earnings (n + 1) s :=
  keeps_rising coin _ _ _ (by decide +kernel) (by decide +kernel) (by decide +kernel) n
