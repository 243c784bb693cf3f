"""Any survival curve, with its tail summed term by term."""

import numpy as np

from cost_models.lifetimes.survival import HORIZON_YEARS, NEGLIGIBLE, SurvivalCurve


def curve_of(values, periods_per_year):
    """Build the curve from S(0), S(1), … given until it is negligible."""
    values = np.append(values[: max(np.count_nonzero(values > NEGLIGIBLE), 1)], 0.0)
    horizon = min(values.size - 1, HORIZON_YEARS * periods_per_year)
    ages = np.arange(horizon, values.size)
    tail = values[horizon:]
    failures = np.bincount(ages[1:] % periods_per_year, -np.diff(tail), periods_per_year)
    return SurvivalCurve(
        periods_per_year,
        values[: horizon + 1].copy(),
        failures.astype(float),
        float(tail.sum()),
        float((2 * ages + 1) @ tail),
        float(1 - values[-2] / values[-3]) if values.size > 2 else 1.0,
    )
