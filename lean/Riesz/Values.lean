import Riesz.Field

/-!
# The rules for values on a model

Why `crates/kernel/src/values` may accept a bound: from above by one step, from below with a ranking, infinite with
levels, and a long-run average with a bias. A node where the play stops has one choice, whose row is empty. These are
theorems about the rules; no stored certificate of a value is read here.
-/

namespace Riesz.Values

open Lean.Grind

variable {K : Type} [OrderedField K] {S : Type}

structure Choice (K S : Type) [OrderedField K] where
  reward : K
  row : List (K × S)
  positive : ∀ x ∈ row, 0 < x.1
  mass : mean row (fun _ => 1) ≤ 1

def Choice.worth (c : Choice K S) (x : S → K) : K := c.reward + mean c.row x

/-- The choice leaks, or has a successor of lower rank. -/
def Choice.Descends (c : Choice K S) (rank : S → Nat) (s : S) : Prop :=
  mean c.row (fun _ => (1 : K)) < 1 ∨ ∃ x ∈ c.row, rank x.2 < rank s

structure Game (K S : Type) [OrderedField K] where
  isMax : S → Bool
  choices : S → List (Choice K S)

/-- The maximiser can have `p`: by one choice at its own node, and whichever is taken at the other's. -/
def Game.MaxHas (g : Game K S) (s : S) (p : Choice K S → Prop) : Prop :=
  if g.isMax s then ∃ c ∈ g.choices s, p c else ∀ c ∈ g.choices s, p c

def Game.MinHas (g : Game K S) (s : S) (p : Choice K S → Prop) : Prop :=
  if g.isMax s then ∀ c ∈ g.choices s, p c else ∃ c ∈ g.choices s, p c

/-- One step raises no value. Every solution of the equations is such a vector. -/
def Game.Above (g : Game K S) (u : S → K) : Prop := ∀ s, g.MinHas s fun c => c.worth u ≤ u s

/-- What the kernel asks of a lower bound at one node. -/
def Game.BelowAt (g : Game K S) (l : S → K) (rank : S → Nat) (s : S) : Prop :=
  g.MaxHas s fun c => l s < c.worth l ∨ l s ≤ c.worth l ∧ c.Descends rank s

theorem Game.common {g : Game K S} {s : S} {p q : Choice K S → Prop} (hp : g.MaxHas s p) (hq : g.MinHas s q) :
    ∃ c, p c ∧ q c := by
  unfold Game.MaxHas at hp; unfold Game.MinHas at hq
  grind

theorem Game.MaxHas.listed {g : Game K S} {s : S} {p : Choice K S → Prop} (hp : g.MaxHas s p) :
    g.MaxHas s fun c => c ∈ g.choices s ∧ p c := by
  unfold Game.MaxHas at *; grind

/-- If `f ≤ h + d` on a row, so is the mean up to the mass, and strictly if one successor is strict. -/
theorem mean_le_shift {row : List (K × S)} (positive : ∀ x ∈ row, 0 < x.1) {f h : S → K} {d : K}
    (le : ∀ x ∈ row, f x.2 ≤ h x.2 + d) :
    mean row f ≤ mean row h + d * mean row (fun _ => 1) ∧
      ((∃ x ∈ row, f x.2 < h x.2 + d) → mean row f < mean row h + d * mean row fun _ => 1) := by
  induction row with
  | nil => simp; grind
  | cons x row ih =>
    have rest := ih (by grind) (by grind)
    have weight := positive x (by simp)
    have weak := mul_le (c := x.1) (by grind) (le x (by simp))
    have strict := mul_lt (a := f x.2) (b := h x.2 + d) weight
    simp only [mean_cons, List.mem_cons, exists_eq_or_imp]
    grind

/-- **From above.** No number of steps from below `u` passes it, so neither does their limit, the least solution. -/
theorem steps_le_above {g : Game K S} {u : S → K} (above : g.Above u) (steps : Nat → S → K)
    (start : ∀ s, steps 0 s ≤ u s) (step : ∀ n s, g.MaxHas s fun c => steps (n + 1) s ≤ c.worth (steps n)) :
    ∀ n s, steps n s ≤ u s := by
  intro n
  induction n with
  | zero => exact start
  | succ n ih =>
    intro s
    obtain ⟨c, next, bound⟩ := Game.common (step n s) (above s)
    have := (mean_le_shift c.positive (f := steps n) (h := u) (d := 0) (by grind)).1
    unfold Choice.worth at next bound
    grind

/-- **From below.** A ranked vector is below every solution. It needs no check where it is known to be, as at 0 for a total. -/
theorem below_le_above [States S] {g : Game K S} {l u : S → K} {rank : S → Nat}
    (below : ∀ s, l s ≤ u s ∨ g.BelowAt l rank s) (above : g.Above u) : ∀ s, l s ≤ u s := by
  obtain ⟨d, nonneg, worst, attained⟩ := exists_worst_state fun s => l s - u s
  by_cases zero : d = 0
  · intro s; have := worst s; grind
  have less : ∀ n s, rank s < n → l s < u s + d := by
    intro n
    induction n with
    | zero => omega
    | succ n ih =>
      intro s small
      rcases below s with known | checked
      · grind
      obtain ⟨c, lower, upper⟩ := Game.common checked (above s)
      obtain ⟨weak, strict⟩ := mean_le_shift c.positive (f := l) (h := u) (d := d) fun x _ => by have := worst x.2; grind
      have full := mul_le nonneg c.mass
      unfold Choice.worth at lower upper
      rcases lower with gains | ⟨keeps, leaks | ⟨x, member, descends⟩⟩
      · grind
      · have := mul_lt (c := d) (by grind) leaks; grind
      · have := strict ⟨x, member, ih x.2 (by omega)⟩; grind
  obtain ⟨s, hs⟩ := attained.resolve_left zero
  have := less _ s (Nat.lt_succ_self _)
  grind

/-- **A reward until a stop.** Under choices that all descend, the equations have at most one solution, and one step
bounds it from either side. -/
theorem le_of_descends [States S] (taken : S → Choice K S) {rank : S → Nat} (descends : ∀ s, (taken s).Descends rank s)
    {l u : S → K} (lower : ∀ s, l s ≤ (taken s).worth l) (upper : ∀ s, (taken s).worth u ≤ u s) : ∀ s, l s ≤ u s :=
  below_le_above (g := ⟨fun _ => true, fun s => [taken s]⟩) (rank := rank)
    (fun s => .inr (by simp [Game.BelowAt, Game.MaxHas, lower, descends]))
    (fun s => by simp [Game.MinHas, upper])

theorem exists_least {α : Type} (items : List α) (p : α → Prop) (f : α → K) :
    (∀ a ∈ items, ¬p a) ∨ ∃ a, p a ∧ ∀ b ∈ items, p b → f a ≤ f b := by
  induction items with
  | nil => simp
  | cons a items ih =>
    by_cases own : p a
    · rcases ih with none | ⟨b, hb, least⟩
      · exact .inr ⟨a, own, by grind⟩
      · by_cases f a ≤ f b
        · exact .inr ⟨a, own, by grind⟩
        · exact .inr ⟨b, hb, by grind⟩
    · exact ih.imp (by grind) fun ⟨b, hb, least⟩ => ⟨b, hb, by grind⟩

/-- What the kernel asks of a choice at a node whose total is said to be infinite. -/
def Choice.StaysInfinite (c : Choice K S) (infinite : S → Prop) (level rank : S → Nat) (s : S) : Prop :=
  (∃ x ∈ c.row, infinite x.2 ∧ level x.2 < level s) ∨
    mean c.row (fun _ => (1 : K)) = 1 ∧ (∀ x ∈ c.row, infinite x.2 ∧ level x.2 ≤ level s) ∧
      (0 < c.reward ∨ 0 ≤ c.reward ∧ ∃ x ∈ c.row, rank x.2 < rank s)

/-- **An infinite total.** No solution is finite at such a node. Here `u` gives its values where it is `finite`. -/
theorem not_finite [States S] {g : Game K S} {infinite finite : S → Prop} {level rank : S → Nat} {u : S → K}
    (checked : ∀ s, infinite s → ¬finite s ∨ g.MaxHas s fun c => c.StaysInfinite infinite level rank s)
    (above : ∀ s, finite s → g.MinHas s fun c => (∀ x ∈ c.row, finite x.2) ∧ c.worth u ≤ u s) :
    ∀ s, infinite s → ¬finite s := by
  suffices ∀ n s, ¬(infinite s ∧ finite s ∧ level s < n) from fun s a b => this _ s ⟨a, b, Nat.lt_succ_self _⟩
  intro n
  induction n with
  | zero => omega
  | succ n lower =>
    rcases exists_least States.all (fun s => infinite s ∧ finite s ∧ level s < n + 1) u with none | ⟨m, hm, least⟩
    · exact fun s => none s (States.mem_all s)
    have more : ∀ k s, rank s < k → infinite s ∧ finite s ∧ level s < n + 1 → u m < u s := by
      intro k
      induction k with
      | zero => omega
      | succ k ih =>
        intro s small ⟨isInfinite, isFinite, within⟩
        obtain ⟨c, stays, closed, upper⟩ :=
          Game.common ((checked s isInfinite).resolve_left (· isFinite)) (above s isFinite)
        rcases stays with ⟨x, member, hx, falls⟩ | ⟨full, inside, earns⟩
        · exact (lower x.2 ⟨hx, closed x member, by omega⟩).elim
        have onward : ∀ x ∈ c.row, infinite x.2 ∧ finite x.2 ∧ level x.2 < n + 1 := fun x member =>
          ⟨(inside x member).1, closed x member, by have := (inside x member).2; omega⟩
        obtain ⟨weak, strict⟩ := mean_le_shift c.positive (f := fun _ => u m) (h := u) (d := 0) fun x member => by
          have := least x.2 (States.mem_all _) (onward x member); grind
        rw [mean_const, full] at weak strict
        unfold Choice.worth at upper
        rcases earns with gains | ⟨nonneg, x, member, descends⟩
        · grind
        · have := strict ⟨x, member, by have := ih x.2 (by omega) (onward x member); grind⟩; grind
    have := more _ m (Nat.lt_succ_self _) hm
    grind

theorem pow_antitone {p : K} (positive : 0 < p) (small : p ≤ 1) {m n : Nat} (le : m ≤ n) :
    0 < p ^ n ∧ p ^ n ≤ p ^ m := by
  have above (k : Nat) : 0 < p ^ k := by
    induction k with
    | zero => grind
    | succ k ih => have := mul_lt ih positive; rw [Semiring.pow_succ]; grind
  refine ⟨above n, ?_⟩
  induction le with
  | refl => grind
  | @step k _ ih => have := mul_le (c := p ^ k) (by grind) small; rw [Semiring.pow_succ]; grind

theorem le_mean {row : List (K × S)} (positive : ∀ x ∈ row, 0 < x.1) {f : S → K} (nonneg : ∀ s, 0 ≤ f s) {x}
    (member : x ∈ row) : x.1 * f x.2 ≤ mean row f := by
  induction row with
  | nil => cases member
  | cons y row ih =>
    have := mean_nonneg (row := row) (by grind) nonneg
    have := mul_nonneg (a := y.1) (by grind) (nonneg y.2)
    simp only [mean_cons]; grind

/-- **A stop that may never come.** `lasts n` is the chance that the play goes on for `n` steps, and no probability is
below `p`. That chance never falls below a bound that is positive. -/
theorem never_stops {g : Game K S} {infinite : S → Prop} {level : S → Nat} {lasts : Nat → S → K} {p : K}
    (positive : 0 < p) (small : p ≤ 1) (least : ∀ s, ∀ c ∈ g.choices s, ∀ x ∈ c.row, p ≤ x.1)
    (nonneg : ∀ n s, 0 ≤ lasts n s) (start : ∀ s, lasts 0 s = 1)
    (step : ∀ n s, g.MinHas s fun c => mean c.row (lasts n) ≤ lasts (n + 1) s)
    (checked : ∀ s, infinite s → (∀ n, lasts n s = 1) ∨ g.MaxHas s fun c =>
      (∃ x ∈ c.row, infinite x.2 ∧ level x.2 < level s) ∨
        mean c.row (fun _ => (1 : K)) = 1 ∧ ∀ x ∈ c.row, infinite x.2 ∧ level x.2 ≤ level s) :
    ∀ n s, infinite s → p ^ level s ≤ lasts n s := by
  have certain (s) : p ^ level s ≤ 1 := by have := (pow_antitone positive small (Nat.zero_le (level s))).2; grind
  intro n
  induction n with
  | zero => grind
  | succ n ih =>
    intro s isInfinite
    rcases checked s isInfinite with always | has
    · grind
    obtain ⟨c, ⟨listed, stays⟩, next⟩ := Game.common has.listed (step n s)
    rcases stays with ⟨x, member, hx, falls⟩ | ⟨full, inside⟩
    · have := le_mean c.positive (nonneg n) member
      have power := (pow_antitone positive small (m := level x.2 + 1) falls).2
      rw [Semiring.pow_succ] at power
      have := mul_le (c := p) (by grind) (ih x.2 hx)
      have := mul_le (nonneg n x.2) (least s c listed x member)
      grind
    · have := (mean_le_shift c.positive (f := fun _ => p ^ level s) (h := lasts n) (d := 0) fun x member => by
        have := ih x.2 (inside x member).1
        have := (pow_antitone positive small (inside x member).2).2
        grind).1
      rw [mean_const, full] at this; grind

/-- **A long-run average.** No strategy earns more in `n` steps than `n` times the gain, and a constant. With all signs
changed this is the rule for a minimum; and with the attaining choices alone, it is the bound from the other side. -/
theorem total_le_gain [States S] {choices : S → List (Choice K S)} {gain bias : S → K}
    (checked : ∀ s, ∀ c ∈ choices s, mean c.row (fun _ => (1 : K)) = 1 ∧
      (mean c.row gain < gain s ∨ mean c.row gain = gain s ∧ c.worth bias ≤ gain s + bias s)) :
    ∃ constant : K, ∀ total : Nat → S → K, (∀ s, total 0 s = 0) →
      (∀ n s, ∃ c ∈ choices s, total (n + 1) s ≤ c.worth (total n)) → ∀ n s, total n s ≤ n • gain s + constant := by
  obtain ⟨large, _, enough, _⟩ := exists_worst (States.all.flatMap fun s => (choices s).map (s, ·))
    fun (s, c) => (c.worth bias - gain s - bias s) / (gain s - mean c.row gain)
  let lifted (s : S) := bias s + large * gain s
  have kept s c (listed : c ∈ choices s) : mean c.row gain ≤ gain s ∧ c.worth lifted ≤ gain s + lifted s := by
    have bound := enough (s, c) (List.mem_flatMap.mpr ⟨s, States.mem_all s, List.mem_map_of_mem listed⟩)
    simp only [lifted, Choice.worth, mean_add, mean_mul] at bound ⊢
    rcases (checked s c listed).2 with falls | ⟨same, order⟩
    · have := mul_le (c := gain s - mean c.row gain) (by grind) bound
      have cancel (a d : K) (h : d ≠ 0) : d * (a / d) = a := by grind
      rw [cancel _ _ (by grind)] at this
      grind
    · unfold Choice.worth at order; grind
  obtain ⟨below, _, floor, _⟩ := exists_worst_state fun s => -lifted s
  obtain ⟨above, _, ceiling, _⟩ := exists_worst_state lifted
  refine ⟨above + below, fun total start step => ?_⟩
  suffices ∀ n s, total n s ≤ n • gain s + lifted s + below from fun n s => by
    have := this n s; have := ceiling s; grind
  intro n
  induction n with
  | zero => intro s; have := floor s; rw [start, NatModule.zero_nsmul]; grind
  | succ n ih =>
    intro s
    obtain ⟨c, listed, next⟩ := step n s
    obtain ⟨falls, order⟩ := kept s c listed
    have drift (k : Nat) : mean c.row (fun t => k • gain t) ≤ k • gain s := by
      induction k with
      | zero => simp only [NatModule.zero_nsmul]; rw [mean_const]; grind
      | succ k ih => simp only [NatModule.add_one_nsmul, mean_add]; grind
    have := (mean_le_shift c.positive (h := fun t => n • gain t + lifted t) (d := below) fun x _ => ih x.2).1
    rw [mean_add, (checked s c listed).1] at this
    have := drift n
    unfold Choice.worth at next order
    rw [NatModule.add_one_nsmul]; grind

end Riesz.Values
