"""Runs the blow-up benchmark briefly, on a family and on claims of its own. Usage: blowup.py RIESZ-BENCH RIESZ"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

BENCH, RIESZ = (Path(argument).resolve() for argument in sys.argv[1:])
CLAIMS = """include "steps.rz"
count n
few: steps(n) <= 2
uncounted: x <= x
premise: x >= 0 => <>^n x >= 0
"""


def blowup(folder: Path, options: str) -> subprocess.CompletedProcess[str]:
    command = [str(BENCH), "blowup", "--riesz", str(RIESZ), "--runs", "1", "--limit", "30", *options.split()]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def main(folder: Path) -> None:
    (folder / "own.rz").write_text(CLAIMS)
    (folder / "steps.rz").write_text("let steps(k) = iterate(k, S = 0, 1 + <>S)\n")
    run = blowup(folder, "--family tower-false --depths 1 --methods riesz")
    assert run.returncode == 0 and "| Depth | riesz |" in run.stdout and len(list(folder.iterdir())) == 2, run

    run = blowup(folder, "--claim own.rz --depths 3,1:2 --json out.jsonl --plot out.svg")
    assert run.returncode == 0, run
    rows = [json.loads(line) for line in (folder / "out.jsonl").read_text().splitlines()]
    assert [(row["claim"], row["depth"]) for row in rows] == [(it, n) for it in ["few", "premise"] for n in [1, 2, 3]]
    for method in ["riesz", "paper", "unrolled"]:
        assert [row["methods"][method]["verdict"] for row in rows[:3]] == ["valid", "valid", "invalid"], rows
    assert [rows[3]["methods"][it]["verdict"] for it in ["riesz", "paper", "phi"]] == ["valid"] + ["inapplicable"] * 2
    assert {"few", "premise"} <= {text.strip() for text in ElementTree.parse(folder / "out.svg").getroot().itertext()}

    refusals = {
        "--claim own.rz --json own.rz": "own.rz exists",
        "--claim own.rz --only uncounted": "no claim with a count",
        "--claim steps.rz": "has a count",
        "--family jenson": "choose from jensen",
        "--depths 0": "from 1 to",
    }
    for options, message in refusals.items():
        run = blowup(folder, options)
        assert run.returncode != 0 and message in run.stderr, run
    assert (folder / "own.rz").read_text() == CLAIMS


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
