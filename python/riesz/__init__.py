"""Proves inequalities over +, max, min and the expectation of a Markov chain, or finds a chain that breaks them.

>>> import riesz
>>> riesz.prove("|<>x| <= <>|x|").verdict
'valid'
>>> x, y = riesz.variables("x y")
>>> riesz.prove(riesz.dia(x | y) <= riesz.dia(x) | riesz.dia(y)).verdict
'invalid'
"""

from . import _native
from ._claims import Claim, Lemma, Library, include
from ._names import count, counts, exact, parameter, parameters, variable, variables, vector
from ._operators import (
    all_of,
    any_of,
    clamp,
    dia,
    fix,
    gfp,
    if_then_else,
    inf,
    iterate,
    least,
    lfp,
    maximum,
    minimum,
    norm,
    relu,
    sqrt,
    sup,
    term,
)
from ._results import Algebraic, Countermodel, Derivation, Interval, Result, State, Survey, Verification
from ._session import Session
from ._solving import Model, backends, check, derive, export, params, prove, prove_all, read_claims, smt, verify
from ._terms import Condition, Term
from .errors import Error, InputError, InternalError, NotDerivableError, ParseError, ReadingWarning, UndecidedError

__version__ = _native.VERSION

__all__ = [
    "Algebraic",
    "Claim",
    "Condition",
    "Countermodel",
    "Derivation",
    "Error",
    "InputError",
    "InternalError",
    "Interval",
    "Lemma",
    "Library",
    "Model",
    "NotDerivableError",
    "ParseError",
    "ReadingWarning",
    "Result",
    "Session",
    "State",
    "Survey",
    "Term",
    "UndecidedError",
    "Verification",
    "all_of",
    "any_of",
    "backends",
    "check",
    "clamp",
    "count",
    "counts",
    "derive",
    "dia",
    "exact",
    "export",
    "fix",
    "gfp",
    "if_then_else",
    "include",
    "inf",
    "iterate",
    "least",
    "lfp",
    "maximum",
    "minimum",
    "norm",
    "parameter",
    "parameters",
    "params",
    "prove",
    "prove_all",
    "read_claims",
    "relu",
    "smt",
    "sqrt",
    "sup",
    "term",
    "variable",
    "variables",
    "vector",
    "verify",
]
