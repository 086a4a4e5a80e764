"""Whatever a release offered is still there. Later releases may only add."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from release import surface
from support.command import ROOT
from support.service import running_service

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "0.1.0.json").read_text(encoding="utf-8"))


def assert_calls_still_work(name, released, present):
    """Positions, names and defaults are kept, and whatever is new is optional."""
    positional = [p[0] for p in released if p[1].startswith("POSITIONAL")]
    assert [p[0] for p in present if p[1].startswith("POSITIONAL")][: len(positional)] == positional
    defaults, before = {p[0]: p[2] for p in present}, {p[0] for p in released}
    for parameter, _, default in released:
        assert parameter in defaults, f"{name} has lost {parameter}"
        assert default in (None, defaults[parameter]), f"{name} has a new default for {parameter}"
    for parameter, kind, default in present:
        assert parameter in before or default or kind.startswith("VAR"), (name, parameter)


def test_python_names_keep_their_arguments_and_fields():
    released, present = RELEASED["python"], surface.python_surface()
    assert set(released["names"]) <= set(present["names"])
    for name, arguments in released["functions"].items():
        assert_calls_still_work(name, arguments, present["functions"][name])
    for name, was in released["classes"].items():
        now = present["classes"][name]
        assert set(was["bases"]) <= set(now["bases"]), name
        assert set(was["attributes"]) <= {*now["attributes"], *now["fields"]}, name
        for method, arguments in was["methods"].items():
            assert_calls_still_work(f"{name}.{method}", arguments, now["methods"][method])
        for field, (alias, _) in was["fields"].items():
            assert now["fields"][field][0] == alias, (name, field)
        required = [{f for f, (_, needed) in c["fields"].items() if needed} for c in (was, now)]
        assert required[1] <= required[0], name


def test_generated_modules_keep_their_names():
    present = surface.generated_modules()
    for module, names in RELEASED["generated"].items():
        assert set(names) <= set(present[module]), module


def test_commands_keep_their_arguments_and_flags():
    present = surface.command_surface()
    for name, was in RELEASED["commands"].items():
        now = present[name]
        assert set(was["flags"]) <= set(now["flags"]), name
        assert len(was["arguments"]) <= len(now["arguments"]), name
        pairs = [(old, now["flags"][flag]) for flag, old in was["flags"].items()]
        for old, new in [*pairs, *zip(was["arguments"], now["arguments"], strict=False)]:
            assert set(old["choices"]) <= set(new["choices"]), name
            assert old["variable"] in (None, new["variable"]), name
            assert new["required"] <= old["required"], name
            assert new["repeats"] >= old["repeats"], name
        added = [new for flag, new in now["flags"].items() if flag not in was["flags"]]
        assert not any(p["required"] for p in added + now["arguments"][len(was["arguments"]) :])


def is_kept(key, present):
    """A key keeps its type, though one that may be null need not be so in the same places."""
    path, _, kind = key.partition(": ")
    if kind == "NoneType":
        return any(re.match(rf"{re.escape(path)}\W", other) for other in present)
    return key in present or f"{path}: NoneType" in present


def test_json_keeps_its_keys(tmp_path):
    with running_service() as service:
        present = surface.local_json_keys() | surface.service_json_keys(service.address, tmp_path)
    for call, keys in (RELEASED["local_json"] | RELEASED["service_json"]).items():
        assert [key for key in keys if not is_kept(key, present[call])] == [], call


def test_tilings_keep_their_order_and_seeds_their_samples():
    assert surface.orders_and_samples() == RELEASED["orders"]


def test_protos_break_no_client():
    buf = shutil.which("buf", path=Path(sys.executable).parent) or pytest.skip("buf is missing")
    command = [buf, "breaking", ROOT / "protos", "--against", HERE / "0.1.0.binpb"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
