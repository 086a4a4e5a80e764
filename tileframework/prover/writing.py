"""Syntax as text in the plain language, which reads back with the same meaning."""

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


def written_chain(chain: Chain) -> str:
    signs = ["", *(f" {sign} " for sign in chain.relations)]
    return "".join(sign + written(s, " ") for sign, s in zip(signs, chain.sides, strict=True))


def written(node: Node, space: str = "") -> str:
    """`space` goes round the signs that are not within brackets."""
    match node:
        case Number(value):
            return str(value) if value.denominator == 1 else f"({value})"
        case Variable(name):
            return name
        case Terms(((sign, first), *rest)):
            later = (f"{space}{sign}{space}{_bracketed(part, Terms)}" for sign, part in rest)
            return sign.strip("+") + _bracketed(first, Terms) + "".join(later)
        case Factors(parts):
            (_, first), *rest = parts
            is_product = isinstance(first, Factors) and all(s == "*" for s, _ in first.parts)
            later = (sign + _bracketed(part, Terms, Factors) for sign, part in rest)
            start = written(first) if is_product else _bracketed(first, Terms, Factors)
            return start + "".join(later)
        case Power(base, exponent):
            return "^".join(_bracketed(part, Terms, Factors, Power) for part in (base, exponent))
        case Sum(variable, first, last, body):
            return f"sum({variable}={written(first)}..{written(last)}, {written(body, ' ')})"
        case Call():
            return f"{node.name}({','.join(map(written, node.indices))})"
    raise TypeError(node)


def _bracketed(node: Node, *kinds: type) -> str:
    return f"({written(node)})" if isinstance(node, kinds) else written(node)
