import Riesz.Terms.Kinds

/-! # Bodies that are monotone or contract, and the limits of their steps -/

namespace Riesz

open Ext

variable {K S : Type} [OrderedField K]

abbrev Operator (K S : Type) := (S → Ext K) → S → Ext K

/-- It moves by at most `gain` times what its argument does. With no `fall` it is monotone, and with no `rise` antitone. -/
structure Slopes (F : Operator K S) (gain rise fall : K) : Prop where
  signs : 0 ≤ gain ∧ 0 ≤ rise ∧ 0 ≤ fall
  near : ∀ {U V gap}, 0 ≤ gap → (∀ s, Near gap (U s) (V s) ∧ Near gap (V s) (U s)) →
      ∀ s, Near (gain * gap) (F U s) (F V s)
  monotone : fall ≤ 0 → ∀ {U V}, (∀ s, U s ≤ V s) → ∀ s, F U s ≤ F V s
  antitone : rise ≤ 0 → ∀ {U V}, (∀ s, U s ≤ V s) → ∀ s, F V s ≤ F U s

theorem Ext.max_le_max {a b c d : Ext K} (_ : a ≤ b) (_ : c ≤ d) : max a c ≤ max b d := by
  have := Ext.max_cases a c; have := Ext.max_cases b d; grind

namespace Slopes

variable {F G : Operator K S} {g r f g' r' f' : K}

theorem const (c : S → Ext K) : Slopes (fun _ => c) (0 : K) 0 0 :=
  ⟨by simp, fun _ _ _ => .refl (by grind) _, by simp, by simp⟩

theorem self : Slopes (fun U : S → Ext K => U) 1 1 0 :=
  ⟨by grind, fun _ h s => (h s).1.mono (by grind), fun _ _ _ h => h, by grind⟩

theorem mono (h : Slopes F g r f) (le : g ≤ g' ∧ r ≤ r' ∧ f ≤ f') : Slopes F g' r' f' :=
  ⟨by have := h.signs; grind, fun gap near s => (h.near gap near s).mono (by have := mul_le gap le.1; grind),
    fun _ => h.monotone (by grind), fun _ => h.antitone (by grind)⟩

theorem neg (h : Slopes F g r f) : Slopes (fun U s => -F U s) g f r :=
  ⟨by have := h.signs; grind, fun gap near s => (h.near gap (fun s => (near s).symm) s).neg,
    fun zero _ _ le s => by simpa using h.antitone zero le s, fun zero _ _ le s => by simpa using h.monotone zero le s⟩

theorem add (a : Slopes F g r f) (b : Slopes G g' r' f') :
    Slopes (fun U s => F U s + G U s) (g + g') (r + r') (f + f') := by
  have first := a.signs; have second := b.signs
  refine ⟨by grind, fun gap near s => ?_, fun _ _ _ le s => ?_, fun _ _ _ le s => ?_⟩
  · exact (Near.add (mul_nonneg first.1 gap) (mul_nonneg second.1 gap) (a.near gap near s) (b.near gap near s)).mono (by grind)
  · exact add_le_add (a.monotone (by grind) le s) (b.monotone (by grind) le s)
  · exact add_le_add (a.antitone (by grind) le s) (b.antitone (by grind) le s)

theorem max (a : Slopes F g r f) (b : Slopes G g r f) : Slopes (fun U s => max (F U s) (G U s)) g r f :=
  ⟨a.signs, fun gap near s => (a.near gap near s).max (b.near gap near s),
    fun zero _ _ le s => max_le_max (a.monotone zero le s) (b.monotone zero le s),
    fun zero _ _ le s => max_le_max (a.antitone zero le s) (b.antitone zero le s)⟩

theorem ite (p : S → Prop) [DecidablePred p] (a : Slopes F g r f) (b : Slopes G g r f) :
    Slopes (fun U s => if p s then F U s else G U s) g r f :=
  ⟨a.signs, fun gap near s => by have := a.near gap near s; have := b.near gap near s; grind,
    fun zero _ _ le s => by have := a.monotone zero le s; have := b.monotone zero le s; grind,
    fun zero _ _ le s => by have := a.antitone zero le s; have := b.antitone zero le s; grind⟩

theorem mean (P : Chain K S) (a : Slopes F g r f) : Slopes (fun U s => Ext.mean (P.successors s) (F U)) g r f :=
  ⟨a.signs, fun gap near s => mean_near P s (mul_nonneg a.signs.1 gap) (a.near gap near),
    fun zero _ _ le s => mean_le P s (a.monotone zero le), fun zero _ _ le s => mean_le P s (a.antitone zero le)⟩

theorem scale {c : K} (hc : 0 ≤ c) (a : Slopes F g r f) :
    Slopes (fun U s => scale c (F U s)) (c * g) (c * r) (c * f) := by
  by_cases zero : c = 0
  · subst zero; simpa using (const fun _ : S => fin (0 : K)).mono (g' := 0 * g) (r' := 0 * r) (f' := 0 * f) (by grind)
  have signs := a.signs; have := mul_pos (a := c) (b := r); have := mul_pos (a := c) (b := f)
  exact ⟨⟨mul_nonneg hc signs.1, mul_nonneg hc signs.2.1, mul_nonneg hc signs.2.2⟩,
    fun gap near s => ((a.near gap near s).scale hc).mono (by grind),
    fun _ _ _ le s => scale_le hc (a.monotone (by grind) le s), fun _ _ _ le s => scale_le hc (a.antitone (by grind) le s)⟩

theorem times (c : K) (a : Slopes F g r f) : Slopes (fun U s => Ext.scale c (F U s))
    (Max.max (c * g) (-(c * g))) (Max.max (c * r) (-(c * f))) (Max.max (c * f) (-(c * r))) := by
  simp only [OrderedField.max_def]
  by_cases hc : 0 ≤ c
  · exact (a.scale hc).mono (by grind)
  · have := (a.scale (c := -c) (by grind)).neg
    simp only [← scale_neg] at this
    exact this.mono (by grind)

theorem clamp (kind : Fixed) (a : Slopes F g r f) : Slopes (fun U s => kind.clamp (F U s)) g r f := by
  have floor {F : Operator K S} {r f} (c : K) (a : Slopes F g r f) := ((const fun _ => fin c).mono a.signs).max a
  cases kind
  case fix => exact a
  case least => exact floor 0 a
  all_goals exact (floor (-1) (floor 0 a).neg).neg

end Slopes

/-- Terms without variables for the three slopes. The gain is `zero` just for a closed term. -/
structure Bounds where
  gain : Term
  rise : Term
  fall : Term

def Bounds.flat : Bounds := ⟨.zero, .zero, .zero⟩

def Term.unlessZero (combine : Term → Term → Term) : Term → Term → Term
  | .zero, b => b
  | a, .zero => a
  | a, b => combine a b

def Bounds.pairwise (combine : Term → Term → Term) (a b : Bounds) : Bounds :=
  ⟨.unlessZero combine a.gain b.gain, .unlessZero combine a.rise b.rise, .unlessZero combine a.fall b.fall⟩

def Scalar.isNonnegative : Scalar → Bool
  | const q => 0 ≤ q
  | _ => false

def Bounds.times (c : Scalar) (a : Bounds) : Bounds :=
  let (gain, rise, fall) := (Term.scale c a.gain, Term.scale c a.rise, Term.scale c a.fall)
  if c.isNonnegative then ⟨gain, rise, fall⟩ else ⟨.max gain (.neg gain), .max rise (.neg fall), .max fall (.neg rise)⟩

def Term.bounds : Term → Option Bounds
  | var name => some (if name = 0 then ⟨one, one, zero⟩ else .flat)
  | neg a => a.bounds.map fun own => ⟨own.gain, own.fall, own.rise⟩
  | add a b => do some (.pairwise add (← a.bounds) (← b.bounds))
  | max a b => do some (.pairwise max (← a.bounds) (← b.bounds))
  | ite c a b => if c.isClosed then do some (.pairwise max (← a.bounds) (← b.bounds)) else none
  | next _ a => a.bounds
  | scale c a => if a.isClosed then some .flat else a.bounds.map (·.times c)
  | t => if t.isClosed then some .flat else none

variable [States S] (M : Model K S)

def Term.Is (t : Term) (c : K) : Prop := ∀ x s, t.value M x s = fin c

noncomputable def Term.operator (body : Term) (x : Nat → S → Ext K) : Operator K S := fun U => body.value M (bind x U)

def Bounds.Fit (bounds : Bounds) (F : Operator K S) : Prop :=
  ∃ g r f, bounds.gain.Is M g ∧ bounds.rise.Is M r ∧ bounds.fall.Is M f ∧ Slopes F g r f

theorem Term.Is.unlessZero {combine} {op : K → K → K} {a b : Term} {c d : K} (ha : a.Is M c) (hb : b.Is M d)
    (general : (combine a b).Is M (op c d)) (left : c = 0 → op c d = d) (right : d = 0 → op c d = c) :
    (Term.unlessZero combine a b).Is M (op c d) := by
  intro x s
  have first := ha x s; have second := hb x s
  unfold Term.unlessZero; split
  · rw [left (Ext.fin.inj first).symm, second]
  · rw [right (Ext.fin.inj second).symm, first]
  · exact general x s

theorem Term.bounds_fit {t : Term} {bounds} (h : t.bounds = some bounds) (x) : bounds.Fit M (t.operator M x) := by
  have flat {t : Term} (closed : t.isClosed) : Bounds.flat.Fit M (t.operator M x) :=
    ⟨0, 0, 0, fun _ _ => rfl, fun _ _ => rfl, fun _ _ => rfl, by unfold operator; simp only [value_closed M closed]; exact .const _⟩
  have larger {a b : Bounds} {F G H : Operator K S} (first : a.Fit M F) (second : b.Fit M G)
      (join : ∀ {g r f}, Slopes F g r f → Slopes G g r f → Slopes H g r f) : (Bounds.pairwise max a b).Fit M H := by
    obtain ⟨g, r, f, hg, hr, hf, first⟩ := first
    obtain ⟨g', r', f', hg', hr', hf', second⟩ := second
    have is {a b : Term} {c d : K} (ha : a.Is M c) (hb : b.Is M d) (_ : 0 ≤ c) (_ : 0 ≤ d) :
        (unlessZero max a b).Is M (Max.max c d) :=
      Is.unlessZero M ha hb (fun x s => by simp [value, ha x s, hb x s]) (by grind [OrderedField.max_def]) (by grind [OrderedField.max_def])
    exact ⟨_, _, _, is hg hg' first.signs.1 second.signs.1, is hr hr' first.signs.2.1 second.signs.2.1,
      is hf hf' first.signs.2.2 second.signs.2.2,
      join (first.mono (by grind [OrderedField.max_def])) (second.mono (by grind [OrderedField.max_def]))⟩
  induction t generalizing bounds <;>
    simp only [Term.bounds, Option.bind_eq_bind, Option.bind_eq_some_iff, Option.map_eq_some_iff, Option.some.injEq,
      Option.ite_none_right_eq_some] at h
  case var name =>
    subst h; split
    · subst_vars; exact ⟨1, 1, 0, fun _ _ => rfl, fun _ _ => rfl, fun _ _ => rfl, .self⟩
    · exact flat (by simpa [isClosed, uses])
  case neg ih =>
    obtain ⟨_, h, rfl⟩ := h
    obtain ⟨g, r, f, hg, hr, hf, slopes⟩ := ih h
    exact ⟨g, f, r, hg, hf, hr, slopes.neg⟩
  case next ih =>
    obtain ⟨g, r, f, hg, hr, hf, slopes⟩ := ih h
    exact ⟨g, r, f, hg, hr, hf, slopes.mean _⟩
  case add iha ihb =>
    obtain ⟨_, a, _, b, rfl⟩ := h
    obtain ⟨g, r, f, hg, hr, hf, first⟩ := iha a
    obtain ⟨g', r', f', hg', hr', hf', second⟩ := ihb b
    have is {a b : Term} {c d : K} (ha : a.Is M c) (hb : b.Is M d) : (unlessZero add a b).Is M (c + d) :=
      Is.unlessZero M ha hb (fun x s => by simp [value, ha x s, hb x s]) (by grind) (by grind)
    exact ⟨_, _, _, is hg hg', is hr hr', is hf hf', first.add second⟩
  case max iha ihb => obtain ⟨_, a, _, b, rfl⟩ := h; exact larger (iha a) (ihb b) .max
  case ite iha ihb =>
    obtain ⟨closed, _, a, _, b, rfl⟩ := h
    refine larger (iha a) (ihb b) fun first second => ?_
    unfold operator; simp only [value, value_closed M closed]
    exact first.ite _ second
  case scale c a ih =>
    split at h
    next closed => cases h; exact flat closed
    obtain ⟨_, inner, rfl⟩ := Option.map_eq_some_iff.mp h
    obtain ⟨g, r, f, hg, hr, hf, slopes⟩ := ih inner
    simp only [Bounds.times]; split
    next sign =>
      have : 0 ≤ c.value M.param := by
        cases c <;> simp only [Scalar.isNonnegative, decide_eq_true_eq, Bool.false_eq_true] at sign
        simpa [Scalar.value] using (ofRat_le (K := K) _ _).mpr sign
      refine ⟨_, _, _, ?_, ?_, ?_, slopes.scale this⟩ <;> intro x s <;> simp [value, hg x s, hr x s, hf x s]
    · refine ⟨_, _, _, ?_, ?_, ?_, slopes.times (c.value M.param)⟩ <;> intro x s <;>
        simp [value, hg x s, hr x s, hf x s]
  all_goals obtain ⟨closed, rfl⟩ := h; exact flat closed

def reals : Nat → Kind := fun _ => .real

/-- The rule for the body of a fixed point, as far as its limit needs it. -/
def Fixed.converges (knows : Oracle) (kind : Fixed) (body : Term) : Bool :=
  body.bounds.any fun bounds =>
    if kind = .fix then knows (.holds (.less bounds.gain .one)) && (body.kind knows reals).isReal
        else knows ⟨bounds.fall, .zero⟩

def Fixed.steps (kind : Fixed) (F : Operator K S) (n : Nat) : S → Ext K :=
  n.repeat (fun U s => kind.clamp (F U s)) fun _ => fin (if kind = .gfp then 1 else 0)

def IsReal (U : S → Ext K) : Prop := ∀ s, U s = fin (U s).finitePart

/-- What `Fixed.converges` shows. -/
def Fixed.Admits (kind : Fixed) (F : Operator K S) (gain : K) : Prop :=
  ∃ rise fall, Slopes F gain rise fall ∧ if kind = .fix then gain < 1 ∧ ∀ U, IsReal U → IsReal (F U) else fall ≤ 0

variable {M}

theorem Fixed.admits {knows : Oracle} (sound : knows.Sound M) {kind : Fixed} {body} (h : kind.converges knows body)
    {x} (typed : Typed reals x) (s : S) :
    ∃ bounds gain, body.bounds = some bounds ∧ bounds.gain.Is M gain ∧ kind.Admits (body.operator M x) gain := by
  obtain ⟨bounds, found, h⟩ := (Option.any_eq_true ..).mp h
  obtain ⟨g, r, f, hg, _, hf, slopes⟩ := Term.bounds_fit M found x
  refine ⟨bounds, g, found, hg, r, f, slopes, ?_⟩
  split at h <;> simp only [*, if_true, if_false]
  · simp only [Bool.and_eq_true] at h
    obtain ⟨y, holds⟩ := sound _ h.1
    have := holds s
    simp [Fact.holds, Term.value, hg y s] at this
    refine ⟨by grind, fun U real s => (body.kind_allows sound (κ := reals) (fun name s => ?_) s).real h.2⟩
    unfold bind; split
    · rw [real s]; simp
    · exact typed name s
  · obtain ⟨y, holds⟩ := sound _ h
    simpa [Term.value, hf y s] using holds s

theorem exists_distance (u v : S → K) :
    ∃ m, 0 ≤ m ∧ (∀ s, u s - v s ≤ m ∧ v s - u s ≤ m) ∧ (m = 0 ∨ ∃ s, u s - v s = m ∨ v s - u s = m) := by
  obtain ⟨m, nonneg, above, attained⟩ := exists_worst_state fun s => max (u s - v s) (v s - u s)
  simp only [OrderedField.max_def] at above attained
  exact ⟨m, nonneg, fun s => by have := above s; grind, attained.imp id (Exists.imp (by grind))⟩

omit [States S] in
theorem Slopes.real {F : Operator K S} {g r f} (slopes : Slopes F g r f) {U V}
    (real : IsReal U ∧ IsReal V ∧ IsReal (F U) ∧ IsReal (F V))
    {m : K} (nonneg : 0 ≤ m) (h : ∀ s, (U s).finitePart - (V s).finitePart ≤ m ∧ (V s).finitePart - (U s).finitePart ≤ m) (s) :
    (F U s).finitePart - (F V s).finitePart ≤ g * m ∧ (F V s).finitePart - (F U s).finitePart ≤ g * m := by
  have near s : Near m (U s) (V s) ∧ Near m (V s) (U s) := by
    have := h s; rw [real.1 s, real.2.1 s]; simp [Near]; grind
  have both := And.intro (slopes.near nonneg near s) (slopes.near nonneg (fun s => (near s).symm) s)
  rw [real.2.2.1 s, real.2.2.2 s] at both
  simp [Near] at both; grind

theorem Fixed.tends (complete : Complete K) {kind : Fixed} {F : Operator K S} {gain} (admits : kind.Admits F gain) (s) :
    Tends (kind.steps F · s) (kind.value F s) := by
  obtain ⟨rise, fall, slopes, h⟩ := admits
  suffices ∃ l, Tends (kind.steps F · s) l ∧ (kind ≠ .least → l = fin l.finitePart) by
    obtain ⟨l, tends, real⟩ := this
    have : kind.value F s = if kind = .least then limit (kind.steps F · s)
        else fin (limit (kind.steps F · s)).finitePart := rfl
    rw [this, tends.limit]; split
    · exact tends
    · exact real ‹_› ▸ tends
  split at h
  next fix =>
    subst fix
    have real n : IsReal (Fixed.fix.steps F n) := repeat_keeps (p := IsReal) (fun _ => rfl) h.2 n
    obtain ⟨first, nonneg, above, _⟩ :=
      exists_distance (fun s => (Fixed.fix.steps F 1 s).finitePart) fun s => (Fixed.fix.steps F 0 s).finitePart
    let size (n : Nat) : K := n.repeat (gain * ·) first
    have sizes n : 0 ≤ size n := repeat_keeps (p := (0 ≤ ·)) nonneg (fun _ => mul_nonneg slopes.signs.1) n
    have moves n : ∀ s, (Fixed.fix.steps F (n + 1) s).finitePart - (Fixed.fix.steps F n s).finitePart ≤ size n ∧
        (Fixed.fix.steps F n s).finitePart - (Fixed.fix.steps F (n + 1) s).finitePart ≤ size n := by
      induction n with
      | zero => exact above
      | succ n ih => exact slopes.real ⟨real (n + 1), real n, real (n + 2), real (n + 1)⟩ (sizes n) ih
    obtain ⟨l, tends⟩ := complete.dominated (u := fun n => (Fixed.fix.steps F n s).finitePart) (slack := fun n => (1 - gain)⁻¹ * size n)
      (fun n => mul_nonneg (Std.le_of_lt (inv_pos (by grind))) (sizes n)) fun n => by
        have cancel := mul_inv (a := 1 - gain) (by grind)
        have next : size (n + 1) = gain * size n := rfl
        rw [show (1 - gain)⁻¹ * size n - (1 - gain)⁻¹ * size (n + 1) = size n by grind]
        exact moves n s
    exact ⟨fin l, by simpa only [← real _ s] using tends, fun _ => rfl⟩
  next other =>
    have monotone {U V} := (slopes.clamp kind).monotone h (U := U) (V := V)
    have bounds n s : (kind ≠ .fix → fin 0 ≤ kind.steps F n s) ∧
        (kind = .lfp ∨ kind = .gfp → kind.steps F n s ≤ fin 1) :=
      kind.steps_bounds F n s
    obtain ⟨l, tends⟩ : ∃ l, Tends (kind.steps F · s) l := by
      by_cases falls : kind = .gfp
      · have step n : ∀ s, kind.steps F (n + 1) s ≤ kind.steps F n s := by
          induction n with
          | zero => exact fun s => by simpa [steps, Nat.repeat, falls] using (bounds 1 s).2 (.inr falls)
          | succ n ih => exact monotone ih
        obtain ⟨l, tends⟩ := complete.rising (u := fun n => -kind.steps F n s) (by simp [step]) (by simp [steps, Nat.repeat])
        exact ⟨-l, by simpa using tends.neg⟩
      · have step n : ∀ s, kind.steps F n s ≤ kind.steps F (n + 1) s := by
          induction n with
          | zero => exact fun s => by simpa [steps, Nat.repeat, falls] using (bounds 1 s).1 other
          | succ n ih => exact monotone ih
        exact complete.rising (step · s) (by simp [steps, Nat.repeat])
    refine ⟨l, tends, fun _ => ?_⟩
    have low := (Tends.const (fin 0)).le tends fun n => (bounds n s).1 other
    have high := tends.le (.const (fin 1)) fun n => (bounds n s).2 (by cases kind <;> simp_all)
    cases l <;> simp at low high ⊢

end Riesz
