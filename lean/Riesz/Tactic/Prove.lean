import Riesz.Read.Evidence
import Riesz.Tactic.Reify

/-! # The tactic `riesz`, which proves an exported theorem by running the checker in Lean's kernel -/

namespace Riesz

open Lean Meta Elab Reify

instance : ToExpr Rat where
  toTypeExpr := .const ``Rat []
  toExpr q := if q.den = 1 then .app (.const ``Rat.ofInt []) (whole q.num)
      else mkApp2 (.const ``mkRat []) (whole q.num) (mkRawNatLit q.den)
where whole : Int → Expr
  | .ofNat n => .app (.const ``Int.ofNat []) (mkRawNatLit n)
  | .negSucc n => .app (.const ``Int.negSucc []) (mkRawNatLit n)

/-- The kernel computes with these directly, where a numeral would first have to be unfolded. -/
local instance : ToExpr Nat := ⟨mkRawNatLit, .const ``Nat []⟩

deriving instance ToExpr for Scalar
deriving instance ToExpr for Riesz.Term
deriving instance ToExpr for Fact
deriving instance ToExpr for Riesz.Node
deriving instance ToExpr for Listing
deriving instance ToExpr for Ext
deriving instance ToExpr for Comparison
deriving instance ToExpr for Atom
deriving instance ToExpr for Hint
deriving instance ToExpr for Summand
deriving instance ToExpr for Riesz.Step
deriving instance ToExpr for Certificate
deriving instance ToExpr for Cases
deriving instance ToExpr for Plain
deriving instance ToExpr for Obligation
deriving instance ToExpr for Riesz.Instance
deriving instance ToExpr for Rule
deriving instance ToExpr for Inference
deriving instance ToExpr for Argument
deriving instance ToExpr for Riesz.Proof
deriving instance ToExpr for Riesz.System
deriving instance ToExpr for Family
deriving instance ToExpr for Solution
deriving instance ToExpr for Countermodel
deriving instance ToExpr for Evidence
deriving instance ToExpr for File

/-- What a binder of the theorem stands for. -/
inductive Binder
  | chain (number : Nat) | parameter (number : Nat) | count (number : Nat) | «variable» (number : Nat)

/-- A label is `<>`, `<action>`, `param name`, `count name` or `var name`. -/
def Binder.of (label : String) : Read.Reader Binder :=
  match label.splitOn " " with
  | "param" :: name => parameter <$> Read.number .parameter (" ".intercalate name)
  | "count" :: name => count <$> Read.number .count (" ".intercalate name)
  | "var" :: name => «variable» <$> Read.variableNumber (" ".intercalate name)
  | _ => chain <$> Read.actionNumber (if label == "<>" then .null else .str ((label.drop 1).dropEnd 1).copy)

def Reify.Scope.with (scope : Reify.Scope) (e : Expr) : Binder → Reify.Scope
  | .chain number => { scope with chains := (e, number) :: scope.chains }
  | .parameter number => { scope with parameters := (e, number) :: scope.parameters }
  | .count number => { scope with counts := (e, number) :: scope.counts }
  | .variable number => { scope with variables := (e, number) :: scope.variables }

def choose {α : Type} (other : α) : List (Nat × α) → Nat → α
  | [], _ => other
  | (own, a) :: rest, name => bif own.beq name then a else choose other rest name

structure Job where
  file : File
  binders : List Binder
  /-- Counts whose names are numerals have those values. -/
  numerals : List (Expr × Nat)
  K : Expr
  field : Expr

namespace Job

/-- `lemma`, applied up to the checker's word. The kernel finds that out when it checks the `rfl`. -/
def settled (job : Job) (lemma : Name) (statement : Expr) (states : Array Expr := #[]) : MetaM Expr := do
  let complete := mkApp2 (.const ``Complete []) job.K job.field
  let needs := toExpr job.file.needsLimits
  let limits ← withLocalDeclD `needed (← mkEq needs (toExpr true)) fun needed => do
    mkLambdaFVars #[needed] <| ← if job.file.needsLimits then .fvar <$> (← findLocalDeclWithType? complete).getDM (throwError "riesz needs{indentExpr complete}")
      else mkNoConfusion complete needed
  let head := if let #[S, finite] := states then #[job.K, S, job.field, finite] else #[job.K, job.field]
  return mkAppN (.const lemma []) (head ++ #[statement, ShareCommon.shareCommon' (toExpr job.file), needs, limits, reflBoolTrue])

def hypothesesOf (states : Expr) (type : Expr) : List Expr × Expr :=
  match type with
  | .forallE _ domain rest _ =>
    if rest.hasLooseBVars || domain == states then ([], type) else (hypothesesOf states rest).map (domain :: ·) id
  | .mdata _ type => hypothesesOf states type
  | _ => ([], type)

/-- `type` has the hypotheses and the conclusion, over the `data`. With no type of states it is about plain numbers. -/
def read (job : Job) (states : Option Expr) (data : List Expr) (type : Expr) : MetaM (Expr × Reify.Scope) :=
  withLocalDeclD `s (states.getD (.const ``Unit [])) fun state => do
    let start : Reify.Scope := { states := ← inferType state, state, counts := job.numerals }
    let scope := (data.zip job.binders).foldl (fun scope (e, binder) => scope.with e binder) start
    let (hypotheses, goal) := hypothesesOf scope.states type
    return (← statement scope job.file.listing.conditions.length hypotheses goal, scope)

def prove (job : Job) (goal : MVarId) (states : Option Expr) : MetaM Unit := do
  let locals := (← getLCtx).getFVars
  let data := (← locals.filterM fun e => return !(← isProof e)).toList.reverse.take job.binders.length |>.reverse
  let hypotheses ← locals.filterM fun e => do
    let isComplete := (← inferType e).isAppOf ``Complete
    return (← isProof e) && !(← e.fvarId!.getDecl).isAuxDecl && !isComplete
  let type ← instantiateMVars (← mkForallFVars hypotheses (← goal.getType))
  let (statement, scope) ← job.read states data type
  let (S, nought) := (scope.states, ← mkNumeral job.K 0)
  let table (other : Expr) (entries : List (Expr × Nat)) : MetaM Expr := do
    let pairs ← entries.mapM fun (e, number) => mkAppM ``Prod.mk #[toExpr number, e]
    mkAppM ``choose #[other, ← mkListLit (← mkAppM ``Prod #[.const ``Nat [], ← inferType other]) pairs]
  let everywhere (e : Expr) := Expr.lam `s S e .default
  let model := mkApp6 (.const ``Model.mk []) job.K S job.field (← table (mkApp3 (.const ``Chain.halt []) job.K S job.field) scope.chains)
    (← table (toExpr 0) scope.counts) (← table nought scope.parameters)
  let values ← table (everywhere nought) (scope.variables.map (Prod.map (if states.isSome then id else everywhere) id))
  let law ← if states.isSome then job.settled ``Statement.valid statement #[S, ← synthInstance (.app (.const ``States []) S)]
    else job.settled ``Statement.valid_here statement
  goal.assign (mkAppN (mkExpectedPropHint (mkApp2 law model values) type) hypotheses)

/-- The goal is the negation of `law`. -/
def refute (job : Job) (goal : MVarId) (law : Expr) : MetaM Unit := do
  let hasStates := law.isForall && law.bindingDomain!.isSort
  let skipped := if hasStates then 2 else 0
  let statement ← forallBoundedTelescope law (some (skipped + job.binders.length)) fun locals type =>
    Prod.fst <$> job.read (locals[0]?.filter fun _ => hasStates) (locals.toList.drop skipped) type
  let proof ← withLocalDeclD `law law fun assumed => withLocalDeclD `S (.sort 1) fun S =>
    withLocalDecl `finite .instImplicit (.app (.const ``States []) S) fun finite =>
    withLocalDeclD `M (mkApp3 (.const ``Model []) job.K S job.field) fun M => do
    withLocalDeclD `x (← mkArrow (.const ``Nat []) (← mkArrow S job.K)) fun x => withLocalDeclD `s S fun s => do
      let value : Binder → Expr
        | .chain number => .app (.proj ``Model 0 M) (toExpr number)
        | .count number => .app (.proj ``Model 1 M) (toExpr number)
        | .parameter number => .app (.proj ``Model 2 M) (toExpr number)
        | .variable number => if hasStates then .app x (toExpr number) else mkApp2 x (toExpr number) s
      let each := mkAppN assumed ((if hasStates then #[S, finite] else #[]) ++ job.binders.toArray.map value)
      let all ← mkLambdaFVars (#[S, finite, M, x] ++ if hasStates then #[] else #[s]) each
      mkLambdaFVars #[assumed] (.app (← job.settled (if hasStates then ``Statement.invalid else ``Statement.invalid_here) statement) all)
  goal.assign (mkExpectedPropHint proof (mkNot law))

end Job

/-- `riesz [labels] proof` takes a label for each chain, parameter, count and variable of the theorem, and a portable proof. -/
elab "riesz" "[" labels:str,* "]" text:str : tactic => Tactic.liftMetaFinishingTactic fun goal => do
  let reading : Read.Reader _ :=
    return (← Read.file (← Read.header text.getString), ← labels.getElems.toList.mapM (Binder.of ·.getString))
  let ((file, binders), names) ← ofExcept (reading.run {})
  let numerals := (names.of .count).toList.zipIdx.filterMap fun (name, number) => name.toNat?.map (mkNatLit ·, number)
  let declared (name : Name) : MetaM (Option (Expr × Expr)) := do
    let found := (← getLCtx).findDecl? fun own => if own.type.isAppOfArity name 1 then some own else none
    return found.map fun own => (own.type.appArg!, own.toExpr)
  let some (K, field) ← declared ``OrderedField | throwError "riesz needs an ordered field"
  let job : Job := ⟨file, binders, numerals, K, field⟩
  let type ← instantiateMVars (← goal.getType)
  if file.verdict.isValid then
    job.prove goal (((← declared ``States).map (·.1)).filter fun S => type.consumeMData.isForall && type.consumeMData.bindingDomain! == S)
  else job.refute goal (← type.consumeMData.not?.getDM (throwError "riesz expected a negation"))

end Riesz
