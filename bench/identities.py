"""Verdicts, each timed as a whole command, with its start-up."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median

from bench import report
from bench.measure import run_command
from bench.servers import COMMAND

_FIVE_SUMS = "".join(f"sum({index}=0..n, " for index in "abcde")


@dataclass(frozen=True)
class Case:
    work: str
    arguments: list[str]
    expected: str
    """What the output must hold."""
    target: int
    """In seconds."""


def _prove(work: str, claim: str, *options: str, expected: str = "proved:") -> Case:
    """A proof has two seconds, and a claim that runs into a limit ten."""
    arguments = ["prove", claim, "--let", "f=square + domino", *options]
    return Case(work, arguments, expected, 2 if expected == "proved:" else 10)


def _cases() -> Iterator[Case]:
    yield Case("`identities`: the paper's 51 statements", ["identities"], "51 proved", 5)
    yield _prove(
        "Prove Vajda's identity",
        "F(n+i)*F(n+j) - F(n)*F(n+i+j) = (-1)^n*F(i)*F(j)",
        *("--define", "F(n) = f(n-1)"),
    )
    yield _prove(
        "Prove Vandermonde's identity",
        "sum(k=0..r, binomial(m,k)*binomial(n,r-k)) = binomial(m+n,r)",
    )
    yield _prove(
        "Prove a binomial sum of squared Fibonacci numbers",
        "sum(k=0..2*n+1, binomial(2*n+1,k)*fibonacci(k)^2) = 5^n*fibonacci(2*n+1)",
    )
    yield _prove(
        "Prove Theorem 3 for combs, for every m",
        "A(m*n+r) = c(n)^(m-r)*c(n+1)^r",
        *("--let", "A=square + comb(1,m-1,3)", "--let", "c=square + omino(3)"),
        *("--where", "0 <= r < m"),
    )
    yield _prove(
        "Prove a weighted convolution of orders 64 and 32",
        "sum(j=0..n, j*a(j)*b(n-j)) = sum(j=0..n, (n-j)*b(j)*a(n-j))",
        *("--let", "a=square + fence(1,4) + fence(1,5)", "--let", "b=square + fence(1,5)"),
    )
    yield _prove(
        "Prove five nested sums",
        f"{_FIVE_SUMS}f(a+b+c+d+e)))))) = {_FIVE_SUMS}f(5*n-a-b-c-d-e))))))",
    )
    yield _prove(
        "Check five nested sums that are not linear",
        f"{_FIVE_SUMS}f(a*b+c+d+e)))))) = {_FIVE_SUMS}f(e*d+c+b+a))))))",
        expected="checked:",
    )


def _run(case: Case) -> tuple[float, int]:
    """The seconds that it takes, and its peak memory in bytes."""
    seconds, peak, printed = run_command(COMMAND, *case.arguments)
    if case.expected not in printed:
        raise SystemExit(f"the answer is wrong: {case.work}\n{printed}")
    return seconds, peak


def main(only: str) -> None:
    report.heading("Identities", "Work", "Time", "Target", "Peak")
    for case in _cases():
        if only in case.work:
            rounds = [_run(case) for _ in range(report.ROUNDS)]
            seconds, peak = (median(figures) for figures in zip(*rounds, strict=True))
            target = f"{case.target} s{'' if seconds <= case.target else ', missed'}"
            report.row(case.work, report.seconds(seconds), target, report.megabytes(peak))
