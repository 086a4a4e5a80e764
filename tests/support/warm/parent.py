"""Imports the product, and forks for each relay that calls, until its standard input closes."""

import gc
import marshal
import os
import select
import signal
import socket
import sys

import tileframework.api.local
import tileframework.cli.app
import tileframework.service.client
from tileframework.queries.catalog import QUERIES, query_type


def _run_command(relay):
    *streams, folder = socket.recv_fds(relay, 1, 4)[1]
    with relay, relay.makefile("rb") as request:
        arguments, environment = marshal.load(request)
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = ["tileframework", *arguments]
    sys.exit(tileframework.cli.main())


def _attend(relay):
    """Report the command's exit status as a shell would, or kill it if the relay goes first."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    if not (pid := os.fork()):
        _run_command(relay)
    hang_up = select.poll()
    hang_up.register(relay, select.POLLHUP)
    while not (ended := os.waitpid(pid, os.WNOHANG))[0]:
        if hang_up.poll(10):
            os.kill(pid, signal.SIGKILL)
            os._exit(0)
    status = os.waitstatus_to_exitcode(ended[1])
    relay.send(bytes([status if status >= 0 else 128 - status]))
    os._exit(0)


def main(address):
    tileframework.cli.app.assemble()
    for name in QUERIES:
        query_type(name)
    gc.freeze()  # A collection in a fork would copy every page.
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    with socket.create_server(address, family=socket.AF_UNIX) as listener:
        print("ready", flush=True)
        while select.select([listener, sys.stdin], [], [])[0] == [listener]:
            with listener.accept()[0] as relay:
                if not os.fork():
                    _attend(relay)


if __name__ == "__main__":
    main(sys.argv[1])
