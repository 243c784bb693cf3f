"""The cost of a calendar of visits at which a young part may stay.

The recursion runs back in time. Its state is `kept`: for each age, the relative cost of all that
follows leaving a part of that age in place at a visit, times the chance S(age) that a part gets so
old. `kept[0]` is thus the value of a new part. A part as old as the last gap must go.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cost_models.arrays import Floats, Ints
from cost_models.compiled import kernel
from cost_models.policies.calendar.cycles import has_free_interval
from cost_models.policies.calendar.renewals import add_scaled
from cost_models.policies.problem import Problem

MAX_SWEEPS = 100


@dataclass(frozen=True, eq=False)
class Pricing:
    """A problem in the form that the kernels take.

    Attributes:
        life: S and f, up to twice the longest cycle. A part fails on passing the horizon, which
            keeps the search from planning for ages beyond it.
        costs: c_p, which is infinite outside the allowed periods, and c_f.
    """

    life: Floats
    costs: Floats

    @classmethod
    def of(cls, problem: Problem, longest: int) -> Self:
        alive = np.zeros(2 * longest + 1)
        known = problem.survival.values[: alive.size]
        alive[: known.size] = known
        periods = 1 if has_free_interval(problem) else problem.periods_per_year
        preventive = np.where(problem.allowed, problem.costs.preventive, np.inf)
        return cls(
            np.array([alive, -np.diff(alive, prepend=1.0)]),
            np.array([preventive[:periods], problem.costs.corrective[:periods]]),
        )

    @property
    def longest(self) -> int:
        return self.life.shape[1] // 2

    def workspace(self) -> Floats:
        """Return the three rows in which `cost_bounds` works, the first being its starting guess."""
        rows = np.full((3, 2 * self.longest + 1), np.inf)
        rows[0, 0] = 0.0
        return rows

    def bounds(self, calendar: Ints, tolerance: float) -> tuple[float, float, Ints]:
        """Return two bounds on a calendar's cost a period, and the minimum age at each visit."""
        ages = np.zeros_like(calendar[1:])
        low, high, _ = cost_bounds(
            self.life, self.costs, calendar, np.inf, tolerance, self.workspace(), ages
        )
        return low, high, ages


@kernel
def open_gap(alive: Floats, preventive: float, kept: Floats, fitted: Floats) -> None:
    """Start on the gap before a visit: `fitted[d]` values a part fitted d periods before it.

    So far that counts only the part's reaching the visit, where it stays if that is cheaper.
    """
    for age in range(fitted.size):
        fitted[age] = alive[age] * (preventive + kept[0])
    for age in range(min(kept.size, fitted.size)):
        fitted[age] = min(fitted[age], kept[age])


@kernel
def widen_gap(
    density: Floats, corrective: Floats, visit: int, fitted: Floats, start: int, stop: int
) -> None:
    """Add the failures from `start` periods before the visit until just short of `stop`."""
    for before in range(start, stop):
        on_failure = corrective[(visit - before) % corrective.size] + fitted[before]
        add_scaled(fitted[before + 1 :], density[1:], on_failure)


@kernel
def rise(alive: Floats, preventive: float, old: Floats, new: Floats) -> tuple[float, float]:
    """Return the least and the most that a part's value at a visit rises, over all its ages."""
    least = most = new[0] - old[0]
    for age in range(1, new.size):
        if alive[age] > 0:
            after = min(preventive + new[0], new[age] / alive[age])
            step = after - min(preventive + old[0], old[age] / alive[age])
            least, most = min(least, step), max(most, step)
    return least, most


@kernel
def cost_bounds(
    life: Floats,
    costs: Floats,
    calendar: Ints,
    ceiling: float,
    tolerance: float,
    workspace: Floats,
    min_ages: Ints,
) -> tuple[float, float, int]:
    """Bound the cost a period by value iteration, and return the steps that it took as well.

    The rise in value over one cycle lies on both sides of its long-run cost (Odoni's bounds). Stop
    once the bounds are `tolerance` apart, or the lower one has reached the ceiling.
    """
    alive, density, year = life[0], life[1], costs.shape[1]
    guess, kept, visits = workspace[0], workspace[1], calendar.size - 1
    cycle, last_gap = calendar[visits] - calendar[0], calendar[visits] - calendar[visits - 1]
    low, high, steps = -np.inf, np.inf, 0
    for _ in range(MAX_SWEEPS):
        for age in range(last_gap):
            kept[age] = guess[age]
        for visit in range(visits, 0, -1):
            gap = calendar[visit] - calendar[visit - 1]
            earlier = calendar[visit - 1] - calendar[visit - 2] if visit > 1 else last_gap
            fitted, preventive = workspace[2][: gap + earlier], costs[0, calendar[visit] % year]
            min_ages[visit % visits] = _min_age(alive, preventive, kept[:gap])
            open_gap(alive, preventive, kept[:gap], fitted)
            widen_gap(density, costs[1], calendar[visit], fitted, gap - gap, gap)
            for age in range(earlier):
                kept[age] = fitted[gap + age]
            steps += gap * (gap // 2 + earlier)
        least, most = rise(alive, costs[0, calendar[0] % year], guess, kept[:last_gap])
        for age in range(last_gap):
            guess[age] = kept[age] - alive[age] * kept[0]
        low, high = least / cycle, most / cycle
        if low >= ceiling or high - low <= tolerance:
            break
    return low, high, steps


@kernel
def _min_age(alive: Floats, preventive: float, kept: Floats) -> int:
    """Return the age from which replacing saves the most, were all ages fitted equally often."""
    best, best_saving, saving = kept.size, 0.0, 0.0
    for age in range(kept.size - 1, 0, -1):
        saving += kept[age] - alive[age] * (preventive + kept[0])
        if saving > best_saving:
            best, best_saving = age, saving
    return best
