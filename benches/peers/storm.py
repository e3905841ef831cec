"""Prints Storm's exact value of a property, and the seconds to load or build the model and to check it.

The arguments are a DRN file and a property; or a PRISM model, a file of properties, the constants and a name.
"""

import os
import re
import sys
import time
from pathlib import Path
from typing import Any

import stormpy


def loaded(path: str, text: str) -> tuple[Any, Any]:
    return stormpy.build_model_from_drn[stormpy.Rational](path), stormpy.parse_property(text)


def built(path: str, properties: str, constants: str, name: str) -> tuple[Any, Any]:
    program = stormpy.parse_prism_program(path)
    if constants:
        program = stormpy.instantiate_constants(program, constants)[0]
    statements = (it.partition(":") for it in re.sub("//.*", "", Path(properties).read_text()).split(";"))
    text = next(text for label, _, text in statements if label.strip() == f'"{name}"')
    # stormpy applies no filter, so the one that the benchmarks have is applied in `main`.
    query = stormpy.parse_properties(re.sub(r'filter\(max,(.*),\s*"init"\)', r"\1", text), program)[0]
    return stormpy.build_model[stormpy.Rational](program, [query]), query


def main(arguments: list[str]) -> None:
    # Storm logs to standard output.
    answer = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    start = time.perf_counter()
    model, query = loaded(*arguments) if len(arguments) == 2 else built(*arguments)
    result = stormpy.model_checking(model, query, only_initial_states=True)
    value = str(max(result[state] for state in model.initial_states)).split()[0].lower()
    print(value, time.perf_counter() - start, file=answer, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
