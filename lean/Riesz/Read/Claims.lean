import Lean.Data.Json.Parser
import Std.Data.HashMap
import Riesz.Check

/-! # Reading claims

Reading is the one part that is not verified. It numbers the names, and turns ranges into premises.
-/

namespace Riesz.Read

open Lean (Json)

inductive Role
  | «variable» | action | count | parameter
  deriving BEq, Hashable

/-- Each role has its own numbers. -/
structure Names where
  numbers : Std.HashMap (Role × String) Nat := {}
  listed : Std.HashMap Role (Array String) := {}

def Names.of (names : Names) (role : Role) : Array String := names.listed.getD role #[]

abbrev Reader := StateT Names (Except String)

def number (role : Role) (name : String) : Reader Nat := modifyGet fun names =>
  match names.numbers[(role, name)]? with
  | some known => (known, names)
  | none =>
    let next := (names.of role).size
    (next, ⟨names.numbers.insert (role, name) next, names.listed.alter role fun list => (list.getD #[]).push name⟩)

def variableNumber (name : String) : Reader Nat := do return 2 * (← number .variable name) + 2

/-- `<>` is action 0. -/
def actionNumber : Json → Reader Nat
  | .null => return 0
  | name => return (← number .action (← name.getStr?)) + 1

def field (json : Json) (key : String) : Reader Json :=
  (json.getObjVal? key).mapError fun _ => s!"the field `{key}` is missing"

def optional (json : Json) (key : String) : Option Json := (json.getObjVal? key).toOption.filter (!·.isNull)

def nat (json : Json) : Reader Nat := json.getNat?

def list {α : Type} (item : Json → Reader α) (json : Json) : Reader (List α) := do
  return (← (← json.getArr?).mapM item).toList

/-- A list that is left out is empty. -/
def listAt {α : Type} (item : Json → Reader α) (json : Json) (key : String) : Reader (List α) :=
  (optional json key).elim (pure []) (list item)

def pair {α β : Type} (first : Json → Reader α) (second : Json → Reader β) : Json → Reader (α × β)
  | .arr #[a, b] => return (← first a, ← second b)
  | _ => throw "a pair was expected"

/-- A word alone, or an object with one field. -/
def tagged : Json → Reader (String × Json)
  | .str tag => return (tag, .null)
  | .obj fields => match fields.toList with
    | [only] => return only
    | _ => throw "an object with one field was expected"
  | _ => throw "a word or an object was expected"

def rational (json : Json) : Reader Rat := do
  let text ← json.getStr?
  if text == "1" then return 1
  let parsed := match text.splitOn "/" with
    | [whole] => whole.toInt?.map Rat.ofInt
    | [above, below] => do some (mkRat (← above.toInt?) (← below.toNat?.filter (· != 0)))
    | _ => none
  parsed.getDM (throw s!"`{text}` is no fraction")

def exponent (json : Json) : Reader Nat := do
  let n ← nat json
  if n > 10000 then throw "an exponent is above 10,000" else return n

partial def scalar (json : Json) : Reader Scalar := do
  let monomial (json : Json) : Reader Scalar := do
    let named ← listAt (pair (fun name => return Scalar.param (← number .parameter (← name.getStr?))) exponent) json "powers"
    let inverses ← listAt (pair (fun divisor => return Scalar.inv (← scalar divisor)) exponent) json "over"
    let factor := Scalar.const (← rational (← field json "factor"))
    return (named ++ inverses).foldl (fun product (base, n) => n.repeat (Scalar.times · base) product) factor
  match ← list monomial json with
  | [] => return .const 0
  | first :: rest => return rest.foldl .add first

def node (named : String → Reader Nat) (position : Nat) (json : Json) : Reader Node := do
  let earlier (json : Json) : Reader Nat := do
    let reference ← nat json
    if reference / 2 < position then return reference else throw s!"term {position} refers to a later one"
  match ← tagged json with
  | ("zero", _) => return .zero
  | ("one", _) => return .one
  | ("infinity", _) => return .infinity
  | ("bound", _) => return .var 0
  | ("var", .str name) => return .var (← named name)
  | ("moving", i) => return .var (4 * (← nat i) + 1)
  | ("add", .arr #[a, b]) => return .add (← earlier a) (← earlier b)
  | ("scale", .arr #[c, a]) => return .scale (.const (← rational c)) (← earlier a)
  | ("times", .arr #[c, a]) => return .scale (← scalar c) (← earlier a)
  | ("max", .arr #[a, b]) => return .max (← earlier a) (← earlier b)
  | ("or", .arr #[a, b]) => return .or (← earlier a) (← earlier b)
  | ("less", .arr #[a, b]) => return .less (← earlier a) (← earlier b)
  | ("if", .arr #[c, a, b]) => return .ite (← earlier c) (← earlier a) (← earlier b)
  | ("dia", a) => return .next 0 (← earlier a)
  | ("act", .arr #[action, a]) => return .next (← actionNumber action) (← earlier a)
  | ("sup", a) => return .sup (← earlier a)
  | ("least", body) => return .fixed .least (← earlier body)
  | ("fixed", .arr #[.str "lfp", body]) => return .fixed .lfp (← earlier body)
  | ("fixed", .arr #[.str "gfp", body]) => return .fixed .gfp (← earlier body)
  | ("fixed", .arr #[.str "fix", body]) => return .fixed .fix (← earlier body)
  | ("iterate", .arr #[.str count, start, step]) =>
    return .iterate (← number .count count) (← earlier start) (← earlier step)
  | (tag, _) => throw s!"term {position}: `{tag}` is no symbol that the checker covers"

def nodes (named : String → Reader Nat) (json : Json) : Reader (Array Node) := do
  (← json.getArr?).mapIdxM (node named)

def sign (json : Json) : Reader Sign := do
  match ← json.getStr? with
  | ">" => return .positive
  | ">=" => return .nonnegative
  | "=" => return .zero
  | "!=" => return .nonzero
  | other => throw s!"`{other}` is no comparison"

/-- The ranges become the last premises. -/
def listing (named : String → Reader Nat) (json : Json) : Reader Listing := do
  for (key, _) in (← (json.getObj? : Reader _)).toList do
    unless ["terms", "premises", "goals", "ranges", "conditions"].contains key do throw s!"a claim has no field `{key}`"
  let mut terms ← nodes named (← field json "terms")
  let count := terms.size
  let listed (json : Json) : Reader Nat := do
    let reference ← nat json
    if reference / 2 < count then return reference else throw "the claim refers to a term that it does not list"
  let mut premises := (← listAt (pair listed listed) json "premises").toArray
  for (term, low, high) in ← listAt (pair listed (pair rational rational)) json "ranges" do
    let one := 2 * terms.size
    terms := ((terms.push .one).push (.scale (.const low) one)).push (.scale (.const high) one)
    premises := (premises.push (one + 2, term)).push (term, one + 4)
  return ⟨terms.toList, ← listAt (pair scalar sign) json "conditions", premises.toList, ← list (pair listed listed) (← field json "goals")⟩

end Riesz.Read
