"""The classic age policy, in which all periods are alike."""

import numpy as np

from cost_models.arrays import Floats


def age_cost_rates(alive: Floats, preventive: Floats | float, corrective: Floats | float) -> Floats:
    """Return the cost a period of replacing at each age from 1, given S on the last axis."""
    cost = corrective + (preventive - corrective) * alive[..., 1:]
    return cost / np.cumsum(alive[..., :-1], axis=-1)
