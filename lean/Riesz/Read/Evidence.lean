import Riesz.Read.Claims

/-! # Reading proofs and countermodels. A fault here can only make the checker reject. -/

namespace Riesz.Read

open Lean (Json)

section Certificates

variable {α : Type} (coefficient : Json → Reader α)

/-- An atom is *null* if it is the expectation of 0, or an `if` between two zeros. Forms leave it out. -/
def form (null : Array Bool) (json : Json) : Reader (Form α) :=
  return ((← list (pair nat coefficient) json).filter fun (atom, _) => !null.getD atom false).reverse

def atom (named : String → Reader Nat) (forms : Array Json) (null : Array Bool) (json : Json) : Reader (Atom α) := do
  let form (json : Json) : Reader (Form α) := do
    Read.form coefficient null (← forms[← nat json]?.getDM (throw "an atom has a form that is not listed"))
  let literal (json : Json) : Reader (Comparison α) := do
    let literal ← nat json
    return ⟨← form (.num (literal / 4 : Nat)), literal % 4 == 1 || literal % 4 == 2, literal % 2 == 1⟩
  match ← tagged json with
  | ("one", _) => return .one
  | ("var", .str name) => return .var (← named name)
  | ("max", .arr #[a, b]) => return .max (← form a) (← form b)
  | ("next", .arr #[action, a]) => return .next (← actionNumber action) (← form a)
  | ("if", .arr #[guard, a, b]) => return .ite (← literal guard) (← form a) (← form b)
  | ("any", options) => return .any (← list literal options)
  | ("choice", .arr #[guard, a, b]) => return .choice (← literal guard) (← literal a) (← literal b)
  | (tag, _) => throw s!"`{tag}` is no atom that the checker covers"

def summand (json : Json) : Reader Summand := do
  match ← tagged json with
  | ("if", literal) => return .assumed (← nat literal)
  | ("given", position) => return .given (← nat position)
  | ("one", _) => return .one
  | ("left", atom) => return .left (← nat atom)
  | ("right", atom) => return .right (← nat atom)
  | ("case", _) => return .case
  | ("excess", _) => return .excess
  | (tag, _) => throw s!"`{tag}` is no fact that the checker covers"

def nextFactor : StateT (List α) Reader α := do
  let first :: rest ← get | throw "there are too few factors"
  set rest
  return first

def step (null : Array Bool) (json : Json) : StateT (List α) Reader (Step α) := do
  let (tag, json) ← tagged json
  let facts := list (pair summand coefficient)
  let whole (key : String) : Reader Nat := do nat (← field json key)
  match tag with
  | "sum" => return .sum (← facts json)
  | "cases" => return .cases (← whole "max") (← facts (← field json "left")) (← facts (← field json "right"))
  | "chain" => return .chain (← listAt nat json "clause") (← listAt nat json "hints")
  | "next" => return .next (← whole "from") (← whole "literal") (← nextFactor)
  | "branch" =>
    let first ← ((← field json "first").getBool? : Reader Bool)
    let (atom, sum) := (← whole "atom", ← facts (← field json "sum"))
    let sum := sum.filter fun (fact, _) => !(null.getD atom false && fact matches .case | .excess)
    return .branch atom first (← whole "unless") (← nextFactor) sum
  | "define" => return .define (← whole "atom") (← whole "part") (← (← listAt nat json "clause").mapM fun l => return (l, ← nextFactor))
  | "support" =>
    let (positive, rest) ← pair nat nat (← field json "clause")
    return .support (← whole "from") (← whole "face") positive rest (← nextFactor) (← nextFactor) (← nextFactor)
  | _ => throw s!"`{tag}` is no step that the checker covers"

def certificate (named : String → Reader Nat) (json : Json) : Reader (Certificate α) := do
  let tables ← field json "tables"
  let forms := (← listAt pure tables "forms").toArray
  let mut (atoms, null) := (#[], #[])
  for json in ← listAt pure tables "atoms" do
    let own ← atom coefficient named forms null json
    (atoms, null) := (atoms.push own, null.push (own matches .next _ [] | .ite _ [] []))
  let numbers := Std.HashMap.ofList (← listAt (pair nat nat) tables "numbers")
  let owners ← listAt (fun json => if json.isNull then pure none else some <$> nat json) tables "terms"
  let rest : StateT (List α) Reader _ := do
    let steps ← (← listAt pure json "steps").toArray.mapM (step coefficient null)
    return (steps.toList, ← (← listAt nat json "goals").mapM fun step => return (step, ← nextFactor))
  let (steps, goals) ← rest.run' (← listAt coefficient tables "factors")
  let hints := owners.mapIdx fun term atom => Hint.mk (atom.filter (!null.getD · false)) numbers[term]?
  return ⟨atoms.toList, hints, ← listAt (form coefficient null) json "forms", steps, goals⟩

end Certificates

def poly (parameters : Array Nat) (json : Json) : Reader Poly := do
  let power (exponents : List Nat) : Poly :=
    (exponents.zip parameters.toList).foldl (fun product (n, name) => n.repeat (Poly.mul (.unknown (2 * name))) product) (.const 1)
  return (← list (pair (list exponent) rational) json).foldl (fun sum (exponents, c) => Poly.add sum ((power exponents).times [] c)) []

def leaf (named : String → Reader Nat) (claim : Listing) (parameters : Array Nat) (json : Json) : Reader Cases := do
  let quotients ← listAt (pair (poly parameters) (poly parameters)) json "numbers"
  let stated := claim.nodes.flatMap fun | .scale c _ => c.divisors | _ => []
  let divisors := (stated ++ (quotients.map (·.2)).filter (·.asConst.isNone)).eraseDups
  let numbers := quotients.toArray.map fun (above, below) =>
    above.mul (below.asConst.elim (.unknown (2 * divisors.idxOf below + 1)) fun q => .const q⁻¹)
  return .proof divisors (← certificate (fun json => do numbers[← nat json]?.getDM (throw "a number is not listed")) named json)

partial def cases (named : String → Reader Nat) (claim : Listing) (parameters : Array Nat) :
    StateT (List Json) Reader Cases := do
  let first :: rest ← get | throw "a case is missing"
  set rest
  let next := cases named claim parameters
  match ← tagged first with
  | ("split", p) => return .split (← poly parameters p) (← next) (← next) (← next)
  | ("empty", products) => return .empty (← list (pair (poly parameters) (list nat)) products)
  | ("proof", json) => leaf named claim parameters json
  | (tag, _) => throw s!"`{tag}` is no case that the checker covers"

def plain (named : String → Reader Nat) (claim : Listing) (json : Json) : Reader Plain := do
  match ← listAt pure json "cases" with
  | [] => return .steps (← certificate rational named json)
  | listed =>
    let parameters ← listAt (fun name => do number .parameter (← name.getStr?)) json "parameters"
    return .cases (← (cases named claim parameters.toArray).run' listed)

/-- In an obligation, `real j` and `flag j` stand for leaf `j`. -/
def leafVariable (name : String) : Reader Nat :=
  match name.splitOn " " |>.map fun word => (word, word.toNat?) with
  | [("real", _), (_, some j)] => return 2 * j + 2
  | [("flag", _), (_, some j)] => return 2 * j + 3
  | _ => throw s!"`{name}` stands for no leaf"

/-- The rules' own variables start with a NUL. -/
def argumentVariable (name : String) : Reader Nat :=
  match name.splitOn " " with
  | ["\x00worst"] => return 1
  | ["\x00largest"] => return 3
  | ["\x00infinite", i] => return 4 * i.toNat?.getD 0 + 3
  | _ => variableNumber name

def asScalar : Term → Reader Scalar
  | .zero => return .const 0
  | .one => return .const 1
  | .scale c .one => return c
  | .neg a => return (Scalar.const (-1)).times (← asScalar a)
  | _ => throw "a scalar was expected"

def rule (term : Json → Reader Term) (cites : List Nat) (json : Json) : Reader Rule := do
  let (tag, json) ← tagged json
  let facts := listAt (fun json => Function.uncurry Fact.mk <$> pair term term json) json "facts"
  let one (key : String) := do term (← field json key)
  match tag with
  | "unfold" =>
    let (term, names) := (← term json, (← get).of .count)
    let counts := if let .iterate _ _ step := term then (term.peel step).1 else []
    return .unfold term (counts.mergeSort fun a b => names[a]! ≤ names[b]!)
  | "induct" => return .induct (← listAt term json "moving") (← facts)
  | "descend" => return .descend (← one "start") (← one "fall") (← facts)
  | "attain" => return .attain (← one "sup") (← facts)
  | "scale" => return .scale (← one "constant") (← facts)
  | "bound" =>
    let rate ← (optional json "rate").elim (return .const (← rational (← field json "factor"))) (term · >>= asScalar)
    return .bound (← facts) rate (← listAt term json "sizes") (List.range (((← get).of .action).size + 1))
  | "cite" =>
    let (given, citation) := (← field json "instance", ← nat (← field json "citation"))
    let name (role : Role) (json : Json) := do number role (← json.getStr?)
    let repeats (json : Json) := return (← listAt (name .count) json "counts", ← exponent (← field json "plus"))
    return .cite (← cites[citation]?.getDM (throw "a citation is not listed"))
      ⟨← listAt (pair (fun json => do variableNumber (← json.getStr?)) term) given "variables",
        ← listAt (pair (name .count) repeats) given "counts", ← listAt (pair (name .parameter) (term · >>= asScalar)) given "parameters"⟩
  | _ => throw s!"`{tag}` is no rule that the checker covers"

/-- `stated` holds the claim, and the positions of the lemmas that it cites. -/
def proof (stated : Json) (claim : Listing) (json : Json) : Reader Proof := do
  let some argument := optional json "argument" | return .plain (← plain variableNumber claim json)
  let terms := unfoldFrom #[] (← nodes argumentVariable (← field argument "terms")).toList
  let term (json : Json) := resolve terms <$> nat json
  let obligation (json : Json) : Reader Obligation := do
    let own ← listing leafVariable (← field json "claim")
    return ⟨← listAt term json "leaves", own, ← plain leafVariable own json⟩
  let cites ← listAt nat stated "cites"
  let inference (json : Json) : Reader Inference :=
    return ⟨← rule term cites (← field json "rule"), ← listAt nat json "uses", ← listAt obligation json "proofs"⟩
  let requirements ← (optional argument "requirements").mapM obligation
  return .argument ⟨(← listAt pure (← field stated "claim") "premises").length, requirements.map fun own => (own.listing, own.proof),
    ← listAt inference argument "inferences", ← listAt nat argument "uses", ← obligation json⟩

def entries (json : Json) (key : String) : List (String × Json) :=
  ((optional json key).bind (·.getObj?.toOption)).elim [] (·.toList)

def solution (json : Json) : Reader Solution := do
  let value (json : Json) : Reader (Ext Rat) := if json matches .str "inf" then pure .top else .fin <$> rational json
  let column (key : String) := List.toArray <$> listAt rational json key
  return ⟨(← listAt value json "values").toArray, ⟨← column "below", ← column "end"⟩, ⟨← column "below", ← column "ray"⟩,
    ← (optional json "large").elim (pure 0) rational⟩

def countermodel (line json : Json) : Reader Countermodel := do
  let states ← listAt pure json "states"
  if states.isEmpty then throw "the chain has no states"
  let target (json : Json) : Reader Nat := do
    let state ← nat json
    if state < states.length then return state else throw s!"there is no state {state}"
  let row (owner : Json) (key : String) := List.map Prod.swap <$> listAt (pair target rational) owner key
  let names ← get
  let named ← (names.of .action).toList.mapM fun action => states.mapM fun state => row ((optional state "actions").getD .null) action
  let variables ← (names.of .variable).toList.mapM fun name =>
    return (← variableNumber name, (← states.mapM fun state => do rational (← field (← field state "values") name)).toArray)
  let counts ← (entries json "counts").mapM fun (name, value) => return (← number .count name, ← nat value)
  let parameters ← (entries line "parameters").mapM fun (name, value) => return (← number .parameter name, ← rational value)
  return ⟨⟨states.length - 1, ((← states.mapM (row · "next")) :: named).map List.toArray, variables, counts, parameters⟩,
    ← listAt solution line "solutions"⟩

def file (line : Json) : Reader File := do
  let claim ← listing variableNumber (← field line "claim")
  let limits := optional line "limits" matches some (.bool true)
  match ← field line "verdict" with
  | .str "invalid" => return ⟨claim, limits, .countermodel (← countermodel line (← field line "countermodel"))⟩
  | .str "valid" =>
    let own ← field line "proof"
    let proofs ← listAt pure ((optional own "argument").getD .null) "lemmas"
    let lemmas ← ((← listAt pure line "lemmas").zip proofs).mapM fun (stated, json) => do
      let claim ← listing variableNumber (← field stated "claim")
      return (claim, ← if json.isNull then pure none else some <$> proof stated claim json)
    return ⟨claim, limits, .proof lemmas (← proof line claim own)⟩
  | _ => throw "the verdict is neither `valid` nor `invalid`"

/-- Fails unless this is a line of portable proofs, in a version that this reads. -/
def header (text : String) : Except String Json := do
  let line ← Json.parse text
  unless optional line "format" matches some (.str "riesz-proof") do
    throw "this is no portable proof; write one with `riesz export --to proof`"
  unless (optional line "version").bind (·.getNat?.toOption) == some 1 do throw "this checker reads only version 1 of riesz-proof"
  return line

end Riesz.Read
