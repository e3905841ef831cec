import Riesz.Field

/-! # Sparse sums

Linear forms and polynomials are lists of keys with coefficients, greatest key first. No proof needs that order.
-/

namespace Riesz

/-- Loops count down from this, since Lean's kernel unfolds structural recursion best. None comes near 0. -/
def plenty : Nat := 1000000000000

variable {κ α K : Type} [OrderedField K]

def total (weight : κ → α → K) : List (κ × α) → K
  | [] => 0
  | x :: rest => weight x.1 x.2 + total weight rest

@[simp] theorem total_nil (weight : κ → α → K) : total weight [] = 0 := rfl
@[simp] theorem total_cons (weight : κ → α → K) (x l) : total weight (x :: l) = weight x.1 x.2 + total weight l := rfl

theorem total_append (weight : κ → α → K) (a b) : total weight (a ++ b) = total weight a + total weight b := by
  induction a <;> simp <;> grind

/-- `add` gives `none` for 0. -/
@[specialize] def merge (order : κ → κ → Ordering) (add : α → α → Option α) :
    Nat → List (κ × α) → List (κ × α) → List (κ × α)
  | 0, xs, ys => xs ++ ys
  | _ + 1, [], ys => ys
  | _ + 1, xs, [] => xs
  | fuel + 1, x :: xs, y :: ys =>
    match order x.1 y.1 with
    | .gt => x :: merge order add fuel xs (y :: ys)
    | .lt => y :: merge order add fuel (x :: xs) ys
    | .eq =>
      match add x.2 y.2 with
      | some sum => (x.1, sum) :: merge order add fuel xs ys
      | none => merge order add fuel xs ys

theorem total_merge {order : κ → κ → Ordering} {add : α → α → Option α} {weight : κ → α → K}
    (horder : ∀ a b, order a b = .eq → a = b)
    (hadd : ∀ k a b, weight k a + weight k b = ((add a b).map (weight k)).getD 0) (fuel xs ys) :
    total weight (merge order add fuel xs ys) = total weight xs + total weight ys := by
  fun_induction merge order add fuel xs ys
  case case1 => exact total_append ..
  case case6 x _ y _ _ _ _ _ => have := hadd x.1 x.2 y.2; have := horder x.1 y.1; simp_all; grind
  case case7 x _ y _ _ _ _ => have := hadd x.1 x.2 y.2; have := horder x.1 y.1; simp_all; grind
  all_goals simp_all <;> grind

def pairUp {β : Type} (add : β → β → β) : List β → List β
  | a :: b :: rest => add a b :: pairUp add rest
  | rest => rest

/-- Adds in a balanced tree, so that many short sums cost `n log n`. -/
def addAll {β : Type} (add : β → β → β) (zero : β) : Nat → List β → β
  | _, [] => zero
  | _, [only] => only
  | 0, parts => parts.foldr add zero
  | fuel + 1, parts => addAll add zero fuel (pairUp add parts)

theorem addAll_value {β : Type} {add : β → β → β} {zero : β} (value : β → K)
    (hadd : ∀ a b, value (add a b) = value a + value b) (hzero : value zero = 0) (fuel parts) :
    value (addAll add zero fuel parts) = (parts.map value).sum := by
  have paired (l : List β) : ((pairUp add l).map value).sum = (l.map value).sum := by
    fun_induction pairUp add l <;> simp_all; grind
  have folded (l : List β) : value (l.foldr add zero) = (l.map value).sum := by induction l <;> simp_all
  fun_induction addAll add zero fuel parts <;> simp_all; grind

end Riesz
