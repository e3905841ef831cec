import Riesz

namespace Discounted

noncomputable section

open Riesz (Chain Complete Ext OrderedField States abs fix gfp inf iterate least lfp norm sup)

set_option maxRecDepth 100000
set_option maxHeartbeats 0
set_option linter.unusedVariables false
set_option linter.unusedSectionVars false

variable {K S : Type} [OrderedField K] [States S]

def step (P : Chain K S) (g : K) (r v : S → K) (s : S) : K :=
  r s + g * P.expect v s

-- u <= v => step(u) <= step(v)
theorem monotone (P : Chain K S) (g : K) (r u v : S → K)
    (h1 : 0 ≤ g) (h2 : g < 1) (h3 : ∀ s, u s ≤ v s) :
    ∀ s, step P g r u s ≤ step P g r v s := by
  riesz ["<>", "param g", "var r", "var u", "var v"] r#"{"format":"riesz-proof","version":1,"name":"monotone","verdict":"valid","claim":{"terms":[{"var":"u"},{"var":"v"},{"var":"r"},{"dia":0},{"times":[[{"factor":"1","powers":[["g",1]]}],6]},{"add":[4,8]},{"dia":2},{"times":[[{"factor":"1","powers":[["g",1]]}],12]},{"add":[4,14]}],"premises":[[0,2]],"goals":[[10,16]],"conditions":[[[{"factor":"1","powers":[["g",1]]}],">="],[[{"factor":"1","powers":[]},{"factor":"-1","powers":[["g",1]]}],">"]]},"proof":{"forms":[],"steps":[],"goals":[],"parameters":["g"],"cases":[{"split":[[[1],"1"]]},{"empty":[[[[[],"1"]],[0]],[[[[],"1"]],[2]]]},{"proof":{"point":["0"],"numbers":[[[[[],"1"]],[[[],"1"]]],[[[[],"1"]],[[[],"1"]]],[[[[],"-1"]],[[[],"1"]]]],"forms":[[]],"steps":[{"sum":[[{"if":1},0]]},{"chain":{"clause":[0],"hints":[0]}}],"goals":[1],"tables":{"forms":[[[0,1]],[[0,1],[1,2]],[[2,1]],[[3,1]],[[2,2],[3,1]],[]],"atoms":["one",{"next":[null,0]},{"var":"u"},{"var":"v"},{"var":"r"},{"next":[null,2]},{"next":[null,3]}],"terms":[2,3,4,5,null,null,6,null,null],"factors":[1]}}},{"proof":{"point":["5/7"],"numbers":[[[[[],"1"]],[[[],"1"]]],[[[[],"-1"]],[[[],"1"]]],[[[[],"1"]],[[[],"1"]]],[[[[],"-1"]],[[[],"1"]]],[[[[1],"-1"]],[[[],"1"]]],[[[[1],"1"]],[[[],"1"]]]],"forms":[[[2,0],[3,1]],[[5,0],[6,1]]],"steps":[{"sum":[[{"if":3},0],[{"given":1},0]]},{"chain":{"clause":[2],"hints":[0]}},{"next":{"from":1,"literal":6}},{"chain":{"clause":[6],"hints":[2]}}],"goals":[3],"tables":{"forms":[[[0,2]],[[0,2],[1,3]],[[2,2]],[[3,2]],[[2,3],[3,2]],[[5,4],[6,5]]],"atoms":["one",{"next":[null,0]},{"var":"u"},{"var":"v"},{"var":"r"},{"next":[null,2]},{"next":[null,3]}],"terms":[2,3,4,5,null,null,6,null,null],"factors":[2,5]}}}]}}"#

-- u < v => step(u) < step(v)
theorem not_strictly :
    ¬ (∀ (S : Type) [States S] (P : Chain K S) (g : K) (r u v : S → K),
      (0 ≤ g) → (g < 1) → (∀ s, u s < v s) → ∀ s, step P g r u s < step P g r v s) := by
  riesz ["<>", "param g", "var r", "var u", "var v"] r#"{"format":"riesz-proof","version":1,"name":"strictly","verdict":"invalid","claim":{"terms":["zero",{"var":"u"},{"var":"v"},{"less":[2,4]},{"var":"r"},{"dia":2},{"times":[[{"factor":"1","powers":[["g",1]]}],10]},{"add":[8,12]},{"dia":4},{"times":[[{"factor":"1","powers":[["g",1]]}],16]},{"add":[8,18]},{"less":[14,20]}],"premises":[[0,6]],"goals":[[0,22]],"conditions":[[[{"factor":"1","powers":[["g",1]]}],">="],[[{"factor":"1","powers":[]},{"factor":"-1","powers":[["g",1]]}],">"]]},"countermodel":{"states":[{"values":{"u":"-1","v":"0","r":"0"},"next":[]}]},"parameters":{"g":"1/2"}}"#

end

end Discounted
