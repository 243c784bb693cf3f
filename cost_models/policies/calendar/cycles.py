"""Which cycles a calendar of visits may have."""

from collections.abc import Sequence
from math import ceil

from cost_models.lifetimes.survival import HORIZON_YEARS
from cost_models.policies.calendar.planned_ages import age_optimum
from cost_models.policies.calendar.rules import paying_cost
from cost_models.policies.problem import Problem

MIN_LIMIT_YEARS = 10
# The best gap between visits lies near the best planned age, but may be somewhat longer.
REACH = 1.5


def default_limit_years(problem: Problem) -> int:
    """Return 10 years, or enough to reach well past the part's own interval."""
    year, optimum = problem.periods_per_year, age_optimum(problem)
    if optimum.cost_per_period * year >= paying_cost(problem):
        return MIN_LIMIT_YEARS
    interval = optimum.planned.max(initial=0, where=optimum.planned <= problem.survival.horizon)
    return min(max(MIN_LIMIT_YEARS, ceil(REACH * interval / year)), HORIZON_YEARS)


def cycle_lengths(problem: Problem) -> Sequence[int]:
    """Return the cycles to try, in years, from short to long."""
    options = problem.options
    if options.cycle_years:
        return [options.cycle_years]
    return range(1, (options.max_cycle_years or default_limit_years(problem)) + 1)
