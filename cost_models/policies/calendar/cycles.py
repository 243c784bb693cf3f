"""Which cycles a calendar of visits may have."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from math import ceil

import numpy as np

from cost_models.arrays import Ints
from cost_models.lifetimes.survival import HORIZON_YEARS
from cost_models.policies.calendar.planned_ages import age_optimum
from cost_models.policies.calendar.rules import MIN_SAVING
from cost_models.policies.problem import Problem
from cost_models.policies.solution import Solution, run_to_failure

MIN_LIMIT_YEARS = 10
# The best gap between visits lies near the best planned age, but may be somewhat longer.
REACH = 1.5


@lru_cache(maxsize=16)
def has_free_interval(problem: Problem) -> bool:
    """Whether the classic form applies: one visit in a cycle of any number of periods."""
    return problem.is_classic and not problem.options.cycle_years


def distinct_periods(problem: Problem) -> int:
    """Return how many periods a search for a calendar must tell apart."""
    return 1 if has_free_interval(problem) else problem.periods_per_year


def cycles_to_try(problem: Problem) -> Ints:
    """Return the cycles in periods, from short to long.

    A classic interval is no cycle of years, so `max_cycle_years` doesn't shorten it.
    """
    year, options = problem.periods_per_year, problem.options
    if options.cycle_years:
        return np.array([options.cycle_years * year])
    if has_free_interval(problem):
        return np.arange(1, max(_reach_years(problem), options.max_cycle_years or 0) * year + 1)
    return _whole_years(problem, options.max_cycle_years or _reach_years(problem))


def searched(
    problem: Problem, policy: str, search: Callable[[Problem, Ints], Solution]
) -> Solution:
    """Search the problem's cycles, and warn if the user's limit costs money."""
    options = problem.options
    if not age_optimum(problem).pays:
        return run_to_failure(problem, policy)
    found = search(problem, cycles_to_try(problem))
    limit = options.max_cycle_years
    if not limit or options.cycle_years or problem.is_classic or limit >= _reach_years(problem):
        return found
    free = search(problem, _whole_years(problem, _reach_years(problem)))
    if free.yearly_cost_eur >= found.yearly_cost_eur * (1 - MIN_SAVING):
        return found
    saving = 100 * (1 - free.yearly_cost_eur / found.yearly_cost_eur)
    warning = (
        f"max_cycle_years = {limit} binds: "
        f"a cycle of {free.cycle_years:g} years costs {saving:.2g}% less"
    )
    return replace(found, warnings=(*found.warnings, warning))


def _whole_years(problem: Problem, limit_years: int) -> Ints:
    return np.arange(1, limit_years + 1) * problem.periods_per_year


def _reach_years(problem: Problem) -> int:
    """Return the default limit: 10 years, or enough to reach well past the part's own interval."""
    optimum, horizon = age_optimum(problem), problem.survival.horizon
    if not optimum.pays:
        return MIN_LIMIT_YEARS
    interval = max(age for age in optimum.planned.tolist() if age <= horizon)
    years = ceil(REACH * interval / problem.periods_per_year)
    return min(max(MIN_LIMIT_YEARS, years), HORIZON_YEARS)
