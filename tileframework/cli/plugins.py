"""plugins list, show, register and remove."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Typer

from tileframework.api.session import Session
from tileframework.cli.options import Format, FormatOption, command
from tileframework.cli.output import print_json, say
from tileframework.model.errors import shorten

if TYPE_CHECKING:
    from tileframework.registry.info import PluginInfo

app = Typer()
group = Typer(
    help="See, add and remove the plugins that provide tiles.",
    epilog="Example: tileframework plugins list",
    no_args_is_help=True,
)
app.add_typer(group, name="plugins")

Name = Annotated[str, Argument(help="The plugin's name.")]


def _print_plugin(plugin: "PluginInfo", format: Format) -> None:
    if format is Format.json:
        print_json([plugin.model_dump(mode="json")])
        return
    print(f"{plugin.name} ({plugin.origin})")
    if plugin.description:
        print(f"  {shorten(plugin.description, 2000)}")
    if plugin.problem:
        print(f"  broken: {plugin.problem}")
    for family in plugin.families:
        meaning = plugin.definition.body if plugin.definition else family.description
        print(f"  {family.signature}: {shorten(meaning, 2000)}")


@command(group, "plugins list", "list")
def list_plugins(session: Session, format: FormatOption = Format.text) -> None:
    """List the plugins and their families."""
    plugins = session.plugins()
    if format is Format.json:
        print_json([{"plugins": [plugin.model_dump(mode="json") for plugin in plugins]}])
        return
    width = max(len(plugin.name) for plugin in plugins)
    for plugin in plugins:
        families = ", ".join(family.signature for family in plugin.families)
        provides = f"broken: {plugin.problem}" if plugin.problem else families
        print(f"{plugin.name:<{width}}  {plugin.origin:<10}  {provides}")


@command(group, "plugins show fence_1_m")
def show(session: Session, name: Name, format: FormatOption = Format.text) -> None:
    """Describe one plugin."""
    _print_plugin(session.plugin(name), format)


@command(group, "plugins register square_comb.toml")
def register(
    session: Session,
    file: Annotated[Path, Argument(help="A TOML or JSON file that defines the plugin.")],
    format: FormatOption = Format.text,
) -> None:
    """Add a plugin that is data. It works at once, and is kept."""
    _print_plugin(session.register_plugin(file), format)


@command(group, "plugins remove square_comb")
def remove(session: Session, name: Name, format: FormatOption = Format.text) -> None:
    """Remove a registered plugin."""
    session.remove_plugin(name)
    if format is Format.json:
        print_json([{"removed": name}])
    else:
        say(f"Removed {name}.")
