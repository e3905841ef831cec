"""Terms built with operators."""

import random
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

import pytest
import riesz
from riesz import dia

x, y = riesz.variables("x, y")


@pytest.mark.parametrize(
    ("built", "text"),
    [
        (dia(x | y) <= dia(x) | dia(y), r"<>(x \/ y) <= <>x \/ <>y"),
        (1 - x / 3 >= -2 * (0 & y), r"1 - 1/3*x >= -2*(0 /\ y)"),
        (dia(abs(x), 3, action="go") == riesz.relu(y) * Decimal("0.5"), "<go>^3 |x| = 1/2*pos(y)"),
        (((x < 0) | ~(y != 1)).implies(x > y), "x < 0 or not y != 1 implies x > y"),
        (riesz.if_then_else(x > 0, 1, y) + 1 <= riesz.term("x + y # sum"), "(if x > 0 then 1 else y) + 1 <= x + y"),
        (riesz.lfp(lambda u: riesz.gfp(lambda v: x & dia(v)) | dia(u)) <= 1, r"lfp(U, gfp(V, x /\ <>V) \/ <>U) <= 1"),
    ],
)
def test_operators_state_the_same_claim_as_text(built: riesz.Condition, text: str) -> None:
    evidence = riesz.prove(built).evidence
    assert evidence is not None and riesz.check(text, evidence)


def test_random_terms_have_the_values_that_python_gives() -> None:
    generator = random.Random(1)
    for _ in range(100):
        a, b = (Fraction(generator.randint(-9, 9), generator.randint(1, 5)) for _ in range(2))
        pool = [(x, a), (y, b)]
        for _ in range(40):
            (s, u), (t, v), k = generator.choice(pool), generator.choice(pool), Fraction(generator.randint(-3, 3), 2)
            made = [(s + t, u + v), (k - s, k - u), (k * s, k * u), (s | t, max(u, v)), (s & k, min(u, k)), (-s, -u)]
            pool.append(generator.choice([*made, (abs(s), abs(u))]))
        result = riesz.prove(pool[-1][0] <= pool[-1][1] - 1, assuming=[x == a, y == b])
        assert result.sides == (pool[-1][1], pool[-1][1] - 1)


def test_deep_and_shared_terms_stay_small() -> None:
    doubled, long = riesz.variable("t_0"), x
    for _ in range(200):
        doubled = doubled + doubled
    for _ in range(30_000):
        long = long + 1
    assert riesz.prove(doubled == 2**200 * riesz.variable("t_0")).verdict == "valid"
    assert riesz.prove(long == x + 30_000).verdict == "valid"

    def mixed(u: riesz.Term) -> riesz.Term:
        for _ in range(12):
            u = u / 2 + u / 2
        return x + u / 2

    assert riesz.prove(riesz.fix(mixed) == 2 * x).verdict == "valid"


def test_ranges_and_premises_hold_at_every_state() -> None:
    p = riesz.variable("p", within=(Fraction(-1, 2), 1))
    assert riesz.prove(dia(p, 9) <= 1).verdict == "valid"
    assert riesz.prove(dia(x) >= 0, assuming=x >= 0).verdict == "valid"
    assert riesz.prove((x >= 0).implies(dia(x) >= 0)).verdict == "invalid"
    with pytest.raises(ValueError, match="p"):
        riesz.prove(p <= riesz.variable("p", within=(0, 2)))


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda: 0 <= x <= 1, r"\(a <= b\) & \(b <= c\)"),
        (lambda: max(x, y), r"a \| b"),
        (lambda: 0.1 * x, r"Fraction\('0.1'\)"),
        (lambda: x <= 1.0, "float"),
        (lambda: x * y, "only by a number"),
        (lambda: x + True, "bool"),
        (lambda: riesz.prove(x), "expected a condition"),
        (lambda: riesz.prove("x <= 1", assuming=[x <= 0]), "P => C"),
        (lambda: riesz.variables("x+y"), "cannot name"),
        (lambda: riesz.variable("max"), "cannot name"),
        (lambda: riesz.variable("x\u0304"), "cannot name"),
        (lambda: riesz.lfp(lambda u: riesz.gfp(lambda v: u & v)), "outer"),
    ],
)
def test_misuse_is_explained(misuse: Callable[[], object], message: str) -> None:
    with pytest.raises((TypeError, ValueError), match=message):
        misuse()
