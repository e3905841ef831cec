import Riesz.Ext
import Riesz.Poly

/-! # Substitution, and terms that are written alike -/

namespace Riesz

variable {K S : Type} [OrderedField K] [States S] (M : Model K S)

@[simp] theorem bind_zero {α : Type} (x : Nat → α) (U : α) : bind x U 0 = U := rfl

def Fact.map (f : Term → Term) (fact : Fact) : Fact := ⟨f fact.lower, f fact.upper⟩

/-- The statement that a condition holds. -/
def Fact.holds (condition : Term) : Fact := ⟨.zero, condition⟩

def Fact.All (p : Term → Bool) (facts : List Fact) : Bool := facts.all fun fact => p fact.lower && p fact.upper

namespace Term

def and (p q : Term) : Term := neg (max (neg p) (neg q))

/-- Whether one of these variables is free in the term. -/
def uses (p : Nat → Bool) : Term → Bool
  | zero | one | infinity => false
  | var name => p name
  | neg a | scale _ a | next _ a | sup a => a.uses p
  | add a b | max a b | less a b => a.uses p || b.uses p
  | ite c a b => c.uses p || a.uses p || b.uses p
  | iterate _ start step => start.uses p || step.uses (bind p false)
  | fixed _ body => body.uses (bind p false)

theorem value_unused {t : Term} {p x y} (h : t.uses p = false) (agree : ∀ name, p name = false → x name = y name) :
    t.value M x = t.value M y := by
  have bound {p : Nat → Bool} {x y : Nat → S → Ext K} (agree : ∀ name, p name = false → x name = y name) (U name) :
      bind p false name = false → bind x U name = bind y U name := by grind [bind]
  induction t generalizing p x y <;> funext s <;> simp only [uses, Bool.or_eq_false_iff] at h <;> simp only [value]
  case var => rw [agree _ h]
  case neg ih | scale ih | next ih | sup ih => rw [ih h agree]
  case add a b | max a b | less a b => rw [a h.1 agree, b h.2 agree]
  case ite c a b => rw [c h.1.1 agree, a h.1.2 agree, b h.2 agree]
  case iterate start step => rw [start h.1 agree, funext fun U => step h.2 (bound agree U)]
  case fixed body => rw [funext fun U => body h (bound agree U)]

def isClosed (t : Term) : Bool := !t.uses (· == 0)

theorem value_closed {t : Term} (h : t.isClosed) (x U) : t.value M (bind x U) = t.value M x :=
  value_unused M (p := (· == 0)) (by simpa [isClosed] using h) (by simp +contextual [bind])

def subst (image : Nat → Option Term) : Term → Term
  | zero => zero
  | one => one
  | infinity => infinity
  | var name => (image name).getD (var name)
  | neg a => neg (a.subst image)
  | add a b => add (a.subst image) (b.subst image)
  | scale c a => scale c (a.subst image)
  | max a b => max (a.subst image) (b.subst image)
  | next action a => next action (a.subst image)
  | sup a => sup (a.subst image)
  | less a b => less (a.subst image) (b.subst image)
  | ite c a b => ite (c.subst image) (a.subst image) (b.subst image)
  | iterate count start step => iterate count (start.subst image) (step.subst (bind image none))
  | fixed kind body => fixed kind (body.subst (bind image none))

theorem value_subst (t : Term) {image : Nat → Option Term}
    (closed : ∀ name u, name ≠ 0 → image name = some u → u.isClosed) (x) :
    (t.subst image).value M x = t.value M fun name => ((image name).getD (var name)).value M x := by
  have bound {image : Nat → Option Term} (closed : ∀ name u, name ≠ 0 → image name = some u → u.isClosed) (x U) :
      (fun name => ((bind image none name).getD (var name)).value M (bind x U)) =
        bind (fun name => ((image name).getD (var name)).value M x) U := by
    funext name
    by_cases zero : name = 0
    · subst zero; rfl
    · rw [show bind image none name = image name by simp [bind, zero]]
      cases found : image name
      · funext s; simp [bind, zero, value, found]
      · rw [Option.getD_some, value_closed M (closed _ _ zero found)]; simp [bind, zero, found]
  have inner {image : Nat → Option Term} (closed : ∀ name u, name ≠ 0 → image name = some u → u.isClosed) :
      ∀ name u, name ≠ 0 → bind image none name = some u → u.isClosed := by grind [bind]
  induction t generalizing image x <;> funext s <;> simp only [subst, value]
  case neg ih | scale ih | next ih | sup ih => rw [ih closed]
  case add a b | max a b | less a b => rw [a closed, b closed]
  case ite c a b => rw [c closed, a closed, b closed]
  case iterate start step => simp only [start closed, step (inner closed), bound closed]
  case fixed body => simp only [body (inner closed), bound closed]

/-- A body, with an argument for its variable. -/
def applied (body argument : Term) : Term := body.subst (bind (fun _ => none) (some argument))

theorem value_applied (body argument : Term) (x) :
    (body.applied argument).value M x = body.value M (bind x (argument.value M x)) := by
  rw [applied, value_subst M _ (by grind [bind])]
  congr 1; funext name s; simp only [bind]; split <;> rfl

/-- `c` times the term, with scalars and signs pushed through sums, expectations and branches. -/
def spread (c : Scalar) : Term → Term
  | zero => scale (.const 0) one
  | one => scale c one
  | infinity => scale c infinity
  | var name => scale c (var name)
  | neg a => a.spread (c.times (.const (-1)))
  | add a b => add (a.spread c) (b.spread c)
  | scale d a => a.spread (c.times d)
  | max a b => scale c (max (a.spread (.const 1)) (b.spread (.const 1)))
  | next action a => next action (a.spread c)
  | sup a => scale c (sup (a.spread (.const 1)))
  | less a b => scale c (less (a.spread (.const 1)) (b.spread (.const 1)))
  | ite g a b => ite (g.spread (.const 1)) (a.spread c) (b.spread c)
  | iterate count start step => scale c (iterate count (start.spread (.const 1)) (step.spread (.const 1)))
  | fixed kind body => scale c (fixed kind (body.spread (.const 1)))

theorem value_spread (t : Term) (c : Scalar) (x) :
    (t.spread c).value M x = fun s => .scale (c.value M.param) (t.value M x s) := by
  induction t generalizing c x <;> funext s <;>
    simp [spread, value, Scalar.value, Ext.scale_add, Ext.scale_mean, Ext.scale_scale, ← Ext.scale_neg_one, *]
  · grind
  · split <;> rfl

def normal (t : Term) : Term := t.spread (.const 1)

@[simp] theorem value_normal (t : Term) (x) : t.normal.value M x = t.value M x := by
  simp [normal, value_spread, Scalar.value]

/-- Equality, with scalars compared as polynomials. -/
def alike : Term → Term → Bool
  | zero, u => if let zero := u then true else false
  | one, u => if let one := u then true else false
  | infinity, u => if let infinity := u then true else false
  | var m, u => if let var n := u then m.beq n else false
  | neg a, u => if let neg b := u then a.alike b else false
  | add a b, u => if let add c d := u then a.alike c && b.alike d else false
  | scale c a, u => if let scale d b := u then a.alike b && c.same d else false
  | max a b, u => if let max c d := u then a.alike c && b.alike d else false
  | next m a, u => if let next n b := u then m.beq n && a.alike b else false
  | sup a, u => if let sup b := u then a.alike b else false
  | less a b, u => if let less c d := u then a.alike c && b.alike d else false
  | ite g a b, u => if let ite h c d := u then g.alike h && a.alike c && b.alike d else false
  | iterate m a b, u => if let iterate n c d := u then m.beq n && a.alike c && b.alike d else false
  | fixed k a, u => if let fixed l b := u then k = l && a.alike b else false

theorem value_alike {t u : Term} (h : t.alike u) : t.value M = u.value M := by
  induction t generalizing u <;> cases u <;>
    simp only [alike, Bool.and_eq_true, Nat.beq_eq, decide_eq_true_eq, Bool.false_eq_true] at h <;> funext x s <;>
        simp only [value]
  case var.var => rw [h]
  case neg.neg ih _ | sup.sup ih _ => rw [ih h]
  case scale.scale ih _ _ => rw [ih h.1, Scalar.value_same _ h.2]
  case next.next ih _ _ | fixed.fixed ih _ _ => rw [ih h.2, h.1]
  case add.add a b _ _ | max.max a b _ _ | less.less a b _ _ => rw [a h.1, b h.2]
  case ite.ite c a b _ _ _ => rw [c h.1.1, a h.1.2, b h.2]
  case iterate.iterate a b _ _ _ => rw [h.1.1, a h.1.2, b h.2]

def same (t u : Term) : Bool := t.normal.alike u.normal

theorem value_same {t u : Term} (h : t.same u) (x) : t.value M x = u.value M x := by
  simpa using congrFun (value_alike M h) x

end Term

def Fact.Holds (x : Nat → S → Ext K) (fact : Fact) : Prop := ∀ s, fact.lower.value M x s ≤ fact.upper.value M x s

theorem hold_iff {x facts} : Hold M x facts ↔ ∀ fact ∈ facts, fact.Holds M x := Iff.rfl

@[simp] theorem hold_nil {x} : Hold M x [] := by simp [hold_iff]
@[simp] theorem hold_cons {x fact facts} : Hold M x (fact :: facts) ↔ fact.Holds M x ∧ Hold M x facts := by
  simp [hold_iff]
@[simp] theorem hold_append {x a b} : Hold M x (a ++ b) ↔ Hold M x a ∧ Hold M x b := by simp only [hold_iff]; grind

theorem hold_map {M' : Model K S} {x y f} {facts : List Fact}
    (h : ∀ fact ∈ facts, ∀ t, t = fact.lower ∨ t = fact.upper → (f t).value M x = t.value M' y) :
    Hold M x (facts.map (.map f)) ↔ Hold M' y facts := by
  simp only [Hold, List.forall_mem_map, Fact.map]
  exact forall_congr' fun fact => forall_congr' fun member => by rw [h _ member _ (.inl rfl), h _ member _ (.inr rfl)]

def Fact.same (a b : Fact) : Bool := a.lower.same b.lower && a.upper.same b.upper

theorem Fact.holds_same {a b : Fact} (h : a.same b) {x} : a.Holds M x ↔ b.Holds M x := by
  simp only [same, Bool.and_eq_true] at h
  simp only [Holds, Term.value_same M h.1, Term.value_same M h.2]

/-- Each of the wanted facts is among the others. -/
def among (wanted facts : List Fact) : Bool :=
  let facts := facts.map (Fact.map .normal)
  (wanted.map (Fact.map .normal)).all fun a => facts.any fun b => a.lower.alike b.lower && a.upper.alike b.upper

theorem hold_among {wanted facts} (h : among wanted facts) {x} (hold : Hold M x facts) : Hold M x wanted := by
  simp only [among, List.all_map, List.any_map, List.all_eq_true, List.any_eq_true, Function.comp] at h
  intro a member
  obtain ⟨b, member, same⟩ := h a member
  exact (Fact.holds_same M (a := a) (b := b) same).mpr (hold b member)

end Riesz
