"""The `tileframework` command."""

import atexit
import gc
import signal


def main() -> None:
    # Python only notices a signal between C calls, and one multiplication can take many seconds.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Imports make many objects and little garbage, and at the end none needs collecting.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    from tileframework.cli.app import run

    run()
