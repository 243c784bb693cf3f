"""The strategies of Ding and Tian (2012) as a rule: work on other parts only after a failure."""

from collections.abc import Sequence

import numpy as np

from cost_models.arrays import Bools, Floats, Ints
from cost_models.compiled import kernel
from cost_models.fleet.opportunistic.thresholds import Thresholds
from cost_models.fleet.simulator.histories import Rule
from cost_models.fleet.simulator.lives import FAILED, Futures
from cost_models.fleet.simulator.pools import Pool


def threshold_rule(pool: Pool, candidates: Sequence[Thresholds]) -> Rule:
    """Follow each candidate in an equal share of the runs, the first in the first runs."""
    # A life is rounded up to whole periods, which adds half of one to its mean.
    means = np.array([kind.survival.mean_periods - 0.5 for kind in pool.kinds])
    ages = np.multiply.outer([each.ages for each in candidates], means[pool.kind_of])
    efforts = np.array([each.effort for each in candidates])
    allowed = np.ascontiguousarray(pool.allowed[: pool.span + 1, pool.kind_of])
    return lambda futures, time: _choose(
        futures, time, pool.turbine_of, allowed[time], ages, efforts
    )


@kernel
def _choose(
    futures: Futures, time: int, turbine_of: Ints, allowed: Bools, ages: Floats, repairs: Floats
) -> None:
    """`ages` is at [candidate, 0 in a failed turbine or else 1, 0 to repair or else 1, part]."""
    born, levels, efforts, visits = futures.born, futures.levels, futures.efforts, futures.visits
    failed_in = np.zeros(turbine_of.size, np.int64)  # at each turbine, the last such run, from 1
    for run in range(visits.size):
        if not visits[run]:
            continue
        candidate = run * repairs.size // visits.size
        for part in range(turbine_of.size):
            if efforts[run, part] == FAILED:
                failed_in[turbine_of[part]] = run + 1
        for part in range(turbine_of.size):
            if allowed[part] and efforts[run, part] == 0:
                age, running = time - born[run, part], int(failed_in[turbine_of[part]] != run + 1)
                if age >= ages[candidate, running, 1, part]:
                    efforts[run, part] = 1.0
                elif age >= ages[candidate, running, 0, part]:
                    # Wear that shows has no virtual age to reduce.
                    efforts[run, part] = 1.0 if levels[run, part] else repairs[candidate]
