"""The operators of the claim language for which Python has no sign. Those that are not recursions also take arrays."""

from __future__ import annotations

import functools
import operator
import unicodedata
import warnings
from collections.abc import Callable, Iterable
from typing import TypeAlias

from . import _native
from ._nodes import Binder, Level
from ._terms import Condition, Number, Term, TermLike, as_condition, as_count, as_number, as_term, elementwise
from .errors import ParseError, ReadingWarning

#: One condition, or any nesting of lists and arrays of them.
Conditions: TypeAlias = "Condition | Iterable[Conditions]"


def checked_name(name: str) -> str:
    # In the claim language, a bar above a letter negates it.
    has_bar = not {"\u0304", "\u0305"}.isdisjoint(unicodedata.normalize("NFD", name))
    try:
        if name.rstrip("'").isidentifier() and not has_bar:
            _native.check_term("", name)
            return name
    except ParseError:
        pass
    raise ValueError(f"{name!r} cannot name a variable or an action")


def conditions_in(conditions: object) -> list[Condition]:
    if isinstance(conditions, Iterable) and not isinstance(conditions, str | bytes):
        return [condition for part in conditions for condition in conditions_in(part)]
    return [as_condition(conditions)]


def read_term(text: str, declarations: tuple[str, ...]) -> Term:
    remarks, is_scalar = _native.check_term("\n".join(declarations), text)
    for remark in remarks:
        warnings.warn(remark, ReadingWarning, stacklevel=3)
    if any(mark in text for mark in "#\n\r"):
        # The line break ends any comment.
        return Term(f"({text}\n)", is_scalar=is_scalar, declarations=declarations)
    level = Level.ATOM if text.isidentifier() else Level.LOOSEST
    return Term(text, level=level, is_scalar=is_scalar, declarations=declarations)


def term(text: str | Number) -> Term:
    """The term that a text in the claim language stands for, or a constant."""
    return read_term(text, ()) if isinstance(text, str) else as_term(text)


@elementwise
def dia(a: TermLike, times: int | Term = 1, *, action: str | None = None) -> Term:
    """The expected value of `a` after this many steps: `<>a`, or `<action>a`. `times` may be made of counts."""
    sign, steps, operand = f"<{'' if action is None else checked_name(action)}>", as_count(times), as_term(a)
    # A number after the sign would take a following `*` or `/` for its own.
    level = Level.PRODUCT if operand._is_scalar else Level.EXPECTATION
    if steps._text == "1":
        return Term(f"{sign}{{}}", operand, level=level, floors=(Level.EXPECTATION,), is_scalar=False)
    return Term(f"{sign}^{{}} {{}}", steps, operand, level=level, floors=(Level.ATOM, Level.ATOM), is_scalar=False)


@elementwise
def maximum(first: TermLike, *others: TermLike) -> Term:
    """The largest of the terms."""
    return call("max", first, *others) if others else as_term(first)


@elementwise
def minimum(first: TermLike, *others: TermLike) -> Term:
    """The smallest of the terms."""
    return call("min", first, *others) if others else as_term(first)


@elementwise
def relu(a: TermLike) -> Term:
    """The larger of `a` and 0."""
    return call("pos", a)


@elementwise
def clamp(a: TermLike, low: TermLike, high: TermLike) -> Term:
    """`a`, kept between two terms."""
    return call("clamp", a, low, high)


@elementwise
def sup(a: TermLike) -> Term:
    """The greatest value of `a` at any state of the chain."""
    return call("sup", a)


@elementwise
def inf(a: TermLike) -> Term:
    """The least value of `a` at any state of the chain."""
    return call("inf", a)


@elementwise
def norm(a: TermLike) -> Term:
    """The greatest value of `abs(a)` at any state of the chain."""
    return call("norm", a)


def sqrt(number: Number) -> Term:
    """The exact square root, as a scalar."""
    if as_number(number) < 0:
        raise ValueError("a negative number has no square root")
    return Term("sqrt({})", as_term(number))


@elementwise
def if_then_else(guard: Condition, a: TermLike, b: TermLike) -> Term:
    """`a` where the guard holds, and `b` elsewhere."""
    operands, floors = (as_condition(guard), as_term(a), as_term(b)), (Level.OR, Level.SUM, Level.PRODUCT)
    return Term("if {} then {} else {}", *operands, level=Level.LOOSEST, floors=floors, is_scalar=False)


def all_of(*conditions: Conditions) -> Condition:
    """The conjunction of conditions, and of lists and arrays of them."""
    listed = conditions_in(conditions)
    return functools.reduce(operator.and_, listed) if listed else as_term(0) <= 0


def any_of(*conditions: Conditions) -> Condition:
    """The disjunction of conditions, and of lists and arrays of them."""
    listed = conditions_in(conditions)
    return functools.reduce(operator.or_, listed) if listed else as_term(0) < 0


def lfp(body: Callable[[Term], TermLike]) -> Term:
    """The least fixed point in [0, 1]. `lfp(lambda u: goal | dia(u))` is the chance to reach the goal."""
    return _recursion("lfp({}, {})", body)


def gfp(body: Callable[[Term], TermLike]) -> Term:
    """The greatest fixed point in [0, 1]."""
    return _recursion("gfp({}, {})", body)


def fix(body: Callable[[Term], TermLike]) -> Term:
    """The only fixed point of a body that contracts, such as `lambda v: reward + dia(v) / 2`."""
    return _recursion("fix({}, {})", body)


def least(body: Callable[[Term], TermLike]) -> Term:
    """The least fixed point with values from 0 to `math.inf`, such as the expected sum `lambda v: reward + dia(v)`."""
    return _recursion("least({}, {})", body)


def iterate(times: int | Term, start: TermLike, step: Callable[[Term], TermLike]) -> Term:
    """What `step` makes of `start` in this many rounds. `times` may be made of counts."""
    count = as_count(times)
    return _recursion("iterate({1}, {0} = {2}, {3})", step, count, as_term(start), is_unrolled=count._text.isdigit())


def call(function: str, *operands: TermLike, declarations: tuple[str, ...] = ()) -> Term:
    text = f"{function}({', '.join('{}' for _ in operands)})"
    return Term(text, *map(as_term, operands), is_scalar=False, declarations=declarations)


def _recursion(text: str, body: Callable[[Term], TermLike], *others: Term, is_unrolled: bool = False) -> Term:
    binder, bound = Binder(), Term("")
    bound._binder, bound._loose = binder, frozenset([binder])
    step = as_term(body(bound))
    if step._loose - {binder} and not is_unrolled:
        raise ValueError("an inner fixed point, or an iterate over a count, may not use the variable of an outer one")
    result = Term(text, bound, *others, step, is_scalar=False)
    binder.height = result._height
    result._loose, result._height = result._loose - {binder}, result._height + 1
    return result
