"""`python -m bench [TEXT]` measures everything, or the rows whose work mentions TEXT."""

import compileall
import os
import sys
from tempfile import TemporaryDirectory

<<<<<<< ours
from bench import engine, find, growth, identities, service, strips, sweeps
=======
from bench import engine, growth, identities, service, strips, sweeps, weights
>>>>>>> theirs

if __name__ == "__main__":
    for folder in ("tileframework", "plugins"):
        compileall.compile_dir(folder, quiet=1)  # As pip does, when it installs a package.
    with TemporaryDirectory() as empty:
        os.environ["TILEFRAMEWORK_DATA_DIR"] = empty
        os.environ.pop("TILEFRAMEWORK_SERVER", None)
<<<<<<< ours
        for section in (engine, find, strips, identities, service, sweeps, growth):
=======
        for section in (engine, strips, identities, service, sweeps, weights, growth):
>>>>>>> theirs
            section.main(" ".join(sys.argv[1:]))
