"""The classic age policy, in which all periods are alike."""

import numpy as np

from cost_models.arrays import Floats


def age_cost_rates(alive: Floats, preventive: Floats | float, corrective: Floats | float) -> Floats:
    """Return the cost a period of replacing at ages 1, 2, …, from S(0), S(1), … on the last axis."""
    cost = corrective + (preventive - corrective) * alive[..., 1:]
    return cost / np.cumsum(alive[..., :-1], axis=-1)
