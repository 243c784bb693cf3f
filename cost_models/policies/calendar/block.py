"""The block policy (p-BRP): every part is replaced at each visit, whatever its age."""

import numpy as np

from cost_models.arrays import Floats, Ints
from cost_models.compiled import kernel
from cost_models.policies.calendar.cycles import has_free_interval, searched
from cost_models.policies.calendar.planned_ages import price_spans
from cost_models.policies.calendar.renewals import add_scaled
from cost_models.policies.calendar.rules import TIE, concluded, cost_of
from cost_models.policies.calendar.visits import cycle_of, rules_of, shortest_cycles
from cost_models.policies.problem import Problem
from cost_models.policies.solution import Solution

POLICY = "block"

evaluate = cost_of


def solve(problem: Problem) -> Solution:
    """Return the optimum of Schouten et al. (2022), (10), over all cycles up to the limit."""
    if problem.options.solver == "milp":
        from cost_models.policies.calendar import milp

        return milp.solve(problem, POLICY)
    return searched(problem, POLICY, _search)


def gap_costs(problem: Problem, longest: int) -> Floats:
    """Return at [i, L − 1] the cost of L periods after a visit in period i, with the next visit.

    With h the renewal density, that is Σ h(t)·c_f(i + t) over t ≤ L, plus (1 − h(L))·c_p(i + L).
    """
    density = np.zeros(longest + 1)
    _renewal_density(problem.survival.failures, density)
    periods = 1 if has_free_interval(problem) else problem.periods_per_year
    on_plan = np.where(problem.allowed, problem.costs.preventive, np.inf)[:periods]
    on_failure = problem.costs.corrective[:periods].astype(float)
    table = np.empty((periods, longest + 1))
    price_spans(density[1:], 1 - density[1:], np.zeros(longest), on_failure, on_plan, table)
    return table


def _search(problem: Problem, cycles: Ints) -> Solution:
    costs = gap_costs(problem, cycles[-1])
    if has_free_interval(problem):
        rates = costs[0, :-1] / cycles
        interval = np.flatnonzero(rates <= rates.min() * (1 + TIE))[0] + 1
        calendar, rate = np.array([0, interval]), rates.min()
    else:
        calendar, rate = shortest_cycles(costs, cycles, TIE)[0]
    year = problem.periods_per_year
    rules = rules_of(calendar, np.ones_like(calendar[1:]), year)
    return concluded(problem, POLICY, rules, cycle_of(calendar), float(rate * year))


@kernel
def _renewal_density(failures: Floats, density: Floats) -> None:
    """Fill in the chance of a failure in each period after the fitting of a new part."""
    density[0] = 1.0
    for period in range(density.size):
        add_scaled(density[period + 1 : period + failures.size], failures[1:], density[period])
