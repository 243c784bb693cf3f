"""Calendars of visits, and the cheapest ones when each gap between visits has its own price.

A calendar is a tuple of its visits, counted from 0 in the first period of a year, followed by the
first visit of the next cycle. Its gaps are therefore its differences.
"""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from cost_models.arrays import Floats, Ints
from cost_models.compiled import kernel
from cost_models.policies.solution import Rule

Calendar: TypeAlias = tuple[int, ...]


def cycle_of(calendar: Calendar) -> int:
    return calendar[-1] - calendar[0]


def unrepeated(calendar: Calendar, cycles: Ints) -> Calendar:
    """Return the shortest of the permitted cycles in which the same visits can be written."""
    for visits in range(1, len(calendar) - 1):
        shift = calendar[visits] - calendar[0]
        if cycle_of(calendar) % shift == 0 and shift in cycles:
            later = tuple(visit + shift for visit in calendar[:-visits])
            if later == calendar[visits:]:
                return calendar[: visits + 1]
    return calendar


def rules_of(calendar: Calendar, min_ages: Sequence[int], year: int) -> list[Rule]:
    """Write each visit as a rule, starting the cycle in the year that puts its visits earliest."""
    cycle, visits = cycle_of(calendar), list(zip(calendar[:-1], min_ages, strict=True))
    earliest = min(
        sorted(((visit - start) % cycle, age) for visit, age in visits)
        for start in {visit // year * year for visit in calendar[:-1]}
    )
    return [Rule(visit + 1, age) for visit, age in earliest]


def shortest_cycles(gap_costs: Floats, cycles: Ints, margin: float) -> list[tuple[Calendar, float]]:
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
    rates = totals.min(axis=0) / cycles
    close = np.flatnonzero(rates <= ceiling)
    starts, ends = totals.argmin(axis=0)[close], cycles[close]
    paths = np.empty((close.size, distances.shape[1] + 1), dtype=np.int64)
    _trace_back(gap_costs, distances, starts, ends, paths)
    calendars = (tuple(path[path[0] : 0 : -1].tolist()) for path in paths)
    return list(zip(calendars, rates[close].tolist(), strict=True))


@kernel
def _trace_back(
    gap_costs: Floats, distances: Floats, starts: Ints, ends: Ints, paths: Ints
) -> None:
    """Write in each row how many visits a shortest path has, and then the visits, last first."""
    for index in range(starts.size):
        start, visit, count = starts[index], ends[index], 1
        paths[index, count] = start + visit
        while visit:
            best, later = np.inf, visit
            for earlier in range(later):
                gap_cost = gap_costs[(start + earlier) % len(gap_costs), later - earlier - 1]
                if distances[start, earlier] + gap_cost < best:
                    best, visit = distances[start, earlier] + gap_cost, earlier
            count += 1
            paths[index, count] = start + visit
        paths[index, 0] = count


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
                so_far, later = row[visit], row[visit + 1 :]
                gaps = gap_costs[(start + visit) % year]
                for gap in range(later.size):
                    through = so_far + gaps[gap]
                    later[gap] = through if through < later[gap] else later[gap]
        for cycle in cycles:
            best = min(best, row[cycle] / cycle)
    return best + margin * abs(best)
