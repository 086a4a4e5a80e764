"""Has the parent at this address run a command in our place, and exits as that does."""

import marshal
import os
import socket
import sys

if __name__ == "__main__":
    _, address, *arguments = sys.argv
    with socket.socket(socket.AF_UNIX) as parent:
        parent.connect(address)
        socket.send_fds(parent, [b"."], [0, 1, 2, os.open(".", os.O_RDONLY)])
        parent.sendall(marshal.dumps((arguments, dict(os.environ))))
        os._exit(parent.recv(1)[0])
