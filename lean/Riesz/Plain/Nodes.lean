import Riesz.Listing
import Riesz.Plain.Forms

/-! # From terms to forms

The file says which atom each maximum, expectation or condition is. This checks that against the atom's definition.
-/

namespace Riesz

/-- What a term equals. -/
structure Reading (α : Type) where
  form : Option (Form α)
  /-- For a condition: it holds just where one of these does. The last stands first. -/
  options : Option (List (Comparison α))

/-- A term's atom. A condition that is used as a number has a second one, for that number. -/
structure Hint where
  atom : Option Nat
  number : Option Nat

variable {α K S : Type} [OrderedField K] [States S]

namespace Numbers

variable (N : Numbers α) (atoms : Array (Atom α)) (known : Array (Reading α))

def formAt (reference : Nat) : Option (Form α) := do
  let form ← (← known[reference / 2]?).form
  some (if reference % 2 = 0 then form else N.minus form)

def optionsAt (reference : Nat) : Option (List (Comparison α)) := do
  let options ← (← known[reference / 2]?).options
  if reference % 2 = 0 then some options else match options with | [only] => some [only.not] | _ => none

def guardAt (reference : Nat) : Option (Comparison α) :=
  match optionsAt known reference with | some [only] => some only | _ => none

def allSame : List (Comparison α) → List (Comparison α) → Bool
  | [], [] => true
  | a :: as, b :: bs => N.same a b && allSame as bs
  | _, _ => false

/-- A term that has no atom of its own. -/
def expand : Node → Option (Reading α)
  | .zero => some ⟨some [], none⟩
  | .one => some ⟨some (N.unit 0), none⟩
  | .add a b => do some ⟨some (N.plus (← N.formAt known a) (← N.formAt known b)), none⟩
  | .scale c a => do some ⟨some (N.times (← N.ofScalar c) (← N.formAt known a)), none⟩
  | .max a b => do
    let a ← N.formAt known a
    if N.equal a (← N.formAt known b) then some ⟨some a, none⟩ else none
  | .next _ a => if (N.formAt known a).any N.vanishes then some ⟨some [], none⟩ else none
  | .ite _ a b => if (N.formAt known a).any N.vanishes && (N.formAt known b).any N.vanishes then some ⟨some [], none⟩ else none
  | .less a b => do some ⟨none, some [⟨N.plus (← N.formAt known b) (N.minus (← N.formAt known a)), false, true⟩]⟩
  | .or a b => do some ⟨none, some ((← optionsAt known b) ++ (← optionsAt known a))⟩
  | _ => none

def defines : Atom α → Node → Bool
  | .one, .one => true
  | .var own, .var name => own == name
  | .max f g, .max a b =>
    (N.formAt known a).any fun a => (N.formAt known b).any fun b => N.equal a f && N.equal b g || N.equal a g &&
        N.equal b f
  | .max f g, node => (N.expand known node).any fun reading => reading.form.any fun own => N.equal own f && N.equal own g
  | .next own f, .next action a => own == action && (N.formAt known a).any (N.equal · f)
  | .ite guard f g, .ite c a b =>
    (guardAt known c).any (N.same · guard) && (N.formAt known a).any (N.equal · f) &&
        (N.formAt known b).any (N.equal · g)
  | .any options, node => (N.expand known node).any fun reading => reading.options.any (N.allSame · options.reverse)
  | .choice guard p q, .ite c a b =>
    (guardAt known c).any (N.same · guard) && (guardAt known a).any (N.same · p) && (guardAt known b).any (N.same · q)
  | _, _ => false

def named (k : Nat) : Atom α → Reading α
  | .any _ | .choice .. => ⟨none, some [N.isTrue k]⟩
  | _ => ⟨some (N.unit k), none⟩

def asNumber (reading : Reading α) (k : Nat) : Option (Reading α) :=
  match atoms[k]?, reading.options with
  | some (.ite guard yes no), some [own] =>
    if N.same own guard && N.equal yes (N.unit 0) && N.equal no (N.minus (N.unit 0))
    then some ⟨some (N.unit k), reading.options⟩ else none
  | _, _ => none

def withNumber (hint : Hint) (reading : Reading α) : Option (Reading α) :=
  match hint.number with
  | none => some reading
  | some k => N.asNumber atoms reading k

def read (node : Node) (hint : Hint) : Option (Reading α) :=
  match hint.atom with
  | none => (N.expand known node).bind (N.withNumber atoms hint)
  | some k => atoms[k]?.bind fun atom => if N.defines known atom node then N.withNumber atoms hint (N.named k atom) else none

/-- Terms past the last hint have no atom. -/
def readAll (known : Array (Reading α)) : List Node → List Hint → Option (Array (Reading α))
  | [], _ => some known
  | node :: nodes, hints =>
    match N.read atoms known node (hints.headD ⟨none, none⟩) with
    | some reading => readAll (known.push reading) nodes hints.tail
    | none => none

/-- `0 ≤ condition` is that condition. -/
def comparison (sides : Nat × Nat) (isLowerZero : Bool) : Option (Comparison α) := do
  let lower ← N.formAt known sides.1
  match isLowerZero && N.vanishes lower, guardAt known sides.2 with
  | true, some guard => some guard
  | _, _ => some ⟨N.plus (← N.formAt known sides.2) (N.minus lower), false, false⟩

end Numbers

def finite (x : Nat → S → K) : Nat → S → Ext K := fun name s => .fin (x name s)

namespace Frame

variable {N : Numbers α} {atoms : Array (Atom α)} {M : Model K S} {x : Nat → S → K} (F : Frame N atoms M x)

def IsForm (f : Form α) (term : Term) : Prop := ∀ s, term.value M (finite x) s = .fin (F.form f s)

def IsCondition (options : List (Comparison α)) (term : Term) : Prop :=
  ∀ s, term.value M (finite x) s = .fin (truth (∃ option ∈ options, F.Holds option s))

def Reads (reading : Reading α) (term : Term) : Prop :=
  (∀ f, reading.form = some f → F.IsForm f term) ∧ ∀ options, reading.options = some options →
      F.IsCondition options term

variable {known : Array (Reading α)} {terms : Array Term} (earlier : Describes F.Reads known terms)

omit [States S] in
theorem allSame {a b} (h : N.allSame a b) (s) : (∃ c ∈ a, F.Holds c s) ↔ ∃ c ∈ b, F.Holds c s := by
  fun_induction Numbers.allSame N a b
  · rfl
  next ih =>
    simp only [Bool.and_eq_true] at h
    simp only [List.mem_cons, exists_eq_or_imp, F.same h.1 s, ih h.2]
  · cases h

include earlier

theorem formAt {reference f} (h : N.formAt known reference = some f) (s) :
    (resolve terms reference).value M (finite x) s = .fin (F.form f s) := by
  simp only [Numbers.formAt, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.some.injEq] at h
  obtain ⟨reading, found, own, hown, rfl⟩ := h
  have := (earlier.2 _ _ found).1 _ hown s
  simp only [resolve]; split <;> simp [Term.value, this]

theorem optionsAt {reference options} (h : Numbers.optionsAt known reference = some options) :
    F.IsCondition options (resolve terms reference) := by
  simp only [Numbers.optionsAt, Option.bind_eq_bind, Option.bind_eq_some_iff] at h
  obtain ⟨reading, found, own, hown, h⟩ := h
  intro s
  have := (earlier.2 _ _ found).2 _ hown s
  simp only [resolve]; split <;> simp only [*, if_true, if_false] at h
  · cases h; exact this
  · split at h <;> cases h
    simp only [Term.value, this, List.mem_singleton, exists_eq_left, F.not, Ext.neg_fin]
    unfold truth; grind

theorem guardAt {reference guard} (h : Numbers.guardAt known reference = some guard) (s) :
    (resolve terms reference).value M (finite x) s = .fin (truth (F.Holds guard s)) := by
  unfold Numbers.guardAt at h; split at h <;> cases h
  next h => simpa using F.optionsAt earlier h s

theorem expand {node reading} (h : N.expand known node = some reading) :
    F.Reads reading (node.term (resolve terms)) := by
  cases node <;>
    simp only [Numbers.expand, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.some.injEq, reduceCtorEq] at h
  case zero => subst h; simp [Reads, IsForm, Node.term, Term.value]
  case one => subst h; simp [Reads, IsForm, Node.term, Term.value, F.one]
  case add =>
    obtain ⟨_, a, _, b, rfl⟩ := h
    simp [Reads, IsForm, Node.term, Term.value, F.formAt earlier a, F.formAt earlier b]
  case scale =>
    obtain ⟨_, c, _, a, rfl⟩ := h
    simp [Reads, IsForm, Node.term, Term.value, F.formAt earlier a, F.numbers.ofScalar _ _ c]
  case max =>
    obtain ⟨_, a, _, b, h⟩ := h
    split at h <;> cases h
    next equal =>
    simp [Reads, IsForm, Node.term, Term.value, F.formAt earlier a, F.formAt earlier b, F.equal equal,
        OrderedField.max_def]
  case next =>
    simp only [Option.ite_none_right_eq_some, Option.any_eq_true, Option.some.injEq] at h
    obtain ⟨⟨_, a, zero⟩, rfl⟩ := h
    simp [Reads, IsForm, Node.term, Term.value, funext (F.formAt earlier a), F.vanishes zero, mean_const _ (0 : K)];
    grind
  case ite =>
    simp only [Option.ite_none_right_eq_some, Bool.and_eq_true, Option.any_eq_true, Option.some.injEq] at h
    obtain ⟨⟨⟨_, a, p⟩, _, b, q⟩, rfl⟩ := h
    simp [Reads, IsForm, Node.term, Term.value, F.formAt earlier a, F.formAt earlier b, F.vanishes p, F.vanishes q]
  case less =>
    obtain ⟨_, b, _, a, rfl⟩ := h
    simp [Reads, IsCondition, Node.term, Term.value, F.formAt earlier a, F.formAt earlier b, truth]; grind
  case or =>
    obtain ⟨second, b, first, a, rfl⟩ := h
    refine ⟨by simp, fun _ h s => ?_⟩
    cases h
    simp only [Node.term, Term.value, F.optionsAt earlier a s, F.optionsAt earlier b s, Ext.max_fin, Ext.fin.injEq,
      List.mem_append, or_and_right, exists_or, OrderedField.max_def]
    generalize (∃ c ∈ first, F.Holds c s) = p, (∃ c ∈ second, F.Holds c s) = q
    unfold truth; grind

theorem defines {atom node} (h : N.defines known atom node) (s) :
    (node.term (resolve terms)).value M (finite x) s = .fin (atom.value M x F.val F.v s) := by
  unfold Numbers.defines at h
  split at h <;> try simp only [Option.any_eq_true, Bool.and_eq_true, Bool.or_eq_true, beq_iff_eq] at h
  · rfl
  · subst h; rfl
  · obtain ⟨_, a, _, b, h⟩ := h
    simp only [Node.term, Term.value, Atom.value, F.formAt earlier a, F.formAt earlier b, Ext.max_fin, Ext.fin.injEq]
    rcases h with ⟨p, q⟩ | ⟨p, q⟩ <;> rw [F.equal p, F.equal q]
    simp only [OrderedField.max_def, form]; grind
  · obtain ⟨_, expanded, _, own, p, q⟩ := h
    have p := F.equal p s; have q := F.equal q s
    simp only [(F.expand earlier expanded).1 _ own s, Atom.value, OrderedField.max_def, form] at *; grind
  · obtain ⟨rfl, _, a, p⟩ := h
    simp [Node.term, Term.value, Atom.value, funext (F.formAt earlier a), F.equal p]
  · obtain ⟨⟨⟨_, c, guard⟩, _, a, p⟩, _, b, q⟩ := h
    have taken := F.guardAt earlier c s
    simp only [Node.term, Term.value, Atom.value, F.formAt earlier a, F.formAt earlier b, F.equal p, F.equal q]
    split <;> rename_i h <;> rw [taken, Ext.fin_lt, truth_pos, F.same guard] at h <;> simp [h]
  · obtain ⟨_, expanded, _, own, same⟩ := h
    simp only [(F.expand earlier expanded).2 _ own s, Atom.value, F.allSame same, List.mem_reverse]
  · obtain ⟨⟨⟨_, c, guard⟩, _, a, p⟩, _, b, q⟩ := h
    have taken := F.guardAt earlier c s
    simp only [Node.term, Term.value, Atom.value, F.guardAt earlier a, F.guardAt earlier b, F.same p, F.same q]
    split <;> rename_i h <;> rw [taken, Ext.fin_lt, truth_pos, F.same guard] at h <;> simp [h]
  · cases h

theorem read {node hint reading} (h : N.read atoms known node hint = some reading) :
    F.Reads reading (node.term (resolve terms)) := by
  have numbered {own} (reads : F.Reads own (node.term (resolve terms)))
      (h : N.withNumber atoms hint own = some reading) :
      F.Reads reading (node.term (resolve terms)) := by
    unfold Numbers.withNumber at h; split at h
    · cases h; exact reads
    unfold Numbers.asNumber at h; split at h
    next found options =>
      split at h <;> cases h
      next checks =>
      simp only [Bool.and_eq_true] at checks
      refine ⟨fun _ h s => ?_, reads.2⟩
      cases h
      have yes := F.equal checks.1.2 s; have no := F.equal checks.2 s
      simp only [unit, minus, F.one] at yes no
      simp only [reads.2 _ options s, unit, F.defined found, Atom.value, List.mem_singleton, exists_eq_left,
          F.same checks.1.1]
      simp only [form] at yes no; unfold truth; grind
    · cases h
  unfold Numbers.read at h
  split at h <;> simp only [Option.bind_eq_some_iff, Option.ite_none_right_eq_some] at h
  · obtain ⟨_, expanded, h⟩ := h
    exact numbered (F.expand earlier expanded) h
  · obtain ⟨atom, found, defines, h⟩ := h
    refine numbered ?_ h
    have value := F.defines earlier defines; have own := F.defined found
    cases atom <;> simp [Reads, IsForm, IsCondition, Numbers.named, value, own, Atom.value, truth_pos]

theorem comparison {sides isLowerZero c} (h : N.comparison known sides isLowerZero = some c) (s) :
    F.Holds c s ↔ (factOf terms sides).lower.value M (finite x) s ≤ (factOf terms sides).upper.value M (finite x) s := by
  simp only [Numbers.comparison, Option.bind_eq_bind, Option.bind_eq_some_iff] at h
  obtain ⟨_, lower, h⟩ := h
  split at h
  next zero guard =>
    cases h
    simp only [Bool.and_eq_true] at zero
    simp [factOf, F.formAt earlier lower, F.guardAt earlier guard, F.vanishes zero.2, truth]; grind
  · simp only [Option.bind_eq_some_iff, Option.some.injEq] at h
    obtain ⟨_, upper, rfl⟩ := h
    simp [factOf, F.formAt earlier lower, F.formAt earlier upper]; grind

theorem readAll {nodes hints all} (h : N.readAll atoms known nodes hints = some all) :
    Describes F.Reads all (unfoldFrom terms nodes) := by
  induction nodes generalizing known terms hints with
  | nil => cases h; exact earlier
  | cons node nodes ih =>
    simp only [Numbers.readAll] at h
    split at h
    next read => exact ih (earlier.push (F.read earlier read)) h
    · cases h

end Frame

end Riesz
