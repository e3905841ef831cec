"""Claims from text, and what comes back."""

import doctest
import math
import pickle
import re
from fractions import Fraction
from pathlib import Path

import pytest
import riesz

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"


def test_the_manual_runs_as_printed(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(ROOT)
    text = re.sub("^```.*$", "", (ROOT / "docs/python.md").read_text(encoding="utf-8"), flags=re.MULTILINE)
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "manual", None, 0))
    assert outcome.failed == 0 and outcome.attempted > 15
    assert doctest.testmod(riesz).failed == 0


@pytest.mark.parametrize("backend", riesz.backends())
def test_evidence_settles_its_claim_and_no_other(backend: str) -> None:
    for claim, verdict in [("|<>x| <= <>|x|", "valid"), ("<>x <= x", "invalid"), ("param c\nx <= c*|x|", "invalid")]:
        result = riesz.prove(claim, backend=backend)
        assert result.verdict == verdict and result.basis == "kernel" and result.evidence is not None
        assert riesz.check(claim, result.evidence) is True
        assert riesz.check("<>x <= 2*x", result.evidence) is False
        assert riesz.check(claim, result.evidence.replace('1"', '7"')) is False


def test_a_countermodel_has_exact_numbers() -> None:
    result = riesz.prove("count n\nvar p in [0, 1]\niterate(n, V = 0, p + 9/10*<go>V) <= 4")
    model = result.countermodel
    assert model is not None and model.counts == {"n": 5} and result.sides == (Fraction(40951, 10000), 4)
    assert model.states == (riesz.State({"p": Fraction(1)}, {}, {"go": {0: Fraction(1)}}),)
    assert pickle.loads(pickle.dumps(model)) == model


def test_numbers_may_be_longer_than_python_prints() -> None:
    big = 10**5000
    result = riesz.prove(riesz.variable("x") != Fraction(big, 3))
    assert result.countermodel is not None and result.countermodel.states[0].values["x"] * 3 == big


def test_an_error_has_its_place() -> None:
    with pytest.raises(riesz.ParseError) as caught:
        riesz.prove("let é = 1\né + x * y <= 1")
    assert isinstance(caught.value, ValueError) and (caught.value.line, caught.value.column) == (2, 5)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@pytest.mark.parametrize("text", ["", "x <= 1\nx <= 2", "(" * 2_000_000, "x <= \0", "(10^10000)^99 <= x"], ids=len)
def test_bad_text_is_an_exception(text: str) -> None:
    with pytest.raises(riesz.ParseError):
        riesz.prove(text)


@pytest.mark.parametrize("settings", [{"backend": "guess"}, {"timeout": 0}, {"timeout": math.nan}, {"memory": -1}])
def test_bad_settings_are_refused(settings: dict[str, object]) -> None:
    with pytest.raises(ValueError):
        riesz.prove("x <= x", **settings)


def test_a_result_is_no_truth_value_and_a_doubtful_text_warns() -> None:
    with pytest.warns(riesz.ReadingWarning), pytest.raises(TypeError, match="verdict"):
        bool(riesz.prove("⊢ 2.1, x"))
    assert riesz.prove("x >= 1, x <= 0 => y = 5").is_vacuous


@pytest.mark.parametrize("jobs", [1, 3])
def test_results_keep_their_order(jobs: int) -> None:
    results = riesz.prove_all("\n".join(f"{number % 3}*x <= |x|" for number in range(300)), jobs=jobs)
    assert [result.verdict for result in results] == ["valid", "valid", "invalid"] * 100
    assert [result.line for result in results] == list(range(1, 301))
    assert riesz.prove_all("# nothing") == []


def test_derivations_check_in_both_formats() -> None:
    claim = r"<>x \/ <>y <= <>(x \/ y)"
    derivation = riesz.derive(claim)
    assert riesz.check(claim, derivation) and riesz.check(claim, derivation.json)
    assert not riesz.check("x <= |x|", derivation) and derivation.latex.endswith("\\end{document}\n")
    assert "dia" in str(derivation._repr_html_())
    for other in ["<>x <= x", "x <= 0 => x <= 1"]:
        with pytest.raises(riesz.NotDerivableError):
            riesz.derive(other)
    with pytest.raises(riesz.ParseError, match="no evidence"):
        riesz.check(claim, "valid")


def test_a_survey_has_open_and_irrational_ends() -> None:
    assert riesz.params("param c\nw <= 0 => w < c").interval == riesz.Interval(Fraction(0), None, True, True)
    interval = riesz.params("param c where c^2 <= 2\nx <= c*|x|").interval
    assert interval is not None and isinstance(interval.high, riesz.Algebraic)
    assert (interval.low, interval.high.polynomial) == (1, (-2, 0, 1))


def test_a_notebook_gets_a_drawing_in_which_text_stays_text() -> None:
    drawing = riesz.prove("x >= 0 => <b>x <= x")._repr_html_()
    assert "<svg" in drawing and "&lt;b&gt; 1" in drawing and drawing.count("<b>") == 1


def test_other_formats(tmp_path: Path) -> None:
    assert riesz.smt(EXAMPLES / "schedule.smt2")[:2] == ["unsat", "sat"]
    with pytest.raises(riesz.ParseError, match="line 2, column 9"):
        riesz.smt("(check-sat)\n(assert y)")
    found = riesz.verify(EXAMPLES / "networks/product.onnx", EXAMPLES / "networks/sign-sharp.vnnlib")
    assert found.verdict == "sat" and found.outputs is not None and found.outputs[0] < 0
    with pytest.raises(riesz.InputError, match="no ONNX model"):
        riesz.verify(EXAMPLES / "tour.rz", EXAMPLES / "networks/sign.vnnlib")
    with pytest.raises(FileNotFoundError):
        riesz.Model(tmp_path / "missing.tra")


def test_a_model_gives_fractions_truths_and_errors(tmp_path: Path) -> None:
    (tmp_path / "coin.tra").write_text("3 4\n0 1 0.25\n0 2 0.75\n1 1 1\n2 2 1\n")
    (tmp_path / "coin.lab").write_text('0="init" 1="won"\n0: 0\n1: 1\n')
    (tmp_path / "coin.srew").write_text("3 1\n2 1\n")
    model, won = riesz.Model(tmp_path / "coin.tra"), riesz.variable("won")
    assert model.evaluate(riesz.lfp(lambda u: won | riesz.dia(u)), states=range(3)) == {0: Fraction(1, 4), 1: 1, 2: 0}
    assert model.evaluate(riesz.dia(won) > 0)[0] is True and model.evaluate('R=? [F "won"]') == {0: math.inf}
    with pytest.raises(riesz.InputError, match="did you mean `won`"):
        model.evaluate("<>wonn")
    with pytest.raises(riesz.InputError, match="state"):
        model.evaluate("won", states=[3])
    (tmp_path / "coin.tra").write_text("3 1\n0 1 half\n")
    with pytest.raises(riesz.ParseError, match="line 2, column 5: .*coin.tra"):
        riesz.Model(tmp_path / "coin.tra")


def test_a_law_for_every_discount_says_what_its_proof_needs() -> None:
    law = riesz.prove("param g where 0 <= g < 1\nx <= g*<>x => x <= 0")
    assert (law.verdict, law.basis, law.needs) == ("valid", "kernel", "bounded")
    assert riesz.prove("<>1 = 1 => least(U, 1 + <>U) <= 9").sides == (float("inf"), 9)
    with pytest.raises(riesz.ParseError, match="g = 1"):
        riesz.prove("param g where 0 <= g <= 1\nfix(V, r + g*<>V) <= 1")


def test_a_valid_claim_has_its_proof_in_words() -> None:
    result = riesz.prove("let T(v) = r + <>v/2\nu <= v => T(u) <= T(v)")
    assert result.proof is not None
    assert "T(u) <= T(v)   by (1) under <>" in result.proof
    assert "T(u) &lt;= T(v)" in result._repr_html_()
    assert riesz.prove("x <= y").proof is None
