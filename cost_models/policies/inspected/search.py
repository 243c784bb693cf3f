"""The best (K, W, M) of all up to the horizon, so that the optimum never lies on a grid's edge.

A plan beats a rate g if its cycle's amount less g times its length is negative, and that is a sum
over intervals. For each K, one backward pass then finds the best W and M together (Dinkelbach's
method). A limit on unavailability is a second such sum, and the two passes bound a search.
"""

from dataclasses import dataclass

import numpy as np

from cost_models.arrays import Floats
from cost_models.compiled import kernel
from cost_models.policies.inspected.cycles import Cycles, Plan, Total

# Shares of a rate. A plan must gain the first, and may pass a limit by the second.
GAIN = 1e-12
SLACK = 1e-9
# A search under a limit gives up its proof after this many pairs of W and M.
MAX_PAIRS = 400_000_000

LENGTH, DOWNTIME = np.eye(len(Total))[[Total.LENGTH, Total.DOWNTIME]]


@dataclass(frozen=True)
class Found:
    plan: Plan
    proved: bool


def rate_of(cycles: Cycles, prices: Floats, plan: Plan) -> float:
    """Return a plan's long-run amount per slot, given the price of each `Total`."""
    totals = cycles.totals(plan)
    return float(prices @ totals / totals[Total.LENGTH])


def best_plan(
    cycles: Cycles, prices: Floats, start: Plan, max_unavailability: float = 1.0
) -> Found:
    """Return the plan with the lowest rate, starting from one that keeps within the limit."""
    excess = DOWNTIME - max_unavailability * (1 + SLACK) * LENGTH
    maps = np.array([cycles.closed.interval, cycles.open.interval, cycles.forced])
    rests = np.array([cycles.closed.rest_of_life, cycles.open.rest_of_life])
    best, rate, pairs = start, rate_of(cycles, prices, start), 0
    # A good plan early spares most of the later ones a second pass.
    spread = np.geomspace(1, cycles.horizon, 40).astype(int).tolist()
    aimed_at = None
    for first in dict.fromkeys([0, *spread, *range(cycles.horizon + 1)]):
        columns = cycles.columns_after(first)
        while pairs < MAX_PAIRS:
            if aimed_at != rate:
                aims = np.array([prices - rate * (1 - GAIN) * LENGTH, excess])
                aimed_at, per_column, per_rest = rate, (aims @ maps).reshape(6, -1), aims @ rests
            sums = (per_column @ columns).reshape(3, 2, -1)
            sums[:2, :, -1] = per_rest @ columns[:, -1]
            bounds = np.empty((2, 2, columns.shape[1] + 1))
            bounds[0, :, 0] = aims @ cycles.inspected[first]
            _bound(sums, cycles.open.no_opportunity, bounds)
            opening, end, tried = _lowest(sums, cycles.open.no_opportunity, bounds)
            pairs += tried
            if end == 0:
                break
            plan = _plan(cycles, first, first + opening, first + end)
            if (other := rate_of(cycles, prices, plan)) >= rate:
                break
            best, rate = plan, other
    return Found(best, pairs < MAX_PAIRS)


def _plan(cycles: Cycles, first: int, opening: int, end: int) -> Plan:
    return Plan(first, opening if opening < end else None, end if end <= cycles.horizon else None)


@kernel
def _bound(sums: Floats, untaken: float, bounds: Floats) -> None:
    """For both aims and each W, find the sum before W, and the least sum from W on.

    `sums` holds by aim and interval what a closed interval adds, an open one, and a forced
    replacement at its start. The last interval is the rest of the life.
    """
    count = sums.shape[2]
    before, excess = bounds[0, 0, 0], bounds[0, 1, 0]
    least = least_excess = 0.0
    bounds[1, 0, count] = bounds[1, 1, count] = 0.0
    for slot in range(count):
        before, excess = before + sums[0, 0, slot], excess + sums[0, 1, slot]
        bounds[0, 0, slot + 1], bounds[0, 1, slot + 1] = before, excess
        back = count - 1 - slot
        kept = untaken if slot else 0.0
        least = sums[1, 0, back] + kept * least
        least_excess = sums[1, 1, back] + kept * least_excess
        if back:  # K < M
            least, least_excess = min(least, sums[2, 0, back]), min(least_excess, sums[2, 1, back])
        bounds[1, 0, back], bounds[1, 1, back] = least, least_excess


@kernel
def _lowest(sums: Floats, untaken: float, bounds: Floats) -> tuple[int, int, int]:
    """Return W − K and M − K of the most negative sum without excess, and the pairs tried.

    M − K is 0 if there is none. The most promising W goes first, to cut off the others.
    """
    count, promising, lowest = sums.shape[2], 0, 0.0
    for opening in range(count + 1):
        if bounds[0, 0, opening] + bounds[1, 0, opening] < lowest:
            promising, lowest = opening, bounds[0, 0, opening] + bounds[1, 0, opening]
    if lowest == 0.0:
        return 0, 0, 0
    best_opening, best_end, tried, lowest = 0, 0, 0, 0.0
    for turn in range(-1, count + 1):
        opening = promising if turn < 0 else turn
        amount, excess, weight = bounds[0, 0, opening], bounds[0, 1, opening], 1.0
        for end in range(opening, count + 1):
            if amount + weight * bounds[1, 0, end] >= lowest:
                break
            if excess + weight * bounds[1, 1, end] > 0:
                break
            tried += 1
            if end == count or weight < 1e-30:
                best_opening, best_end, lowest = opening, count, amount
                break
            forced = amount + weight * sums[2, 0, end]
            if end and forced < lowest and excess + weight * sums[2, 1, end] <= 0:
                best_opening, best_end, lowest = opening, end, forced
            amount, excess = amount + weight * sums[1, 0, end], excess + weight * sums[1, 1, end]
            weight *= untaken
    return best_opening, best_end, tried
