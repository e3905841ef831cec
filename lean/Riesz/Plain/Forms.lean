import Riesz.Ext
import Riesz.Sums

/-! # Linear forms over atoms

The coefficients are rationals, or polynomials in the parameters. `Numbers` is what the checks need of either.
-/

namespace Riesz

structure Numbers (α : Type) where
  one : α
  /-- `none` may stand for 0. -/
  add : α → α → Option α
  mul : α → α → α
  neg : α → α
  isZero : α → Bool
  isPositive : α → Bool
  ofScalar : Scalar → Option α

structure Numbers.Mean {α K : Type} [OrderedField K] (N : Numbers α) (param : Nat → K) (val : α → K) : Prop where
  one : val N.one = 1
  add : ∀ a b, val a + val b = ((N.add a b).map val).getD 0
  mul : ∀ a b, val (N.mul a b) = val a * val b
  neg : ∀ a, val (N.neg a) = -val a
  isZero : ∀ a, N.isZero a → val a = 0
  isPositive : ∀ a, N.isPositive a → 0 < val a
  ofScalar : ∀ c a, N.ofScalar c = some a → val a = c.value param

abbrev Form (α : Type) := List (Nat × α)

/-- The form, or its negation, is at least 0 or above 0. -/
structure Comparison (α : Type) where
  form : Form α
  flipped : Bool
  strict : Bool

inductive Atom (α : Type)
  | one
  | var (name : Nat)
  | max (a b : Form α)
  | next (action : Nat) (a : Form α)
  | ite (guard : Comparison α) (a b : Form α)
  /-- 1 where one of these holds, and -1 elsewhere. -/
  | any (options : List (Comparison α))
  /-- The same for an `if` between conditions. -/
  | choice (guard a b : Comparison α)

variable {α K S : Type} [OrderedField K]

def atomOrder (a b : Nat) : Ordering := bif a.beq b then .eq else bif a.ble b then .lt else .gt

namespace Numbers

variable (N : Numbers α)

def unit (atom : Nat) : Form α := [(atom, N.one)]
def plus (a b : Form α) : Form α := merge atomOrder N.add plenty a b
def times (c : α) (f : Form α) : Form α := f.map fun x => (x.1, N.mul c x.2)
def minus (f : Form α) : Form α := f.map fun x => (x.1, N.neg x.2)
def sum (parts : List (Form α)) : Form α := addAll N.plus [] plenty parts
def vanishes (f : Form α) : Bool := f.all fun x => N.isZero x.2
def equal (a b : Form α) : Bool := N.vanishes (N.plus a (N.minus b))
def oriented (c : Comparison α) : Form α := bif c.flipped then N.minus c.form else c.form
def weighted (weight : α) (c : Comparison α) : Form α := N.times (bif c.flipped then N.neg weight else weight) c.form
def same (a b : Comparison α) : Bool := a.strict == b.strict && N.equal (N.oriented a) (N.oriented b)
def isTrue (atom : Nat) : Comparison α := ⟨N.unit atom, false, true⟩

/-- `b` is `factor` times `a`. -/
def implies (a b : Comparison α) (factor : α) : Bool :=
  (bif b.strict then a.strict && N.isPositive factor else N.isPositive factor || N.isZero factor) &&
    N.equal (N.weighted factor a) (N.oriented b)

end Numbers

def Comparison.not (c : Comparison α) : Comparison α := ⟨c.form, !c.flipped, !c.strict⟩

def Form.value (val : α → K) (v : Nat → S → K) (f : Form α) (s : S) : K := total (fun atom c => val c * v atom s) f

def Comparison.value (val : α → K) (v : Nat → S → K) (c : Comparison α) (s : S) : K :=
  if c.flipped then -c.form.value val v s else c.form.value val v s

def Comparison.Holds (val : α → K) (v : Nat → S → K) (c : Comparison α) (s : S) : Prop :=
  if c.strict then 0 < c.value val v s else 0 ≤ c.value val v s

open Classical in
noncomputable def truth (p : Prop) : K := if p then 1 else -1

open Classical in
noncomputable def Atom.value (M : Model K S) (x : Nat → S → K) (val : α → K) (v : Nat → S → K) : Atom α → S → K
  | one, _ => 1
  | var name, s => x name s
  | max a b, s => Max.max (a.value val v s) (b.value val v s)
  | next action a, s => mean ((M.chain action).successors s) (a.value val v)
  | ite guard a b, s => if guard.Holds val v s then a.value val v s else b.value val v s
  | any options, s => truth (∃ option ∈ options, option.Holds val v s)
  | choice guard a b, s => truth (if guard.Holds val v s then a.Holds val v s else b.Holds val v s)

def Atom.forms : Atom α → List (Form α)
  | one | var _ => []
  | max a b => [a, b]
  | next _ a => [a]
  | ite guard a b => [guard.form, a, b]
  | any options => options.map (·.form)
  | choice guard a b => [guard.form, a.form, b.form]

/-- Each definition uses only earlier atoms. -/
def areOrdered : Nat → List (Atom α) → Bool
  | _, [] => true
  | position, atom :: rest => (atom.forms.all fun f => f.all fun x => x.1.blt position) && areOrdered (position + 1) rest

/-- Values for numbers and for atoms that agree with their definitions. -/
structure Frame (N : Numbers α) (atoms : Array (Atom α)) (M : Model K S) (x : Nat → S → K) where
  val : α → K
  v : Nat → S → K
  numbers : N.Mean M.param val
  defined : ∀ {k atom}, atoms[k]? = some atom → ∀ s, v k s = atom.value M x val v s
  one : ∀ s, v 0 s = 1

theorem Atom.value_congr (M : Model K S) (x : Nat → S → K) (val : α → K) {v w : Nat → S → K} (atom : Atom α)
    (h : ∀ f ∈ atom.forms, ∀ entry ∈ f, v entry.1 = w entry.1) : atom.value M x val v = atom.value M x val w := by
  have forms : ∀ f ∈ atom.forms, f.value val v = f.value val w := fun f hf => by
    have := h f hf; clear hf; funext s; induction f <;> simp_all [Form.value]
  have comparisons (c : Comparison α) (hc : c.form ∈ atom.forms) : c.Holds val v = c.Holds val w := by
    funext s; simp only [Comparison.Holds, Comparison.value, forms _ hc]
  funext s
  cases atom <;> simp only [Atom.value] <;> simp only [Atom.forms] at forms comparisons
  case max a b => rw [forms a (by simp), forms b (by simp)]
  case next a => rw [forms a (by simp)]
  case ite g a b => rw [forms a (by simp), forms b (by simp), comparisons g (by simp)]
  case choice g a b => rw [comparisons g (by simp), comparisons a (by simp), comparisons b (by simp)]
  case any options =>
    exact congrArg truth (propext (exists_congr fun c => and_congr_right fun member => by
      rw [comparisons c (List.mem_map_of_mem member)]))

noncomputable def atomValues (M : Model K S) (x : Nat → S → K) (val : α → K) (atoms : Array (Atom α)) (k : Nat) :
    S → K :=
  (atoms[k]?.getD .one).value M x val fun j => if j < k then atomValues M x val atoms j else fun _ => 0

theorem areOrdered_at {position : Nat} {l : List (Atom α)} (h : areOrdered position l) {k atom}
    (found : l[k]? = some atom) :
    ∀ f ∈ atom.forms, ∀ entry ∈ f, entry.1 < position + k := by
  induction l generalizing position k with
  | nil => simp at found
  | cons first rest ih =>
    simp only [areOrdered, Bool.and_eq_true, List.all_eq_true, Nat.blt_eq] at h
    cases k with
    | zero => simp at found; subst found; exact h.1
    | succ k => have := ih h.2 (k := k) (by simpa using found); grind

theorem Frame.exists {N : Numbers α} {atoms : Array (Atom α)} (M : Model K S) (x : Nat → S → K) {val : α → K}
    (numbers : N.Mean M.param val) (ordered : areOrdered 0 atoms.toList) (first : atoms[0]? = some .one) :
    Nonempty (Frame N atoms M x) := by
  refine ⟨val, atomValues M x val atoms, numbers, fun {k atom} found s => ?_, fun s => ?_⟩
  · have := areOrdered_at ordered (k := k) (atom := atom) (by simpa using found)
    rw [atomValues, found]
    exact congrFun (Atom.value_congr M x val atom (by grind)) s
  · rw [atomValues, first]; rfl

namespace Frame

variable {N : Numbers α} {atoms : Array (Atom α)} {M : Model K S} {x : Nat → S → K} (F : Frame N atoms M x)

abbrev form (f : Form α) (s : S) : K := f.value F.val F.v s
abbrev slack (c : Comparison α) (s : S) : K := c.value F.val F.v s
abbrev Holds (c : Comparison α) (s : S) : Prop := c.Holds F.val F.v s

@[simp] theorem nil (s) : F.form [] s = 0 := rfl
theorem cons (entry f s) : F.form (entry :: f) s = F.val entry.2 * F.v entry.1 s + F.form f s := rfl

@[simp] theorem unit (atom s) : F.form (N.unit atom) s = F.v atom s := by
  simp [Numbers.unit, cons, F.numbers.one]; grind

@[simp] theorem plus (a b s) : F.form (N.plus a b) s = F.form a s + F.form b s := by
  refine total_merge (fun a b => ?_) (fun k a b => ?_) ..
  · unfold atomOrder; cases h : a.beq b <;> cases a.ble b <;> simp_all
  · have := F.numbers.add a b
    cases h : N.add a b <;> simp_all <;> grind

@[simp] theorem times (c f s) : F.form (N.times c f) s = F.val c * F.form f s := by
  induction f <;> simp_all [Numbers.times, cons, F.numbers.mul] <;> grind

@[simp] theorem minus (f s) : F.form (N.minus f) s = -F.form f s := by
  induction f <;> simp_all [Numbers.minus, cons, F.numbers.neg] <;> grind

theorem sum (parts s) : F.form (N.sum parts) s = (parts.map (F.form · s)).sum :=
  addAll_value (F.form · s) (F.plus · · s) rfl ..

theorem vanishes {f} (h : N.vanishes f) (s) : F.form f s = 0 := by
  induction f with
  | nil => rfl
  | cons entry f ih =>
    simp only [Numbers.vanishes, List.all_cons, Bool.and_eq_true] at h
    rw [cons, F.numbers.isZero _ h.1, ih h.2]; grind

theorem equal {a b} (h : N.equal a b) (s) : F.form a s = F.form b s := by
  have := F.vanishes h s; simp only [plus, minus] at this; grind

@[simp] theorem oriented (c s) : F.form (N.oriented c) s = F.slack c s := by
  cases h : c.flipped <;> simp [Numbers.oriented, Comparison.value, h]

@[simp] theorem weighted (weight c s) : F.form (N.weighted weight c) s = F.val weight * F.slack c s := by
  cases h : c.flipped <;> simp [Numbers.weighted, Comparison.value, h, F.numbers.neg]; grind

theorem holds_iff (c s) : F.Holds c s ↔ 0 ≤ F.slack c s ∧ (c.strict → 0 < F.slack c s) := by
  simp only [Comparison.Holds, slack]; grind

@[simp] theorem not (c : Comparison α) (s) : F.Holds c.not s ↔ ¬F.Holds c s := by
  rcases c with ⟨_, _ | _, _ | _⟩ <;> simp [Comparison.Holds, Comparison.value, Comparison.not] <;> grind

@[simp] theorem weak (f s) : F.Holds ⟨f, false, false⟩ s ↔ 0 ≤ F.form f s := by
  simp [Comparison.Holds, Comparison.value]
@[simp] theorem strict (f s) : F.Holds ⟨f, false, true⟩ s ↔ 0 < F.form f s := by
  simp [Comparison.Holds, Comparison.value]
@[simp] theorem isTrue (atom s) : F.Holds (N.isTrue atom) s ↔ 0 < F.v atom s := by simp [Numbers.isTrue]

theorem same {a b} (h : N.same a b) (s) : F.Holds a s ↔ F.Holds b s := by
  simp only [Numbers.same, Bool.and_eq_true, beq_iff_eq] at h
  have := F.equal h.2 s
  simp only [oriented] at this
  simp only [holds_iff, this, h.1]

theorem implies {a b factor} (h : N.implies a b factor) {s} (holds : F.Holds a s) : F.Holds b s := by
  simp only [Numbers.implies, Bool.and_eq_true] at h
  have multiple := F.equal h.2 s
  simp only [oriented, weighted] at multiple
  have := mul_signs (F.val factor) (F.slack a s)
  have := F.numbers.isPositive factor; have := F.numbers.isZero factor
  rw [holds_iff] at *
  cases hb : b.strict <;> simp [hb] at h <;> grind

end Frame

theorem truth_pos (p : Prop) : (0 : K) < truth p ↔ p := by unfold truth; grind

end Riesz
