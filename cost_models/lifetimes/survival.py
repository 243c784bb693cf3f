"""The discrete survival curve, which is all that a calendar policy knows of a part."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cost_models.arrays import Floats

NEGLIGIBLE = 1e-13
HORIZON_YEARS = 100


@dataclass(frozen=True, eq=False)
class SurvivalCurve:
    """S(k), the chance that a new part outlives k periods, up to a horizon H.

    H is 100 years, which no turbine outlives, or the age at which S is negligible if that is
    sooner. What lies past H is folded by period of the year, so a long life costs no more to solve.

    Attributes:
        periods_per_year: N.
        values: S(0) = 1 to S(H).
        tail_failures: At index r, the chance of failing at an age k > H with k mod N = r.
        tail_periods: The sum of S(k) over k ≥ H.
        tail_square: The sum of (2k + 1)·S(k) over k ≥ H.
        limiting_hazard: The chance of failing in one period, as the age grows without bound.
    """

    periods_per_year: int
    values: Floats
    tail_failures: Floats
    tail_periods: float
    tail_square: float
    limiting_hazard: float

    @property
    def horizon(self) -> int:
        return self.values.size - 1

    @cached_property
    def failures(self) -> Floats:
        """f(k) = S(k−1) − S(k) for k = 0 to H, with f(0) = 0."""
        failures = np.zeros(self.values.size)
        failures[1:] = self.values[:-1] - self.values[1:]
        return failures

    @cached_property
    def served_periods(self) -> Floats:
        """The mean time served by a part that is replaced at age 1 to H, if it gets there."""
        return self.values[:-1].cumsum()

    @cached_property
    def mean_periods(self) -> float:
        return float(self.served_periods[-1] + self.tail_periods)

    @property
    def squared_variation(self) -> float:
        """The variance of the life over its squared mean."""
        square = (2 * np.arange(self.horizon) + 1) @ self.values[:-1] + self.tail_square
        return float(square / self.mean_periods**2 - 1)
