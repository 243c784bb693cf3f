"""A smooth curve through 52 weekly values, and its value in each period."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cost_models.arrays import Floats
from cost_models.periods import WEEKS


@dataclass(frozen=True, eq=False)
class SeasonalCurve:
    """level + Σ amplitude·cos(2πkw/52 + phase) over harmonics k, fitted by least squares.

    Weeks are evenly spaced, so the least-squares coefficients are those of the Fourier series.
    With no harmonics, the curve is the raw weeks.
    """

    raw: Floats
    harmonics: int = 1

    @cached_property
    def _coefficients(self) -> np.ndarray[tuple[int], np.dtype[np.complex128]]:
        return np.fft.rfft(np.roll(self.raw, 1)) * 2 / WEEKS  # week 52 is at angle 0

    @property
    def level(self) -> float:
        return float(self.raw.mean())

    @property
    def amplitude(self) -> float:
        """The amplitude of the yearly cosine."""
        return float(abs(self._coefficients[1]))

    @property
    def phase_rad(self) -> float:
        """The phase of the yearly cosine."""
        return float(np.angle(self._coefficients[1]))

    @property
    def r_squared(self) -> float:
        """The share of the weeks' variance that the yearly cosine explains."""
        variance = float(self.raw.var())
        return min(self.amplitude**2 / 2 / variance, 1.0) if variance else 1.0

    def by_period(self, periods_per_year: int) -> Floats:
        """Return the curve at each week, or its mean over each longer period; never below zero."""
        width = WEEKS / periods_per_year
        if not self.harmonics:
            finely = np.repeat(self.raw, periods_per_year)
            return np.maximum(finely.reshape(periods_per_year, WEEKS).mean(axis=1), 0.0)
        middles = 0.5 + width * (np.arange(periods_per_year) + 0.5)
        orders = np.arange(1, self.harmonics + 1)
        averaging = 1.0 if periods_per_year == WEEKS else np.sinc(orders / periods_per_year)
        waves = np.exp(2j * np.pi * np.outer(middles, orders) / WEEKS)
        values = self.level + (waves * self._coefficients[orders] * averaging).real.sum(axis=1)
        return np.maximum(values, 0.0)
