"""Results as Markdown tables, printed a row at a time."""

from statistics import median

ROUNDS = 5


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def seconds(value: float) -> str:
    return f"{value:.2f} s" if value >= 1 else f"{value * 1000:.3g} ms"


def megabytes(value: float) -> str:
    return f"{value / 1e6:.0f} MB" if value >= 1e7 else f"{value / 1e6:.1f} MB"


def speedup(ours: list[float], theirs: list[float], target: float | None) -> tuple[str, str]:
    """The median over the rounds of their time over ours, and how it stands to the target."""
    ratio = median(peer / own for own, peer in zip(ours, theirs, strict=True))
    if target is None:
        return f"{ratio:.3g}×", ""
    return f"{ratio:.3g}×", f"{target:.3g}×{'' if ratio >= target else ', missed'}"
