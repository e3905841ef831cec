"""Counts, parameters, lemmas, included files, explanations and export."""

import math
import subprocess
import sys
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import pytest
import riesz
from riesz import Claim, dia

EXAMPLES = Path(__file__).parents[2] / "examples"

x, y = riesz.variables("x y")
n, m = riesz.counts("n m")
g = riesz.parameter("g", where=lambda g: (0 <= g) & (g < 1))
DECLARED = "count n, m\nparam g where 0 <= g, g < 1\n"


def total(rounds: riesz.Term, reward: riesz.Term) -> riesz.Term:
    return riesz.iterate(rounds, 0, lambda v: reward + dia(v))


@pytest.mark.parametrize(
    ("built", "text"),
    [
        (dia(x, n + m) == dia(dia(x, m), n), "<>^(n + m) x = <>^n (<>^m x)"),
        (total(n, x) <= n * x, "iterate(n, U = 0, x + <>U) <= n*x"),
        (g**n * abs(x) <= abs(x), "g^n*|x| <= |x|"),
        (riesz.term(Fraction(1, 2)) ** n * x <= x * 2**n, "(1/2)^n*x <= 2^n*x"),
        (x / (1 - g) <= x * g**2, "x/(1 - g) <= g^2*x"),
        (riesz.sqrt(4) * x <= riesz.clamp(x, 0, y), "sqrt(4)*x <= clamp(x, 0, y)"),
        (riesz.inf(x) + riesz.sup(y) <= riesz.norm(x), "inf(x) + sup(y) <= norm(x)"),
        (riesz.least(lambda u: x + dia(u)) < math.inf, "least(U, x + <>U) < ∞"),
        (
            riesz.fix(lambda u: riesz.iterate(2, u, lambda v: x + (u + dia(v)) / 4)) <= x,
            "fix(V, iterate(2, U = V, x + (V + <>U)/4)) <= x",
        ),
        (
            riesz.all_of([x <= y, [y <= 1]]).implies(riesz.any_of(x < 1, x == 1)),
            "x <= y and y <= 1 implies x < 1 or x = 1",
        ),
    ],
    ids=str,
)
def test_what_is_built_prints_and_means_as_its_text(built: riesz.Condition, text: str) -> None:
    assert str(built) == text
    evidence = riesz.prove(built).evidence
    assert evidence is not None and riesz.check(DECLARED + text, evidence)


@pytest.mark.parametrize(
    ("within", "holds", "fails"),
    [
        ((0, None), lambda t: dia(t) >= 0, lambda t: t > 0),
        ((-math.inf, -1), lambda t: t <= -1, lambda t: t >= -9),
        ("(0, 1]", lambda t: t > 0, lambda t: t < 1),
        ({0, 1}, lambda t: (t == 0) | (t == 1), lambda t: t == 0),
    ],
)
def test_ranges(within: object, holds: Callable[..., riesz.Condition], fails: Callable[..., riesz.Condition]) -> None:
    t = riesz.variable("t", within=within)
    assert [result.verdict for result in riesz.prove_all([holds(t), fails(t)])] == ["valid", "invalid"]


def test_parameters_may_be_tied_to_earlier_ones() -> None:
    h = riesz.parameter("h", within=(None, 1), where=lambda h: h >= g)
    assert riesz.prove(g * abs(x) <= h * abs(x)).verdict == "valid"
    c = riesz.parameter("c", within=(0, None))
    survey = riesz.params(x + y <= c, assuming=[x + 2 * y <= 4, 3 * x + y <= 5])
    assert survey.interval == riesz.Interval(Fraction(13, 5), None, False, True)
    assert survey.solution == {"x": Fraction(6, 5), "y": Fraction(7, 5)}


def test_a_lemma_is_proved_with_the_claim_that_cites_it() -> None:
    u, v = riesz.variables("u v")
    linear = Claim(total(n, x + 3 * y) == total(n, x) + 3 * total(n, y), name="linear")
    mix = abs(total(n, u + 3 * v)) <= abs(total(n, u)) + 3 * abs(total(n, v))
    claim = Claim(mix, by=linear.at(x=u, y=v))
    assert str(claim).endswith("by linear(x = u, y = v)")
    result = riesz.prove(mix, by=[linear.at(x=u, y=v)])
    assert result.verdict == "valid" and "linear" in (result.proof or "")
    assert result.evidence is not None and riesz.check(str(claim), result.evidence)
    assert riesz.prove(x <= 0, by=Claim(x <= 0)).verdict == "invalid"


def test_an_included_file_lends_definitions_and_lemmas() -> None:
    library = riesz.include(EXAMPLES / "library/discounted.rz")
    monotone = library.call("value", x) <= library.term("value(y)")
    assert riesz.prove(monotone, assuming=x <= y, by=library.lemma("value-is-monotone")).verdict == "valid"
    assert riesz.prove(library.term("g") * abs(x) <= abs(x)).verdict == "valid"


def test_includes_are_found_beside_their_file_and_report_their_place(tmp_path: Path) -> None:
    (tmp_path / "main.rz").write_text('# a comment\ninclude "part.rz"\nexpect invalid twice(x) <= x\ntwice(0) <= 0')
    (tmp_path / "part.rz").write_text("let twice(t) = t + t")
    results = riesz.prove_all(tmp_path / "main.rz")
    assert [(it.verdict, it.expected, it.is_as_expected) for it in results] == [
        ("invalid", "invalid", True),
        ("valid", "valid", True),
    ]
    assert not riesz.prove(Claim(x <= abs(x), expect="invalid")).is_as_expected
    for text, cause in [("\nlet twice(t) = t +", r"part\.rz:2:"), ('include "main.rz"', "cycle")]:
        (tmp_path / "part.rz").write_text(text)
        with pytest.raises(riesz.ParseError, match=f"line 2.*{cause}"):
            riesz.prove_all(tmp_path / "main.rz")


def program(*arguments: object) -> str:
    command = [sys.executable, "-m", "riesz", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False).stdout


@pytest.mark.parametrize("form", ["latex", "lean", "proof", "smt2", "phi"])
def test_exports_are_those_of_the_program(tmp_path: Path, form: str) -> None:
    path = tmp_path / "laws.rz"
    path.write_text("jensen: |<>x| <= <>|x|\nidle: x <= <>x\n")
    printed = program("export", path, "--to", form).replace("; jensen\n", "").replace("; idle\n", "")
    assert riesz.export(path, form) == printed != ""


@pytest.mark.parametrize("text", ["var p in [0, 1]\nlaw: <>p <= 1", "law: x <= <>x"])
def test_explanations_are_those_of_the_program(text: str) -> None:
    assert riesz.prove(text).explain().splitlines()[1:] == program("prove", "--explain", "-e", text).splitlines()[1:]


def test_a_linear_program(tmp_path: Path) -> None:
    text = "ROWS\n N cost\n G need\nCOLUMNS\n x cost 2 need 3\nRHS\n b need 1\nENDATA\n"
    (tmp_path / "a.mps").write_text(text)
    survey = riesz.params(tmp_path / "a.mps")
    assert survey.solution == {"x": Fraction(1, 3)} and "the minimum of cost is 2/3" in str(survey)
    assert survey.evidence is not None and riesz.check(text, survey.evidence)


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda: x**2, "only a scalar"),
        (lambda: 1 / x, "only by a number"),
        (lambda: riesz.iterate(-1, x, dia), "not negative"),
        (lambda: riesz.fix(lambda u: riesz.iterate(n, x, lambda v: (u + v) / 4)), "outer"),
        (lambda: riesz.parameter("h", where=lambda h: (h < 0) | (h > 1)), "takes comparisons"),
        (lambda: riesz.parameter("h", where=lambda h: h < x), "takes comparisons"),
        (lambda: riesz.variable("t", within=(math.inf, None)), "empty"),
        (lambda: riesz.variable("t", within="[0, 1]\nlogic lukasiewicz"), "one line"),
        (lambda: Claim(x <= y, name="a: 0 <= 1 #"), "name may have"),
        (lambda: riesz.prove(x <= 1, by=Claim(riesz.variable("x", within=(0, 1)) <= 1)), "uses that name otherwise"),
        (lambda: riesz.prove(riesz.variable("g") <= g), "g is a variable, and also"),
        (lambda: riesz.prove(x <= 1, by="linear"), "a lemma is a Claim"),
        (lambda: riesz.export(total(n, x) <= x, "smt2"), "cannot export"),
        (lambda: riesz.export(x <= y, "pdf"), "choose latex"),
    ],
)
def test_misuse_is_explained(misuse: Callable[[], object], message: str) -> None:
    with pytest.raises((TypeError, ValueError), match=message):
        misuse()
