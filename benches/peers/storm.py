"""Prints Storm's exact value of a property at a DRN file's initial state, and the seconds to load and check it."""

import os
import sys
import time

import stormpy


def main(path: str, text: str) -> None:
    # Storm logs to standard output.
    answer = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    start = time.perf_counter()
    model = stormpy.build_model_from_drn[stormpy.Rational](path)
    query = stormpy.parse_property(text)
    result = stormpy.model_checking(model, query, only_initial_states=True)
    value = str(result[model.initial_states[0]]).split()[0].lower()
    print(value, time.perf_counter() - start, file=answer, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
