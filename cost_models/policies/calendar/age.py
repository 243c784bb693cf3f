"""The age policy (p-ARP): each period of the year has its own critical age."""

from collections.abc import Iterator

import numpy as np

from cost_models.arrays import Ints
from cost_models.lifetimes.survival import HORIZON_YEARS
from cost_models.policies.calendar.planned_ages import age_optimum
from cost_models.policies.calendar.renewals import job_rates
from cost_models.policies.calendar.rules import (
    TIE,
    concluded,
    cost_of,
    paying_cost,
    planned_ages,
    solution_of,
)
from cost_models.policies.problem import Problem
from cost_models.policies.solution import Rule, Solution

POLICY = "age"
# A rule that brings about a smaller share of all jobs is never reached.
UNREACHED = 1e-10

evaluate = cost_of


def solve(problem: Problem) -> Solution:
    """Return the optimum of Schouten et al. (2022), (7), as a critical age for each period."""
    if problem.options.solver == "milp":
        from cost_models.policies.calendar import milp

        return milp.solve(problem, POLICY)
    year, optimum = problem.periods_per_year, age_optimum(problem)
    bound = optimum.cost_per_period * year
    if bound >= paying_cost(problem):
        return Solution.run_to_failure(problem, POLICY)
    if problem.is_classic:
        rules = [Rule(period + 1, int(optimum.planned[0])) for period in range(year)]
    else:
        rules = _reached(problem, _thresholds(problem, optimum.planned))
    warnings = tuple(_horizon_warning(problem, optimum.planned))
    found = concluded(problem, POLICY, rules, year, bound, warnings)
    if found.status == "best_found":
        rules = _reached(problem, _improved(problem, rules))
        return concluded(problem, POLICY, rules, year, bound, warnings)
    return found


def _thresholds(problem: Problem, planned: Ints) -> list[Rule]:
    """Give each period the lowest age that is planned for it."""
    year, never = problem.periods_per_year, problem.survival.horizon + 1
    lowest = np.full(year, never)
    np.minimum.at(lowest, (np.arange(year) + planned) % year, planned)
    return [Rule(period + 1, age) for period, age in enumerate(lowest.tolist()) if age < never]


def _reached(problem: Problem, rules: list[Rule]) -> list[Rule]:
    """Drop the rules that no part meets in the long run."""
    survival = problem.survival
    planned = planned_ages(rules, problem.periods_per_year, survival.horizon + 1)
    preventive, corrective = job_rates(survival, planned)
    least = UNREACHED * (preventive.sum() + corrective.sum())
    return [rule for rule in rules if preventive[rule.period - 1] > least]


def _improved(problem: Problem, rules: list[Rule]) -> list[Rule]:
    """Drop or move one threshold at a time, for as long as that saves.

    Where the hazard falls again, the optimum may keep an old part and replace a younger one in the
    same period, which thresholds cannot say.
    """

    def cost(candidate: list[Rule]) -> float:
        year = problem.periods_per_year
        return solution_of(problem, POLICY, "heuristic", candidate, year).yearly_cost_eur

    while rules:
        neighbour = min(_neighbours(rules), key=cost)
        if cost(neighbour) >= cost(rules) * (1 - TIE):
            break
        rules = neighbour
    return rules


def _neighbours(rules: list[Rule]) -> Iterator[list[Rule]]:
    for index, rule in enumerate(rules):
        before, after, age = rules[:index], rules[index + 1 :], rule.min_age_periods or 1
        yield before + after
        for other in (max(age - 1, 1), age + 1):
            yield [*before, Rule(rule.period, other), *after]


def _horizon_warning(problem: Problem, planned: Ints) -> Iterator[str]:
    if planned.min() > (HORIZON_YEARS - 1) * problem.periods_per_year:
        yield f"no age above {HORIZON_YEARS} years is planned, and a higher one may cost less"
