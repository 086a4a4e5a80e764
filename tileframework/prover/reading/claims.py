"""An equation, and the conditions on its variables."""

from collections.abc import Sequence

from tileframework.model.errors import TileframeworkError
from tileframework.model.limits import Limits
from tileframework.prover.reading.parser import EQUALS
from tileframework.prover.reading.tex import parser_for
from tileframework.prover.syntax import Identity
from tileframework.prover.tables import Names


def read_identity(text: str, where: Sequence[str], names: Names, limits: Limits) -> Identity:
    """An error names the field at fault."""
    field = "claim"
    try:
        parser = parser_for(text, names, limits)
        equation, conditions = parser.chain(EQUALS, "'='"), parser.trailing_conditions()
        parser.finish()
        variables, uses = tuple(sorted(parser.free)), parser.uses
        limits.check("max_nesting", len(variables), "the claim has {} variables")
        field = "where"
        limits.check("max_expression_length", sum(map(len, where)), "where has {} characters")
        for clause in filter(str.strip, where):
            parser = parser_for(clause, names, limits, variables)
            conditions += parser.conditions()
            parser.finish()
            uses |= parser.uses
    except TileframeworkError as error:
        raise error.within(field=field) from None
    return Identity(equation, tuple(conditions), variables, frozenset(uses))
