"""A generating function and its recurrence, for LaTeX, the OEIS or a computer algebra system.

Every program finds a term as Bostan and Mori do. In p(x)q(-x) / q(x)q(-x) the denominator is even,
so the even or the odd part of the numerator gives the same question with n halved. That takes no
recursion and no table, so a function depends on nothing that a session holds.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from string import ascii_letters
from typing import NamedTuple

from tileframework.model.numbers import decimal
from tileframework.render import formulas
from tileframework.render.formulas import Coefficient, Notation, Table

_LATEX_WIDTH = 54


@dataclass(frozen=True)
class _Series:
    """What is exported, in one notation. It is a triangle's if it has two variables."""

    numerator: Table
    denominator: Table
    variables: Sequence[str]
    weights: Sequence[str]
    notation: Notation

    @property
    def is_triangle(self) -> bool:
        return len(self.variables) == 2

    @property
    def name(self) -> str:
        return "T" if self.is_triangle else "a"

    @property
    def indices(self) -> str:
        return "nk" if self.is_triangle else "n"

    @property
    def symbols(self) -> list[str]:
        return [*self.variables, *self.weights]

    @property
    def degree(self) -> int:
        """Halving never takes either polynomial past this."""
        return max(len(self.numerator), len(self.denominator)) - 1

    @property
    def parts(self) -> list[str]:
        tables = self.numerator, self.denominator
        return [formulas.polynomial(table, self.notation, self.variables) for table in tables]

    @property
    def gf(self) -> str:
        return formulas.fraction(self.numerator, self.denominator, self.notation, self.variables)

    @property
    def left(self) -> str:
        return self.notation.call.format(self.name, ",".join(self.indices))

    @property
    def right(self) -> str:
        tables = self.numerator, self.denominator
        return formulas.recurrence(*tables, self.name, self.indices, self.notation)

    @property
    def rule(self) -> str:
        return f"{self.left} = {self.right}, with {self.name} = 0 at a negative index"

    def each_index(self, pattern: str, joint: str = ", ") -> str:
        return joint.join(map(pattern.format, self.indices))


def _latex(series: _Series) -> str:
    powers = " ".join(f"{x}^{i}" for x, i in zip(series.variables, series.indices, strict=True))
    total = rf"\sum_{{{','.join(series.indices)} \ge 0}} {series.left}\, {powers}"
    equations = {series.left: series.right, total: series.gf}
    if max(map(formulas.printed_width, series.parts)) > _LATEX_WIDTH:
        top, bottom = (rf"\mathcal{{{name}}}" for name in "PQ")
        equations[total] = f"{top} / {bottom}"
        equations |= zip((top, bottom), series.parts, strict=True)
    lines = (
        f"{left} &= " + " \\\\\n&\\quad ".join(formulas.broken(right, _LATEX_WIDTH))
        for left, right in equations.items()
    )
    return "\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}\n"


def _oeis(series: _Series) -> str:
    if series.is_triangle:
        return f"G.f.: {series.gf}.\n{series.rule}.\n"
    order = len(series.denominator) - 1
    right = formulas.recurrence([], series.denominator, "a", "n")
    lines = [f"G.f.: {series.gf}.", f"a(n) = {right} for n >= {max(order, len(series.numerator))}."]
    signature = [decimal(-c) for (c,) in series.denominator[1:] if isinstance(c, int)]
    if order and len(signature) == order:
        lines.append(
            f'<a href="/index/Rec#order_{order:02}">Index entries for linear recurrences with '
            f"constant coefficients</a>, signature ({','.join(signature)})."
        )
    return "".join(f"{line}\n" for line in lines)


def _pari(series: _Series) -> str:
    x, y, (top, bottom) = series.variables[0], series.variables[-1], series.parts
    last = f"min(n\\2, {series.degree})"
    quoted = [f"'{name}" for name in series.symbols]
    # PARI takes a polynomial to be in its highest variable, and a weight's may be as high as 'x.
    declared = [f"{name} = '{name}" for name in series.weights]
    if series.is_triangle:
        declared += [f"""{y} = varhigher("{y}", 'x)""", f'{x} = varhigher("{x}", {y})']
        cut, value = f" % {y}^(k+1)", f"polcoef(polcoef(top, 0, {x}), k, {y})"
    else:
        declared += [f"""{x} = varhigher("{x}", 'x)"""]
        cut, value = "", f"polcoef(top, 0, {x})"
    return f"""\
\\\\ {series.rule}
gf = (({", ".join(series.symbols)}) -> {series.gf})({", ".join(quoted)});
{series.name}({series.each_index("{}")}) =
{{
  my({", ".join(declared)});
  my(top = {top}, bottom = {bottom}, mirror);
  my(half = (poly, parity, n) ->
    Polrev([polcoef(poly, 2*pos + parity, {x}){cut} | pos <- [0..{last}]], {x}));
  if({series.each_index("{} < 0", " || ")}, return(0));
  while(n > 0,
    mirror = subst(bottom, {x}, -{x});
    top = half(top*mirror, n%2, n); bottom = half(bottom*mirror, 0, n); n \\= 2);
  simplify({value});
}}
"""


def _mathematica(series: _Series) -> str:
    x, y, (top, bottom) = series.variables[0], series.variables[-1], series.parts
    pattern = f"{series.name}[{series.each_index('{}_Integer')}]"
    last = f"Min[Quotient[rest, 2], {series.degree}]"
    cut, value = "", f"top /. {x} -> 0"
    if series.is_triangle:
        cut, value = f" /. {y}^pos_. /; pos > k -> 0", f"Coefficient[{value}, {y}, k]"
    return f"""\
(* {series.rule} *)
ClearAll[gf, {", ".join([series.name, *series.symbols])}];
gf = {series.gf};
{pattern} := 0 /; {series.each_index("{} < 0", " || ")};
{pattern} := Module[{{{", ".join(series.variables)}, top, bottom, mirror, half, rest = n}},
  top = {top}; bottom = {bottom};
  half[poly_, parity_] := Expand[Sum[
    Coefficient[poly, {x}, 2*pos + parity]*{x}^pos, {{pos, 0, {last}}}]]{cut};
  While[rest > 0,
    mirror = bottom /. {x} -> -{x};
    top = half[Expand[top*mirror], Mod[rest, 2]]; bottom = half[Expand[bottom*mirror], 0];
    rest = Quotient[rest, 2]];
  {value}];
"""


def _maple(series: _Series) -> str:
    x, y, (top, bottom) = series.variables[0], series.variables[-1], series.parts
    kept, value = f"coeff(poly, {x}, 2*pos + parity)", f"coeff(top, {x}, 0)"
    if series.is_triangle:
        kept, value = f"rem({kept}, {y}^(k+1), {y})", f"coeff({value}, {y}, k)"
    return f"""\
# {series.rule}
unassign({", ".join(f"'{name}'" for name in series.symbols)}):
gf := {series.gf}:
{series.name} := proc({series.each_index("{}::integer")})
  local {", ".join(series.variables)}, top, bottom, mirror, half, rest;
  if {series.each_index("{} < 0", " or ")} then return 0 end if;
  top := {top}; bottom := {bottom}; rest := n;
  half := proc(poly, parity) local pos;
    add({kept}*{x}^pos, pos = 0..min(iquo(rest, 2), {series.degree}))
  end proc;
  while rest > 0 do
    mirror := subs({x} = -{x}, bottom);
    top := half(expand(top*mirror), irem(rest, 2)); bottom := half(expand(bottom*mirror), 0);
    rest := iquo(rest, 2)
  end do;
  expand({value})
end proc:
"""


def _sympy(series: _Series) -> str:
    names = list(dict.fromkeys([*series.variables, *(series.weights or "y")]))
    arguments, variables = series.each_index("{}"), ", ".join(series.variables)
    wanted, place, origin = "", "n,", "0,"
    if series.is_triangle:
        wanted, place, origin = " and at[1] <= k", "n, k", "0, 0"
    return f"""\
from sympy import Add, Eq, Function, KroneckerDelta, Rational, fraction, sring, symbols, sympify

{", ".join(names)} = symbols("{" ".join(names)}")
n, k = symbols("n k", integer=True)
{series.name} = Function("{series.name}")  # 0 at a negative index
gf = sympify({series.gf})
recurrence = Eq({series.name}({arguments}), {series.right}, evaluate=False)


def term({arguments}, *, parts=sring(fraction(gf), {variables})):
    ring, (top, bottom) = parts

    def half(poly, parity):
        kept = (at for at in poly if at[0] % 2 == parity and at[0] <= n{wanted})
        return ring({{(at[0] // 2, *at[1:]): poly[at] for at in kept}})

    while n > 0:
        mirror = ring({{at: (-1) ** at[0] * bottom[at] for at in bottom if at[0] <= n}})
        top, bottom, n = half(top * mirror, n % 2), half(bottom * mirror, 0), n // 2
    value = ring.domain.to_sympy
    return (value(top.get(({place}), ring.domain.zero)) / value(bottom[{origin}])).expand()
"""


class _Language(NamedTuple):
    notation: Notation
    write: Callable[[_Series], str]
    comment: str
    free_names: str
    """The names that a weight may keep. In a program, any word may be the system's own."""


_LANGUAGES = {
    "latex": _Language(formulas.LATEX, _latex, "% {}", "[A-Za-z0-9]+"),
    "oeis": _Language(formulas.OEIS, _oeis, "{}.", "[A-Za-z0-9_']+"),
    "pari": _Language(formulas.PARI, _pari, "\\\\ {}", "(?![IO]$)[A-Za-z][0-9]*"),
    "mathematica": _Language(
        formulas.MATHEMATICA, _mathematica, "(* {} *)", "(?![CDEIKNO]$)[A-Za-z][0-9]*"
    ),
    "maple": _Language(formulas.MAPLE, _maple, "# {}", "(?![DIO]$)[A-Za-z][0-9]*"),
    "sympy": _Language(formulas.SYMPY, _sympy, "# {}", "[A-Za-z][0-9]*"),
}


def _safe_names(wanted: Sequence[str], free: str, taken: Sequence[str]) -> dict[str, str]:
    """A name that is not free becomes a letter and a number, which no system reserves.

    >>> _safe_names(["I", "I1", "n", "λ"], "(?!I$)[A-Za-z][0-9]*", ["n"])
    {'I': 'I2', 'I1': 'I1', 'n': 'n1', 'λ': 'w1'}
    """
    safe = {name: name for name in wanted if re.fullmatch(free, name) and name not in taken}
    for name in wanted:
        if name not in safe:
            numbered = (
                f"{name[0] if name[0] in ascii_letters else 'w'}{number}" for number in count(1)
            )
            safe[name] = next(choice for choice in numbered if choice not in safe.values())
    return {name: safe[name] for name in wanted}


def _renamed(table: Table, names: Mapping[str, str]) -> Table:
    def one(coefficient: Coefficient) -> Coefficient:
        if not isinstance(coefficient, Mapping):
            return coefficient
        return {tuple((names[v], e) for v, e in m): c for m, c in coefficient.items()}

    return [list(map(one, row)) for row in table]


def program(
    language: str,
    numerator: Table,
    denominator: Table,
    *,
    triangle: bool,
    variables: Sequence[str] = "xy",
) -> str:
    """Defines `gf`, and the sequence `a(n)` or the triangle `T(n,k)`.

    The denominator begins with 1. `variables` are letters: that of n, and that of any k.
    """
    notation, write, comment, free = _LANGUAGES[language]
    variables, own = (variables[:2], "Tnk") if triangle else (variables[:1], "ank")
    polynomials = (c for row in (*numerator, *denominator) for c in row if isinstance(c, Mapping))
    weights = sorted({name for terms in polynomials for monomial in terms for name, _ in monomial})
    names = _safe_names(weights, free, [*own, *variables])
    notes = [f"{safe} stands for {name}" for name, safe in names.items() if safe != name]
    if language == "latex":
        names = {k: v if len(v) == 1 else rf"\mathit{{{v}}}" for k, v in names.items()}
    tables = _renamed(numerator, names), _renamed(denominator, names)
    text = write(_Series(*tables, variables, list(names.values()), notation))
    return "".join(f"{comment.format(note)}\n" for note in notes) + text
