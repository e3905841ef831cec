import Riesz.Plain.Forms

/-! # The steps of a certificate

Each step derives a clause: literals of which one holds at every state. Literal `4f + r` compares form `f` with 0, where
`r` = 0, 1, 2, 3 means `≥`, `<`, `≤`, `>`.
-/

namespace Riesz

inductive Summand
  | assumed (literal : Nat)
  | given (position : Nat)
  | one
  | left (atom : Nat)
  | right (atom : Nat)
  | case
  | excess

abbrev Combination (α : Type) := List (Summand × α)

/-- Where one comparison must imply another, the step gives the factor between them. -/
inductive Step (α : Type)
  | sum (facts : Combination α)
  | cases (atom : Nat) (left right : Combination α)
  | chain (clause hints : List Nat)
  | next (source literal : Nat) (factor : α)
  | branch (atom : Nat) (first : Bool) (otherwise : Nat) (factor : α) (facts : Combination α)
  | define (atom part : Nat) (clause : List (Nat × α))
  | support (source face positive rest : Nat) (sourceFactor offFactor onFactor : α)

/-- A set of literals, as a digital search tree. -/
inductive Literals
  | empty
  | node (literal : Nat) (even odd : Literals)

namespace Literals

def has : Literals → Nat → Nat → Bool
  | empty, _, _ => false
  | node own even odd, literal, path =>
    own.beq literal || bif (path % 2).beq 0 then even.has literal (path / 2) else odd.has literal (path / 2)

def insert : Literals → Nat → Nat → Literals
  | empty, literal, _ => node literal empty empty
  | node own even odd, literal, path =>
    bif own.beq literal then node own even odd
    else bif (path % 2).beq 0 then node own (even.insert literal (path / 2)) odd
    else node own even (odd.insert literal (path / 2))

def All (p : Nat → Prop) : Literals → Prop
  | empty => True
  | node own even odd => p own ∧ even.All p ∧ odd.All p

theorem All.has {p set literal path} (all : All p set) (h : set.has literal path) : p literal := by
  induction set generalizing path <;> grind [Literals.has, All, Nat.beq_eq]

theorem All.insert {p set literal path} (all : All p set) (h : p literal) : All p (set.insert literal path) := by
  induction set generalizing path <;> grind [Literals.insert, All]

end Literals

def opposite (literal : Nat) : Nat := bif (literal % 2).beq 0 then literal + 1 else literal - 1

/-- Unit propagation from the `refuted` literals reaches a conflict. -/
def propagates (clauses : Array (List Nat)) : List Nat → Literals → Bool
  | [], _ => false
  | hint :: hints, refuted =>
    match clauses[hint]? with
    | none => false
    | some clause =>
      match clause.filter fun literal => !refuted.has literal literal with
      | [] => true
      | unit :: others => others.all unit.beq && propagates clauses hints (refuted.insert (opposite unit) (opposite unit))

structure Context (α : Type) where
  N : Numbers α
  atoms : Array (Atom α)
  forms : Array (Form α)
  givens : Array (Comparison α)

variable {α K S : Type} [OrderedField K]

namespace Context

variable (C : Context α)

def literal (literal : Nat) : Comparison α :=
  let r := literal % 4
  ⟨C.forms[literal / 4]?.getD [], r.beq 1 || r.beq 2, r.beq 1 || r.beq 3⟩

def gap (atom : Nat) (side : Form α) (flipped : Bool) : Comparison α :=
  ⟨C.N.plus (C.N.unit atom) (C.N.minus side), flipped, false⟩

/-- In a `case`, an atom equals a form. -/
def summand (case : Option (Nat × Form α)) : Summand → Option (Comparison α)
  | .assumed literal => some (C.literal literal)
  | .given position => C.givens[position]?
  | .one => some (C.N.isTrue 0)
  | .left atom => match C.atoms[atom]? with | some (.max a _) => some (C.gap atom a false) | _ => none
  | .right atom => match C.atoms[atom]? with | some (.max _ b) => some (C.gap atom b false) | _ => none
  | .case => case.map fun x => C.gap x.1 x.2 true
  | .excess => case.map fun x => C.gap x.1 x.2 false

/-- The weighted forms, and whether one is strict. -/
def parts (case : Option (Nat × Form α)) : Combination α → Option (List (Form α) × Bool)
  | [] => some ([], false)
  | (fact, weight) :: rest =>
    match C.summand case fact, parts case rest, C.N.isPositive weight with
    | some c, some (forms, strict), true => some (C.N.weighted weight c :: forms, c.strict || strict)
    | _, _, _ => none

def contradicts (case : Option (Nat × Form α)) (facts : Combination α) : Bool :=
  match C.parts case facts with
  | some (forms, strict) => strict && C.N.vanishes (C.N.sum forms)
  | none => false

def denied : Combination α → List Nat
  | [] => []
  | (.assumed literal, _) :: rest => opposite literal :: denied rest
  | _ :: rest => denied rest

def unit (clauses : Array (List Nat)) (step : Nat) : Option (Comparison α) :=
  match clauses[step]? with
  | some (first :: others) => bif others.all first.beq then some (C.literal first) else none
  | _ => none

def actionOf : Form α → Nat
  | (atom, _) :: _ => match C.atoms[atom]? with | some (.next action _) => action | _ => 0
  | [] => 0

/-- For `<action>w`, the form `w`. -/
def beneath (action : Nat) : Form α → Option (Form α)
  | [] => some []
  | (atom, c) :: rest =>
    match C.atoms[atom]?, beneath action rest with
    | some (.next own inner), some sum => bif own.beq action then some (C.N.plus (C.N.times c inner) sum) else none
    | _, _ => none

def definition (atom part : Nat) : Option (List (Comparison α)) :=
  let own := C.N.isTrue atom
  match C.atoms[atom]?, part with
  | some (.any options), 0 => some (own.not :: options)
  | some (.any options), part + 1 => options[part]?.map fun option => [own, option.not]
  | some (.choice guard a _), 0 => some [own.not, guard.not, a]
  | some (.choice guard _ b), 1 => some [own.not, guard, b]
  | some (.choice guard a _), 2 => some [own, guard.not, a.not]
  | some (.choice guard _ b), 3 => some [own, guard, b.not]
  | _, _ => none

def weakens : List (Comparison α) → List (Nat × α) → Bool
  | [], [] => true
  | c :: cs, (literal, factor) :: rest => C.N.implies c (C.literal literal) factor && weakens cs rest
  | _, _ => false

def clause : Step α → List Nat
  | .sum facts => denied facts
  | .cases _ left right => denied left ++ denied right
  | .chain clause _ => clause
  | .next _ literal _ => [literal]
  | .branch _ _ otherwise _ facts => otherwise :: denied facts
  | .define _ _ clause => clause.map (·.1)
  | .support _ _ positive rest .. => [positive, rest]

def follows (clauses : Array (List Nat)) : Step α → Bool
  | .sum facts => C.contradicts none facts
  | .cases atom left right =>
    match C.atoms[atom]? with
    | some (.max a b) => C.contradicts (some (atom, a)) left && C.contradicts (some (atom, b)) right
    | _ => false
  | .chain clause hints => propagates clauses hints (clause.foldl (fun set l => set.insert l l) .empty)
  | .next source literal factor =>
    let outer := C.literal literal
    !outer.strict && (C.unit clauses source).any fun known =>
      (C.beneath (C.actionOf outer.form) (C.N.oriented outer)).any fun w => C.N.implies known ⟨w, false, false⟩ factor
  | .branch atom first otherwise factor facts =>
    match C.atoms[atom]? with
    | some (.ite guard a b) =>
      C.N.implies (if first then guard.not else guard) (C.literal otherwise) factor &&
        C.contradicts (some (atom, if first then a else b)) facts
    | _ => false
  | .define atom part clause => (C.definition atom part).any (C.weakens · clause)
  | .support source face positive rest sourceFactor offFactor onFactor =>
    let action := C.actionOf ((C.literal positive).form ++ (C.literal rest).form)
    match C.unit clauses source, clauses[face]?,
      C.beneath action (C.N.oriented (C.literal positive)), C.beneath action (C.N.oriented (C.literal rest)) with
    | some known, some [off, on], some w, some u =>
      !(C.literal rest).strict && C.N.implies known ⟨w, false, false⟩ sourceFactor &&
        C.N.implies (C.literal off) ⟨w, false, true⟩ offFactor && C.N.implies (C.literal on) ⟨u, false, false⟩ onFactor
    | _, _, _, _ => false

/-- The clauses, or the position of the first step that does not follow. -/
def run (clauses : Array (List Nat)) : List (Step α) → Except Nat (Array (List Nat))
  | [] => .ok clauses
  | step :: steps => bif C.follows clauses step then run (clauses.push (clause step)) steps else .error clauses.size

variable {C} {M : Model K S} {x : Nat → S → K} (F : Frame C.N C.atoms M x)

def Always (clause : List Nat) : Prop := ∀ s, ∃ l ∈ clause, F.Holds (C.literal l) s
def AllAlways (clauses : Array (List Nat)) : Prop := ∀ (k : Nat) clause, clauses[k]? = some clause → Always F clause

theorem literal_opposite (l : Nat) : C.literal (opposite l) = (C.literal l).not := by
  have half : opposite l / 4 = l / 4 := by grind [opposite, Nat.beq_eq]
  have : l % 4 = 0 ∧ opposite l % 4 = 1 ∨ l % 4 = 1 ∧ opposite l % 4 = 0 ∨ l % 4 = 2 ∧ opposite l % 4 = 3 ∨
      l % 4 = 3 ∧ opposite l % 4 = 2 := by grind [opposite, Nat.beq_eq]
  rcases this with ⟨a, b⟩ | ⟨a, b⟩ | ⟨a, b⟩ | ⟨a, b⟩ <;> simp only [literal, half, a, b] <;> rfl

theorem gap_holds (atom side flipped s) :
    F.Holds (C.gap atom side flipped) s ↔ if flipped then F.v atom s ≤ F.form side s
    else F.form side s ≤ F.v atom s := by
  have := F.plus (C.N.unit atom) (C.N.minus side) s
  simp only [F.unit, F.minus] at this
  simp only [gap, Comparison.Holds, Comparison.value, Frame.form] at *; grind

theorem propagates_sound {clauses} (earlier : AllAlways F clauses) {s hints refuted}
    (all : refuted.All fun l => ¬F.Holds (C.literal l) s) (h : propagates clauses hints refuted) : False := by
  induction hints generalizing refuted with
  | nil => cases h
  | cons hint hints ih =>
    unfold propagates at h; split at h
    · cases h
    next clause found =>
    obtain ⟨l, member, holds⟩ := earlier _ _ found s
    have left : l ∈ clause.filter fun l => !refuted.has l l := by
      simp only [List.mem_filter, member, true_and, Bool.not_eq_true']
      exact Bool.eq_false_iff.mpr fun has => all.has has holds
    split at h
    next none => simp [none] at left
    next unit others some =>
      simp only [Bool.and_eq_true, List.all_eq_true, Nat.beq_eq] at h
      have : l = unit := by grind
      exact ih (all.insert (by simpa [literal_opposite, ← this])) h.2

theorem unit_sound {clauses} (earlier : AllAlways F clauses) {step c} (h : C.unit clauses step = some c) (s) :
    F.Holds c s := by
  unfold unit at h; split at h
  next found =>
    obtain ⟨l, member, holds⟩ := earlier _ _ found s
    simp only [cond_eq_ite, List.all_eq_true, Nat.beq_eq] at h; grind
  · cases h

theorem beneath_sound {action f w} (h : C.beneath action f = some w) (s) :
    F.form f s = mean ((M.chain action).successors s) (F.form w) := by
  induction f generalizing w with
  | nil => cases h; rw [show F.form [] = fun _ => 0 from rfl, mean_const]; grind
  | cons entry f ih =>
    unfold beneath at h; split at h
    next found rest =>
      simp only [cond_eq_ite, Nat.beq_eq, Option.ite_none_right_eq_some, Option.some.injEq] at h
      obtain ⟨rfl, rfl⟩ := h
      rw [F.cons, show F.form (C.N.plus _ _) = _ from funext (F.plus _ _), mean_add]
      rw [show F.form (C.N.times _ _) = _ from funext (F.times _ _)]
      rw [mean_mul, ih rest, F.defined found]; rfl
    · cases h

theorem definition_sound {atom part clause} (h : C.definition atom part = some clause) (s) :
    ∃ c ∈ clause, F.Holds c s := by
  unfold definition at h; split at h
  case h_7 => cases h
  case h_2 found =>
    obtain ⟨option, member, rfl⟩ := Option.map_eq_some_iff.mp h
    have := List.mem_of_getElem? member
    simp [F.defined found, Atom.value, truth_pos]; grind
  all_goals
    rename_i found; cases h
    simp only [List.mem_cons, exists_eq_or_imp, F.not, F.isTrue, F.defined found, Atom.value, truth_pos]; grind

theorem weakens_sound {cs clause} (h : C.weakens cs clause) {s} (holds : ∃ c ∈ cs, F.Holds c s) :
    ∃ l ∈ clause.map (·.1), F.Holds (C.literal l) s := by
  fun_induction weakens C cs clause
  · simp at holds
  next ih =>
    simp only [Bool.and_eq_true] at h
    simp only [List.map_cons, List.mem_cons, exists_eq_or_imp] at holds ⊢
    exact holds.imp (F.implies h.1) (ih h.2)
  · cases h

variable (givens : ∀ (k : Nat) c, C.givens[k]? = some c → ∀ s, F.Holds c s)

include givens

theorem contradicts_sound {case facts} (h : C.contradicts case facts) (s)
    (hcase : ∀ pair, case = some pair → F.v pair.1 s = F.form pair.2 s) :
    ∃ l ∈ denied facts, F.Holds (C.literal l) s := by
  refine Classical.byContradiction fun none => ?_
  have holds {fact c} (h : C.summand case fact = some c) (assumed : ∀ l, fact = .assumed l → F.Holds (C.literal l) s) :
      F.Holds c s := by
    cases fact <;> simp only [summand, Option.map_eq_some_iff] at h
    case assumed l => cases h; exact assumed l rfl
    case given => exact givens _ _ h s
    case one => cases h; simp [F.one]; grind
    case left | right =>
      split at h <;> cases h
      next found => simp [gap_holds, F.defined found, Atom.value, OrderedField.max_def]; grind
    case «case» | excess => obtain ⟨pair, own, rfl⟩ := h; simp [gap_holds, hcase pair own]
  have signs : ∀ forms strict, C.parts case facts = some (forms, strict) →
      0 ≤ (forms.map (F.form · s)).sum ∧ (strict → 0 < (forms.map (F.form · s)).sum) := by
    clear h
    induction facts with
    | nil => rintro _ _ ⟨⟩; simp
    | cons first rest ih =>
      obtain ⟨fact, weight⟩ := first
      intro _ _ h
      unfold parts at h; split at h <;> cases h
      next c _ _ summand parts positive =>
      have := ih (by cases fact <;> simp_all [denied]) _ _ parts
      have := (F.holds_iff c s).mp (holds summand (by rintro l rfl; simp_all [denied, literal_opposite]))
      have := F.numbers.isPositive _ positive; have := mul_signs (F.val weight) (F.slack c s)
      simp only [List.map_cons, List.sum_cons, F.weighted]; grind
  unfold contradicts at h; split at h
  next parts =>
    simp only [Bool.and_eq_true] at h
    have zero := F.vanishes h.2 s
    have := (signs _ _ parts).2 h.1
    rw [F.sum] at zero; grind
  · cases h

theorem follows_sound {clauses} (earlier : AllAlways F clauses) {step} (h : C.follows clauses step) :
    Always F (clause step) := by
  intro s
  cases step <;> simp only [follows] at h <;> simp only [clause]
  case sum => exact contradicts_sound F givens h s (by simp)
  case cases atom _ _ =>
    split at h
    next a b found =>
      simp only [Bool.and_eq_true] at h
      have value : F.v atom s = max (F.form a s) (F.form b s) := F.defined found s
      rcases max_cases (F.form a s) (F.form b s) with ⟨_, side⟩ | ⟨_, side⟩
      · have := contradicts_sound F givens h.2 s (by rintro _ ⟨⟩; exact value.trans side); grind
      · have := contradicts_sound F givens h.1 s (by rintro _ ⟨⟩; exact value.trans side); grind
    · cases h
  case chain clause _ =>
    refine Classical.byContradiction fun none => propagates_sound F earlier (s := s) ?_ h
    exact List.foldlRecOn clause _ (motive := Literals.All _) trivial fun _ all l member => all.insert (by grind)
  case next =>
    simp only [Bool.and_eq_true, Option.any_eq_true, Bool.not_eq_true'] at h
    obtain ⟨weak, _, unit, w, beneath, implies⟩ := h
    simp only [List.mem_singleton, exists_eq_left, F.holds_iff, weak, ← F.oriented, beneath_sound F beneath]
    exact ⟨mean_nonneg ((M.chain _).nonneg s) fun t => (F.weak w t).mp (F.implies implies (unit_sound F earlier unit t)), by simp⟩
  case branch first _ _ _ =>
    split at h
    next guard a b found =>
      simp only [Bool.and_eq_true] at h
      simp only [List.mem_cons, exists_eq_or_imp]
      by_cases other : F.Holds (if first then guard.not else guard) s
      · exact .inl (F.implies h.1 other)
      · refine .inr (contradicts_sound F givens h.2 s ?_)
        rintro _ ⟨⟩
        cases first <;> simp at other <;> simp [F.defined found, Atom.value, other]
    · cases h
  case define =>
    obtain ⟨_, definition, weakens⟩ := Option.any_eq_true .. |>.mp h
    exact weakens_sound F weakens (definition_sound F definition s)
  case support =>
    split at h
    next w u unit face outer rest =>
      simp only [Bool.and_eq_true, Bool.not_eq_true'] at h
      have support := mean_support ((M.chain _).nonneg s) (w := F.form w) (u := F.form u)
        (fun t => (F.weak w t).mp (F.implies h.1.1.2 (unit_sound F earlier unit t)))
        (fun t => by
          have := earlier _ _ face t
          simp only [List.mem_cons, List.not_mem_nil, or_false, exists_eq_or_imp, exists_eq_left] at this
          exact this.imp (fun off => (F.strict w t).mp (F.implies h.1.2 off)) fun on => (F.weak u t).mp (F.implies h.2 on))
        |> (beneath_sound F outer s ▸ beneath_sound F rest s ▸ ·)
      simp only [F.oriented] at support
      simp only [List.mem_cons, List.not_mem_nil, or_false, exists_eq_or_imp, exists_eq_left, F.holds_iff]; grind
    · cases h

theorem run_sound {clauses steps all} (earlier : AllAlways F clauses) (h : C.run clauses steps = .ok all) :
    AllAlways F all := by
  induction steps generalizing clauses with
  | nil => cases h; exact earlier
  | cons step steps ih =>
    simp only [run, cond_eq_ite] at h
    split at h
    next follows =>
      have := follows_sound F givens earlier follows
      exact ih (by unfold AllAlways at *; grind) h
    · cases h

end Context

end Riesz
