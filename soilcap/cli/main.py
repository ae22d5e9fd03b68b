"""The entry point: what only a process of its own may do."""

import gc
import os
import signal
import sys


def main() -> None:
    # During the imports there is nothing to clean up, and Ctrl-C simply ends the process.
    usual = signal.getsignal(signal.SIGINT)
    signal.signal(signal.SIGINT, signal.SIG_IGN if usual == signal.SIG_IGN else signal.SIG_DFL)
    # Imports make only lasting objects, so collecting among them is wasted time. Nothing here
    # uses pydantic's plugins or multiplies large matrices, and both are slow to start.
    gc.disable()
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from soilcap.cli.app import run

    def started() -> None:
        gc.freeze()
        gc.enable()
        # Unwinding removes a half-written file.
        signal.signal(signal.SIGINT, usual)
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))

    status = run(sys.argv[1:], started)
    gc.freeze()
    sys.exit(status)
