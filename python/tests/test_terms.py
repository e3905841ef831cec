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


def test_evidence_is_for_the_terms_as_they_were_built() -> None:
    built = sum([1 * x, 0 * y, -1 * x]) <= x / 1
    assert riesz.check(built, riesz.prove("((0 + (1*x)) + (0*y)) + ((-1)*x) <= 1*x").evidence or "")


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


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (sum([1 * x, 2 * y, 0 * y, -3 * x, -1 * (x + y)]), "x + 2*y - 3*x - (x + y)"),
        (x - (y - 1), "x - (y - 1)"),
        (dia(x | y) / 2 + (x & 0), r"<>(x \/ y)/2 + (x /\ 0)"),
        (abs(abs(x) - 1) * Fraction(2, 3), "2/3*abs(|x| - 1)"),
        (riesz.lfp(lambda u: riesz.variable("U") | dia(u)), r"lfp(t_U, U \/ <>t_U)"),
    ],
    ids=str,
)
def test_terms_print_as_one_would_type_them(term: riesz.Term, text: str) -> None:
    assert str(term) == repr(term) == text


@pytest.mark.filterwarnings("error")
def test_what_is_printed_reads_back_as_the_same_claim() -> None:
    generator, g = random.Random(2), riesz.parameter("g", within=(1, 2))
    for _ in range(400):
        terms, conditions = [x, y, riesz.term(2), riesz.term(Fraction(-1, 2)), riesz.term("x - y"), g], [x < y]
        for _ in range(8):
            s, t, c, d = *generator.choices(terms[::-1], k=2), *generator.choices(conditions, k=2)
            k = generator.choice([2, -3, Fraction(2, 3), Fraction(-1, 2), g, 1 - g, g**2])
            made = [s + t, s - t, k * s, s / 2, s / g, s | t, s & t, -s, abs(s), dia(s), dia(s, 2, action="a")]
            terms += generator.choices([*made, riesz.if_then_else(c, s, t), riesz.maximum(s, t)], k=2)
            conditions.append(generator.choice([s <= t, s != t, c & d, c | d, ~c, c.implies(d)]))
        claim = riesz.Claim(riesz.term(0) <= 0, assuming=[terms[-1] <= terms[-2], conditions[-1]])
        readings = [riesz.prove(it).read_as for it in (claim, str(claim))]
        assert readings[0] == readings[1], str(claim)
