"""The corrective policy: replace a part only when it fails."""

from dataclasses import replace

from cost_models.policies.problem import Problem
from cost_models.policies.solution import Solution, run_to_failure


def solve(problem: Problem) -> Solution:
    """Return the cost of running to failure, the baseline of every other policy."""
    return replace(run_to_failure(problem, "corrective"), status="optimal")


def evaluate(problem: Problem, solution: Solution) -> float:
    return solve(problem).yearly_cost_eur
