"""The `tileframework` command."""

import signal


def main() -> None:
    # Python only notices a signal between C calls, and one multiplication can take many seconds.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    from tileframework.cli.app import run

    run()
