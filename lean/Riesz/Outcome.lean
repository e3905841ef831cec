/-! # Checks that say why they fail -/

namespace Riesz

abbrev Outcome := Except String

@[macro_inline] def require (holds : Bool) (reason : String) : Outcome Unit := bif holds then .ok () else .error reason

@[macro_inline] def obtain {α : Type} (found : Option α) (reason : String) : Outcome α :=
  match found with
  | some a => .ok a
  | none => .error reason

@[macro_inline] def within {ε α : Type} (place : ε → String) (outcome : Except ε α) : Outcome α :=
  match outcome with
  | .ok a => .ok a
  | .error reason => .error (place reason)

@[simp] theorem require_ok {holds reason u} : require holds reason = .ok u ↔ holds := by
  cases holds <;> simp [require]

@[simp] theorem obtain_ok {α : Type} {found : Option α} {reason a} : obtain found reason = .ok a ↔ found = some a := by
  cases found <;> simp [obtain]

@[simp] theorem within_ok {ε α : Type} {outcome : Except ε α} {place a} :
    within place outcome = .ok a ↔ outcome = .ok a := by
  cases outcome <;> simp [within]

@[simp] theorem bind_ok {α β : Type} {first : Outcome α} {rest : α → Outcome β} {b} :
    first >>= rest = .ok b ↔ ∃ a, first = .ok a ∧ rest a = .ok b := by
  cases first <;> simp [bind, Except.bind]

@[simp] theorem exists_unit {p : Unit → Prop} : (∃ u, p u) ↔ p () := ⟨fun ⟨_, h⟩ => h, fun h => ⟨_, h⟩⟩

/-- The same as `List.mapM`, in the shape that is easiest to reason about and to unfold. -/
def mapAll {α β : Type} (f : α → Option β) : List α → Option (List β)
  | [] => some []
  | a :: rest => match f a, mapAll f rest with | some b, some bs => some (b :: bs) | _, _ => none

theorem mapAll_some {α β : Type} {f : α → Option β} {as bs} (h : mapAll f as = some bs) :
    (∀ a ∈ as, ∃ b ∈ bs, f a = some b) ∧ ∀ b ∈ bs, ∃ a ∈ as, f a = some b := by
  fun_induction mapAll f as generalizing bs <;> cases h <;> grind

end Riesz
