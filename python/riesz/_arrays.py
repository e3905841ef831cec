"""Arrays of terms and of conditions. Only this module needs NumPy, and it is loaded when an array is first used."""

# NumPy passes values of any type.
# ruff: noqa: ANN401

from __future__ import annotations

import numbers
import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ._names import variable
from ._operators import clamp, if_then_else
from ._terms import as_term

Array = np.ndarray[Any, Any]

# NumPy's own loops for these would ask whether a condition is true.
_FUNCTIONS: dict[object, Callable[..., object]] = {
    np.less: lambda a, b: as_term(a) < b,
    np.less_equal: lambda a, b: as_term(a) <= b,
    np.greater: lambda a, b: as_term(a) > b,
    np.greater_equal: lambda a, b: as_term(a) >= b,
    np.equal: lambda a, b: as_term(a) == b,
    np.not_equal: lambda a, b: as_term(a) != b,
    np.maximum: lambda a, b: as_term(a) | b,
    np.minimum: lambda a, b: as_term(a) & b,
    np.logical_and: operator.and_,
    np.logical_or: operator.or_,
    np.logical_not: operator.invert,
}


class TermArray(Array):
    """An array whose comparisons are conditions, and not truths."""

    __array_priority__ = 50

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: object, **options: object) -> object:
        return call_ufunc(ufunc, method, inputs, options)

    def __array_function__(
        self, function: Callable[..., object], types: object, arguments: Any, options: Mapping[str, Any]
    ) -> object:
        if function is np.where and len(arguments) == 3:
            return each(if_then_else, *arguments)
        if function in (np.dot, np.inner, np.outer, np.kron):
            return _wrapped(function(*map(_objects, arguments), **options))
        return _wrapped(super().__array_function__(function, (np.ndarray,), arguments, options))

    def __repr__(self) -> str:
        return np.array2string(self.view(np.ndarray), separator=", ")

    __str__ = __repr__


def _wrapped(result: object) -> object:
    if not isinstance(result, np.ndarray) or result.dtype != object:
        return result
    return result.view(TermArray) if result.ndim else result.item()


def _objects(value: object) -> Array:
    """As an array of Python's own objects. A whole float, such as `eye` and `ones` give, can mean only one number."""
    if isinstance(value, np.ndarray) and value.dtype.kind == "f" and np.all((value % 1 == 0) & (abs(value) <= 2**53)):
        value = value.astype(np.int64)
    # One of NumPy's own numbers would hand each operation back to us.
    return np.asarray(value.item() if isinstance(value, np.generic) else value, dtype=object)


def each(function: Callable[..., object], *arguments: object) -> object:
    return _wrapped(np.frompyfunc(function, len(arguments), 1)(*map(_objects, arguments)))


def call_ufunc(ufunc: Any, method: str, inputs: Sequence[object], options: dict[str, Any]) -> object:
    arrays, outputs = list(map(_objects, inputs)), options.pop("out", None)
    options.pop("dtype", None)
    if ufunc.__name__ == "clip":
        result = each(clamp, *arrays)
    else:
        if ufunc in _FUNCTIONS:
            ufunc = np.frompyfunc(_FUNCTIONS[ufunc], ufunc.nin, 1)
            # Such a function reduces along one axis only.
            if method == "reduce" and options.get("axis", 0) is None and not options.get("keepdims"):
                arrays, options["axis"] = [arrays[0].ravel()], 0
        result = _wrapped(getattr(ufunc, method)(*arrays, **options))
    if outputs:
        outputs[0][...] = result
        return outputs[0]
    return result


def of_variables(name: str, shape: int | tuple[int, ...], within: Any) -> TermArray:
    result = np.empty(shape, dtype=object)
    ends = [np.broadcast_to(_objects(end), result.shape) for end in within] if isinstance(within, tuple | list) else []
    for index in np.ndindex(result.shape):
        own: Any = tuple(end[index] for end in ends) or within
        result[index] = variable("_".join([name, *map(str, index)]), within=own)
    return result.view(TermArray)


def fractions(values: object, is_binary: bool) -> object:
    def convert(value: Any) -> object:
        if isinstance(value, numbers.Rational) or not isinstance(value, numbers.Real):
            return value
        return Fraction(*value.as_integer_ratio()) if is_binary else Fraction(str(value))  # type: ignore[attr-defined]

    # An entry of 32 bits prints shorter than the double that it would become.
    array = np.asarray(values)
    return np.array(list(map(convert, array.flat)), dtype=object).reshape(array.shape)[()]
