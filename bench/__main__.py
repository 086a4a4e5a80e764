"""`python -m bench [TEXT]` measures everything, or the rows whose work mentions TEXT."""

import compileall
import os
import sys
from tempfile import TemporaryDirectory

from bench import engine, find, growth, identities, service, strips, sweeps, weights

if __name__ == "__main__":
    for folder in ("tileframework", "plugins"):
        compileall.compile_dir(folder, quiet=1)  # As pip does, when it installs a package.
    with TemporaryDirectory() as empty:
        os.environ["TILEFRAMEWORK_DATA_DIR"] = empty
        os.environ.pop("TILEFRAMEWORK_SERVER", None)
        for section in (engine, strips, identities, service, sweeps, weights, find, growth):
            section.main(" ".join(sys.argv[1:]))
