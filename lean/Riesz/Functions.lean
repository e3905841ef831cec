import Riesz.Ext

/-! # The words of exported theorems: operations on functions from states to numbers -/

namespace Riesz

variable {K S : Type} [OrderedField K]

/-- The expected value of `f` one step after `s`. Lost mass counts as 0. -/
def Chain.expect (P : Chain K S) (f : S → K) (s : S) : K := mean (P.successors s) f

/-- The same, for values that may be ∞. -/
def Chain.expectExt (P : Chain K S) (f : S → Ext K) (s : S) : Ext K := Ext.mean (P.successors s) f

/-- No state has a successor. -/
def Chain.halt : Chain K S := ⟨fun _ => [], by simp, by simp; grind⟩

/-- The chain with these probabilities. -/
def Chain.ofMatrix {n : Nat} (p : Fin n → Fin n → K) (nonneg : ∀ s t, 0 ≤ p s t)
    (mass : ∀ s, ((List.finRange n).map (p s)).sum ≤ 1) : Chain K (Fin n) where
  successors s := (List.finRange n).map fun t => (p s t, t)
  nonneg s := List.forall_mem_map.mpr fun t _ => nonneg s t
  mass s := Std.le_trans (Std.le_of_eq (by induction List.finRange n <;> simp_all; grind)) (mass s)

instance {n : Nat} : States (Fin n) := ⟨List.finRange n, List.mem_finRange⟩
instance : States Unit := ⟨[()], by simp⟩
instance : States Bool := ⟨[false, true], by simp⟩

def abs (a : K) : K := max a (-a)

instance : Min (Ext K) := ⟨fun a b => -max (-a) (-b)⟩

/-- The greatest value at any state. -/
def sup [States S] (f : S → K) : K := (Ext.greatest fun s => .fin (f s)).finitePart

def inf [States S] (f : S → K) : K := -sup fun s => -f s
def norm [States S] (f : S → K) : K := sup fun s => abs (f s)

/-- `step`, applied `n` times to `start`. -/
def iterate (n : Nat) (step : (S → K) → S → K) (start : S → K) : S → K := n.repeat step start

noncomputable def fixedPoint (kind : Fixed) (body : (S → K) → S → K) : S → Ext K :=
  kind.value fun U s => .fin (body (fun t => (U t).finitePart) s)

/-- The limit of the steps from 0, each cut off to [0, 1]. -/
noncomputable def lfp (body : (S → K) → S → K) (s : S) : K := (fixedPoint .lfp body s).finitePart

/-- The same from 1. -/
noncomputable def gfp (body : (S → K) → S → K) (s : S) : K := (fixedPoint .gfp body s).finitePart

/-- The limit of the steps of a contraction. -/
noncomputable def fix (body : (S → K) → S → K) (s : S) : K := (fixedPoint .fix body s).finitePart

/-- The limit in [0, ∞] of the steps from 0, each cut off below at 0. -/
noncomputable def least (body : (S → K) → S → K) : S → Ext K := fixedPoint .least body

end Riesz
