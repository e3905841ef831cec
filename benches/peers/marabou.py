"""Times Marabou for `cargo compare --networks`. Usage: marabou.py NETWORK.onnx PROPERTY.vnnlib SECONDS

The last line of output has the verdict and the seconds from the files to it, which leave out Python's own start.
"""

import os
import sys
from time import perf_counter


def main(network: str, assertions: str, limit: str) -> None:
    # The linear algebra reads this as it loads.
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    from maraboupy import Marabou

    began = perf_counter()
    one_thread = Marabou.createOptions(verbosity=0, timeoutInSeconds=int(limit), numBlasThreads=1, numWorkers=1)
    answer = Marabou.read_onnx(network).solve(verbose=False, options=one_thread, propertyFilename=assertions)
    print(f"\n{answer[0]} {perf_counter() - began}")


if __name__ == "__main__":
    main(*sys.argv[1:])
