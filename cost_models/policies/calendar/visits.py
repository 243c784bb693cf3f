"""Calendars of visits, and the cheapest ones when each gap between visits has its own price.

A calendar is an array of its visits, counted from 0 in the first period of a year, followed by the
first visit of the next cycle. Its gaps are therefore its differences.
"""

import numpy as np

from cost_models.arrays import Floats, Ints
from cost_models.compiled import kernel
from cost_models.policies.solution import Rule


def cycle_of(calendar: Ints) -> int:
    return int(calendar[-1] - calendar[0])


def rules_of(calendar: Ints, min_ages: Ints, year: int) -> list[Rule]:
    """Write each visit as a rule, starting the cycle in the year that puts its visits earliest."""
    cycle = cycle_of(calendar)
    visits = list(zip(calendar[:-1].tolist(), min_ages.tolist(), strict=True))
    earliest = min(
        sorted(((visit - start // year * year) % cycle, age) for visit, age in visits)
        for start, _ in visits
    )
    return [Rule(visit + 1, age) for visit, age in earliest]


def shortest_cycles(gap_costs: Floats, cycles: Ints, margin: float) -> list[tuple[Ints, float]]:
    """Return the best calendar of each cycle and its cost a period, from short to long.

    Args:
        gap_costs: At [i, L − 1], the cost of a gap of L periods after a visit in period i.
        cycles: In periods, each a whole number of years.
        margin: Leave out a cycle that is dearer than the best by more than this share.
    """
    year = gap_costs.shape[0]
    distances = np.full((year, cycles[-1] + 1), np.inf)
    ceiling = _shortest_paths(gap_costs, cycles, margin, distances)
    totals = distances[:, cycles]
    starts, rates = totals.argmin(axis=0), totals.min(axis=0) / cycles
    return [
        (_path(gap_costs, distances[starts[index]], starts[index], cycles[index]), rates[index])
        for index in np.flatnonzero(rates <= ceiling)
    ]


def _path(gap_costs: Floats, distances: Floats, start: int, end: int) -> Ints:
    """Trace the visits back from the end of a shortest path."""
    visits = [end]
    while visits[-1]:
        earlier = np.arange(visits[-1])
        gaps = gap_costs[(start + earlier) % gap_costs.shape[0], earlier[::-1]]
        visits.append(int((distances[earlier] + gaps).argmin()))
    return start + np.array(visits[::-1])


@kernel
def _shortest_paths(gap_costs: Floats, cycles: Ints, margin: float, distances: Floats) -> float:
    """Fill in the cost of going from a visit in each period to each later one; return the ceiling.

    A cycle whose cost a period is below the ceiling can be started at a visit from which it stays
    below the ceiling all the way. So no path above the ceiling needs to go on.
    """
    year, size = distances.shape
    best = np.inf
    for start in range(year):
        for cycle in cycles:
            best = min(best, gap_costs[start, cycle - 1] / cycle)
    for start in range(year):
        if gap_costs[start, year - 1] == np.inf:
            continue
        row, ceiling = distances[start], best + margin * abs(best)
        row[0] = 0.0
        for visit in range(size - 1):
            if row[visit] <= ceiling * visit:
                so_far, later, gaps = (
                    row[visit],
                    row[visit + 1 :],
                    gap_costs[(start + visit) % year],
                )
                for gap in range(later.size):
                    through = so_far + gaps[gap]
                    later[gap] = through if through < later[gap] else later[gap]
        for cycle in cycles:
            best = min(best, row[cycle] / cycle)
    return best + margin * abs(best)
