"""Compares `riesz prove` with the verdict in the comment that ends each claim. Usage: verdicts.py RIESZ FILE.rz"""

import json
import subprocess
import sys
from pathlib import Path


def main(riesz: str, path: str) -> int:
    lines = Path(path).read_text(encoding="utf-8").splitlines()
    run = subprocess.run([riesz, "prove", "--json", "--timeout", "20", path], stdout=subprocess.PIPE, check=False)
    results = [json.loads(line) for line in run.stdout.splitlines()]
    wrong = 0
    for result in results:
        stated = lines[result["line"] - 1].rpartition("#")[2].replace(",", " ").split()
        if result["verdict"] not in (stated[0], "unknown" if "hard" in stated else stated[0]):
            print(f"{result['name']}: {result['verdict']}, but stated as {stated[0]}")
            wrong += 1
    print(f"{len(results) - wrong} of {len(results)} verdicts agree")
    return 0 if results and not wrong and run.returncode in (0, 1, 3) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2]))
