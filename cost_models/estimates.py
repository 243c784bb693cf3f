"""The result of a simulation."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cost_models.arrays import Floats


@dataclass(frozen=True)
class Estimate:
    """A simulated mean and its standard error, in the same unit."""

    mean: float
    standard_error: float

    @classmethod
    def of(cls, samples: Floats) -> Self:
        """Summarise independent samples, of which there must be two or more."""
        return cls(float(samples.mean()), float(samples.std(ddof=1) / np.sqrt(samples.size)))


def ratio_of_sums(numerators: Floats, denominators: Floats) -> Estimate:
    """Estimate a ratio from independent pairs, with its standard error by the delta method."""
    ratio = float(numerators.sum() / denominators.sum())
    residuals = (numerators - ratio * denominators) / denominators.mean()
    return Estimate(ratio, Estimate.of(residuals).standard_error)
