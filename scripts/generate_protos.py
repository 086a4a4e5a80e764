"""Generate tileframework/v1 from protos/, or with --check, fail if it is out of date.

Run this with the Python of `.venv-protoc`. Generated code refuses any grpcio or protobuf older
than its generator's, so the generator is held at the lowest versions that the project declares.
"""

import argparse
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

GENERATOR_VERSION = "1.76.0"
ROOT = Path(__file__).resolve().parents[1]
PACKAGE = Path("tileframework/v1")


def modules_in(root: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in (root / PACKAGE).glob("*_pb2*")}


def generated() -> dict[str, bytes]:
    protos = ROOT / "protos"
    sources = sorted(path.relative_to(protos) for path in (protos / PACKAGE).glob("*.proto"))
    services = [source for source in sources if source.stem.endswith("_service")]
    protoc = [sys.executable, "-m", "grpc_tools.protoc", "-I."]
    with TemporaryDirectory() as out:
        for arguments in (
            [f"--python_out={out}", f"--pyi_out={out}", *sources],
            [f"--grpc_python_out={out}", *services],
        ):
            if subprocess.run([*protoc, *map(str, arguments)], cwd=protos).returncode:
                sys.exit("protoc failed")
        return modules_in(Path(out))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="change nothing")
    only_check = parser.parse_args().check
    if version("grpcio-tools") != GENERATOR_VERSION:
        sys.exit(f"this needs grpcio-tools=={GENERATOR_VERSION}: use .venv-protoc/bin/python")
    wanted, present = generated(), modules_in(ROOT)
    stale = sorted(name for name in wanted | present if wanted.get(name) != present.get(name))
    if only_check and stale:
        sys.exit(f"out of date: {', '.join(stale)}; run scripts/generate_protos.py")
    for name in stale:
        if name in wanted:
            (ROOT / PACKAGE / name).write_bytes(wanted[name])
        else:
            (ROOT / PACKAGE / name).unlink()


if __name__ == "__main__":
    main()
