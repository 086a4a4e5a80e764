"""What a release promises, as plain data.

To pin a release, run this file with that release's Python. It prints the JSON that is kept here.
"""

import inspect
import json
import sys
from enum import EnumType
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import get_args

from pydantic import BaseModel
from typer.testing import CliRunner

import tileframework as tf

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.command import ROOT, app, commands, run

LOCAL_CALLS = [
    ["count", "square_fence", "8"],
    ["terms", "square_fence", "--to", "3"],
    ["derive", "half_square_fence"],
    ["derive", "square_fence", "--mark", "F", "--by", "tiles"],
    ["derive", "square + domino", "--mark", "S"],
    ["metatiles", "half_square_fence"],
    ["triangle", "square_fence", "--mark", "F", "--to", "3"],
    ["riordan", "1/(1-x)", "x/(1-x)", "--to", "2"],
    ["tilings", "permutations(-1..1)", "3", "--sample", "1", "--seed", "1", "--permutations"],
    ["inspect", "square_fence", "SFSFF"],
    ["splice", "square_fence", "SSF", "FF"],
    ["draw", "square_fence", "--digraph"],
    ["prove", "f(n+2) = f(n+1) + f(n)", "--let", "f=square + domino"],
    ["prove", "n = 2"],
    ["prove", "n = n", "--where", "n <= 5"],
    ["identities", "half_square"],
    ["plugins", "list"],
]

BOARDS = [
    ("square_fence", 7, "board"),
    ("square_fence", 4, "tiles"),
    ("fence(1,1) + 2*square", 5, "board"),
    ("half_square_fence", 3, "board"),
    ("domino + square + domino", 5, "board"),
    ("square_fence_m(5)", 12, "board"),
    ("permutations(-2..2)", 4, "board"),
]


def arguments_of(function):
    """Each parameter's name, kind and default, with None for a required one."""
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def _class_surface(kind):
    ours = [base for base in kind.__mro__ if base.__module__.startswith("tileframework")]
    names = {name for base in ours for name in vars(base) if not name.startswith(("_", "model_"))}
    methods = {name for name in names | {"__init__"} if inspect.isfunction(getattr(kind, name))}
    fields = kind.model_fields if issubclass(kind, BaseModel) else {}
    return {
        "bases": sorted({base.__name__ for base in kind.__mro__} & {*tf.__all__, "ValueError"}),
        "attributes": sorted(names),
        "methods": {name: arguments_of(getattr(kind, name)) for name in sorted(methods)},
        "fields": {name: [field.alias, field.is_required()] for name, field in fields.items()},
    }


def python_surface():
    public = {name: getattr(tf, name) for name in tf.__all__}
    return {
        "names": sorted(public),
        "functions": {n: arguments_of(f) for n, f in public.items() if inspect.isroutine(f)},
        "classes": {n: _class_surface(c) for n, c in public.items() if inspect.isclass(c)},
    }


def generated_modules():
    names = sorted(path.stem for path in Path(tf.__file__).parent.glob("v1/*_pb2*.py"))
    modules = {name: import_module(f"tileframework.v1.{name}") for name in names}
    return {name: [x for x in dir(m) if x[0].isupper()] for name, m in modules.items()}


def _command_surface(command):
    annotations = command.callback.__annotations__

    def described(parameter):
        kinds = [annotations[parameter.name]]
        for kind in kinds:
            kinds += get_args(kind)
        return {
            "required": parameter.required,
            "choices": [c.value for kind in kinds if isinstance(kind, EnumType) for c in kind],
            "variable": parameter.envvar,
            "repeats": parameter.multiple or parameter.nargs == -1,
        }

    options = [p for p in command.params if p.param_type_name == "option"]
    return {
        "arguments": [described(p) for p in command.params if p not in options],
        "flags": {flag: described(p) for p in options for flag in p.opts},
    }


def command_surface():
    return {name: _command_surface(command) for name, command in commands()}


def key_paths(value, path=""):
    if isinstance(value, list):
        return {found for item in value for found in key_paths(item, f"{path}[]")}
    if isinstance(value, dict):
        return {found for key, item in value.items() for found in key_paths(item, f"{path}.{key}")}
    return {f"{path}: {type(value).__name__}"}


def local_json_keys():
    printed = {
        " ".join(call): CliRunner().invoke(app, [*call, "--format", "json"]).stdout
        for call in LOCAL_CALLS
    }
    return {call: sorted(key_paths(json.loads(text))) for call, text in printed.items()}


def service_json_keys(address, folder):
    found = {}

    def ask(*call, status=0):
        printed = run(*call, "--server", address, "--format", "json", status=status).stdout
        found[" ".join(call[:2])] = sorted(key_paths(answer := json.loads(printed)))
        return answer

    items = folder / "items.csv"
    items.write_text("tiles,n,label\nsquare_fence,8,good\nnothing,1,bad\n")
    batch = ask("batch", "submit", items, "--request-id", "pinned")["id"]
    for command, status in [("wait", 1), ("results", 1), ("status", 0)]:
        ask("batch", command, batch, status=status)
    ask("batch", "list")
    ask("batch", "delete", batch)
    name = ask("plugins", "register", ROOT / "examples/files/square_comb.toml")["name"]
    ask("plugins", "remove", name)
    return found


def orders_and_samples():
    return {
        f"{tiles}, n = {n}, by {by}": {
            "tilings": list(tf.tilings(tiles, n, by=by)),
            "sample": tf.sample(tiles, 6 * n, 3, seed=2024, by=by),
            "metatiles": [metatile.word for metatile in tf.metatiles(tiles).metatiles],
        }
        for tiles, n, by in BOARDS
    }


if __name__ == "__main__":
    from support.service import running_service

    with running_service() as service, TemporaryDirectory() as scratch:
        surface = {
            "python": python_surface(),
            "generated": generated_modules(),
            "commands": command_surface(),
            "local_json": local_json_keys(),
            "service_json": service_json_keys(service.address, Path(scratch)),
            "orders": orders_and_samples(),
        }
    print(json.dumps(surface, ensure_ascii=False, sort_keys=True))
