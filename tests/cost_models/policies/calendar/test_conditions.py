from collections import Counter

import numpy as np
import pytest

from cost_models.policies import registry
from cost_models.policies.calendar.conditions import sufficient_conditions
from tests.cost_models.policies.swinging import swinging_problem


def by_theorem(*figures, **changes):
    conditions = sufficient_conditions(swinging_problem(*figures, **changes))
    return {condition.theorem: condition for condition in conditions}


@pytest.mark.parametrize(
    ("changes", "applying"),
    [
        ({"swing": 0}, {2, 3, 4, 5, 6, 7}),
        ({"swing": 0.5}, {2, 4, 5, 7}),
        ({"swing": 0.5, "cm_swing": 0}, {2, 3, 4, 5, 7}),
        ({"swing": 0, "weeks": (20, 30)}, {3, 4}),
        ({"swing": 0, "cm": 0}, set()),
    ],
)
def test_a_theorem_holds_only_within_its_premises(changes, applying):
    conditions = by_theorem(12, 2, **changes)
    assert list(conditions) == [2, 3, 4, 5, 6, 7]
    for theorem, condition in conditions.items():
        assert condition.applies == condition.holds == (theorem in applying)
        assert (condition.left is None) == ("doesn't apply" in condition.explanation)
        assert (condition.left is None) != condition.applies


@pytest.mark.parametrize("scale", [3, 36, 12_000])
@pytest.mark.parametrize("shape", [0.5, 1])
def test_none_holds_without_wear_even_if_preventive_work_is_free(scale, shape):
    conditions = by_theorem(scale, shape, 0, pm=0).values()
    assert all(condition.applies and not condition.holds for condition in conditions)


def test_only_an_allowed_period_counts_as_the_cheapest():
    summer = by_theorem(12, 2, 0.9, pm=40, cm_swing=0, weeks=(27, 28))
    winter = by_theorem(12, 2, 0.9, pm=40, cm_swing=0, weeks=(1, 2))
    assert [summer[3].holds, summer[4].holds, winter[3].holds, winter[4].holds] == [1, 1, 0, 0]


@pytest.mark.parametrize(("scale", "shape", "week"), [(12, 2, 1), (7, 4, 15), (30, 0.9, 40)])
def test_the_sides_of_theorem_4_are_the_limits_of_a_long_renewal_sum(scale, shape, week):
    problem = swinging_problem(scale, shape, 0.5, weeks=(week, week))
    period, ages = problem.allowed.argmax(), np.arange(2401)
    survival = np.exp(-((ages / scale) ** shape))
    failures, renewals = -np.diff(survival), np.ones(ages.size)
    for age in ages[1:]:
        renewals[age] = failures[:age] @ renewals[age - 1 :: -1]
    season = renewals[1:] @ (problem.costs.corrective[(period + ages[1:]) % 12] / 50 - 1)
    condition = sufficient_conditions(problem)[2]
    assert condition.left == pytest.approx(problem.costs.preventive[period] / 50 + season)
    assert condition.right == pytest.approx(ages[-1] / survival.sum() - renewals[1:].sum())


def test_where_a_condition_holds_the_solver_finds_that_preventive_work_pays():
    random, held = np.random.default_rng(0), Counter()
    for case in range(60):
        problem = swinging_problem(
            random.uniform(6, 24),
            random.uniform(2, 5),
            0 if case % 4 == 0 else random.uniform(0, 0.9),
            periods=4,
            pm=random.uniform(2, 25),
            cm_swing=0 if case % 2 == 0 else None,
            weeks=(10, 30) if case % 3 == 0 else (1, 52),
        )
        for condition in sufficient_conditions(problem):
            held[condition.theorem] += condition.holds
            assert not condition.holds or registry.solve(problem, condition.policy).rules, case
    assert min(held.values()) >= 3
