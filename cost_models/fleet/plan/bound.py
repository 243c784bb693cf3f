"""A bound on what any booking is worth, by Lagrangian relaxation.

Two rules give way to prices: that a job is done at most once (λ for each job), and that the jobs of
a kind that start in a week fill exactly the slots that the vessel makes for them (π for each kind
and week). What is left is a longest path through the days. A trip earns π for each slot, and from
each job the best of its gain − λ − π in the trip's weeks, if that is positive. Any prices with
λ ≥ 0 give a true bound; the volume algorithm (Barahona and Anbil, 2000) looks for good ones.
"""

from dataclasses import dataclass

import numpy as np

from cost_models.arrays import Floats, Ints
from cost_models.compiled import kernel
from cost_models.fleet.plan.booking import Booking


@dataclass(frozen=True, eq=False)
class Relaxed:
    """The bound at some prices, and what the relaxed vessel does.

    Attributes:
        starts: At [job, week], how often the job starts then.
        slots: At [kind, week], the slots that the vessel makes.
    """

    bound: float
    starts: Floats
    slots: Floats


class Relaxation:
    """The best prices so far. `bound` is theirs, and `starts` is a running mean of solutions."""

    def __init__(self, booking: Booking) -> None:
        self.booking = booking
        self._of_kind = (booking.kinds == np.arange(len(booking.lengths))[:, None]).astype(float)
        self._wanted = self._of_kind @ np.isfinite(booking.gains) > 0
        # Days of one week that have the same reach can be searched from at once.
        changes = (np.diff(booking.weeks) != 0) | (np.diff(booking.reach) != 0)
        self._groups = np.concatenate([[0], np.flatnonzero(changes) + 1, [booking.weeks.size]])
        self._job_prices = booking.gains.max(axis=1)
        self.slot_prices = np.zeros(booking.lengths.shape)
        first = self._solve(self._job_prices, self.slot_prices)
        self.bound, self.starts, self._slots = first.bound, first.starts, first.slots
        self._pace = 0.1

    def tighten(self, worth: float, steps: int) -> None:
        """Move the prices, by steps sized for the distance to the `worth` of a known booking."""
        failures = 0
        for _ in range(steps):
            jobs, slots = self._excess(self.starts, self._slots)
            norm = jobs @ jobs + np.vdot(slots, slots)
            if self.bound - worth <= 1e-9 * self.bound:
                return
            step = self._pace * (self.bound - worth) / max(norm, 1e-3)
            job_prices = np.maximum(self._job_prices + step * jobs, 0.0)
            slot_prices = self.slot_prices + step * slots
            tried = self._solve(job_prices, slot_prices)
            new_jobs, new_slots = self._excess(tried.starts, tried.slots)
            along = jobs @ new_jobs + np.vdot(slots, new_slots)
            new_norm = new_jobs @ new_jobs + np.vdot(new_slots, new_slots)
            shortest = (norm - along) / max(norm - 2 * along + new_norm, 1e-9)
            weight = min(max(shortest, AMIN), AMAX)
            self.starts += weight * (tried.starts - self.starts)
            self._slots += weight * (tried.slots - self._slots)
            if tried.bound < self.bound:
                self.bound, self._job_prices, self.slot_prices = (
                    tried.bound,
                    job_prices,
                    slot_prices,
                )
                self._pace, failures = min(self._pace * UP, 2.0), 0
            elif (failures := failures + 1) % RED == 0:
                self._pace *= 0.66

    def _excess(self, starts: Floats, slots: Floats) -> tuple[Floats, Floats]:
        """Return by how much each relaxed rule is broken, where its price is free to answer."""
        jobs = starts.sum(axis=1) - 1
        jobs[(jobs < 0) & (self._job_prices == 0)] = 0.0
        return jobs, (self._of_kind @ starts - slots) * (self.booking.lengths > 0)

    def _solve(self, job_prices: Floats, slot_prices: Floats) -> Relaxed:
        booking = self.booking
        left = booking.gains - job_prices[:, None] - slot_prices[booking.kinds]
        corners = np.zeros((left.shape[1] + 1, left.shape[1] + 1))
        _mark_spans(left, corners)
        days = booking.weeks.size
        best, last = np.zeros(days + 1), np.full((days + 1, 3), -1)
        widest = int((booking.reach - np.arange(days) * booking.ticks_per_day).max())
        width = max(widest, 0) + 9 * booking.ticks_per_day + 1
        starts, slots = np.zeros(left.shape), np.zeros(slot_prices.shape)
        earlier = np.empty((self._groups.size, width), dtype=np.int64)
        _longest_path(
            corners.cumsum(axis=0).cumsum(axis=1),
            np.where(self._wanted, slot_prices, -np.inf),
            booking.lengths,
            booking.weeks,
            booking.mobilisation,
            booking.reach,
            booking.ticks_per_day,
            self._groups,
            np.empty(width),
            earlier,
            best,
            last,
        )
        _retrace(
            left, booking.weeks, booking.ticks_per_day, self._groups, earlier, last, starts, slots
        )
        return Relaxed(float(job_prices.sum() + best[-1]), starts, slots)


AMIN, AMAX, UP, RED = 0.01, 0.1, 1.1, 10


@kernel
def _mark_spans(left: Floats, corners: Floats) -> None:
    """Mark the corners whose running sums are, at [a, b], what weeks a to b earn from all jobs."""
    jobs, weeks = left.shape
    for job in range(jobs):
        for week in range(weeks):
            gain = left[job, week]
            if gain > 0:
                first, stop = week, week + 1
                while first > 0 and left[job, first - 1] < gain:
                    first -= 1
                while stop < weeks and left[job, stop] <= gain:
                    stop += 1
                corners[first, week] += gain
                corners[first, stop] -= gain
                corners[week + 1, week] -= gain
                corners[week + 1, stop] += gain


@kernel
def _longest_path(
    spans: Floats,
    prices: Floats,
    lengths: Ints,
    weeks: Ints,
    mobilisation: Floats,
    reach: Ints,
    per_day: int,
    groups: Ints,
    earned: Floats,
    earlier: Ints,
    best: Floats,
    last: Ints,
) -> None:
    """Fill `best`, the most that is earned before each day.

    `last` gets the group, tick and kind of the slot that ends a trip before that day. `earlier`
    gets, by group and ticks since its first, the previous slot of a trip as tick·kinds + kind.
    """
    kinds = prices.shape[0]
    for group in range(groups.size - 1):
        first = groups[group]
        origin, limit = first * per_day, reach[first]
        for tick in range(limit - origin + 1):
            earned[tick] = -np.inf
        for day in range(first, max(groups[group + 1], (limit + per_day - 1) // per_day)):
            week, morning = weeks[day], day * per_day
            if day < groups[group + 1]:
                if best[day] >= best[day + 1]:
                    best[day + 1], last[day + 1, 0] = best[day], -1
                if morning < limit and best[day] - mobilisation[day] > earned[morning - origin]:
                    earned[morning - origin] = best[day] - mobilisation[day]
                    earlier[group, morning - origin] = -1
            for tick in range(morning, min(morning + per_day, limit)):
                for kind in range(kinds):
                    end = tick + lengths[kind, week]
                    value = earned[tick - origin] + prices[kind, week]
                    if end > limit or value == -np.inf:
                        continue
                    if value > earned[end - origin]:
                        earned[end - origin] = value
                        earlier[group, end - origin] = tick * kinds + kind
                    value += spans[weeks[first], week]
                    free = max((end + per_day - 1) // per_day, day + 1)
                    if value > best[free]:
                        best[free] = value
                        last[free, 0], last[free, 1], last[free, 2] = group, tick, kind


@kernel
def _retrace(
    left: Floats,
    weeks: Ints,
    per_day: int,
    groups: Ints,
    earlier: Ints,
    last: Ints,
    starts: Floats,
    slots: Floats,
) -> None:
    """Count the slots and the jobs of the longest path."""
    kinds, day = slots.shape[0], weeks.size
    while day > 0:
        group, tick = last[day, 0], last[day, 1]
        if group < 0:
            day -= 1
            continue
        for job in range(left.shape[0]):
            gain, chosen = 0.0, -1
            for week in range(weeks[groups[group]], weeks[tick // per_day] + 1):
                if left[job, week] > gain:
                    gain, chosen = left[job, week], week
            if chosen >= 0:
                starts[job, chosen] += 1
        slot = tick * kinds + last[day, 2]
        while slot >= 0:
            tick = slot // kinds
            slots[slot % kinds, weeks[tick // per_day]] += 1
            slot = earlier[group, tick - groups[group] * per_day]
        day = tick // per_day
