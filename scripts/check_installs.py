"""Install the project each way that users can, at its lowest declared versions, and use it."""

import subprocess
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[1]

# Between them, these use every library.
AT_LOWEST_VERSIONS = (
    "cli/test_process.py",
    "engine/walks",
    "files",
    "model",
    "product/test_hard_cases.py",
    "product/test_paper.py",
    "render/test_figures.py",
)

USE = """
import importlib.resources, pathlib, sys
import tileframework as tf
assert pathlib.Path(tf.__file__).is_relative_to(sys.prefix), tf.__file__
assert [plugin.problem for plugin in tf.plugins()] == [""] * 7
assert tf.count("square_fence", 100) == 414733676044142633476
assert (importlib.resources.files(tf) / "protos/tileframework/v1/tiling_service.proto").is_file()
assert "<svg" in tf.report("square + domino").html
assert all(getattr(tf, name) for name in tf.__all__)
"""


def main(scratch: Path) -> None:
    def run(*command: str | Path) -> None:
        subprocess.run(command, check=True, cwd=scratch, timeout=300)

    python = scratch / "venv/bin/python"
    install: list[str | Path] = [python, "-m", "pip", "install", "--quiet", "--no-compile"]
    run(sys.executable, "-m", "venv", scratch / "venv")
    run(*install, "build")
    # This builds the wheel from the sdist.
    run(python, "-m", "build", "--quiet", "--outdir", scratch, ROOT)
    (wheel,), (sdist,) = scratch.glob("*.whl"), scratch.glob("*.tar.gz")
    packages = {name.split("/")[0] for name in zipfile.ZipFile(wheel).namelist()}
    if strays := [name for name in packages if not name.startswith("tileframework")]:
        raise SystemExit(f"the wheel installs {strays}")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lowest = [requirement.replace(">=", "==") for requirement in project["dependencies"]]
    run(*install, wheel, *lowest, "hypothesis", "pytest", "psutil", "sympy")
    run(python, "-c", USE)
    run(python, ROOT / "examples/demo.py")
    tests = [ROOT / "tests" / part for part in AT_LOWEST_VERSIONS]
    run(python, "-m", "pytest", "-q", "-p", "no:cacheprovider", *tests)
    for source in (sdist, f"git+{ROOT.as_uri()}"):
        run(*install, "--no-deps", "--force-reinstall", source)
        run(python, "-c", USE)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
