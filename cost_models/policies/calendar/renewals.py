"""The long-run rate of jobs, given a planned age for each period of fitting.

Nothing is learnt between replacements, so every calendar policy comes down to such planned ages,
and the periods in which parts are fitted form a Markov chain. A planned age past the survival
curve's horizon means never.
"""

from dataclasses import dataclass
from math import gcd

import numpy as np

from cost_models.arrays import Floats, Ints
from cost_models.compiled import kernel
from cost_models.lifetimes.survival import SurvivalCurve

MAX_CYCLES_FOLLOWED = 200
SETTLED = 1e-12
# A life without early failures can split the chain in parts. This chance of a jump joins them.
JUMP = 1e-30


@dataclass(frozen=True, eq=False)
class Lives:
    """How the life of a part ends, by the period of the cycle in which it was fitted.

    Attributes:
        failures: At [i, j], the chance that a part fitted in period i fails in period j.
        survivors: The chance that it reaches its planned age instead.
        due: The period in which it does.
        mean_periods: The time that it serves.
    """

    failures: Floats
    survivors: Floats
    due: Ints
    mean_periods: Floats

    @property
    def successors(self) -> Floats:
        """At [i, j], the chance that the next part is fitted in period j."""
        chances = self.failures.copy()
        chances[np.arange(self.due.size), self.due] += self.survivors
        return chances


def lives_of(survival: SurvivalCurve, planned: Ints) -> Lives:
    """Return the fate of a part fitted in each period of the cycle."""
    cycle = planned.size
    ages = np.minimum(planned, survival.horizon)
    never = planned > survival.horizon
    failures, served = np.zeros((cycle, cycle)), np.zeros(cycle)
    _fold_lives(survival.values, survival.failures, ages, failures, served)
    if never.any():
        fitted = np.flatnonzero(never)
        tail = refolded(survival.tail_failures, cycle)
        failures[fitted] += tail[np.arange(cycle) - fitted[:, None]]
        served[fitted] += survival.tail_periods
    survivors = np.where(never, 0.0, survival.values[ages])
    return Lives(failures, survivors, (np.arange(cycle) + ages) % cycle, served)


def job_rates(survival: SurvivalCurve, planned: Ints) -> tuple[Floats, Floats]:
    """Return the preventive and corrective jobs a year that fall in each period of the cycle."""
    cycle, year = planned.size, survival.periods_per_year
    ages = np.minimum(planned, survival.horizon)
    outlives_horizon = survival.tail_periods > 0 and planned.max() > survival.horizon
    if cycle > year and planned.max() <= 2 * cycle and not outlives_horizon:
        # A visit renews most parts, so a few cycles settle what elimination takes cycle³ steps for.
        jobs = np.zeros((3, 3 * cycle))
        if _follow_cycles(survival.values, survival.failures, ages, jobs[0], jobs[1], jobs[2]):
            return jobs[0, :cycle] * year / cycle, jobs[1, :cycle] * year / cycle
    lives = lives_of(survival, planned)
    fittings = np.zeros(cycle)
    _stationary(lives.successors + JUMP, fittings)
    fittings *= year / (fittings @ lives.mean_periods)
    return np.bincount(lives.due, fittings * lives.survivors, cycle), fittings @ lives.failures


def refolded(amounts: Floats, cycle: int) -> Floats:
    """Spread amounts that repeat with their own length over a cycle of another length."""
    common = gcd(amounts.size, cycle)
    return np.tile(amounts.reshape(-1, common).sum(axis=0) * common / cycle, cycle // common)


@kernel
def add_scaled(totals: Floats, values: Floats, factor: float) -> None:
    """Add `factor` times the first values to all totals. Passed slices, it is vectorised."""
    for index in range(totals.size):
        totals[index] += factor * values[index]


@kernel
def _fold_lives(
    alive: Floats, density: Floats, ages: Ints, failures: Floats, served: Floats
) -> None:
    cycle = ages.size
    for fitted in range(cycle):
        period, total = fitted, 0.0
        for age in range(1, ages[fitted] + 1):
            period = period + 1 if period + 1 < cycle else 0
            failures[fitted, period] += density[age]
            total += alive[age - 1]
        served[fitted] = total


@kernel
def _stationary(chances: Floats, weights: Floats) -> None:
    """Find the chain's unscaled stationary weights, by Grassmann, Taksar and Heyman's elimination.

    It never subtracts, so it stays accurate on a chain that almost falls apart.
    """
    for last in range(weights.size - 1, 0, -1):
        leaving = 0.0
        for state in range(last):
            leaving += chances[last, state]
        for state in range(last):
            chances[state, last] /= leaving
            add_scaled(chances[state][:last], chances[last], chances[state, last])
    weights[0] = 1.0
    for last in range(1, weights.size):
        for state in range(last):
            weights[last] += weights[state] * chances[state, last]


@kernel
def _follow_cycles(
    alive: Floats,
    density: Floats,
    ages: Ints,
    preventive: Floats,
    corrective: Floats,
    fittings: Floats,
) -> bool:
    """Follow one position from a new part on, and say whether a cycle's jobs came to repeat.

    The jobs span three cycles: the present one and the jobs that it leaves for later.
    """
    cycle = ages.size
    preventive[ages[0] % cycle] = 1.0
    for _ in range(MAX_CYCLES_FOLLOWED):
        change = 0.0
        for period in range(cycle):
            age, jobs = ages[period], preventive[period] + corrective[period]
            add_scaled(corrective[period + 1 : period + age + 1], density[1:], jobs)
            preventive[period + age] += jobs * alive[age]
            change += abs(jobs - fittings[period])
            fittings[period] = jobs
        if change < SETTLED:
            return True
        for period in range(2 * cycle):
            preventive[period] = preventive[period + cycle]
            corrective[period] = corrective[period + cycle]
            preventive[period + cycle] = corrective[period + cycle] = 0.0
    return False
