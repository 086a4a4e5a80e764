"""Triangle entries whose row and column both vary, over a quadrant of two variables s and t.

A triangle's generating function is P/Q, so Q is a recurrence for its entries. Recurrences multiply,
so a sum of such entries obeys one too. If that looks only backwards in s and t, the sum is 0 on the
whole quadrant once it is 0 on a margin along each edge, and the margins are problems in one
variable.
"""

from collections.abc import Hashable
from typing import NamedTuple

from gmpy2 import mpq, mpz

from tileframework.prover import spectra
from tileframework.prover.linear import ZERO, Linear, entry
from tileframework.prover.regions import Part, Region
from tileframework.prover.spectra import Spectrum
from tileframework.prover.syntax import Value
from tileframework.prover.tables import Monomials

PASCAL: tuple[Monomials, Monomials] = {(0, 0): 1}, {(0, 0): 1, (1, 0): -1, (1, 1): -1}


class Sheet(NamedTuple):
    """Entries that obey one recurrence, which looks back at most `reach` in s and in t."""

    recurrence: Hashable
    reach: tuple[int, int]


def sheet(
    region: Region, name: str, fraction: tuple[Monomials, Monomials], n: Linear, k: Linear
) -> Spectrum | None:
    """The spectrum of entry (n,k), with a Sheet in it as a factor, if the method applies."""
    variables = sorted({*n.variables, *k.variables})
    for variable in variables:
        region.settle(Linear.variable(variable))
    if len(variables) != 2 or variables != region.axes or any(region.lasts[v] for v in variables):
        return None
    (ns, nt), (ks, kt) = ([entry(form.slopes, v) for v in variables] for form in (n, k))
    if not (determinant := ns * kt - nt * ks):
        return None
    top, bottom = fraction
    if _is_beyond_an_edge(region, top, bottom, n, k):
        return {}

    def in_s_and_t(i: Value, j: Value) -> tuple[Value, Value]:
        return mpq(i * kt - j * nt) / determinant, mpq(j * ns - i * ks) / determinant

    lags = [in_s_and_t(*monomial) for monomial in bottom]
    if min(map(min, lags)) < 0:
        return None
    back_in_s, back_in_t = map(max, zip(*lags, strict=True))
    # The recurrence fails at each term of P, so those must come before it is first used.
    failures = [in_s_and_t(i - n.constant, j - k.constant)[0] for i, j in top]
    if failures and region.holds(-Linear.variable(variables[0]) + (max(failures) - back_in_s)):
        return None
    # Only one entry in |determinant| is used. The product of that many conjugates of Q has no
    # terms that refer to the others.
    reach = int(abs(determinant) * back_in_s), int(abs(determinant) * back_in_t)
    return spectra.exponential(Sheet((name, n.slopes, k.slopes), reach), 1, Linear.variable(0))


def _is_beyond_an_edge(
    region: Region, top: Monomials, bottom: Monomials, n: Linear, k: Linear
) -> bool:
    """A non-zero entry is at a term of P plus terms of Q, and so within Q's extreme slopes."""
    slopes = [mpq(j, i) for i, j in bottom if i]
    for sign, slope in ((1, min(slopes)), (-1, max(slopes))) if slopes else ():
        least = min((sign * (j - slope * i) for i, j in top), default=0)
        if not region.holds((k - n * slope) * sign - least):
            return True
    return False


def has_sheets(spectrum: Spectrum) -> bool:
    return any(isinstance(e.source, Sheet) for product in spectrum for e, _ in product)


def margins(spectrum: Spectrum, s: int, t: int) -> tuple[int, int] | None:
    """How far back a recurrence for the whole function looks, unless entries are multiplied.

    A polynomial factor of degree d needs the sheet's recurrence d + 1 times over, and each
    exponential factor needs its own rescaled copy.
    """
    plain = {p: degrees for p, degrees in spectrum.items() if not has_sheets({p: degrees})}
    in_s, in_t = spectra.order(plain, s), 0
    for product, degrees in spectrum.items():
        sheets = [e.source for e, _ in product if isinstance(e.source, Sheet)]
        if sum(times for e, times in product if isinstance(e.source, Sheet)) > 1:
            return None
        for found in sheets:
            copies = spectra.choices(product) * (sum(degrees) + 1)
            in_s, in_t = in_s + copies * found.reach[0], in_t + copies * found.reach[1]
    return in_s, in_t


def lines_and_interior(region: Region, widths: tuple[int, ...]) -> tuple[list[Region], Region]:
    """A quadrant as the lines of its two margins, and what is left."""
    lines = []
    for variable, width in zip(region.axes, widths, strict=True):
        region.meter.spend(10 * width)
        lines += [region.part(Part(variable, Linear(mpz(at)), ZERO)) for at in range(width)]
        region = region.part(Part(variable, Linear.variable(variable) + width, None))
    return lines, region
