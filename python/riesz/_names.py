"""Variables, parameters and counts, and the numbers that go with vectors."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from collections.abc import Set as AbstractSet
from fractions import Fraction
from typing import Any, TypeAlias

from . import _native
from ._nodes import Level, Writer, bottom_up, declarations_of
from ._operators import Conditions, checked_name, conditions_in
from ._terms import Condition, Number, Term, as_number, spelt

#: `None` and an infinite float both stand for no end.
Ends: TypeAlias = tuple[Number | float | None, Number | float | None]
Range: TypeAlias = Ends | AbstractSet[Number] | str


def _split(names: str | Iterable[str]) -> list[str]:
    return names.replace(",", " ").split() if isinstance(names, str) else list(names)


def _ends(name: str, within: Ends) -> list[Fraction | None]:
    def end(value: object, infinity: float) -> Fraction | None:
        if isinstance(value, float) and value == -infinity:
            raise ValueError(f"the range of {name} is empty")
        return None if value is None or value == infinity else as_number(value)

    low, high = (end(value, infinity) for value, infinity in zip(within, (-math.inf, math.inf), strict=True))
    if low is not None and high is not None and low > high:
        raise ValueError(f"the range of {name} is empty")
    return [low, high]


def _range_line(name: str, within: Range) -> str:
    if isinstance(within, str):
        line = f"var {name} in {within}"
        if "\n" in within or "\r" in within:
            raise ValueError(f"the range of {name} must be one line, such as '(0, 1]'")
        _native.check_term(line, name)
        return line
    if isinstance(within, AbstractSet):
        if not within:
            raise ValueError(f"the range of {name} is empty")
        return f"var {name} in {{{', '.join(map(spelt, sorted(map(as_number, within))))}}}"
    low, high = _ends(name, within)
    return f"var {name} in {'(-∞' if low is None else f'[{spelt(low)}'}, {'∞)' if high is None else f'{spelt(high)}]'}"


def variable(name: str, *, within: Range | None = None) -> Term:
    """The variable of this name. `within` is a range that it keeps at all states.

    That is a pair of ends, of which `None` is infinite; a set of numbers; or a text such as `"(0, 1]"`.
    """
    checked_name(name)
    return Term(name, declarations=() if within is None else (_range_line(name, within),))


def variables(names: str | Iterable[str], *, within: Range | None = None) -> tuple[Term, ...]:
    """One variable for each name; in a string, spaces or commas separate them. `within` is a range for all states."""
    return tuple(variable(name, within=within) for name in _split(names))


def vector(name: str, shape: int | tuple[int, ...], *, within: Range | None = None) -> Any:  # noqa: ANN401
    """A NumPy array of the variables `name_0`, `name_1` and so on, or with two axes `name_0_0`.

    Arithmetic, `@`, comparisons and the functions of riesz work on it entry by entry. Each end of `within` may be an
    array too.
    """
    from ._arrays import of_variables

    return of_variables(name, shape, within)


def parameters(
    names: str | Iterable[str], *, within: Ends | None = None, where: Callable[..., Conditions] | None = None
) -> tuple[Term, ...]:
    """Real scalars, each the same at all states. A claim is about all values that `within` and `where` allow.

    `where` takes the new parameters and gives comparisons, as in `lambda g: (0 <= g) & (g < 1)`.
    """
    listed = [checked_name(name) for name in _split(names)]
    bare = [Term(name, is_scalar=True) for name in listed]
    pending: list[Condition] = []
    for name, term in zip(listed, bare, strict=True):
        low, high = _ends(name, within or (None, None))
        pending += ([] if low is None else [term >= low]) + ([] if high is None else [term <= high])
    comparisons = _comparisons(pending + (conditions_in(where(*bare)) if where else []))
    writer = Writer(comparisons, is_for_people=True)
    texts = writer.write(comparisons)
    earlier = declarations_of(bottom_up(comparisons))
    if len(writer.lines) > len(earlier):
        raise ValueError("a condition on parameters is too long")
    line = f"param {', '.join(listed)}" + (f" where {', '.join(texts)}" if texts else "")
    return tuple(Term(name, is_scalar=True, declarations=(*earlier, line)) for name in listed)


def _comparisons(conditions: list[Condition]) -> list[Any]:
    pending: list[Any] = conditions[::-1]
    found = []
    while pending:
        condition = pending.pop()
        if condition._level == Level.AND:
            pending += reversed(condition._operands)
        elif condition._level == Level.COMPARISON and condition._is_scalar:
            found.append(condition)
        else:
            raise ValueError(f"`where` takes comparisons of parameters and numbers, and not {condition}")
    return found


def parameter(name: str, *, within: Ends | None = None, where: Callable[[Term], Conditions] | None = None) -> Term:
    """One of `parameters`."""
    return parameters([name], within=within, where=where)[0]


def count(name: str) -> Term:
    """A natural number, for `dia`, `iterate`, `**` and `*`. A claim that uses it is about all its values."""
    return Term(checked_name(name), is_scalar=True, declarations=(f"count {name}",))


def counts(names: str | Iterable[str]) -> tuple[Term, ...]:
    """One `count` for each name."""
    return tuple(map(count, _split(names)))


def exact(values: object, *, binary: bool = False) -> Any:  # noqa: ANN401
    """An array with fractions in place of floats: the decimals that they print as, or their `binary` values."""
    from ._arrays import fractions

    return fractions(values, binary)
