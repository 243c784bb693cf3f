from dataclasses import replace

import numpy as np
import pytest

from cost_models.lifetimes.monitored_wear import MonitoredWear
from cost_models.policies import registry
from cost_models.policies.calendar import modified_block, proof
from tests.cost_models.policies.calendar.brute_force import (
    cheapest_ages,
    cheapest_calendar,
    cost_of_rules,
)
from tests.cost_models.policies.swinging import swinging_problem, with_hazards

CASES = range(24)


def small_problem(seed):
    """Return a quarterly problem with rough costs, and now and then allowed weeks or a sensor."""
    random = np.random.default_rng(seed)
    problem = swinging_problem(
        random.uniform(6, 30),
        random.uniform(1.5, 5),
        random.uniform(0, 0.3),
        periods=4,
        pm=random.uniform(2, 25),
        weeks=random.integers(1, 53, 2).tolist() if seed % 3 == 0 else (1, 52),
        **{"cycle_years" if seed % 2 else "max_cycle_years": 2},
    )
    component = problem.component
    if seed % 5 == 0:
        life = MonitoredWear(
            onset_scale_months=random.uniform(6, 18),
            onset_shape=random.uniform(2, 4),
            wear_shape_per_year=8,
            wear_scale=random.uniform(0.3, 1),
            wear_levels=3,
            detection_probability=0.5,
        )
        component = replace(component, life=life)
    return replace(problem, component=component, costs=problem.costs.plus(random.uniform(0, 3, 4)))


def cheapest(problem, policy):
    if policy == "age":
        return cheapest_ages(problem, 11)
    return cheapest_calendar(problem, 2, modified=policy == "modified_block")


@pytest.mark.parametrize("seed", CASES)
def test_no_policy_is_cheaper_than_the_one_found(seed):
    problem = small_problem(seed)
    for policy in ("age", "block", "modified_block"):
        found = registry.solve(problem, policy)
        assert found.status == ("optimal" if found.rules else "run_to_failure"), policy
        assert found.yearly_cost_eur == pytest.approx(cheapest(problem, policy), rel=1e-6), policy
        assert found.yearly_cost_eur == pytest.approx(cost_of_rules(problem, found), rel=1e-9)
        assert all(problem.allowed[(rule.period - 1) % 4] for rule in found.rules)


@pytest.mark.parametrize("seed", CASES)
def test_from_a_poor_calendar_the_proof_finds_the_best_or_a_true_bound(seed, monkeypatch):
    problem = small_problem(seed)
    best, first = cheapest(problem, "modified_block"), int(problem.allowed.argmax())
    monkeypatch.setattr(modified_block, "good_calendar", lambda *_: (first, first + 8))
    for steps in (0, 2_000, 30_000, 3_000_000):
        monkeypatch.setattr(proof, "STEPS", steps)
        monkeypatch.setattr(proof, "STEPS_FOR_FIXED_CYCLE", steps)
        found = modified_block.solve(problem)
        assert found.lower_bound_eur <= best * (1 + 1e-6) <= found.yearly_cost_eur * (1 + 2e-6)
        assert (found.status == "best_found") == (found.lower_bound_eur < found.yearly_cost_eur)
    assert found.status != "best_found"


def test_a_hazard_that_rises_and_falls_gets_a_true_cost_bound_and_status():
    random, unproved = np.random.default_rng(0), 0
    for seed in CASES:
        problem = with_hazards(small_problem(seed), [*random.uniform(0.1, 0.9, 9) ** 3, 1])
        for policy in ("age", "block", "modified_block"):
            found, best = registry.solve(problem, policy), cheapest(problem, policy)
            assert found.yearly_cost_eur == pytest.approx(cost_of_rules(problem, found), rel=1e-9)
            assert found.lower_bound_eur <= best * (1 + 1e-6) <= found.yearly_cost_eur * (1 + 2e-6)
            assert (found.status == "best_found") == (found.lower_bound_eur < found.yearly_cost_eur)
            unproved += found.status == "best_found"
    assert unproved
