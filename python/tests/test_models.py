"""Models from the PRISM language and from matrices."""

from fractions import Fraction
from pathlib import Path

import pytest
import riesz
from riesz.errors import InputError, ParseError

WALK = """mdp
const N; const double p; const bool lazy;
module walk
  x : [0..N] init 1;
  [bet] x>0 & x<N -> p : (x'=x+1) + 1-p : (x'=x-1);
  [] x=0 | x=N | lazy -> true;
endmodule
formula top = x=N;
label "rich" = top;
rewards "bets" [bet] true : 1; endrewards
"""


def test_a_source_takes_constants_and_shows_its_names(tmp_path: Path) -> None:
    path = tmp_path / "walk.prism"
    path.write_text(WALK)
    model = riesz.Model(path, constants={"N": 3, "p": Fraction(1, 2), "lazy": True})
    assert (model.labels, model.variables) == (["init", "deadlock", "rich"], ["x"])
    assert (model.rewards, model.actions, model.state_count) == (["bets"], ["bet"], 4)
    assert model.evaluate("Pmax=? [F top]") == model.evaluate(r"lfp(U, rich \/ max_next(U))") == {0: Fraction(1, 3)}
    with pytest.raises(ParseError, match="`N` has no value"):
        riesz.Model(path)


def test_matrices_may_be_dense_or_sparse() -> None:
    stay, go = [[1, 0], [0, 1]], [{0: 0.9, 1: 0.1}, {}]
    model = riesz.Model.from_matrices({"stay": stay, "go": go}, labels={"done": [1]}, rewards={"cost": [2, 0]})
    assert model.evaluate('R{"cost"}min=? [F "done"]', states=[0, 1]) == {0: 20, 1: 0}
    assert model.evaluate("<go>1", states=[0, 1]) == {0: 1, 1: 0}
    with pytest.raises(InputError, match="above 1"):
        riesz.Model.from_matrices([[0.7, 0.7], [0, 1]])
    with pytest.raises(ValueError, match="row 0 has 1 entries"):
        riesz.Model.from_matrices([[1], [0, 1]])
    with pytest.raises(ValueError, match="numbers of its states"):
        riesz.Model.from_matrices(stay, labels={"done": [False, True]})


def test_a_countermodel_is_saved_as_a_source(tmp_path: Path) -> None:
    countermodel, path = riesz.prove(r"<>(x \/ y) <= <>x \/ <>y").countermodel, tmp_path / "counter.prism"
    assert countermodel is not None
    path.write_text(countermodel.to_prism())
    assert riesz.Model(path).evaluate(r"<>(x \/ y) > <>x \/ <>y") == {0: True}
