"""Drives `riesz smt` through a pipe with pySMT. Usage: pysmt_client.py PATH_TO_RIESZ"""

import sys
from fractions import Fraction

from pysmt.logics import QF_LRA
from pysmt.shortcuts import GE, LT, And, Equals, Iff, Ite, Not, Plus, Real, Solver, Symbol, Times, get_env
from pysmt.typing import BOOL, REAL


def main(riesz: str) -> None:
    get_env().factory.add_generic_solver("riesz", [riesz, "smt"], [QF_LRA])
    x, y, p = Symbol("x", REAL), Symbol("rate (per s)", REAL), Symbol("p", BOOL)
    premises = And(LT(Real(0), x), Equals(Times(Real(3), x), Real(1)), Iff(p, LT(y, x)), Equals(y, Ite(p, Real(-2), x)))
    with Solver(name="riesz", logic=QF_LRA, random_seed=7) as solver:
        solver.add_assertion(And(premises, p))
        assert solver.solve()
        solver.push()
        solver.add_assertion(GE(y, Real(0)))
        assert not solver.solve()
        solver.pop()
        assert solver.is_unsat(Not(p))
        assert solver.solve()
        # Values come last: after them pySMT leaves a line break unread, with any solver.
        assert solver.get_py_value(x) == Fraction(1, 3)
        assert solver.get_py_value(Plus(x, y)) == Fraction(-5, 3)
        assert solver.get_model().get_py_value(premises)
    print("pySMT drives riesz")


if __name__ == "__main__":
    main(sys.argv[1])
