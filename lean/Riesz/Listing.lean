import Riesz.Spec

/-! # Claims as they are stored

A file lists each term once, over earlier ones. A reference `2i` is the term at position `i`, and `2i + 1` its negation.
-/

namespace Riesz

inductive Node
  | zero | one | infinity
  | var (name : Nat)
  | add (a b : Nat)
  | scale (c : Scalar) (a : Nat)
  | max (a b : Nat)
  | or (a b : Nat)
  | next (action a : Nat)
  | sup (a : Nat)
  | less (a b : Nat)
  | ite (condition a b : Nat)
  | iterate (count start step : Nat)
  | fixed (kind : Fixed) (body : Nat)

def resolve (terms : Array Term) (reference : Nat) : Term :=
  let term := terms[reference / 2]?.getD .zero
  if reference % 2 = 0 then term else .neg term

def Node.term (earlier : Nat → Term) : Node → Term
  | zero => .zero
  | one => .one
  | infinity => .infinity
  | var name => .var name
  | add a b => .add (earlier a) (earlier b)
  | scale c a => .scale c (earlier a)
  | max a b | or a b => .max (earlier a) (earlier b)
  | next action a => .next action (earlier a)
  | sup a => .sup (earlier a)
  | less a b => .less (earlier a) (earlier b)
  | ite c a b => .ite (earlier c) (earlier a) (earlier b)
  | iterate count start step => .iterate count (earlier start) (earlier step)
  | fixed kind body => .fixed kind (earlier body)

def unfoldFrom (terms : Array Term) : List Node → Array Term
  | [] => terms
  | node :: nodes => unfoldFrom (terms.push (node.term (resolve terms))) nodes

def factOf (terms : Array Term) (sides : Nat × Nat) : Fact := ⟨resolve terms sides.1, resolve terms sides.2⟩

structure Listing where
  nodes : List Node
  conditions : List (Scalar × Sign)
  premises : List (Nat × Nat)
  goals : List (Nat × Nat)

def Listing.claim (listing : Listing) : Claim :=
  let terms := unfoldFrom #[] listing.nodes
  ⟨listing.conditions, listing.premises.map (factOf terms), listing.goals.map (factOf terms)⟩

/-- Each of `items` stands in a relation to the term at its position. -/
def Describes {α : Type} (relation : α → Term → Prop) (items : Array α) (terms : Array Term) : Prop :=
  items.size = terms.size ∧ ∀ (i : Nat) item, items[i]? = some item → relation item (terms[i]?.getD .zero)

theorem Describes.empty {α : Type} {relation : α → Term → Prop} : Describes relation #[] #[] := by simp [Describes]

theorem Describes.push {α : Type} {relation : α → Term → Prop} {items terms item term}
    (h : Describes relation items terms) (last : relation item term) :
    Describes relation (items.push item) (terms.push term) := by
  unfold Describes at *; grind

end Riesz
