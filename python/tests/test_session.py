"""A session answers as `prove` does with the same premises."""

import itertools
import pickle

import pytest
import riesz


def test_premises_come_and_go() -> None:
    x, y = riesz.variables("x y")
    session = riesz.Session()
    session.assume([x >= 0, (x < y) | (y < -1)])
    session.push()
    session.assume((y >= 0) & (y <= 1))
    results = [session.prove(x < 1), session.prove(x < 0), session.prove(riesz.dia(x) <= 1)]
    session.pop()
    results += [session.prove(x < 1), session.prove(x < 2, assuming=y == 2), session.prove(x < 2)]
    assert [result.verdict for result in results] == ["valid", "invalid", "valid", "invalid", "valid", "invalid"]
    for result in results + pickle.loads(pickle.dumps(results)):
        assert result.evidence is not None and riesz.check(result.claim, result.evidence)
    with pytest.raises(IndexError, match="no push"):
        session.pop()


def test_a_range_holds_in_earlier_premises_too_until_it_is_popped() -> None:
    x, y = riesz.variables("x y")
    session = riesz.Session()
    session.assume(y <= x)
    assert session.prove(y <= 1).verdict == "invalid"
    session.push()
    session.assume(riesz.variable("x", within=(0, 1)) >= 0)
    assert session.prove(y <= 1).verdict == "valid"
    session.pop()
    assert session.prove(y <= 1).verdict == "invalid"


def test_a_chain_of_premises_grows_between_questions() -> None:
    points, session = riesz.variables(" ".join(f"x{number}" for number in range(200))), riesz.Session()
    for length, (a, b) in enumerate(itertools.pairwise(points), 1):
        session.assume(b <= a + 1)
        assert session.prove(b <= points[0] + length - length % 2).verdict == ["valid", "invalid"][length % 2]
