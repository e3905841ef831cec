import Riesz.Tactic.Prove
