"""The exact cost of threshold rules, and the solution that reports them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cost_models.arrays import Ints
from cost_models.policies.calendar.renewals import job_rates, refolded
from cost_models.policies.problem import Problem
from cost_models.policies.solution import Rule, Solution, Status

# Shares of the yearly cost. Preventive work that saves less than the first doesn't pay, and costs
# closer than the second are equal.
MIN_SAVING = 1e-6
TIE = 1e-9


def planned_ages(rules: Sequence[Rule], cycle_periods: int, never: int) -> Ints:
    """Return the age at which a part fitted in each period of the cycle first meets a rule."""
    timed = [(rule.period - 1, rule.min_age_periods) for rule in rules if rule.min_age_periods]
    periods, ages = np.array(timed, dtype=np.int64).reshape(-1, 2).T[:, :, None]
    waits = (periods - ages - np.arange(cycle_periods)) % cycle_periods
    return (ages + waits).min(axis=0, initial=never)


def solution_of(
    problem: Problem,
    policy: str,
    status: Status,
    rules: Sequence[Rule],
    cycle_periods: int,
    lower_bound_eur: float | None = None,
    warnings: tuple[str, ...] = (),
) -> Solution:
    """Price any age thresholds on a cycle of any length, whose period 1 is that of some year."""
    survival = problem.survival
    planned = planned_ages(rules, cycle_periods, survival.horizon + 1)
    if np.ptp(planned) == 0:
        planned = planned[:1]
    preventive, corrective = job_rates(survival, planned)
    return Solution.from_rates(
        problem,
        policy,
        status,
        preventive=refolded(preventive, problem.periods_per_year),
        corrective=refolded(corrective, problem.periods_per_year),
        rules=tuple(rules),
        cycle_periods=cycle_periods,
        lower_bound_eur=lower_bound_eur,
        warnings=warnings,
    )


def cost_of(problem: Problem, solution: Solution) -> float:
    """Return the yearly cost of a solution's rules on any problem with as many periods a year."""
    cycle = solution.cycle_periods or problem.periods_per_year
    kept = solution_of(problem, solution.policy, "heuristic", solution.rules, cycle)
    return kept.yearly_cost_eur


def paying_cost(problem: Problem) -> float:
    """Return the yearly cost below which preventive work pays."""
    return float(problem.costs.corrective.sum()) / problem.survival.mean_periods * (1 - MIN_SAVING)


def concluded(
    problem: Problem,
    policy: str,
    rules: Sequence[Rule],
    cycle_periods: int,
    lower_bound_eur: float,
    warnings: tuple[str, ...] = (),
) -> Solution:
    """Report a search's rules if they pay, as `optimal` only if their cost meets its bound."""
    paying = paying_cost(problem)
    idle = replace(Solution.run_to_failure(problem, policy), warnings=warnings)
    if lower_bound_eur >= paying:
        return idle
    found = solution_of(
        problem, policy, "best_found", rules, cycle_periods, lower_bound_eur, warnings
    )
    if found.yearly_cost_eur >= paying:
        return replace(idle, status="best_found", lower_bound_eur=lower_bound_eur)
    if found.yearly_cost_eur <= lower_bound_eur + 10 * TIE * paying:
        return replace(found, status="optimal", lower_bound_eur=found.yearly_cost_eur)
    return found
