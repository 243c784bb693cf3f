import numpy as np
import pytest

from cost_models.errors import InputError
from cost_models.policies import registry
from cost_models.policies.calendar.classic_age import classic_ages
from tests.cost_models.policies.swinging import swinging_problem

GEARBOX = {"scale_months": 80, "shape": 3, "pm_cost_eur": 216_560, "cm_cost_eur": 866_240}


@pytest.mark.parametrize("periods", [52, 12, 4])
def test_many_parts_at_once_get_what_each_gets_alone(periods):
    random = np.random.default_rng(periods)
    scales, shapes = np.exp(random.uniform((0, -0.5), (9.5, 2.5), (200, 2))).T
    costs = random.uniform(0.1, 60, 200)
    many = classic_ages(
        scale_months=scales,
        shape=shapes,
        pm_cost_eur=costs,
        cm_cost_eur=50,
        periods_per_year=periods,
    )
    assert 40 < np.isinf(many.age_months).sum() < 160
    for part, (scale, shape, pm) in enumerate(zip(scales, shapes, costs, strict=True)):
        alone = registry.solve(swinging_problem(scale, shape, 0, pm=pm, periods=periods), "age")
        age = alone.rules[0].min_age_periods * 12 / periods if alone.rules else np.inf
        assert many.age_months[part] == pytest.approx(age)
        assert many.yearly_cost_eur[part] == pytest.approx(alone.yearly_cost_eur)


def test_single_numbers_give_the_papers_gearbox():
    found = classic_ages(**GEARBOX, periods_per_year=52)
    assert found.age_months * 52 / 12 == pytest.approx([192])
    assert found.yearly_cost_eur == pytest.approx([89_740.4], abs=0.05)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"shape": [2, np.nan]}, "shape must be from"),
        ({"pm_cost_eur": [5, -1]}, "pm_cost_eur must be from"),
        ({"shape": [2, 3], "scale_months": [1, 2, 3]}, "one length"),
        ({"shape": "steep"}, "must be numbers"),
        ({"shape": [[2, 3]]}, "must be numbers"),
        ({"periods_per_year": 7}, "periods_per_year"),
    ],
)
def test_bad_figures_are_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        classic_ages(**GEARBOX | changes)
