from dataclasses import replace

import pytest

from cost_models.errors import InputError
from cost_models.policies import registry
from cost_models.policies.comparison import advised, classic_form, with_savings
from tests.cost_models.policies.swinging import swinging_problem

POLICIES = ("corrective", "block", "modified_block", "age")


@pytest.mark.parametrize(
    ("policy", "cost", "printed"),
    [("age", 9.900, 0.2683), ("block", 10.072, 0.2894), ("modified_block", 9.900, 0.2732)],
)
def test_the_savings_are_those_of_schoutens_table_3(policy, cost, printed):
    found = with_savings(swinging_problem(36, 2, 0.5), policy)
    assert found.saving_vs_constant == pytest.approx(printed, abs=1e-4)
    assert found.saving_vs_corrective == pytest.approx(1 - cost / 18.516, abs=1e-4)


@pytest.mark.parametrize("policy", POLICIES)
def test_nothing_is_saved_without_seasons_wear_or_costs(policy):
    assert with_savings(swinging_problem(36, 2, 0), policy).saving_vs_constant == 0
    for problem in (swinging_problem(36, 1, 0.5), swinging_problem(36, 2, 0.5, pm=0, cm=0)):
        found = with_savings(problem, policy)
        assert found.saving_vs_corrective == found.saving_vs_constant == 0


def test_the_classic_form_keeps_the_allowed_weeks():
    classic = classic_form(swinging_problem(36, 2, 0.5, weeks=(1, 4)))
    assert classic.costs.preventive == pytest.approx([10] * 12)
    assert [rule.period for rule in registry.solve(classic, "age").rules] == [1]


@pytest.mark.parametrize(
    ("shape", "swing", "simplest"),
    [(2, 0.1, "age"), (2, 0.5, "modified_block"), (1, 0.5, "corrective")],
)
def test_the_simplest_of_the_cheapest_policies_is_advised(shape, swing, simplest):
    problem = swinging_problem(36, shape, swing)
    assert registry.policies_for(problem.component.life) == POLICIES
    assert advised(registry.solve(problem, policy) for policy in POLICIES).policy == simplest


def test_a_policy_that_heeds_a_limit_on_unavailability_is_advised_at_any_cost():
    idle = registry.solve(swinging_problem(36, 2, 0), "corrective")
    dearer = replace(idle, policy="inspection", yearly_cost_eur=2 * idle.yearly_cost_eur)
    assert advised([idle, dearer]) is dearer


@pytest.mark.parametrize(("name", "fault"), [("condition", "doesn't apply"), ("x", "not a policy")])
def test_a_wrong_policy_is_refused_with_the_right_ones(name, fault):
    with pytest.raises(InputError, match=f"{fault}.*choose from corrective, block"):
        with_savings(swinging_problem(36, 2, 0), name)
