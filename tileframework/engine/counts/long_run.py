"""What becomes of a problem's counts, and of the numbers of its tiles, as n grows."""

from collections.abc import Collection
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from tileframework.engine.boards.circle import strong_components
from tileframework.engine.boards.networks import network_of
from tileframework.engine.boards.problem import Problem
from tileframework.engine.counts import sequences, totals
from tileframework.engine.series.asymptotics import Spread, spread
from tileframework.engine.series.poles import stride
from tileframework.engine.walks.network import Network
from tileframework.model.limits import Limits


def cycles(problem: Problem, limits: Limits) -> set[int]:
    """Lengths k such that the nearest poles differ only by k-th roots of unity.

    By Perron and Frobenius, these are the periods of the digraph's strong components. No weight
    may be negative.
    """
    problem = totals.without_choices(problem)
    layout, conditions = problem.layout, problem.conditions
    if not (layout.is_closed or layout.has_special_ends or layout.avoided or conditions):
        return {stride(sequences.derive(problem, limits))}  # Every node lies on a metatile.
    if not (split := sequences.split_of(problem)):
        return _periods(network_of(problem, limits))
    shares = sequences.shares_of(problem, split, limits)
    return {split.block * split.classes * lcm(*(k for s in shares for k in cycles(s, limits)))}


def _periods(network: Network) -> set[int]:
    """For each strong component, the greatest common divisor of its cycles' sizes."""
    graph: Any = {node: [s for s in steps if s.ways] for _, node, steps in network.by_level()}
    graph, parts = strong_components(graph)
    found = set()
    for root, *_ in parts:
        reached, distance, period = [root], {root: 0}, 0
        for node in reached:
            for step in graph[node]:
                if step.target not in distance:
                    distance[step.target] = distance[node] + step.size
                    reached.append(step.target)
                period = gcd(period, distance[node] + step.size - distance[step.target])
        found.add(period)
    return found


def spread_of(problem: Problem, tiles: Collection[int], limits: Limits) -> Spread:
    """The limits for the number of these tiles. The pieces must still know their tiles.

    Residue classes are independent, so their means add up, and their variances too. That settles
    the limits if the classes come in every length, or if the lengths cannot matter.
    """
    layout, split = problem.layout, problem.board_split
    if split and (split.block % split.scale == 0 or not (layout.is_closed or layout.overhanging)):
        blocks = Fraction(split.scale, split.block)
        mean, variance = spread_of(Problem(split.component), tiles, limits)
        return Spread(mean and mean * blocks, variance and variance * blocks)
    choices = [totals.choosing(problem, tiles, k).canonical() for k in (2, 1, 0)]
    moments = [totals.derive(choice, limits) for choice in choices][::-1]
    return spread(moments, cycles(problem.canonical(), limits), limits)
