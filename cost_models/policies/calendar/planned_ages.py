"""The best planned age for each period of fitting, by policy iteration.

No calendar policy is cheaper, so this optimum also bounds and guides the other searches.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from cost_models.arrays import Floats, Ints
from cost_models.compiled import kernel
from cost_models.errors import WindkeepError
from cost_models.lifetimes.survival import SurvivalCurve
from cost_models.policies.calendar.renewals import lives_of
from cost_models.policies.calendar.rules import horizon_warnings, paying_cost
from cost_models.policies.problem import Problem

MAX_ITERATIONS = 200
# Keeps the equations regular when a life without early failures splits the chain in parts.
LEAK = 1e-11
ROUNDING = 1e-12


@dataclass(frozen=True, eq=False)
class AgeOptimum:
    """The optimum, for each period of the year, or for one period in a classic problem.

    Attributes:
        planned: The planned age of a part fitted in each period; past the horizon for never.
        cost_per_period: g, the long-run cost.
        values: v, the relative cost of all that follows the fitting of a new part.
        choices: At [i, T − 1], the relative cost of planning age T for a part fitted in period i.
            The last column stands for never, and an age that isn't allowed costs infinity.
        pays: Whether it beats running to failure. If not, no calendar policy does.
        warnings: That the horizon cuts the planned age short, if it does.
    """

    planned: Ints
    cost_per_period: float
    values: Floats
    choices: Floats
    pays: bool
    warnings: tuple[str, ...]


@lru_cache(maxsize=16)
def age_optimum(problem: Problem) -> AgeOptimum:
    """Improve on the classic age until no period has a better one."""
    survival, year = problem.survival, problem.periods_per_year
    prices = job_prices(problem, 1 if problem.is_classic else year)
    periods = np.arange(prices.shape[1])
    preventive, corrective = (prices.sum(axis=1) / periods.size).tolist()
    cost, planned = corrective / survival.mean_periods, np.full(periods.size, survival.horizon + 1)
    if preventive < np.inf:
        spent = corrective + (preventive - corrective) * survival.values[1:]
        rates = spent / survival.served_periods
        if rates[index := rates.argmin()] < cost:
            cost, planned[:] = float(rates[index]), index + 1
    values = np.zeros(periods.size)
    for _ in range(MAX_ITERATIONS):
        if periods.size > 1:
            cost, values = _evaluated(survival, prices, planned)
        choices = _choice_costs(survival, prices + values, cost)
        if periods.size == 1 or not _improve(choices, values, corrective, planned):
            break
    else:
        raise WindkeepError("the search for the best planned ages did not settle")
    pays = cost * year < paying_cost(problem)
    warnings = horizon_warnings(int(planned.min()), year) if pays else ()
    return AgeOptimum(planned, cost, values, choices, pays, warnings)


@lru_cache(maxsize=16)
def job_prices(problem: Problem, periods: int) -> Floats:
    """Return c_p, infinite where it isn't allowed, and c_f, for the year's first periods."""
    preventive = np.where(problem.allowed, problem.costs.preventive, np.inf)
    return np.array([preventive[:periods], problem.costs.corrective[:periods]])


@kernel
def price_spans(
    failing: Floats,
    lasting: Floats,
    credit: Floats,
    on_failure: Floats,
    on_plan: Floats,
    table: Floats,
) -> None:
    """Price at [i, k] the k + 1 periods after period i, with a planned job in the last of them.

    `failing` and `lasting` are the chances of a failure and of that job, and `credit` is deducted.
    The table has one more column, for the failures of the longest span alone.
    """
    periods, steps = on_failure.size, failing.size
    # With the years' prices laid end to end, the loops below need no wrapping index.
    failure_prices, plan_prices = np.empty(periods + steps), np.empty(periods + steps)
    period = 0
    for time in range(periods + steps):
        period = period + 1 if period + 1 < periods else 0
        failure_prices[time], plan_prices[time] = on_failure[period], on_plan[period]
    for start in range(periods):
        row, failures = table[start], 0.0
        ahead, plans = failure_prices[start:], plan_prices[start:]
        for step in range(steps):
            failures += failing[step] * ahead[step]
            plan = plans[step]
            row[step] = failures + lasting[step] * plan - credit[step] if plan < np.inf else plan
        row[steps] = failures


def _choice_costs(survival: SurvivalCurve, prices: Floats, cost_per_period: float) -> Floats:
    """Fill in `AgeOptimum.choices`, from prices that include the value of the new part."""
    periods = prices.shape[1]
    table = np.empty((periods, survival.horizon + 1))
    credit = cost_per_period * survival.served_periods
    price_spans(survival.failures[1:], survival.values[1:], credit, prices[1], prices[0], table)
    table[:, -1] -= cost_per_period * survival.mean_periods
    if survival.tail_periods > 0:
        ends = np.add.outer(np.arange(periods), np.arange(survival.periods_per_year)) % periods
        table[:, -1] += prices[1][ends] @ survival.tail_failures
    return table


@kernel
def _improve(choices: Floats, values: Floats, corrective: float, planned: Ints) -> bool:
    """Take in each period the best age, if it is clearly better, and say whether any was."""
    largest, changed = 0.0, False
    for value in values:
        largest = max(largest, abs(value))
    for period in range(planned.size):
        row, age = choices[period], planned[period]
        best = row[age - 1] - ROUNDING * (corrective + largest)
        for index in range(row.size):
            if row[index] < best:
                best, age = row[index], index + 1
        changed |= age != planned[period]
        planned[period] = age
    return changed


def _evaluated(survival: SurvivalCurve, prices: Floats, planned: Ints) -> tuple[float, Floats]:
    """Solve v = c − g·t + P·v, with g in the place of the first period's v, which is zero."""
    lives = lives_of(survival, planned)
    equations = (LEAK - 1) * lives.successors
    equations.flat[:: planned.size + 1] += 1
    equations[:, 0] = lives.mean_periods
    preventive = np.where(planned > survival.horizon, 0.0, prices[0][lives.due])
    values = np.linalg.solve(equations, lives.failures @ prices[1] + lives.survivors * preventive)
    cost_per_period, values[0] = float(values[0]), 0.0
    return cost_per_period, values
