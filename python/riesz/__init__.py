"""Proves inequalities over +, max, min and the expectation of a Markov chain, or finds a chain that breaks them.

>>> import riesz
>>> riesz.prove("|<>x| <= <>|x|").verdict
'valid'
>>> x, y = riesz.variables("x y")
>>> riesz.prove(riesz.dia(x | y) <= riesz.dia(x) | riesz.dia(y)).verdict
'invalid'
"""

from . import _native
from ._results import Algebraic, Countermodel, Derivation, Interval, Result, State, Survey, Verification
from ._solving import Model, backends, check, derive, params, prove, prove_all, smt, verify
from ._terms import Condition, Term, dia, fix, gfp, if_then_else, lfp, maximum, minimum, relu, term, variable, variables
from .errors import Error, InputError, InternalError, NotDerivableError, ParseError, ReadingWarning, UndecidedError

__version__ = _native.VERSION

__all__ = [
    "Algebraic",
    "Condition",
    "Countermodel",
    "Derivation",
    "Error",
    "InputError",
    "InternalError",
    "Interval",
    "Model",
    "NotDerivableError",
    "ParseError",
    "ReadingWarning",
    "Result",
    "State",
    "Survey",
    "Term",
    "UndecidedError",
    "Verification",
    "backends",
    "check",
    "derive",
    "dia",
    "fix",
    "gfp",
    "if_then_else",
    "lfp",
    "maximum",
    "minimum",
    "params",
    "prove",
    "prove_all",
    "relu",
    "smt",
    "term",
    "variable",
    "variables",
    "verify",
]
