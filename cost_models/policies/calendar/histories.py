"""Simulated histories of one part under rules that look only at the calendar and its age.

Independent histories run side by side, a life at a time. Each is counted in whole lives, after a
warm-up, so no life is cut short and a 1,000-year part starts with no bias. The cost is their total
spending over their total time.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from math import ceil, lcm

import numpy as np

from cost_models.arrays import Floats
from cost_models.errors import InputError
from cost_models.estimates import Estimate
from cost_models.lifetimes.weibull import Weibull
from cost_models.periods import MONTHS
from cost_models.policies.problem import Problem
from cost_models.policies.solution import Solution

HISTORIES = 500
WARM_UP_LIVES = 200
DEFAULT_LIVES = 2000
MAX_LIVES = 2_000_000

# No drawn life comes near this age, and a whole number below it is exact as a float.
_OLDEST_PERIODS = 2**52


def simulate(
    problem: Problem, solution: Solution, years: float | None, random: np.random.Generator
) -> Estimate:
    """Simulate a Weibull part, whose lives come from the distribution itself."""
    life = problem.component.life
    assert isinstance(life, Weibull)
    if solution.inspection or any(rule.min_condition is not None for rule in solution.rules):
        raise InputError("a Weibull part fails without warning, so no rule can read its condition")
    scale_periods = life.scale_months * problem.periods_per_year / MONTHS

    def draw_lives(count: int) -> Floats:
        return np.maximum(np.ceil(scale_periods * random.weibull(life.shape, count)), 1)

    return follow_age_rules(problem, solution, draw_lives, years, random)


def follow_age_rules(
    problem: Problem,
    solution: Solution,
    draw_lives: Callable[[int], Floats],
    years: float | None,
    random: np.random.Generator,
) -> Estimate:
    """Estimate the yearly cost, given a source of new parts' ages at failure in whole periods."""
    lives = _lives(problem, solution, draw_lives, random)
    years_per_life = (
        sum(lasted.mean() for _, lasted in islice(lives, WARM_UP_LIVES)) / WARM_UP_LIVES
    )
    count = DEFAULT_LIVES if years is None else ceil(years / (HISTORIES * years_per_life))
    if count > MAX_LIVES:
        raise InputError(
            f"{years:g} years hold over {MAX_LIVES * HISTORIES:,} lives; ask for fewer"
        )
    spent, watched = np.zeros(HISTORIES), np.zeros(HISTORIES)
    for cost, lasted in islice(lives, max(count, 1)):
        spent += cost
        watched += lasted
    mean = spent.sum() / watched.sum()
    error = Estimate.of((spent - mean * watched) / watched.mean()).standard_error
    # Failures too rare to have been seen add nothing to the spread, so allow for one.
    unseen = problem.costs.corrective.max() / watched.sum()
    return Estimate(float(mean), float(np.hypot(error, unseen)))


def _lives(
    problem: Problem,
    solution: Solution,
    draw_lives: Callable[[int], Floats],
    random: np.random.Generator,
) -> Iterator[tuple[Floats, Floats]]:
    """Yield, without end, what each history's next part cost to replace and the years it lasted."""
    year, costs = problem.periods_per_year, problem.costs
    due = _age_when_due(solution)
    repeat = lcm(due.size, year)
    now = random.integers(repeat, size=HISTORIES)
    while True:
        fails_at, due_at = draw_lives(HISTORIES), due[now % due.size]
        age = np.minimum(fails_at, due_at)
        now = (now + age.astype(np.int64)) % repeat
        period = now % year
        cost = np.where(fails_at <= due_at, costs.corrective[period], costs.preventive[period])
        yield cost, age / year


def _age_when_due(solution: Solution) -> Floats:
    """For each period of fitting, find the first age at which some rule takes a working part."""
    cycle = solution.cycle_periods if solution.rules and solution.cycle_periods else 1
    fitted = np.arange(1, cycle + 1)
    due = np.full(cycle, np.inf)
    for rule in solution.rules:
        age = rule.min_age_periods
        if age is not None and age < _OLDEST_PERIODS:
            due = np.minimum(due, age + (rule.period - fitted - age) % cycle)
    return due
