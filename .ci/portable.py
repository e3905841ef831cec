"""The verified checker accepts each exported verdict, and no false one.

Usage: portable.py RIESZ CHECKER FORGERIES.jsonl FILE...
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Line = dict[str, Any]

#: The only reasons for which a claim may have no portable proof.
EXCUSES = ("irrational", "neither a proof nor a countermodel", "time limit")


def answers(checker: list[str], lines: list[str]) -> list[str]:
    """The checker's word on each line, with its reason."""
    run = subprocess.run([*checker, "-"], input="\n".join(lines), stdout=subprocess.PIPE, text=True, check=False)
    found = re.findall(r"^(?:accepted|rejected) .*(?:\n  .*)?", run.stdout, re.MULTILINE)
    if len(found) != len(lines):
        sys.exit(f"{checker[0]} answered {len(found)} of {len(lines)} lines, and ended with {run.returncode}")
    return found


def is_fooled(answer: str) -> bool:
    """A forged step comes with no proof of the goals, so the checker must not get as far as those."""
    return answer.startswith("accepted") or ("a false `" in answer and "a goal does not follow" in answer)


def changed(lines: list[Line]) -> Iterator[Line]:
    """Each line with the other verdict, and with the claims of the nearest lines that have the other verdict."""
    for position, line in enumerate(lines):
        yield line | {"verdict": "valid" if line["verdict"] == "invalid" else "invalid"}
        others = [(abs(at - position), at) for at, other in enumerate(lines) if other["verdict"] != line["verdict"]]
        for _, at in sorted(others)[:8]:
            yield line | {"claim": lines[at]["claim"], "limits": True}


def main(riesz: str, checker: str, forgeries: str, *paths: str) -> None:
    texts: list[str] = []
    for path in paths:
        command = [riesz, "export", "--to", "proof", "--timeout", "20", path]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        for error in run.stderr.splitlines():
            if error.startswith("error") and not any(excuse in error for excuse in EXCUSES):
                sys.exit(f"{path}: {error}")
        texts += run.stdout.splitlines()
    false = [json.dumps(line) for line in changed([json.loads(text) for text in texts])]
    false += Path(forgeries).read_text(encoding="utf-8").splitlines()
    for command in [checker], [riesz, "check"]:
        if wrong := [answer for answer in answers(command, texts) if answer.startswith("rejected")]:
            sys.exit(f"{command[0]} rejects exported verdicts: {wrong[:10]}")
    if wrong := list(filter(is_fooled, answers([checker], false))):
        sys.exit(f"false evidence is accepted: {wrong[:10]}")
    print(f"{len(texts)} verdicts are accepted, and {len(false)} false ones rejected")


if __name__ == "__main__":
    main(*sys.argv[1:])
