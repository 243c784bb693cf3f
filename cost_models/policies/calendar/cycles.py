"""Which cycles a calendar of visits may have."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import ceil

import numpy as np

from cost_models.arrays import Ints
from cost_models.lifetimes.survival import HORIZON_YEARS
from cost_models.policies.calendar.planned_ages import age_optimum
from cost_models.policies.calendar.rules import MIN_SAVING, paying_cost
from cost_models.policies.problem import Problem
from cost_models.policies.solution import Solution

MIN_LIMIT_YEARS = 10
# The best gap between visits lies near the best planned age, but may be somewhat longer.
REACH = 1.5


def _default_limit_years(problem: Problem) -> int:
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
    return range(1, (options.max_cycle_years or _default_limit_years(problem)) + 1)


def has_free_interval(problem: Problem) -> bool:
    """Whether the classic form applies: one visit in a cycle of any number of periods."""
    return problem.is_classic and not problem.options.cycle_years


def searched(
    problem: Problem, policy: str, search: Callable[[Problem, Ints], Solution]
) -> Solution:
    """Search the problem's cycles, given in periods, and warn if the user's limit costs money."""
    year, options = problem.periods_per_year, problem.options
    if age_optimum(problem).cost_per_period * year >= paying_cost(problem):
        return Solution.run_to_failure(problem, policy)
    reach = _default_limit_years(problem)
    if has_free_interval(problem):
        return search(problem, np.arange(1, max(reach, options.max_cycle_years or 0) * year + 1))
    found = search(problem, np.array(cycle_lengths(problem)) * year)
    if options.cycle_years or (options.max_cycle_years or reach) >= reach:
        return found
    free = search(problem, np.arange(1, reach + 1) * year)
    if free.yearly_cost_eur >= found.yearly_cost_eur * (1 - MIN_SAVING):
        return found
    saving = 100 * (1 - free.yearly_cost_eur / found.yearly_cost_eur)
    warning = (
        f"max_cycle_years = {options.max_cycle_years} binds: "
        f"a cycle of {free.cycle_years:g} years costs {saving:.2g}% less"
    )
    return replace(found, warnings=(*found.warnings, warning))
