"""The simulator that every strategy runs on.

All runs move forward together, a period at a time. Parts fail, the strategy's rule chooses what
else is done, and one mobilisation pays for all the jobs of that period.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import log
from typing import Self, TypeAlias

import numpy as np

from cost_models.arrays import Floats, Ints
from cost_models.compiled import kernel
from cost_models.fleet.simulator.lives import (
    FAILED,
    UNKNOWN,
    Futures,
    Lives,
    advance,
    age_at,
    futures_of,
    lives_of,
)
from cost_models.fleet.simulator.pools import Pool
from cost_models.fleet.streams import Keys, stream_keys, uniform

# At each time, a rule sets the `efforts` of working parts, and `visits` where it sets any.
Rule: TypeAlias = Callable[[Futures, int], None]

# Each new part starts a block of its position's stream. Two draws a wear level fit within it.
_DRAWS_PER_PART = 128


@dataclass(frozen=True, eq=False)
class Tally:
    """What happened, at [year, run, kind]; the vessel's `trips` and their cost at [year, run]."""

    pm_jobs: Floats
    cm_jobs: Floats
    downtime_days: Floats
    jobs_eur: Floats
    trips: Floats
    trips_eur: Floats

    @classmethod
    def together(cls, tallies: Sequence[Self]) -> Self:
        """Join the pools of one farm: their kinds side by side, and their trips added up."""
        return cls(
            np.dstack([tally.pm_jobs for tally in tallies]),
            np.dstack([tally.cm_jobs for tally in tallies]),
            np.dstack([tally.downtime_days for tally in tallies]),
            np.dstack([tally.jobs_eur for tally in tallies]),
            np.sum([tally.trips for tally in tallies], axis=0),
            np.sum([tally.trips_eur for tally in tallies], axis=0),
        )

    @property
    def cost_eur(self) -> Floats:
        """Each run's whole cost."""
        return self.jobs_eur.sum(axis=(0, 2)) + self.trips_eur.sum(axis=0)


def run_to_failure(futures: Futures, time: int) -> None:
    """The rule that does nothing."""


def pool_keys(pool: Pool, seed: int, runs: int, batch: int = 0) -> Keys:
    """Return the streams of a pool's parts, which no other pool of the farm shares."""
    return stream_keys(seed, batch, runs, pool.first_stream + pool.ages.size)[
        :, pool.first_stream :
    ]


def simulate(
    pool: Pool, rule: Rule, keys: Keys, years: Ints | None = None, averaged: bool = False
) -> Tally:
    """Follow a rule through the pool's span, once for each row of `keys`.

    Args:
        years: The year, from 0, of the period that begins at each time before `span`. A failure
            counts in the period that it falls in. By default all count as one year.
        averaged: Whether a repair follows (8) of Ding and Tian (2012) instead of virtual age.
    """
    years = np.zeros(pool.span, dtype=np.int64) if years is None else years
    lives, futures = lives_of(pool), futures_of(pool, keys)
    count = int(years.max(initial=0)) + 1
    # Preventive work at the last time belongs to the period after the span, and is thrown away.
    year_of = [*years.tolist(), count]
    jobs = np.zeros((count + 1, len(keys), len(pool.kinds), 4))
    trips = np.zeros((count + 1, len(keys), 2))
    prices = _prices(pool)
    for time, period in enumerate(pool.periods[: pool.span + 1].tolist()):
        if time:
            advance(lives, futures, time)
        rule(futures, time)
        when = (time, year_of[time - 1], year_of[time])
        _work(
            lives, futures, when, prices[period], pool.mobilisation[period], averaged, jobs, trips
        )
    return Tally(*np.moveaxis(jobs[:-1], -1, 0), *np.moveaxis(trips[:-1], -1, 0))


def _prices(pool: Pool) -> Floats:
    """At [period, kind]: a failure's cost and days, a replacement's, and the latter's C_pv."""
    columns = [
        (
            kind.costs.corrective,
            kind.costs.corrective_days,
            kind.costs.preventive,
            kind.costs.preventive_days,
            np.minimum(kind.component.pm_cost_eur, kind.costs.preventive),
        )
        for kind in pool.kinds
    ]
    return np.ascontiguousarray(np.moveaxis(np.array(columns, dtype=np.float64), -1, 0))


@kernel
def _work(
    lives: Lives,
    futures: Futures,
    when: tuple[int, int, int],
    prices: Floats,
    mobilisation: float,
    averaged: bool,
    jobs: Floats,
    trips: Floats,
) -> None:
    """Do and pay for the marked jobs. A repair of effort q costs q² of the labour and materials."""
    kind_of, hazards = lives.kind_of, lives.hazards
    born, levels, efforts, visits, changes, limits, soonest, keys, draws = futures
    time, year_before, year = when
    for run in range(visits.size):
        if not visits[run]:
            continue
        trip_year = year
        for part in range(kind_of.size):
            effort = efforts[run, part]
            if effort == 0:
                continue
            kind, change = kind_of[part], UNKNOWN
            if effort == FAILED:
                effort, trip_year = 1.0, year_before
                jobs[year_before, run, kind, 1] += 1
                jobs[year_before, run, kind, 2] += prices[kind, 1]
                jobs[year_before, run, kind, 3] += prices[kind, 0]
            else:
                jobs[year, run, kind, 0] += 1
                jobs[year, run, kind, 2] += prices[kind, 3]
                jobs[year, run, kind, 3] += (
                    prices[kind, 2] - (1 - effort * effort) * prices[kind, 4]
                )
            age = time - born[run, part]
            younger = int((1 - effort) * age + 0.5)
            if effort == 1:
                levels[run, part], limits[run, part] = 0, UNKNOWN
                draws[run, part] += _DRAWS_PER_PART - draws[run, part] % _DRAWS_PER_PART
            elif averaged:
                draws[run, part] += 1
                life = age_at(hazards, kind, -log(uniform(keys[run, part], draws[run, part])))
                change = time + int(
                    effort * life + (1 - effort) * (changes[run, part] - time) + 0.5
                )
            else:  # the hazard still to be used up is exponential, so it serves as a new draw
                limits[run, part] -= hazards[kind, age] - hazards[kind, younger]
            born[run, part], changes[run, part], efforts[run, part] = time - younger, change, 0.0
        trips[trip_year, run, 0] += 1
        trips[trip_year, run, 1] += mobilisation
        visits[run], soonest[run] = False, UNKNOWN
