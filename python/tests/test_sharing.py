"""Claims and results in other processes."""

import pickle
from pathlib import Path
from typing import TypeVar

import distributed
import pytest
import riesz
from riesz import dia

T = TypeVar("T")
EXAMPLES = Path(__file__).parents[2] / "examples"
x, y = riesz.variables("x y")


def copied(value: T) -> T:
    return pickle.loads(pickle.dumps(value))


def test_deep_and_shared_terms_can_be_pickled() -> None:
    deep = riesz.fix(lambda u: x + dia(u) / 2)
    for _ in range(5000):
        deep = deep + deep
    assert len(pickle.dumps(deep)) < 1_000_000 and str(copied(deep)) == str(deep)


@pytest.mark.parametrize(
    "claim",
    [
        riesz.Claim(dia(x) <= dia(y), assuming=x <= y, by=riesz.Claim(x <= abs(x)), name="monotone"),
        riesz.Claim(dia(x | y) <= dia(x) | dia(y), expect="invalid"),
        riesz.Claim(x <= riesz.parameter("c") * abs(x)),
    ],
)
def test_a_copy_of_a_result_shows_all_that_it_did(claim: riesz.Claim) -> None:
    result = riesz.prove(copied(claim))
    copy = copied(copied(result))
    shown = [
        name for name in dir(riesz.Result) if isinstance(getattr(riesz.Result, name), property) and name != "claim"
    ]
    assert "countermodel" in shown and all(getattr(copy, name) == getattr(result, name) for name in shown)
    assert (str(copy), copy.explain(), copy._repr_html_()) == (str(result), result.explain(), result._repr_html_())
    assert copy.evidence is not None and riesz.check(claim, copy.evidence) and str(copy.claim) == str(claim)


def test_other_answers_can_be_pickled() -> None:
    for answer in [riesz.params("param c\nx <= c*|x|"), riesz.derive("x <= |x|")]:
        assert copied(answer) == answer


def test_dask_spreads_claims_over_processes() -> None:
    read = riesz.read_claims(EXAMPLES / "run-times.rz")
    claims = [*read, *(dia(x, steps) <= dia(abs(x), 2) for steps in range(4)), "x <= |x|"]
    local = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        cluster.get_client() as client,
    ):
        results = client.gather(client.map(riesz.prove, claims, timeout=30))
    assert [it.verdict for it in results] == [it.verdict for it in riesz.prove_all(claims)]
    assert [it.name for it in results[: len(read)]] == [claim.name for claim in read]
    assert all(riesz.check(claim, result.evidence) for claim, result in zip(claims, results, strict=True))
