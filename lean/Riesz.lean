import Riesz.Tactic.Prove
import Riesz.Values
