"""What a plugin or a user claims about tile sets, as plain data."""

from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from tileframework.model.base import Frozen
from tileframework.model.errors import InvalidInputError
from tileframework.model.numbers import Natural, Positive
from tileframework.model.sources import TileSource

Texts = Annotated[tuple[str, ...], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)]
"""One text, or several."""
_Formula = Annotated[str, Field(pattern=r"[^\W\d_]", max_length=200)]
_BY_NAME = AfterValidator(lambda bindings: dict(sorted(bindings.items())))


class Triangle(Frozen):
    """T(n,k) counts the tilings of index n that have k tiles with a symbol in `mark`."""

    tile_set: TileSource = Field(alias="tiles")
    mark: Texts
    by: Literal["board", "tiles"] = "board"


class Riordan(Frozen):
    """R(n,k) is the coefficient of x^n in p q^k, for rational functions p and q."""

    p: str
    q: str


class Claim(Frozen):
    """An identity, with what its names stand for and where it should hold."""

    claim: str
    """Such as `sum(j=0..n, f(j)^2) = f(n)*f(n+1)`."""
    where: Texts = ()
    """Conditions such as `n >= k > 0`. A variable with no lower bound starts at 0."""
    let: Annotated[Mapping[str, TileSource], _BY_NAME] = {}
    """Names for counts by board length. Tiles may use a variable: `square + fence(1,m-1)`."""
    let_tiles: Annotated[Mapping[str, TileSource], _BY_NAME] = {}
    """Names for counts by number of tiles."""
    triangles: Annotated[Mapping[str, Triangle], _BY_NAME] = {}
    riordan: Annotated[Mapping[str, Riordan], _BY_NAME] = {}
    define: Texts = ()
    """Formulas such as `F(n) = f(n-1)`. Each may use the names above, and earlier ones.

    Or recurrences, such as `L(n) = L(n-1) + L(n-2); L(0) = 2; L(1) = 1`.
    """


class Bijection(Frozen):
    """Dealing a board's cells out in turn to `boards` boards is a bijection between tilings.

    It takes those by `tile_set` to tuples of those by `onto`, and is run on boards up to `to`.
    If the tiles have a parameter m, `boards` may be text such as `m`. The bijection is then claimed
    wherever that is 1 or more.
    """

    tile_set: TileSource = Field(alias="tiles")
    onto: TileSource
    boards: Annotated[Positive | _Formula, Field(union_mode="left_to_right")]
    to: Natural = 12


class Statement(Frozen):
    """A named result, which holds when all its claims and bijections do."""

    name: str = Field(min_length=1)
    summary: str = ""
    claims: tuple[Claim, ...] = ()
    bijections: tuple[Bijection, ...] = ()
    only_for: str = ""
    """If the claims are only some instances of the result, which. It is then never `proved`."""

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not (self.claims or self.bijections):
            raise InvalidInputError("a statement needs a claim or a bijection")
        return self
