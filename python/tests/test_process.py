"""Limits, threads, Ctrl-C and the program."""

import _thread
import itertools
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path

import pytest
import riesz

# Twenty points of [0, 18] cannot all be 1 apart, and no short proof shows it.
POINTS = [f"x{number}" for number in range(20)]
APART = ", ".join(f"|{a} - {b}| >= 1" for a, b in itertools.combinations(POINTS, 2))
ENDLESS = f"{APART} => max({', '.join(POINTS)}) - min({', '.join(POINTS)}) >= 19"


def test_a_limit_gives_unknown() -> None:
    result = riesz.prove(ENDLESS, timeout=0.5)
    assert (result.verdict, result.reason, result.evidence) == ("unknown", "timeout", None)


@pytest.mark.parametrize(
    "work",
    [lambda: riesz.prove(ENDLESS, timeout=None), lambda: riesz.prove_all(f"{ENDLESS}\n" * 3, jobs=2, timeout=None)],
)
def test_another_thread_runs_during_search_and_can_interrupt_it(work: Callable[[], object]) -> None:
    results = []
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.3, _thread.interrupt_main).start()
        results.append(work())
    assert not results
    assert riesz.prove("x <= |x|").verdict == "valid"


@pytest.mark.parametrize("command", [[str(Path(sys.executable).with_name("riesz"))], [sys.executable, "-m", "riesz"]])
def test_the_package_holds_the_program(command: list[str]) -> None:
    def run(*arguments: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([*command, *arguments], capture_output=True, text=True, check=False)

    proved = run("prove", "-e", "x <= |x|", "-e", "x <= 0")
    assert proved.returncode == 1 and proved.stdout.startswith("valid    x <= |x|\ninvalid  x <= 0\n")
    assert run("--version").stdout.split() == ["riesz", riesz.__version__]
