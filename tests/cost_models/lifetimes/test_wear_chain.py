from itertools import pairwise, product

import numpy as np
import pytest

from cost_models.lifetimes.monitored_wear import MonitoredWear
from cost_models.lifetimes.wear_chain import wear_chain


def wear(months=12, shape=2, b=1, a=1, levels=3, seen=0.6):
    return MonitoredWear(
        onset_scale_months=months,
        onset_shape=shape,
        wear_shape_per_year=b,
        wear_scale=a,
        wear_levels=levels,
        detection_probability=seen,
    )


def test_the_levels_of_the_base_case_fail_at_the_reference_rates():
    failures = wear_chain(wear(), 12).level_failures
    assert failures == pytest.approx([0.026563, 0.049856, 0.132083], abs=5e-7)


def test_the_steps_are_those_of_gamma_wear_from_anywhere_in_a_level():
    random, count = np.random.default_rng(0), 400_000
    chain = wear_chain(wear(b=3, a=0.4, levels=4), 4)
    wear_after = (1 + random.random(count)) / 4 + random.gamma(3 / 4, 0.4, count)
    shares = np.bincount(np.minimum(wear_after * 4, 4).astype(int)) / count
    assert [*chain.transitions[1], chain.level_failures[1]] == pytest.approx(shares, abs=3e-3)


@pytest.mark.parametrize(("b", "years"), [(1, 2.31), (3, 1.41), (5, 1.24)])
def test_the_mean_life_is_the_reference_one(b, years):
    assert wear(b=b).survival(12).mean_periods / 12 == pytest.approx(years, abs=0.005)


@pytest.mark.parametrize("life", [wear(), wear(months=12_000), wear(b=0.01, a=0.1)])
def test_a_part_without_a_signal_stays_so_or_signals_or_fails(life):
    chain = wear_chain(life, 12)
    leaving = chain.signals + chain.hidden_failures
    assert -np.diff(chain.unsignalled) == pytest.approx(leaving[:-1], abs=2e-13)


@pytest.mark.parametrize(
    "life", [wear(months=2400), wear(b=0.02, a=0.5), wear(months=1500, shape=1, b=0.03)]
)
def test_the_tail_holds_all_that_lies_past_the_horizon(life):
    chain, curve = wear_chain(life, 4), life.survival(4)
    sound = np.exp(-((np.arange(30_000) * 3 / life.onset_scale_months) ** life.onset_shape))
    levels, alive = np.zeros(3), [1.0]
    for before, now in pairwise(sound):
        levels = levels @ chain.transitions + [before - now, 0, 0]
        alive.append(now + levels.sum())
    tail, ages = np.array(alive[400:]), np.arange(400, 30_000)
    assert curve.values == pytest.approx(alive[:401])
    assert curve.tail_periods == pytest.approx(tail.sum(), rel=1e-6)
    assert curve.tail_square == pytest.approx((2 * ages + 1) @ tail, rel=1e-6)
    assert curve.tail_failures == pytest.approx(np.bincount(ages[1:] % 4, -np.diff(tail)))


def test_every_corner_of_the_ranges_gives_a_life_that_ends():
    for corner in product((0.01, 1.2e6), (0.2, 50), (0.01, 1000), (0.001, 1000), (1, 50)):
        curve = wear(*corner).survival(12)
        assert curve.failures.min() >= 0, corner
        assert curve.failures.sum() + curve.tail_failures.sum() == pytest.approx(1), corner
        assert 2 <= curve.mean_periods < np.inf, corner
