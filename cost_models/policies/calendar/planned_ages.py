"""The best planned age for each period of fitting, by policy iteration.

No calendar policy is cheaper, so this optimum also bounds and guides the other searches.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from cost_models.arrays import Floats, Ints
from cost_models.compiled import kernel
from cost_models.policies.calendar.classic_age import age_cost_rates
from cost_models.policies.calendar.renewals import lives_of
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
    """

    planned: Ints
    cost_per_period: float
    values: Floats


@lru_cache(maxsize=16)
def age_optimum(problem: Problem) -> AgeOptimum:
    """Improve on the classic age until no period has a better one."""
    survival, costs = problem.survival, problem.costs
    never = survival.horizon + 1
    mean_corrective = float(costs.corrective.mean())
    rates = age_cost_rates(survival.values, float(costs.preventive.mean()), mean_corrective)
    rates = np.append(rates, mean_corrective / survival.mean_periods)
    classic = int(rates.argmin()) + 1
    if problem.is_classic:
        return AgeOptimum(np.array([classic]), float(rates.min()), np.zeros(1))
    periods = np.arange(problem.periods_per_year)
    planned = np.full(periods.size, classic if problem.allowed.all() else never)
    for _ in range(MAX_ITERATIONS):
        optimum = _evaluated(problem, planned)
        choices = choice_costs(problem, optimum)
        best = choices.argmin(axis=1)
        rounding = ROUNDING * (mean_corrective + np.abs(optimum.values).max())
        better = choices[periods, best] < choices[periods, planned - 1] - rounding
        if not better.any():
            break
        planned = np.where(better, best + 1, planned)
    return optimum


def choice_costs(problem: Problem, optimum: AgeOptimum) -> Floats:
    """Return at [i, T − 1] the relative cost of planning age T for a part fitted in period i.

    The last column stands for never. An age that falls outside the allowed periods costs infinity.
    """
    survival, costs, periods = problem.survival, problem.costs, optimum.values.size
    on_failure = costs.corrective[:periods] + optimum.values
    on_plan = np.where(problem.allowed, costs.preventive, np.inf)[:periods] + optimum.values
    credit = optimum.cost_per_period * np.cumsum(survival.values[:-1])
    table = np.empty((periods, survival.horizon + 1))
    price_spans(survival.failures[1:], survival.values[1:], credit, on_failure, on_plan, table)
    table[:, -1] -= optimum.cost_per_period * survival.mean_periods
    if survival.tail_periods > 0:
        ends = np.add.outer(np.arange(periods), np.arange(survival.periods_per_year)) % periods
        table[:, -1] += on_failure[ends] @ survival.tail_failures
    return table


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
    periods = on_failure.size
    for start in range(periods):
        row, period, failures = table[start], start, 0.0
        for step in range(failing.size):
            period = period + 1 if period + 1 < periods else 0
            failures += failing[step] * on_failure[period]
            plan = on_plan[period]
            row[step] = failures + lasting[step] * plan - credit[step] if plan < np.inf else plan
        row[failing.size] = failures


def _evaluated(problem: Problem, planned: Ints) -> AgeOptimum:
    """Solve v = c − g·t + P·v, with g in the place of the first period's v, which is zero."""
    lives, costs = lives_of(problem.survival, planned), problem.costs
    equations = np.eye(planned.size) - (1 - LEAK) * lives.successors
    equations[:, 0] = lives.mean_periods
    job_costs = lives.failures @ costs.corrective + lives.survivors * costs.preventive[lives.due]
    values = np.linalg.solve(equations, job_costs)
    cost_per_period, values[0] = float(values[0]), 0.0
    return AgeOptimum(planned, cost_per_period, values)
