"""Models are built on first use, which in a service is by many threads at once."""

import subprocess
import sys

FIRST_CALLS = """
import sys, threading
from concurrent.futures import ThreadPoolExecutor
import tileframework as tf

sys.setswitchinterval(1e-6)
together = threading.Barrier(8)

def ask(_):
    together.wait()
    return tf.count("square_fence", 8, mod=7), tf.derive("square_fence").denominator

with ThreadPoolExecutor(8) as pool:
    print(set(pool.map(ask, range(8))))
"""


def test_threads_may_all_make_the_first_call():
    done = subprocess.run([sys.executable, "-c", FIRST_CALLS], capture_output=True, text=True)
    assert done.stdout == "{(4, (1, -1, 0, -1, -1))}\n", done.stderr
