import numpy as np
import pytest

from cost_models.errors import InputError
from cost_models.lifetimes.weibull import Weibull
from tests.cost_models.lifetimes.curves import curve_of


@pytest.mark.parametrize("periods", [52, 12, 4])
@pytest.mark.parametrize(
    ("years", "shape"), [(0.25, 2), (6.7, 3), (10, 0.7), (30, 1), (100, 8), (1000, 1), (1000, 3)]
)
def test_the_folded_tail_equals_a_sum_over_every_age(years, shape, periods):
    ages = np.arange(int(years * periods * 32 ** (1 / shape)) + 2)
    summed = curve_of(np.exp(-((ages / (years * periods)) ** shape)), periods)
    folded = Weibull(scale_months=12 * years, shape=shape).survival(periods)
    assert folded.values == pytest.approx(summed.values, abs=1e-12)
    assert folded.tail_failures == pytest.approx(summed.tail_failures, abs=1e-8)
    assert folded.mean_periods == pytest.approx(summed.mean_periods, rel=1e-6)
    assert folded.squared_variation == pytest.approx(summed.squared_variation, abs=1e-5)


def test_every_parameter_out_of_range_is_named():
    with pytest.raises(InputError) as raised:
        Weibull(scale_months=-1, shape=float("nan"))
    assert [text.split()[0] for text in raised.value.problems] == ["scale_months", "shape"]
