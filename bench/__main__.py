"""`python -m bench [TEXT]` measures everything, or the rows whose work mentions TEXT."""

import os
import sys
from tempfile import TemporaryDirectory

from bench import engine, growth, service

if __name__ == "__main__":
    with TemporaryDirectory() as empty:
        os.environ["TILEFRAMEWORK_DATA_DIR"] = empty
        os.environ.pop("TILEFRAMEWORK_SERVER", None)
        for section in (engine, service, growth):
            section.main(" ".join(sys.argv[1:]))
