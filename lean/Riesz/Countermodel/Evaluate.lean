import Riesz.Argument.Check
import Riesz.Functions

/-! # The values of terms on a chain with rational numbers -/

namespace Riesz

open Ext

/-- A value for each state. -/
abbrev Column := Array (Ext Rat)

structure System where
  /-- The states are 0 to `last`. -/
  last : Nat
  /-- For each action and each state, probabilities and successors. -/
  rows : List (Array (List (Rat × Nat)))
  variables : List (Nat × Array Rat)
  counts : List (Nat × Nat)
  parameters : List (Nat × Rat)

def Scalar.rational (param : Nat → Rat) : Scalar → Rat
  | const q => q
  | .param name => param name
  | add a b => a.rational param + b.rational param
  | mul a b => a.rational param * b.rational param
  | inv a => (a.rational param)⁻¹

namespace System

variable (Y : System)

abbrev State := Fin (Y.last + 1)

def row (action : Nat) (s : Y.State) : List (Rat × Y.State) :=
  ((Y.rows.getD action #[]).getD s []).map fun x => (x.1, Fin.ofNat _ x.2)

def isChain : Bool := Y.rows.all fun rows => rows.toList.all fun row => row.all (0 ≤ ·.1) && mean row (fun _ => 1) ≤ 1
def param (name : Nat) : Rat := (Y.parameters.lookup name).getD 0
def count (name : Nat) : Nat := (Y.counts.lookup name).getD 0
def «variable» (name : Nat) : Y.State → Rat := let values := (Y.variables.lookup name).getD #[]; fun s => values.getD s 0
def table {α : Type} (f : Y.State → α) : Array α := ((List.finRange _).map f).toArray

end System

def Column.at {n : Nat} (column : Column) (s : Fin n) : Ext Rat := column.getD s bot

/-- The outermost symbol, applied to the values of its operands. -/
def System.apply (Y : System) (a b c : Column) : Term → Column
  | .one => Y.table fun _ => fin 1
  | .infinity => Y.table fun _ => top
  | .var name => let x := Y.variable name; Y.table fun s => fin (x s)
  | .neg _ => Y.table fun s => -a.at s
  | .add .. => Y.table fun s => a.at s + b.at s
  | .scale factor _ => let factor := factor.rational Y.param; Y.table fun s => .scale factor (a.at s)
  | .max .. => Y.table fun s => max (a.at s) (b.at s)
  | .next action _ => Y.table fun s => .mean (Y.row action s) a.at
  | .sup _ => let best := greatest (S := Y.State) a.at; Y.table fun _ => best
  | .less .. => Y.table fun s => fin (if a.at s < b.at s then 1 else -1)
  | .ite .. => Y.table fun s => if fin 0 < a.at s then b.at s else c.at s
  | _ => Y.table fun _ => fin 0

/-- Recursive terms, with their values. -/
abbrev Solved := List (Term × Column)

/-- The values of a body, with `U` for its variable. -/
def System.run (Y : System) (solved : Solved) (U : Column) : Term → Option Column
  | t@(.zero) | t@(.one) | t@(.infinity) => some (Y.apply U U U t)
  | t@(.var name) => some (if name = 0 then U else Y.apply U U U t)
  | t@(.neg a) | t@(.scale _ a) | t@(.next _ a) | t@(.sup a) => do some (Y.apply (← Y.run solved U a) U U t)
  | t@(.add a b) | t@(.max a b) | t@(.less a b) => do some (Y.apply (← Y.run solved U a) (← Y.run solved U b) U t)
  | t@(.ite c a b) => do some (Y.apply (← Y.run solved U c) (← Y.run solved U a) (← Y.run solved U b) t)
  | t => if t.isClosed then (solved.find? (·.1.alike t)).map (·.2) else none

variable {K : Type} [OrderedField K]

def Ext.cast : Ext Rat → Ext K
  | bot => bot
  | fin q => fin (ofRat q)
  | top => top

@[simp] theorem Ext.cast_fin (q : Rat) : (fin q).cast = fin (ofRat q : K) := rfl
@[simp] theorem Ext.cast_top : (top : Ext Rat).cast = (top : Ext K) := rfl
@[simp] theorem Ext.cast_bot : (bot : Ext Rat).cast = (bot : Ext K) := rfl
@[simp] theorem Ext.cast_neg (a : Ext Rat) : (-a).cast = -(a.cast : Ext K) := by cases a <;> simp
@[simp] theorem Ext.cast_add (a b : Ext Rat) : (a + b).cast = (a.cast + b.cast : Ext K) := by cases a <;> cases b <;> simp
@[simp] theorem Ext.cast_le (a b : Ext Rat) : (a.cast : Ext K) ≤ b.cast ↔ a ≤ b := by cases a <;> cases b <;> simp
@[simp] theorem Ext.cast_lt (a b : Ext Rat) : (a.cast : Ext K) < b.cast ↔ a < b := by simp [lt_iff]

@[simp] theorem Ext.cast_max (a b : Ext Rat) : (max a b).cast = (max a.cast b.cast : Ext K) := by
  simp only [max_def, cast_le]; split <;> rfl

@[simp] theorem Ext.cast_scale (c : Rat) (a : Ext Rat) : (scale c a).cast = scale (ofRat c : K) a.cast := by
  have up := ofRat_lt (K := K) 0 c; have down := ofRat_lt (K := K) c 0
  rw [ofRat_zero] at up down
  cases a <;> simp [scale, up, down, apply_ite Ext.cast]

@[simp] theorem Scalar.value_rational (param : Nat → Rat) (c : Scalar) :
    c.value (fun name => ofRat (param name)) = (ofRat (c.rational param) : K) := by
  induction c <;> simp_all [value, rational]

def castRow {S : Type} (row : List (Rat × S)) : List (K × S) := row.map fun x => (ofRat x.1, x.2)

theorem Ext.cast_mean {S : Type} (row : List (Rat × S)) (f : S → Ext Rat) :
    (Ext.mean row f).cast = Ext.mean (castRow (K := K) row) fun s => (f s).cast := by
  induction row <;> simp_all [castRow]

namespace System

variable {Y : System}

@[simp] theorem getD_table {α : Type} (f : Y.State → α) (s : Y.State) (other) : (Y.table f).getD s other = f s := by
  simp [table]

@[simp] theorem at_table (f : Y.State → Ext Rat) (s : Y.State) : Column.at (Y.table f) s = f s := getD_table ..

theorem row_isChain (h : Y.isChain) (action s) : (∀ x ∈ Y.row action s, 0 ≤ x.1) ∧ mean (Y.row action s) (fun _ => 1) ≤ 1 := by
  have listed : ∀ row, row = (Y.rows.getD action #[]).getD s [] → (∀ x ∈ row, 0 ≤ x.1) ∧ mean row (fun _ => 1) ≤ 1 := by
    simp only [isChain, List.all_eq_true, Bool.and_eq_true, decide_eq_true_eq] at h
    rintro _ rfl
    rw [List.getD_eq_getElem?_getD, Array.getD_eq_getD_getElem?]
    cases first : Y.rows[action]?
    · simp; decide
    next rows =>
    cases second : rows[s.val]?
    · simp [second]; decide
    next row =>
    simpa [second] using h rows (List.mem_of_getElem? first) row (by simpa using Array.mem_of_getElem? second)
  obtain ⟨nonneg, mass⟩ := listed _ rfl
  exact ⟨List.forall_mem_map.mpr nonneg, by simpa [row, mean, List.foldr_map] using mass⟩

def model (h : Y.isChain) : Model K Y.State where
  count := Y.count
  param name := ofRat (Y.param name)
  chain action := {
    successors s := castRow (Y.row action s)
    nonneg s := List.forall_mem_map.mpr fun x member => by simpa using (ofRat_le (K := K) _ _).mpr ((row_isChain h action s).1 x member)
    mass s := by
      have := Ext.cast_mean (K := K) (Y.row action s) fun _ => fin 1
      simp only [mean_fin, cast_fin, ofRat_one, fin.injEq] at this
      simpa [this] using (ofRat_le (K := K) _ _).mpr (row_isChain h action s).2 }

def values (Y : System) : Nat → Y.State → K := fun name s => ofRat (Y.variable name s)

def lift (Y : System) (column : Column) : Y.State → Ext K := fun s => (column.at s).cast

def Agrees (h : Y.isChain) (x : Nat → Y.State → Ext K) (column : Column) (t : Term) : Prop := t.value (model h) x = Y.lift column

theorem apply_agrees (h : Y.isChain) {x : Nat → Y.State → Ext K} {a b c : Column} {t : Term}
    (operands : match t with
      | .zero | .one | .infinity => True
      | .var name => x name = finite Y.values name
      | .neg p | .scale _ p | .next _ p | .sup p => Agrees h x a p
      | .add p q | .max p q | .less p q => Agrees h x a p ∧ Agrees h x b q
      | .ite p q r => Agrees h x a p ∧ Agrees h x b q ∧ Agrees h x c r
      | _ => False) : Agrees h x (Y.apply a b c t) t := by
  unfold Agrees at *; funext s
  cases t <;> simp only at operands <;> simp only [Term.value, lift, apply, at_table]
  case zero | one | infinity => simp
  case var => rw [operands]; rfl
  case neg | add | max => simp [operands, lift]
  case scale => rw [operands]; simp [lift, model]
  case next => rw [operands, Ext.cast_mean]; rfl
  case sup =>
    rw [operands, greatest]
    induction (States.all : List Y.State) <;> simp_all [lift]
  case less => rw [operands.1, operands.2]; simp [lift, apply_ite (ofRat (K := K))]
  case ite p _ _ =>
    have order := Ext.cast_lt (K := K) (fin 0) (a.at s)
    rw [cast_fin, ofRat_zero] at order
    rw [operands.1, operands.2.1, operands.2.2]; simp only [lift, order, apply_ite Ext.cast]

def Right (K : Type) [OrderedField K] (h : Y.isChain) (solved : Solved) : Prop :=
  ∀ pair ∈ solved, Agrees h (finite (Y.values (K := K))) pair.2 pair.1

theorem run_agrees {h : Y.isChain} {solved} (right : Right K h solved) {U t column} (found : Y.run solved U t = some column) :
    t.operator (model h) (finite Y.values) (Y.lift U) = Y.lift (K := K) column := by
  show Agrees h _ column t
  induction t generalizing column <;>
    simp only [run, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.map_eq_some_iff, Option.some.injEq,
      Option.ite_none_right_eq_some] at found
  case zero | one | infinity => subst found; exact apply_agrees h trivial
  case var name =>
    subst found; split
    · subst_vars; rfl
    · exact apply_agrees h (by simp [bind, *])
  case neg ih | scale ih | next ih | sup ih => obtain ⟨_, a, rfl⟩ := found; exact apply_agrees h (ih a)
  case add p q | max p q | less p q => obtain ⟨_, a, _, b, rfl⟩ := found; exact apply_agrees h ⟨p a, q b⟩
  case ite p q r => obtain ⟨_, a, _, b, _, c, rfl⟩ := found; exact apply_agrees h ⟨p a, q b, r c⟩
  all_goals
    obtain ⟨closed, pair, first, rfl⟩ := found
    have alike := List.find?_some first
    rw [Agrees, Term.value_closed _ closed, ← Term.value_alike _ alike]
    exact right pair (List.mem_of_find?_eq_some first)

end System

end Riesz
