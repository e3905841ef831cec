import Riesz.Terms.Limits
import Riesz.Terms.Subst

/-! # Which terms may be infinite, and which are continuous -/

namespace Riesz

open Ext

variable {K S : Type} [OrderedField K]

/-- Whether ∞ and -∞ may occur. -/
structure Kind where
  above : Bool
  below : Bool

namespace Kind

def real : Kind := ⟨false, false⟩
def rising : Kind := ⟨true, false⟩
def any : Kind := ⟨true, true⟩
def union (a b : Kind) : Kind := ⟨a.above || b.above, a.below || b.below⟩
def isReal (k : Kind) : Bool := !k.above && !k.below
def isMixed (k : Kind) : Bool := k.above && k.below

def Allows (k : Kind) (a : Ext K) : Prop := (a = top → k.above) ∧ (a = bot → k.below)

omit [OrderedField K] in
@[simp] theorem allows_fin (k : Kind) (a : K) : k.Allows (fin a) := by simp [Allows]

theorem Allows.real {k : Kind} {a : Ext K} (h : k.Allows a) (real : k.isReal) : a = fin a.finitePart :=
  eq_fin (by simp_all [Allows, isReal])

theorem Allows.add {k l : Kind} {a b : Ext K} : k.Allows a → l.Allows b → (k.union l).Allows (a + b) := by
  cases a <;> cases b <;> simp +contextual [Allows, union]

theorem Allows.scale {k : Kind} {c : K} {a : Ext K} (h : k.Allows a) (hc : 0 ≤ c) : k.Allows (scale c a) := by
  have := scale_signs c
  cases a <;> simp_all [Allows] <;> grind

theorem Allows.mean {k : Kind} {f : S → Ext K} (h : ∀ s, k.Allows (f s)) {row : List (K × S)}
    (hrow : ∀ x ∈ row, 0 ≤ x.1) :
    k.Allows (Ext.mean row f) := by
  induction row with
  | nil => simp
  | cons x row ih => simpa [union] using ((h x.2).scale (hrow x (by simp))).add (ih (by grind))

omit [OrderedField K] in
theorem Allows.defined {k l : Kind} {a b : Ext K} (ha : k.Allows a) (hb : l.Allows b)
    (h : (k.union l).isMixed = false) :
    ¬Tends.Opposite a b := by
  simp only [Allows, union, isMixed, Tends.Opposite] at *; grind

@[simp] theorem union_self (k : Kind) : k.union k = k := by simp [union]

end Kind

/-- Facts about scalars that hold for all allowed values of the parameters. -/
abbrev Oracle := Fact → Bool

def Oracle.isNonnegative (knows : Oracle) (c : Scalar) : Bool := knows ⟨.zero, .scale c .one⟩

variable [States S] (M : Model K S)

def Oracle.Sound (knows : Oracle) : Prop := ∀ fact, knows fact → ∃ x, fact.Holds M x

variable {M} in
theorem Oracle.Sound.nonneg {knows : Oracle} (sound : knows.Sound M) (s : S) {c} (h : knows.isNonnegative c) :
    0 ≤ c.value M.param := by
  obtain ⟨_, holds⟩ := sound _ h
  have := holds s; simp [Term.value] at this; grind

namespace Term

def kind (knows : Oracle) : Term → (Nat → Kind) → Kind
  | zero, _ | one, _ | less .., _ => .real
  | infinity, _ => .rising
  | var name, κ => κ name
  | neg a, κ => let k := a.kind knows κ; ⟨k.below, k.above⟩
  | add a b, κ | max a b, κ => (a.kind knows κ).union (b.kind knows κ)
  | scale c a, κ => let k := a.kind knows κ; if k.isReal || knows.isNonnegative c then k else .any
  | next _ a, κ | sup a, κ => a.kind knows κ
  | ite c a b, κ =>
    let k := a.kind knows κ
    let isGuarded := match c with
      | less t infinity => !k.below && t.same a || !k.above && t.same (neg a)
      | _ => false
    if isGuarded then b.kind knows κ else k.union (b.kind knows κ)
  | iterate _ start step, κ =>
    let k := start.kind knows κ
    if k.isReal && (step.kind knows (bind κ .real)).isReal then .real
    else if k.below || (step.kind knows (bind κ .rising)).below then .any else .rising
  | fixed own _, _ => if own = .least then .rising else .real

end Term

def Typed (κ : Nat → Kind) (x : Nat → S → Ext K) : Prop := ∀ name s, (κ name).Allows (x name s)

omit [States S] [OrderedField K] in
theorem Typed.bind {κ} {x : Nat → S → Ext K} (h : Typed κ x) {k : Kind} {U} (own : ∀ s, k.Allows (U s)) :
    Typed (bind κ k) (bind x U) := by
  intro name s; unfold Riesz.bind; split
  · exact own s
  · exact h name s

theorem repeat_keeps {α : Type} {p : α → Prop} {f : α → α} {a} (start : p a) (step : ∀ a, p a → p (f a)) (n : Nat) :
    p (n.repeat f a) := by
  induction n <;> simp_all [Nat.repeat]

theorem Fixed.clamp_bounds (kind : Fixed) (a : Ext K) :
    (kind ≠ .fix → fin 0 ≤ kind.clamp a) ∧ (kind = .lfp ∨ kind = .gfp → kind.clamp a ≤ fin 1) := by
  cases kind <;> cases a <;> simp [Fixed.clamp, OrderedField.max_def] <;> grind

omit [States S] in
theorem Fixed.steps_bounds (kind : Fixed) (body : (S → Ext K) → S → Ext K) (n : Nat) (s) :
    let a := n.repeat (fun U s => kind.clamp (body U s)) (fun _ => fin (if kind = .gfp then 1 else 0)) s
    (kind ≠ .fix → fin 0 ≤ a) ∧ (kind = .lfp ∨ kind = .gfp → a ≤ fin 1) := by
  cases n
  · simp [Nat.repeat]; grind
  · exact kind.clamp_bounds _

omit [States S] in
theorem Fixed.value_bounds (kind : Fixed) (body : (S → Ext K) → S → Ext K) (s) :
    (kind ≠ .fix → fin 0 ≤ kind.value body s) ∧ (kind = .lfp ∨ kind = .gfp → kind.value body s ≤ fin 1) := by
  have steps n := kind.steps_bounds body n s
  have unit (h : kind = .lfp ∨ kind = .gfp) := limit_between (low := fin (0 : K)) (high := fin 1) (by simp; grind)
    fun n => ⟨(steps n).1 (by grind), (steps n).2 h⟩
  have above (h : kind ≠ .fix) :=
    limit_between (low := fin (0 : K)) (high := top) (by simp) fun n => ⟨(steps n).1 h, by simp⟩
  simp only [Fixed.value]
  generalize limit (K := K) _ = l at *
  cases kind <;> cases l <;> simp_all

variable {M} {knows : Oracle} (sound : knows.Sound M)
include sound

theorem Term.kind_allows (t : Term) {κ x} (typed : Typed κ x) (s) : (t.kind knows κ).Allows (t.value M x s) := by
  induction t generalizing κ x s
  case ite c a b _ iha ihb =>
    have first := iha typed s; have second := ihb typed s
    unfold kind; extract_lets k isGuarded
    have guarded (h : isGuarded) (taken : fin 0 < c.value M x s) : a.value M x s ≠ top ∧ a.value M x s ≠ bot := by
      unfold isGuarded at h; split at h
      · simp only [Bool.or_eq_true, Bool.and_eq_true, Bool.not_eq_true'] at h
        rcases h with ⟨sign, same⟩ | ⟨sign, same⟩ <;> simp only [value, value_same M same] at taken <;>
          generalize a.value M x s = v at * <;> cases v <;> simp_all [Kind.Allows, k] <;> grind
      · cases h
    simp only [value, Kind.Allows, Kind.union, k] at *; grind
  all_goals simp only [kind, value, Kind.allows_fin]
  case infinity => simp [Kind.Allows, Kind.rising]
  case var => exact typed _ s
  case neg a ih => have := ih typed s; cases h : a.value M x s <;> simp_all [Kind.Allows]
  case add a b => exact (a typed s).add (b typed s)
  case max a b iha ihb =>
    have := iha typed s; have := ihb typed s; have := Ext.max_cases (a.value M x s) (b.value M x s)
    simp only [Kind.Allows, Kind.union] at *; grind
  case scale ih =>
    split
    next h =>
      rcases Bool.or_eq_true_iff.mp h with h | h
      · rw [(ih typed s).real h]; simp
      · exact (ih typed s).scale (sound.nonneg s h)
    · simp [Kind.Allows, Kind.any]
  case next ih => exact .mean (ih typed) ((M.chain _).nonneg s)
  case sup a ih =>
    obtain ⟨t, attained⟩ := (greatest_spec (a.value M x) s).2
    exact (attained ▸ ih typed t : Kind.Allows _ (greatest _))
  case iterate start step =>
    split
    next h =>
      refine repeat_keeps (p := fun U : S → Ext K => ∀ s, Kind.real.Allows (U s)) (fun s => ?_) (fun U own s => ?_) _ s
      · rw [(start typed s).real (by grind)]; simp
      · rw [(step (typed.bind own) s).real (by grind)]; simp
    split
    · simp [Kind.Allows, Kind.any]
    · refine repeat_keeps (p := fun U : S → Ext K => ∀ s, Kind.rising.Allows (U s)) (fun s => ?_) (fun U own s => ?_) _ s
      · exact ⟨fun _ => rfl, fun h => by have := (start typed s).2 h; grind⟩
      · exact ⟨fun _ => rfl, fun h => by have := (step (typed.bind own) s).2 h; grind⟩
  case fixed own body _ =>
    split
    next least =>
      have := (own.value_bounds (fun U => body.value M (bind x U)) s).1 (by grind)
      exact ⟨fun _ => rfl, fun h => by simp [h] at this⟩
    next other => simp [Fixed.value, other]

omit sound in
/-- In the `moving` variables, at values of these kinds. -/
def Term.isContinuous (knows : Oracle) (κ : Nat → Kind) (moving : Nat → Bool) : Term → Bool
  | zero | one | infinity | var _ => true
  | neg a | scale _ a | sup a => a.isContinuous knows κ moving
  | max a b => a.isContinuous knows κ moving && b.isContinuous knows κ moving
  | add a b =>
    a.isContinuous knows κ moving && b.isContinuous knows κ moving && !((a.kind knows κ).union (b.kind knows κ)).isMixed
  | next _ a => a.isContinuous knows κ moving && !(a.kind knows κ).isMixed
  | ite c a b => !c.uses moving && a.isContinuous knows κ moving && b.isContinuous knows κ moving
  | t => !t.uses moving

theorem Term.tends {t : Term} {κ moving} (h : t.isContinuous knows κ moving) {x} {xs : Nat → Nat → S → Ext K}
    (typed : Typed κ x)
    (still : ∀ n name, moving name = false → xs n name = x name)
    (converge : ∀ name s, Tends (xs · name s) (x name s)) (s) :
    Tends (fun n => t.value M (xs n) s) (t.value M x s) := by
  have constant {t : Term} (h : t.uses moving = false) (n) : t.value M (xs n) = t.value M x :=
    value_unused M h (still n)
  induction t generalizing s <;> simp only [isContinuous, Bool.and_eq_true, Bool.not_eq_true'] at h
  case less | iterate | fixed => simp only [constant h]; exact .const _
  case zero | one | infinity => exact .const _
  case var => exact converge _ s
  case neg ih => exact (ih h s).neg
  case scale ih => exact (ih h s).scale _
  case max a b => exact (a h.1 s).max (b h.2 s)
  case add a b iha ihb =>
    exact (iha h.1.1 s).add (ihb h.1.2 s) ((a.kind_allows sound typed s).defined (b.kind_allows sound typed s) h.2)
  case ite a b =>
    simp only [value, constant h.1.1]; split
    · exact a h.1.2 s
    · exact b h.2 s
  case sup ih =>
    simp only [value]
    induction (States.all : List S) with
    | nil => exact .const _
    | cons t _ rest => exact (ih h t).max rest
  case next action a ih =>
    have nonneg := (M.chain action).nonneg s
    have allows := a.kind_allows sound typed
    simp only [value]
    generalize (M.chain action).successors s = row at nonneg
    induction row with
    | nil => exact .const _
    | cons first row rest =>
      exact ((ih h.1 first.2).scale _).add (rest (by grind))
        (((allows first.2).scale (nonneg _ (by simp))).defined (.mean allows (row := row) (by grind)) (by simpa using h.2))

end Riesz
