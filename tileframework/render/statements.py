"""Identities as typeset LaTeX. A user's names and words are always text, never commands."""

import re
import unicodedata
from collections.abc import Sequence

from tileframework.prover.syntax import (
    Call,
    Chain,
    Factors,
    Node,
    Number,
    Power,
    Sum,
    Terms,
    Variable,
)

_RELATIONS = {"<=": r"\le", ">=": r"\ge", "!=": r"\ne"}
_BRACKETS = {
    "floor": r"\left\lfloor {} \right\rfloor",
    "ceil": r"\left\lceil {} \right\rceil",
    "binomial": r"\binom{{{}}}{{{}}}",
    "delta": r"\delta_{{{},{}}}",
}
_ESCAPES = {c: f"\\{c}" for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "<=": r"\(\le\)",
    ">=": r"\(\ge\)",
}
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"


def text(words: str) -> str:
    r"""
    >>> print(text("50% of n <= 3"))
    50\% of n \(\le\) 3
    """

    def escape(match: re.Match[str]) -> str:
        return _ESCAPES.get(match[0]) or f"[U+{ord(match[0]):04X}]"

    return re.sub(r"[<>]=|[#$%&_{}\\^~<>|]|[^ -~]", escape, " ".join(words.split()))


def _name(name: str) -> str:
    stem = name.rstrip("'")
    primes = name[len(stem) :]
    if len(stem) == 1 and stem in _GREEK:
        letter = unicodedata.name(stem).split()[-1].lower().replace("lamda", "lambda")
        stem = "\\" + (letter if stem.islower() else letter.title())
    elif len(stem) > 1 or not (stem.isascii() and stem.isalpha()):
        stem = rf"\textit{{{text(stem)}}}"
    return f"{{{stem}{primes}}}" if primes or stem[0] == "\\" else stem


def _bracketed(node: Node, *kinds: type) -> str:
    return rf"\left({latex(node)}\right)" if isinstance(node, kinds) else latex(node)


def _product(factors: Sequence[Node]) -> str:
    """A sum reaches to the end of its term, so it needs brackets if a factor follows it."""
    if len(factors) == 1:
        return latex(factors[0])
    written = [_bracketed(factor, Terms, Factors, Sum) for factor in factors[:-1]]
    written.append(_bracketed(factors[-1], Terms, Factors))
    joints = [r" \cdot " if re.match(r"\d|\\tfrac", part) else r"\," for part in written[1:]]
    return "".join(map(str.__add__, ["", *joints], written))


def latex(node: Node) -> str:
    match node:
        case Number(value):
            top, bottom = value.numerator, value.denominator
            return str(top) if bottom == 1 else rf"\tfrac{{{top}}}{{{bottom}}}"
        case Variable(name):
            return _name(name)
        case Terms(parts):
            terms = " ".join(f"{sign} {_bracketed(part, Terms)}" for sign, part in parts)
            return terms.removeprefix("+ ")
        case Factors(parts):
            above = _product([part for sign, part in parts if sign == "*"])
            below = [part for sign, part in parts if sign == "/"]
            return rf"\frac{{{above}}}{{{_product(below)}}}" if below else above
        case Power(base, exponent):
            is_fraction = isinstance(base, Number) and base.value.denominator != 1
            kinds = [Terms, Factors, Power, Sum] + [Number] * is_fraction
            return f"{_bracketed(base, *kinds)}^{{{latex(exponent)}}}"
        case Sum(variable, first, last, body):
            bounds = f"_{{{_name(variable)}={latex(first)}}}^{{{latex(last)}}}"
            return rf"\sum{bounds} {_bracketed(body, Terms)}"
        case Call(name, arguments, hidden):
            written = list(map(latex, node.indices))
            if name in _BRACKETS:
                return _BRACKETS[name].format(*written)
            if name in ("min", "max"):
                return rf"\{name}\left({', '.join(written)}\right)"
            term = f"{_name(name)}_{{{','.join(written)}}}"
            label = ",".join(map(latex, arguments[len(written) :]))
            return f"{{{term}^{{({label})}}}}" if hidden else term


def relations(chains: Sequence[Chain]) -> str:
    """An equation, followed by its conditions."""

    def one(chain: Chain) -> str:
        signs = ["", *(f" {_RELATIONS.get(sign, sign)} " for sign in chain.relations)]
        return "".join(sign + latex(side) for sign, side in zip(signs, chain.sides, strict=True))

    return r", \quad ".join(map(one, chains))
