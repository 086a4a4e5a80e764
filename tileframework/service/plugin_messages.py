"""Where the plugin messages differ from their models' JSON, for the sake of older peers."""

from tileframework.model.base import validated
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.queries.base import Json
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.info import PluginInfo
from tileframework.service.tile_messages import packed, unpacked


def write_definition(definition: PluginDefinition) -> Json:
    data = definition.model_dump(mode="json")
    if bounds := [parameter for parameter in data["parameters"] if isinstance(parameter, dict)]:
        data |= {"parameters": [p.name for p in definition.signature], "bounds": bounds}
    return dict(packed(data))


def read_definition(fields: Json) -> PluginDefinition:
    data = dict(fields)
    if "problem" in data and "tiles" in data and data.pop("tiles") != data["problem"].get("tiles"):
        raise InvalidInputError("give the tiles inside the problem only", field="tiles")
    parameters = [name.strip() for name in data.get("parameters", ())]
    for bounds in data.pop("bounds", ()):
        if (name := bounds.get("name", "").strip()) not in parameters:
            problem = f"bounds: '{shorten(name)}' is not one of the parameters, or has bounds twice"
            raise InvalidInputError(problem, field="bounds")
        parameters[parameters.index(name)] = bounds
    return validated(PluginDefinition, {**unpacked(data), "parameters": parameters})


def write_plugin(plugin: PluginInfo) -> Json:
    """A client that knows no `problem` refuses a definition without tiles, so they go twice."""
    data = plugin.model_dump(mode="json", exclude={"definition"})
    if definition := plugin.definition:
        data["definition"] = write_definition(definition) | {"tiles": definition.tiles}
    return data


def read_plugin(fields: Json) -> PluginInfo:
    definition = read_definition(fields["definition"]) if "definition" in fields else None
    return PluginInfo.model_validate(fields | {"definition": definition})
