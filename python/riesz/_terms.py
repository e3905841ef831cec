"""Terms and conditions built with operators. They are written out in the claim language, so both mean the same."""

from __future__ import annotations

import functools
import math
import numbers
import sys
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar, Union, cast

from . import _native
from ._nodes import Level, Node
from .errors import InputError

Number: TypeAlias = int | Fraction | Decimal
TermLike: TypeAlias = Union["Term", Number]
_Function = TypeVar("_Function", bound=Callable[..., Any])

# The reader's limit on a number. Converting a much longer one would take hours.
_MOST_DIGITS = 100_000


def is_array(value: object) -> bool:
    """Whether it is an array of NumPy, which need not be installed."""
    return isinstance(value, getattr(sys.modules.get("numpy"), "ndarray", ()))


def elementwise(function: _Function) -> _Function:
    """Lets a function take arrays in place of its positional arguments."""

    @functools.wraps(function)
    def broadcast(*arguments: object, **options: object) -> object:
        if not any(map(is_array, arguments)):
            return function(*arguments, **options)
        from ._arrays import each

        return each(functools.partial(function, **options), *arguments)

    return cast(_Function, broadcast)


class _Operand(Node):
    __slots__ = ()

    def __array_ufunc__(self, ufunc: object, method: str, *inputs: object, **options: object) -> object:
        from ._arrays import call_ufunc

        return call_ufunc(ufunc, method, inputs, options)


class Term(_Operand):
    """A real number at each state of a chain.

    It has `+`, `-`, `abs`, and `*` and `/` by scalars, which are made of numbers, parameters and counts and also have
    `**`. `a | b` is the maximum and `a & b` the minimum, which bind more loosely than `+`, as always in Python. A
    comparison gives a `Condition`. It prints in the claim language.
    """

    __slots__ = ()
    __array_priority__ = 100

    @elementwise
    def __add__(self, other: TermLike) -> Term:
        return _infix(self, "+", as_term(other), Level.SUM)

    @elementwise
    def __radd__(self, other: Number) -> Term:
        return as_term(other) + self

    @elementwise
    def __sub__(self, other: TermLike) -> Term:
        return _infix(self, "-", as_term(other), Level.SUM)

    @elementwise
    def __rsub__(self, other: Number) -> Term:
        return as_term(other) - self

    @elementwise
    def __mul__(self, factor: TermLike) -> Term:
        is_own_first = isinstance(factor, Term) and self._is_scalar
        scalar, term = (self, as_term(factor)) if is_own_first else (as_term(as_scalar(factor)), self)
        first = Level.PRODUCT if scalar._level == Level.PRODUCT and not scalar._operands else Level.POWER
        return Term("{}*{}", scalar, term, level=Level.PRODUCT, floors=(first, Level.EXPECTATION))

    __rmul__ = __mul__

    @elementwise
    def __truediv__(self, divisor: TermLike) -> Term:
        divisor = as_scalar(divisor)
        if not isinstance(divisor, Term) and (divisor.denominator != 1 or divisor <= 1 or self._is_scalar):
            return self * (1 / divisor)
        return Term("{}/{}", self, as_term(divisor), level=Level.PRODUCT, floors=(Level.EXPECTATION, Level.ATOM))

    @elementwise
    def __rtruediv__(self, other: Number) -> Term:
        return as_term(other) / self

    @elementwise
    def __pow__(self, exponent: int | Term) -> Term:
        if not self._is_scalar:
            raise TypeError("only a scalar has powers, and this term has a variable or an expectation")
        power = Term(str(exponent), is_scalar=True) if type(exponent) is int and exponent < 0 else as_count(exponent)
        return Term("{}^{}", self, power, level=Level.POWER, floors=(Level.ATOM, Level.ATOM))

    @elementwise
    def __rpow__(self, base: Number) -> Term:
        # Before Python 3.13, a Fraction turns into a float on its way here.
        if isinstance(base, float):
            raise TypeError("for a power of a fraction, write riesz.term(Fraction(9, 10)) ** n")
        return as_term(base) ** self

    @elementwise
    def __or__(self, other: TermLike) -> Term:
        return _extremum(self, "\\/", as_term(other), Level.MAXIMUM)

    @elementwise
    def __ror__(self, other: Number) -> Term:
        return as_term(other) | self

    @elementwise
    def __and__(self, other: TermLike) -> Term:
        return _extremum(self, "/\\", as_term(other), Level.MINIMUM)

    @elementwise
    def __rand__(self, other: Number) -> Term:
        return as_term(other) & self

    def __neg__(self) -> Term:
        return Term("-{}", self, level=Level.PRODUCT, floors=(Level.EXPECTATION,))

    def __pos__(self) -> Term:
        return self

    def __abs__(self) -> Term:
        return Term("abs({})", self, is_scalar=False)

    @elementwise
    def __le__(self, other: TermLike | float) -> Condition:
        return _comparison(self, "<=", other)

    @elementwise
    def __lt__(self, other: TermLike | float) -> Condition:
        return _comparison(self, "<", other)

    @elementwise
    def __ge__(self, other: TermLike | float) -> Condition:
        return _comparison(self, ">=", other)

    @elementwise
    def __gt__(self, other: TermLike | float) -> Condition:
        return _comparison(self, ">", other)

    @elementwise
    def __eq__(self, other: TermLike | float) -> Condition:  # type: ignore[override]
        return _comparison(self, "=", other)

    @elementwise
    def __ne__(self, other: TermLike | float) -> Condition:  # type: ignore[override]
        return _comparison(self, "!=", other)

    def __hash__(self) -> int:
        return id(self)


class Condition(_Operand):
    """What is true or false at each state. `&`, `|` and `~` are and, or and not. As a claim, it holds at all states."""

    __slots__ = ()

    @elementwise
    def __and__(self, other: Condition) -> Condition:
        return Condition("{} and {}", self, as_condition(other), level=Level.AND, floors=[Level.NOT] * 2, chain=True)

    @elementwise
    def __or__(self, other: Condition) -> Condition:
        return Condition("{} or {}", self, as_condition(other), level=Level.OR, floors=[Level.NOT] * 2, chain=True)

    def __invert__(self) -> Condition:
        return Condition("not {}", self, level=Level.NOT, floors=(Level.ATOM,))

    @elementwise
    def implies(self, other: Condition) -> Condition:
        """Implication at one state. For what holds at all states, give `prove` the argument `assuming`."""
        return Condition("{} implies {}", self, as_condition(other), level=Level.IMPLIES, floors=[Level.OR] * 2)


def _infix(left: Term, sign: str, right: Term, level: Level) -> Term:
    return Term(f"{{}} {sign} {{}}", left, right, level=level, floors=[Level.PRODUCT] * 2, chain=True)


def _extremum(left: Term, sign: str, right: Term, level: Level) -> Term:
    # Between two numbers, the sign could be taken for "or".
    if left._is_scalar and right._is_scalar:
        return Term(f"{'max' if level == Level.MAXIMUM else 'min'}({{}}, {{}})", left, right, is_scalar=False)
    return _infix(left, sign, right, level)


def _comparison(left: Term, sign: str, right: object) -> Condition:
    return Condition(f"{{}} {sign} {{}}", left, as_term(right), level=Level.COMPARISON, floors=[Level.SUM] * 2)


def as_number(value: object) -> Fraction:
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        numerator, denominator = int(value.numerator), int(value.denominator)
        _require_short(max(numerator.bit_length(), denominator.bit_length()) * 3 // 10)
        return Fraction(numerator, denominator)
    if isinstance(value, Decimal) and value.is_finite():
        if value.is_zero():
            return Fraction(0)
        _require_short(max(abs(value.adjusted()), len(value.as_tuple().digits)))
        return Fraction(value)
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        raise TypeError(
            f"the float {value} may not be the number you mean; write Fraction('{value}') for that decimal, "
            f"or Fraction({value}) for its exact binary value; riesz.exact converts a whole array"
        )
    raise TypeError(f"expected a term, an int, a Fraction or a finite Decimal, but got {type(value).__name__}")


def _require_short(digits: int) -> None:
    if digits > _MOST_DIGITS:
        raise InputError(f"the number is past the limit of {_MOST_DIGITS} digits")


def spelt(number: Fraction) -> str:
    text = _native.digits(number.numerator)
    return text if number.denominator == 1 else f"{text}/{_native.digits(number.denominator)}"


def as_term(value: object) -> Term:
    if isinstance(value, Term):
        return value
    if isinstance(value, float) and value == math.inf:
        return Term("∞")
    number = as_number(value)
    return Term(
        spelt(number), level=Level.ATOM if number.denominator == 1 and number >= 0 else Level.PRODUCT, is_scalar=True
    )


def as_scalar(value: object) -> Term | Fraction:
    if isinstance(value, Term) and not value._is_scalar:
        raise TypeError("a term can be multiplied and divided only by a number, or by parameters and counts")
    return value if isinstance(value, Term) else as_number(value)


def as_count(times: object) -> Term:
    if isinstance(times, Term) and times._is_scalar:
        return times
    if not isinstance(times, numbers.Integral) or int(times) < 0:
        raise ValueError("times must be a whole number that is not negative, or be made of counts")
    return as_term(int(times))


def as_condition(value: object) -> Condition:
    if not isinstance(value, Condition):
        raise TypeError(f"expected a condition, such as (x <= 1), but got {type(value).__name__}")
    return value
