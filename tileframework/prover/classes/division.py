"""Divides a board's length, such as m*n + r, by a number of classes that varies too."""

from collections.abc import Sequence
from math import prod
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx
from gmpy2 import mpq, mpz

from tileframework.prover.linear import Linear, vector
from tileframework.prover.meter import OutOfReach
from tileframework.prover.syntax import Factors, Node, Number, Terms, Variable
from tileframework.prover.writing import written


def divided(
    length: Node, blocks: Linear, classes: Linear, variables: Sequence[str]
) -> tuple[Linear, Linear] | None:
    """Whole forms q and r with length·blocks = classes·q + r, if there are any."""
    ring = _Polynomials(variables)
    cells = ring.of(length)
    parts = divmod(cells * ring.of_form(blocks), ring.of_form(classes))
    if any(c.q != 1 for c in cells.coeffs()) or max(part.total_degree() for part in parts) > 1:
        return None
    exact, rest = map(ring.form, parts)
    excess = exact - (quotient := exact.rounded_down())
    return None if excess.slopes else (quotient, rest + classes * excess.constant)


class _Polynomials:
    def __init__(self, variables: Sequence[str]) -> None:
        self.variables = variables
        self.context: Any = fmpq_mpoly_ctx.get(("v", len(variables)), "lex")

    def of(self, node: Node) -> Any:
        """An expression of degree 2 at most."""
        match node:
            case Number(value):
                return self.of_form(Linear(value))
            case Variable(name):
                return self.context.gen(self.variables.index(name))
            case Terms(parts):
                return sum(self.of(part) * (1 if sign == "+" else -1) for sign, part in parts)
            case Factors(parts) if all(sign == "*" for sign, _ in parts):
                factors = [self.of(part) for _, part in parts]
                if sum(max(0, factor.total_degree()) for factor in factors) <= 2:
                    return prod(factors)
        raise OutOfReach(f"the residue-class theorem cannot divide {written(node)} into classes")

    def of_form(self, form: Linear) -> Any:
        units = self.context.constant(1), *self.context.gens()
        terms = zip((form.constant, *form.slopes), units, strict=False)
        return sum(unit * fmpq(int(c.numerator), int(c.denominator)) for c, unit in terms)

    def form(self, polynomial: Any) -> Linear:
        terms = {(*e, 1).index(1): mpq(int(c.p), int(c.q)) for e, c in polynomial.terms()}
        *slopes, constant = (terms.get(i, mpz(0)) for i in range(len(self.variables) + 1))
        return Linear(constant, vector(slopes))
