"""The manual's examples run, and the manual covers what the product offers."""

import doctest
import os
import re
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest
from support.command import COMMAND, ROOT, commands
from support.service import running_service
from support.warm import warm_command

import tileframework as tf
from tileframework.registry import hookspecs

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
NEED_A_SERVICE = {"batches.md", "grpc.md", "service.md"}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.S | re.M)


@pytest.fixture
def reader(page, tmp_path, monkeypatch):
    """A reader's shell, in a folder that has the examples."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(COMMAND).parent), prepend=os.pathsep)
    monkeypatch.setenv("TILEFRAMEWORK_DATA_DIR", str(tmp_path / "data"))
    with ExitStack() as stack:
        if page.name in NEED_A_SERVICE:
            service = stack.enter_context(running_service(data_dir=tmp_path / "served"))
            monkeypatch.setenv("TILEFRAMEWORK_SERVER", service.address)
        yield


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [p for p in PAGES if blocks(p, language)], ids=lambda p: p.name
    )


@pages_with("console")
def test_commands_print_what_the_page_shows(page, reader, monkeypatch):
    steps = re.findall(
        r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks(page, "console")), re.M
    )
    if page != PAGES[0]:  # The README's commands start cold, as a reader's do.
        monkeypatch.setenv("PATH", str(Path(warm_command()).parent), prepend=os.pathsep)
    # One shell runs them all, so that a variable lasts from one to the next.
    script = "".join(f"{command}\nprintf '\\0'\n" for command, _ in steps)
    done = subprocess.run(
        ["bash", "-c", script], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    for (command, shown), printed in zip(steps, done.stdout.split("\0")[:-1], strict=True):
        if not doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS):
            assert printed == shown, command


@pages_with("pycon")
def test_python_gives_what_the_page_shows(page, reader):
    source = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (failed, bool(attempted)) == (0, True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
    assert page == PAGES[0] or f"docs/{page.name}" in PAGES[0].read_text()


def test_every_command_hook_limit_and_public_name_is_in_the_manual():
    def page(name):
        return (ROOT / "docs" / name).read_text()

    assert [name for name, _ in commands() if f"`{name}" not in page("commands.md")] == []
    hooks = [name for name in dir(hookspecs) if name.startswith("tileframework_")]
    assert [hook for hook in hooks if hook not in page("plugins.md")] == []
    rows = [f"| `{name}` | {default:,} |" for name, default in tf.Limits()]
    assert [row for row in rows if row not in page("limits.md")] == []
    manual = "".join(page.read_text() for page in PAGES)
    assert [name for name in tf.__all__ if not re.search(rf"[`.]{name}\b", manual)] == []
