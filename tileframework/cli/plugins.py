"""plugins list, show, register and remove."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, Typer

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
    if plugin.version:
        print(f"  version {shorten(plugin.version)}")
    if plugin.description:
        print(f"  {shorten(plugin.description, 2000)}")
    if plugin.problem:
        print(f"  broken: {plugin.problem}")
    definition = plugin.definition
    for family in plugin.families:
        meaning = definition.body if definition else family.description
        print(f"  {shorten(family.signature, 2000)}: {shorten(meaning, 2000)}")
    for parameter in definition.signature if definition else ():
        if parameter.bounds:
            print(f"  {parameter.name} is {parameter.bounds}")
    if definition and definition.statements:
        print(f"  states {shorten(', '.join(s.name for s in definition.statements), 2000)}")


@command(group, "plugins list", "list")
def list_plugins(session: Session, format: FormatOption = Format.text) -> None:
    """List the plugins and their families."""
    plugins = session.plugins()
    if format is Format.json:
        print_json([{"plugins": [plugin.model_dump(mode="json") for plugin in plugins]}])
        return
    width = max(len(plugin.name) for plugin in plugins)
    versions = [shorten(plugin.version) for plugin in plugins]
    for plugin, version in zip(plugins, versions, strict=True):
        families = shorten(", ".join(family.signature for family in plugin.families), 2000)
        provides = "; ".join(
            filter(None, [families, plugin.problem and f"broken: {plugin.problem}"])
        )
        origin = f"{plugin.origin:<10}  {version:<{max(map(len, versions))}}"
        print(f"{plugin.name:<{width}}  {origin}  {provides}".rstrip())


@command(group, "plugins show fence_1_m")
def show(session: Session, name: Name, format: FormatOption = Format.text) -> None:
    """Describe one plugin."""
    _print_plugin(session.plugin(name), format)


@command(group, "plugins register square_comb.toml")
def register(
    session: Session,
    file: Annotated[Path, Argument(help="A TOML or JSON file that defines the plugin.")],
    replace: Annotated[
        bool, Option("--replace", help="Take the place of the registered plugin of that name.")
    ] = False,
    check: Annotated[bool, Option("--check", help="Only check it, and store nothing.")] = False,
    format: FormatOption = Format.text,
) -> None:
    """Add a plugin that is data. It works at once, and is kept."""
    _print_plugin(session.register_plugin(file, replace=replace, check=check), format)
    if check:
        say("The plugin is sound. Nothing was stored.")


@command(group, "plugins remove square_comb")
def remove(session: Session, name: Name, format: FormatOption = Format.text) -> None:
    """Remove a registered plugin."""
    session.remove_plugin(name)
    if format is Format.json:
        print_json([{"removed": name}])
    else:
        say(f"Removed {name}.")
