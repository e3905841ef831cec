import Lean
import Riesz.Tactic.Statement

/-! # Reading a theorem's statement as a `Formula`. The kernel checks that it means the same. -/

namespace Riesz.Reify

open Lean Meta

deriving instance ToExpr for Coefficient
deriving instance ToExpr for Rounds
deriving instance ToExpr for Fixed
deriving instance ToExpr for Sign
deriving instance ToExpr for Restriction

/-- The number that each parameter, count, chain and variable has in the file. -/
structure Scope where
  parameters : List (Expr × Nat) := []
  counts : List (Expr × Nat) := []
  chains : List (Expr × Nat) := []
  variables : List (Expr × Nat) := []
  /-- The type of states, and the state at hand. -/
  states : Expr
  state : Expr

partial def coefficient (scope : Scope) (e : Expr) : Option Coefficient :=
  let both (join : Coefficient → Coefficient → Coefficient) (a b : Expr) :=
    do some (join (← coefficient scope a) (← coefficient scope b))
  match_expr e.consumeMData with
  | OfNat.ofNat _ n _ => n.rawNatLit?.map .nat
  | Neg.neg _ _ a => (coefficient scope a).map .neg
  | HAdd.hAdd _ _ _ _ a b => both .add a b
  | HSub.hSub _ _ _ _ a b => both .sub a b
  | HMul.hMul _ _ _ _ a b => both .mul a b
  | HDiv.hDiv _ _ _ _ a b => both .div a b
  | HPow.hPow _ _ _ _ a n => do some (.pow (← coefficient scope a) (← n.consumeMData.nat?))
  | _ => (scope.parameters.lookup e.consumeMData).map .param

def unreadable {α : Type} (e : Expr) : MetaM α := throwError "riesz cannot read{indentExpr e}"

def isExt (type : Expr) : Bool := type.consumeMData.isAppOf ``Ext

partial def formula (scope : Scope) (e : Expr) : MetaM Expr := do
  let e := (← instantiateMVars e).consumeMData.headBeta
  let build (name : Name) (data : List Expr) (operands : List Expr) : MetaM Expr :=
    return mkAppN (.const (``Formula ++ name) []) (data ++ (← operands.mapM (formula scope))).toArray
  let either (type : Expr) (name : Name) := if isExt type then name.appendAfter "Ext" else name
  let scalar (c : Expr) : MetaM Expr := (coefficient scope c).elim (unreadable c) (pure <| toExpr ·)
  let numbered (names : List (Expr × Nat)) (e : Expr) : MetaM Expr :=
    (names.lookup e.consumeMData).elim (unreadable e) (pure <| toExpr ·)
  let here (f : Expr) := f.beta #[scope.state]
  let body (f : Expr) : MetaM Expr := do
    withLocalDeclD `U (← whnf (← inferType f)).bindingDomain! fun U =>
      formula { scope with variables := (U, 0) :: scope.variables.filter (·.2 != 0) } (f.beta #[U, scope.state])
  if let some c := (coefficient scope e).filter (· matches .nat _ | .param _ | .pow ..) then return ← build `const [toExpr c] []
  if let some name := scope.variables.lookup e.getAppFn then return ← build `var [toExpr name] []
  if e.isArrow then return ← build `imp [] [e.bindingDomain!, e.bindingBody!]
  match_expr e with
  | Neg.neg _ _ a => build `neg [] [a]
  | HAdd.hAdd type _ _ _ a b => build (either type `add) [] [a, b]
  | HSub.hSub _ _ _ _ a b => build `sub [] [a, b]
  | HDiv.hDiv _ _ _ _ a c => return .app (← build `div [] [a]) (← scalar c)
  | HSMul.hSMul _ _ _ _ n a => build `times [← numbered scope.counts n] [a]
  | HMul.hMul _ _ _ _ c a =>
    if (coefficient scope c).isSome then return ← build `mul [← scalar c] [a]
    let_expr HPow.hPow _ _ _ _ base n := c.consumeMData | unreadable e
    build `power [← scalar base, ← numbered scope.counts n] [a]
  | Max.max type _ a b => build (either type `max) [] [a, b]
  | Min.min type _ a b => build (either type `min) [] [a, b]
  | ite type c _ a b => build (if type.isProp then `choice else either type `ite) [] [c, a, b]
  | Chain.expect _ _ _ P f _ => build `expect [← numbered scope.chains P] [here f]
  | Chain.expectExt _ _ _ P f _ => build `expectExt [← numbered scope.chains P] [here f]
  | sup _ _ _ _ f => build `sup [] [here f]
  | Ext.greatest _ _ _ _ f => build `greatest [] [here f]
  | iterate _ _ n step start _ =>
    let some rounds := ((scope.counts.lookup n.consumeMData).map Rounds.count).or (n.consumeMData.nat?.map .exactly) | unreadable n
    build `iterate [toExpr rounds, ← body step] [here start]
  | fixedPoint _ _ _ kind f _ => build `fixed [kind, ← body f] []
  | Ext.finitePart _ _ a => build `finitePart [] [a]
  | Ext.fin _ a => build `fin [] [a]
  | Ext.top _ => build `top [] []
  | Ext.scale _ _ c a => build `scale [← scalar c] [a]
  | LT.lt type _ a b => build (either type `lt) [] [a, b]
  | LE.le type _ a b => build (either type `le) [] [a, b]
  | Eq type a b => build (either type `eq) [] [a, b]
  | Not p => build `not [] [p]
  | And p q => build `and [] [p, q]
  | Or p q => build `or [] [p, q]
  | _ =>
    let some unfolded ← withTransparency .all (unfoldDefinition? e) | unreadable e
    formula scope unfolded

def restriction (scope : Scope) (e : Expr) : Option Restriction :=
  let build (sign : Sign) (a b : Expr) := do some ⟨← coefficient scope a, sign, ← coefficient scope b⟩
  match_expr e.consumeMData with
  | LT.lt _ _ a b => build .positive a b
  | LE.le _ _ a b => build .nonnegative a b
  | Eq _ a b => build .zero a b
  | Ne _ a b => build .nonzero a b
  | _ => none

/-- The first few of the `hypotheses` restrict the parameters. -/
def statement (scope : Scope) (restrictions : Nat) (hypotheses : List Expr) (goal : Expr) : MetaM Expr := do
  let everywhere (e : Expr) :=
    let e := e.consumeMData
    formula scope (if e.isForall && e.bindingDomain! == scope.states then e.bindingBody!.instantiate1 scope.state else e)
  let own ← (hypotheses.take restrictions).mapM fun e => (restriction scope e).getDM (unreadable e)
  let premises ← mkListLit (.app (.const ``Formula []) (.const ``Species.prop [])) (← (hypotheses.drop restrictions).mapM everywhere)
  return mkApp3 (.const ``Statement.mk []) (toExpr own) premises (← everywhere goal)

end Riesz.Reify
