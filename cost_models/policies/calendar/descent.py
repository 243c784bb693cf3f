"""Local search for a modified block calendar."""

import numpy as np

from cost_models.arrays import Floats, Ints
from cost_models.compiled import kernel
from cost_models.policies.calendar.block import gap_costs
from cost_models.policies.calendar.carry_over import Pricing, cost_bounds
from cost_models.policies.calendar.cycles import has_free_interval
from cost_models.policies.calendar.planned_ages import age_optimum, choice_costs
from cost_models.policies.calendar.visits import cycle_of, shortest_cycles
from cost_models.policies.problem import Problem

# As shares of the cost: how far behind the best a calendar may be on its rough price and on its own,
# to be worth improving, and how well two calendars are told apart.
ROUGH_MARGIN = 0.005
MARGIN = 0.001
RESOLUTION = 1e-7
MAX_DESCENTS = 3


def good_calendar(problem: Problem, pricing: Pricing, cycles: Ints) -> Ints:
    """Move the visits of the most promising calendars for as long as that saves."""
    scale = abs(age_optimum(problem).cost_per_period)
    workspace = pricing.workspace()

    def descend(calendar: Ints, moves: Ints, ceiling: float) -> float:
        return _descend(
            pricing.life, pricing.costs, calendar, moves, ceiling, RESOLUTION * scale, workspace
        )

    if has_free_interval(problem):
        calendar = np.array([0, min(age_optimum(problem).planned[0], cycles[-1])])
        descend(calendar, np.array([[0, 1]]), np.inf)
        return calendar
    ceiling, priced = np.inf, []
    for calendar in _starts(problem, cycles):
        rate = descend(calendar, _moves(calendar)[:0], ceiling)
        ceiling = min(ceiling, rate + MARGIN * scale)
        priced.append((rate, calendar))
    priced.sort(key=lambda start: start[0])
    promising = [calendar for rate, calendar in priced[:MAX_DESCENTS] if rate <= ceiling]
    return min(promising, key=lambda calendar: descend(calendar, _moves(calendar), np.inf))


def unrepeated(calendar: Ints, cycles: Ints) -> Ints:
    """Return the shortest of the permitted cycles in which the same visits can be written."""
    for visits in range(1, calendar.size):
        shifts = calendar[visits:] - calendar[:-visits]
        if cycle_of(calendar) % shifts[0] == 0 and np.ptp(shifts) == 0 and shifts[0] in cycles:
            break
    return calendar[: visits + 1]


def _starts(problem: Problem, cycles: Ints) -> list[Ints]:
    """Price each gap in two rough ways, and return the best calendars under each.

    One is the block policy's price. The other is what the age policy loses by planning that gap for
    a new part, which still guides well where replacing every part doesn't pay.
    """
    optimum, longest = age_optimum(problem), cycles[-1]
    gaps, horizon = np.arange(1, longest + 1), problem.survival.horizon
    block = gap_costs(problem, longest)[:, :-1]
    choices = choice_costs(problem, optimum)[:, np.where(gaps > horizon, horizon, gaps - 1)]
    regrets = choices - optimum.values[:, None] + optimum.cost_per_period * gaps
    found = [
        start
        for prices in (np.where(block < np.inf, regrets, np.inf), block)
        for start in sorted(
            shortest_cycles(np.ascontiguousarray(prices), cycles, ROUGH_MARGIN),
            key=lambda start: start[1],
        )
    ]
    year = problem.periods_per_year
    starts = (unrepeated(calendar, cycles) for calendar, _ in found)
    return list({(*sorted(c[1:] % year), cycle_of(c)): c for c in starts}.values())


def _moves(calendar: Ints) -> Ints:
    """Return the shift of each visit alone and, if there are several, of all together."""
    visits = calendar.size - 1
    moves = np.eye(visits + (visits > 1), visits + 1, dtype=np.int64)
    moves[0, -1] = moves[visits:] = 1
    return moves


@kernel
def _descend(
    life: Floats,
    costs: Floats,
    calendar: Ints,
    moves: Ints,
    ceiling: float,
    tolerance: float,
    workspace: Floats,
) -> float:
    """Improve the calendar in place by the moves or their reverses, and return its cost a period."""
    trial, ages = calendar.copy(), calendar.copy()
    _, best, _ = cost_bounds(life, costs, calendar, ceiling, tolerance, workspace, ages)
    directions, direction, failed, stride = 2 * len(moves), 0, 0, 1
    while failed < directions:
        shift = stride if direction % 2 else -stride
        feasible = True
        for visit in range(trial.size):
            trial[visit] = calendar[visit] + shift * moves[direction // 2, visit]
            feasible &= costs[0, trial[visit] % costs.shape[1]] < np.inf
            feasible &= visit == 0 or 0 < trial[visit] - trial[visit - 1] <= life.shape[1] // 2
        if feasible:
            _, rate, _ = cost_bounds(life, costs, trial, best, tolerance, workspace, ages)
            if rate < best - tolerance:
                best, failed, stride = rate, 0, 2 * stride
                for visit in range(trial.size):
                    calendar[visit] = trial[visit]
                continue
        if stride == 1:
            direction, failed = (direction + 1) % directions, failed + 1
        stride = 1
    return best
