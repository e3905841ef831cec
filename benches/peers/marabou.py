"""Times Marabou for `cargo compare --networks`. Usage: marabou.py NETWORK.onnx PROPERTY.vnnlib SECONDS

The last line of output has the verdict and the seconds from the files to it, which leave out Python's own start and
any unpacking.
"""

import gzip
import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter


def unpacked(path: str, folder: str) -> str:
    """Marabou does not read gzip."""
    if not path.endswith(".gz"):
        return path
    plain = Path(folder, Path(path).stem)
    plain.write_bytes(gzip.decompress(Path(path).read_bytes()))
    return str(plain)


def main(network: str, assertions: str, limit: str) -> None:
    # The linear algebra reads this as it loads.
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    from maraboupy import Marabou

    with TemporaryDirectory() as folder:
        network, assertions = unpacked(network, folder), unpacked(assertions, folder)
        began = perf_counter()
        one_thread = Marabou.createOptions(verbosity=0, timeoutInSeconds=int(limit), numBlasThreads=1, numWorkers=1)
        answer = Marabou.read_onnx(network).solve(verbose=False, options=one_thread, propertyFilename=assertions)
        print(f"\n{answer[0]} {perf_counter() - began}")


if __name__ == "__main__":
    main(*sys.argv[1:])
