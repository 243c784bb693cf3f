"""The modified block policy (p-MBRP): at each visit, a part that is old enough is replaced."""

from cost_models.arrays import Ints
from cost_models.policies.calendar.carry_over import Pricing
from cost_models.policies.calendar.cycles import searched
from cost_models.policies.calendar.descent import good_calendar, unrepeated
from cost_models.policies.calendar.planned_ages import age_optimum
from cost_models.policies.calendar.proof import verdict_on
from cost_models.policies.calendar.rules import TIE, concluded, cost_of, paying_cost
from cost_models.policies.calendar.visits import cycle_of, rules_of
from cost_models.policies.problem import Problem
from cost_models.policies.solution import Solution

POLICY = "modified_block"

evaluate = cost_of


def solve(problem: Problem) -> Solution:
    """Search the calendars of Schouten et al. (2022), (12), and prove the best if that is quick."""
    if problem.options.solver == "milp":
        from cost_models.policies.calendar import milp

        return milp.solve(problem, POLICY)
    return searched(problem, POLICY, _search)


def _search(problem: Problem, cycles: Ints) -> Solution:
    year, pricing = problem.periods_per_year, Pricing.of(problem, int(cycles[-1]))
    tie = TIE * abs(age_optimum(problem).cost_per_period)
    calendar = unrepeated(good_calendar(problem, pricing, cycles), cycles)
    _, rate, ages = pricing.bounds(calendar, tie / 2)
    verdict = verdict_on(
        problem, pricing, cycles, min(rate - tie, paying_cost(problem) / year + tie)
    )
    if verdict.cheaper is not None:
        calendar = unrepeated(verdict.cheaper, cycles)
        _, _, ages = pricing.bounds(calendar, tie / 2)
    rules = rules_of(calendar, ages, year)
    return concluded(problem, POLICY, rules, cycle_of(calendar), float(verdict.bound * year))
