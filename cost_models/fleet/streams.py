"""Random numbers that every strategy shares."""

import numpy as np

from cost_models.compiled import kernel


@kernel
def uniform(seed: int, run: int, position: int, draw: int) -> float:
    """Return the `draw`-th number in (0, 1) of one part's position in one simulated history.

    The number is a hash of its arguments (SplitMix64's finaliser), so the nth part fitted in a
    position has the same life under every strategy, whatever happened before it.
    """
    state = np.uint64(0)
    for word in (np.uint64(seed), np.uint64(run), np.uint64(position), np.uint64(draw)):
        state = (state ^ word) + np.uint64(0x9E3779B97F4A7C15)
        state = (state ^ (state >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        state = (state ^ (state >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        state ^= state >> np.uint64(31)
    return (float(state >> np.uint64(12)) + 0.5) / 2.0**52
