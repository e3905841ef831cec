"""The program `riesz`."""

import signal
import sys

from . import _native


def main() -> None:
    """Runs the program on this process's arguments, and exits with its code."""
    # The program handles Ctrl-C itself.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.main(["riesz", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
