"""The tokens of a formula in LaTeX, where each letter is a name of its own."""

import re
import unicodedata
from collections.abc import Collection, Iterator

from tileframework.model.errors import shorten
from tileframework.model.scanner import Token, pointing_at, tokens

_ENVIRONMENTS = "equation|subequations|align|aligned|gather|multline|split|eqnarray|displaymath"
_LAYOUT = "left|right|[bB]igg?[lr]?|displaystyle|textstyle|limits|nolimits|nonumber|notag|thinspace"
_SPECIAL = re.compile(
    rf"""(?P<space>\s+ | ~ | \\[,;:!\s] | \\(?:{_LAYOUT})(?![A-Za-z])
        | \\(?:label|tag)\{{[^{{}}]*\}})
    | (?P<gap>[&$] | \\[\\\[\]()] | \\q?quad(?![A-Za-z])
        | \\(?:begin|end)\{{(?:{_ENVIRONMENTS})\*?\}})
    | (?P<comma>\\(?:text|mbox)\{{\s*(?:for|for\ all|if|when|and)\s*\}})
    | \\(?:mathrm|mathit|textit|operatorname)\{{(?P<name>[A-Za-z][A-Za-z0-9]*)\}}
    | (?P<command>\\[A-Za-z]+ | \\.)
    | (?P<scientific>(?<![\^_])[0-9]+[eE][-+]?[0-9])
    | (?P<number>[0-9]+(?:\.[0-9]+)?)
    | (?P<mark>_ | \.(?!\.))""",
    re.VERBOSE,
)
_MARKS = {
    "*": "cdot times ast",
    "<=": "le leq leqslant",
    ">=": "ge geq geqslant",
    "!=": "ne neq",
    "<": "lt",
    ">": "gt",
    "⌊": "lfloor",
    "⌋": "rfloor",
    "⌈": "lceil",
    "⌉": "rceil",
    r"\frac": "frac tfrac dfrac",
    r"\binom": "binom tbinom dbinom",
    **{f"\\{name}": name for name in ("sum", "floor", "ceil", "choose", "{", "}")},
}
_COMMANDS = {
    f"\\{name}": ("mark", mark) for mark, names in _MARKS.items() for name in names.split()
}
_COMMANDS |= {f"\\{name}": ("name", name) for name in ("min", "max", "delta")}
# Not π or φ, which nobody means as whole numbers.
_GREEK = "αβγεζηθικλμνξρστχψω"
_COMMANDS |= {
    "\\" + unicodedata.name(c).split()[-1].lower().replace("lamda", "lambda"): ("name", c)
    for c in _GREEK
}
_COMMANDS[r"\ell"] = "name", "l"

_CLOSINGS = {")", "]", "}", r"\}", "⌋", "⌉"}
_JOINTS = {"=", "==", "<", "<=", ">", ">=", "!=", "≤", "≥", "≠", "+", "*", "/", ",", ";", ".", ""}


def tex_tokens(text: str, functions: Collection[str]) -> Iterator[Token]:
    """Spacing is dropped. But a wide gap between two operands may part two formulas."""
    before, gap = None, ""
    for token in _with_gaps(text, functions):
        if token.kind == "gap":
            gap += token.text
            continue
        ends_operand = before and (before.kind != "mark" or before.text in _CLOSINGS)
        joins = token.text in _JOINTS | _CLOSINGS or (token.text == "-" and "&" in gap)
        if gap and ends_operand and not joins:
            problem = "does a new formula begin here? Give one claim, and its conditions in --where"
            raise pointing_at(text, token.start, problem)
        yield token
        before, gap = token, ""


def _with_gaps(text: str, functions: Collection[str]) -> Iterator[Token]:
    words = "|".join(map(re.escape, sorted(functions, key=len, reverse=True)))
    word = re.compile(rf"(?:{words})(?=\s*(?:[(_^]|\\left))|\band\b")
    at = 0
    while at < len(text):
        token = _special(text, at) or _ordinary(text, at, word)
        if token.kind != "space":
            yield token
        at = token.end
    yield Token("end", "", at, at)


def _special(text: str, at: int) -> Token | None:
    if not (match := _SPECIAL.match(text, at)):
        return None
    kind = str(match.lastgroup)
    spelling = match[kind]
    if kind == "scientific":
        raise pointing_at(text, at, "is this e a variable? Write a '*' before it, or a power of 10")
    if kind == "comma":
        kind, spelling = "mark", ","
    elif kind == "command":
        if spelling not in _COMMANDS:
            raise pointing_at(text, at, f"{shorten(spelling, 30)} has no meaning in an identity")
        kind, spelling = _COMMANDS[spelling]
    return Token(kind, spelling, *match.span())


def _ordinary(text: str, at: int, word: re.Pattern[str]) -> Token:
    if match := word.match(text, at):
        return Token("name", match[0], *match.span())
    first = next(tokens(text[at], offset=at))
    if first.kind == "end":
        return first._replace(kind="space")
    # A letter takes only its primes. A mark, or a raised or lowered run, takes what it needs.
    rest = re.compile("['′’]*" if first.kind == "name" else r"[^\s\\]{0,200}").match(text, at + 1)
    return next(tokens(text[at] + (rest[0] if rest else ""), offset=at))
