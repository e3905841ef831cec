"""Runs the comparison on a folder of two scripts, beside a stand-in peer. Usage: scripts.py RIESZ-BENCH RIESZ"""

import subprocess
import sys
import tempfile
from pathlib import Path

BENCH, RIESZ = (Path(argument).resolve() for argument in sys.argv[1:])
START = "(set-logic QF_LRA)(declare-const x Real)(assert (< 0 x))\n"


def compare(folder: Path, peer_answer: str) -> subprocess.CompletedProcess[str]:
    peer = folder / "peer"
    peer.write_text(f"#!/bin/sh\necho {peer_answer}\n")
    peer.chmod(0o755)
    options = ["--riesz", str(RIESZ), "--smtlib", str(folder), "--solver", str(peer), "--runs", "1"]
    return subprocess.run([str(BENCH), "compare", *options], capture_output=True, text=True, check=False)


def main(folder: Path) -> None:
    (folder / "once.smt2").write_text(START + "; (check-sat)\n(check-sat)\n")
    (folder / "twice.smt2").write_text(START + "(check-sat)(assert (< x 0))(check-sat)\n")
    run = compare(folder, "sat")
    assert run.returncode == 0, run
    total = next(line for line in run.stdout.splitlines() if line.startswith("| All |"))
    assert [cell.split()[0] for cell in total.split("|")[2:5]] == ["2", "2", "1"], total

    run = compare(folder, "unsat")
    assert run.returncode != 0 and "once.smt2" in run.stderr and "differ" in run.stderr, run


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
