"""Vectors of variables, with NumPy."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
import pytest
import riesz

MATRIX = np.array([[1, -2, 0], [0, 3, 1]])
POINT = np.array([Fraction(1, 2), Fraction(-3), Fraction(2)])


@pytest.mark.parametrize(
    "function",
    [
        lambda v: MATRIX @ v + np.array([1, 2]),
        lambda v: v @ MATRIX.T - v[0],
        lambda v: np.dot(MATRIX, v) / 3,
        lambda v: np.maximum(v, 0) - np.minimum(v[0], POINT),
        lambda v: [np.abs(v).sum(), v.max(), np.min(v), v.mean(), np.int64(2) * v[1]],
        lambda v: np.outer(v, [1, 2]).max(axis=0) + np.outer(v, [1, 2]).min(),
        lambda v: np.where(v > 0, v, -2 * v),
        lambda v: np.clip(v, -1, 1),
        lambda v: np.maximum(np.concatenate([np.cumsum(v), np.diff(v)]), Fraction(1, 3)),
        lambda v: POINT * v[2] - v[::-1],
    ],
)
def test_numpy_gives_terms_the_values_that_it_gives_numbers(function: Callable[[Any], Any]) -> None:
    v = riesz.vector("v", 3)
    pairs = list(zip(function(v), function(POINT), strict=True))
    assert riesz.prove([term == value for term, value in pairs], assuming=v == POINT).verdict == "valid"
    assert not riesz.prove(v[0] <= 1, assuming=v == POINT).is_vacuous


def test_conditions_and_functions_go_entry_by_entry() -> None:
    w = riesz.vector("w", (2, 2), within=(0, np.array([1, 5])))
    assert str(riesz.dia(riesz.relu(w[1]), action="go") <= 1) == "[<go>pos(w_1_0) <= 1, <go>pos(w_1_1) <= 1]"
    claims = [(w <= 5).all(), (w <= 1).any(), (w >= 0) & ~(w > 5), w[:, 0] <= 1, w <= 1, np.ones(2) >= w[0, 1]]
    assert [it.verdict for it in riesz.prove_all(claims)] == ["valid"] * 4 + ["invalid"] * 2
    assert str(np.eye(2) @ w[0]) == str(np.dot(np.eye(2), w[0])) == "[w_0_0, w_0_1]"
    w += 1
    assert str(w[0]) == "[w_0_0 + 1, w_0_1 + 1]"


def test_floats_must_be_made_exact() -> None:
    v, weights = riesz.vector("v", 2), np.array([0.1, -0.5], dtype=np.float32)
    with pytest.raises(TypeError, match=r"riesz\.exact"):
        weights @ v
    assert str(riesz.exact(weights) @ v) == "1/10*v_0 - 1/2*v_1"
    assert riesz.exact(weights, binary=True)[0] == Fraction(13421773, 2**27)
