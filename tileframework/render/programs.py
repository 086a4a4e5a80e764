"""A generating function and its recurrence, as a snippet for LaTeX or a computer algebra system."""

from collections.abc import Callable

from tileframework.render import formulas
from tileframework.render.formulas import Notation, Table


def _latex(name: str, indices: str, gf: str, right: str) -> str:
    term = f"{name}_{{{','.join(indices)}}}"
    powers = " ".join(f"{x}^{i}" for x, i in zip("xy", indices, strict=False))
    return (
        "\\begin{aligned}\n"
        f"{term} &= {right} \\\\\n"
        f"\\sum_{{{','.join(indices)} \\ge 0}} {term}\\, {powers} &= {gf}\n"
        "\\end{aligned}\n"
    )


def _pari(name: str, indices: str, gf: str, right: str) -> str:
    arguments, negative = ", ".join(indices), " || ".join(f"{i} < 0" for i in indices)
    return (
        f"gf = {gf};\n"
        "known = Map();\n"
        f"{name}({arguments}) = my(v); if({negative}, return(0)); "
        f"if(!mapisdefined(known, [{arguments}], &v), v = {right}; "
        f"mapput(known, [{arguments}], v)); v;\n"
    )


def _mathematica(name: str, indices: str, gf: str, right: str) -> str:
    pattern = f"{name}[{', '.join(f'{i}_Integer' for i in indices)}]"
    negative = " || ".join(f"{i} < 0" for i in indices)
    return (
        f"gf = {gf};\n"
        f"{pattern} := 0 /; {negative};\n"
        f"{pattern} := {name}[{', '.join(indices)}] = {right};\n"
    )


def _sympy(name: str, indices: str, gf: str, right: str) -> str:
    return (
        "from sympy import Eq, Function, KroneckerDelta, S, symbols\n\n"
        'x, y = symbols("x y")\n'
        'n, k = symbols("n k", integer=True)\n'
        f'{name} = Function("{name}")  # 0 at a negative index\n'
        f"gf = S({gf})\n"
        f"recurrence = Eq({name}({', '.join(indices)}), {right})\n"
    )


_LANGUAGES: dict[str, tuple[Notation, Callable[[str, str, str, str], str]]] = {
    "latex": (formulas.LATEX, _latex),
    "pari": (formulas.PARI, _pari),
    "mathematica": (formulas.MATHEMATICA, _mathematica),
    "sympy": (formulas.SYMPY, _sympy),
}


def program(language: str, numerator: Table, denominator: Table, *, triangle: bool) -> str:
    """Defines `gf`, and the sequence `a(n)` or the triangle `T(n,k)` by its recurrence."""
    notation, write = _LANGUAGES[language]
    name, indices = ("T", "nk") if triangle else ("a", "n")
    gf = formulas.fraction(numerator, denominator, notation)
    return write(
        name, indices, gf, formulas.recurrence(numerator, denominator, name, indices, notation)
    )
