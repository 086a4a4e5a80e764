"""Two corrections to how Typer reads a command's words."""

from typing import Any

from typer import BadParameter
from typer.core import TyperCommand


class PlainCommand(TyperCommand):
    """A word such as `-x/(1-x)` is an argument, and a wrong choice gets one plain sentence."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args if ctx.resilient_parsing else self._sorted(args))
        except BadParameter as error:
            error.message = error.message.removeprefix("Value error, ")
            raise

    def _sorted(self, words: list[str]) -> list[str]:
        """The options, and then the arguments. The only option with one dash is -h."""
        valued = {
            flag
            for parameter in self.params
            if parameter.param_type_name == "option" and not getattr(parameter, "is_flag", False)
            for flag in parameter.opts
        }
        options, arguments, remaining = list[str](), list[str](), iter(words)
        for word in remaining:
            if word == "--":
                arguments += remaining
            elif word in valued:
                if (value := next(remaining, None)) is None:
                    return [*options, word]
                options += [word, value]
            elif word == "-h" or word.startswith("--"):
                options.append(word)
            else:
                arguments.append(word)
        return [*options, "--", *arguments] if arguments else options
