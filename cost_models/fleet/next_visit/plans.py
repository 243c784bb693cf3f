"""NextPM and PMSPIC for a caller's own components."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from cost_models.arrays import Floats
from cost_models.components import Component
from cost_models.errors import Faults, InputError, WindkeepError
from cost_models.fleet.next_visit.decisions import (
    MOST_PARTS_BY_SUBSETS,
    best_partition,
    monthly_costs,
)
from cost_models.fleet.next_visit.intervals import WINDOW_MONTHS, Kind, decision_tables
from cost_models.fleet.next_visit.whole_life import Network, best_paths
from cost_models.lifetimes.survival import HORIZON_YEARS
from cost_models.lifetimes.weibull import Weibull
from cost_models.periods import MONTHS, WEEKS
from cost_models.quantities import MAX_EUR, Quantity

MAX_PARTS = 1000
MAX_WHOLE_LIFE_PARTS = 20

_MONTHS_AHEAD = Quantity(1, HORIZON_YEARS * MONTHS / 2, "A span of months", whole=True)
_AGE = Quantity(0, HORIZON_YEARS * MONTHS / 2, "An age in months", whole=True)
_EUROS = Quantity(0, MAX_EUR, "A cost")


@dataclass(frozen=True)
class NextVisit:
    """NextPM's answer, in months from now.

    Attributes:
        months: When each part is replaced; None if not within the window.
        monthly_cost_eur: The objective (5). It is no forecast of what following NextPM costs.
    """

    months: tuple[int | None, ...]
    monthly_cost_eur: float
    status: Literal["optimal", "best_found"]

    @property
    def month(self) -> int | None:
        """τ, the month of the next visit."""
        return min((month for month in self.months if month), default=None)


@dataclass(frozen=True)
class LifePlan:
    """PMSPIC's answer: the months of each part's preventive jobs, and the objective over T."""

    months: tuple[tuple[int, ...], ...]
    monthly_cost_eur: float
    lower_bound_eur: float
    status: Literal["optimal", "best_found"]


def plan_next_visit(
    parts: Sequence[Component],
    mobilisation_eur: float | Sequence[float],
    *,
    ages_months: Sequence[int] | None = None,
    months_left: int = 360,
    first_month: int = 1,
    downtime_cost_eur_per_day: float | Sequence[float] = 0.0,
    window_months: int = WINDOW_MONTHS,
    time_limit_s: float = 60.0,
) -> NextVisit:
    """Solve NextPM of Yu et al. (2021). It puts off work on old parts, so it is no advice.

    Args:
        parts: A component with a Weibull life for each part, repeated if several are fitted.
        mobilisation_eur: The cost of a visit; or twelve of them, January first.
        ages_months: Each part's age now. By default all are new.
        months_left: The months until the end of life.
        first_month: The calendar month that starts now, with 1 for January.
        downtime_cost_eur_per_day: One value, or twelve.
        window_months: How far ahead to look.
        time_limit_s: For HiGHS, which solves it for more than seven parts.
    """
    ages = [0] * len(parts) if ages_months is None else list(ages_months)
    faults = Faults()
    if len(ages) != len(parts):
        faults.add(f"ages_months has {len(ages)} ages for {len(parts)} parts")
    _check(faults, "ages_months", _AGE, *ages)
    _check(faults, "window_months", Quantity(1, 240, "The window", whole=True), window_months)
    _check(faults, "time_limit_s", Quantity(0.001, 86_400, "A time"), time_limit_s)
    _check_setting(faults, parts, MAX_PARTS, months_left, first_month)
    mobilisation = _monthly("mobilisation_eur", mobilisation_eur, first_month)
    distinct = list(dict.fromkeys(parts))
    kinds = _kinds(distinct, downtime_cost_eur_per_day, first_month)

    tables = decision_tables(
        kinds, mobilisation, int(months_left), int(max(ages)), int(window_months)
    )
    of_kind = np.array([distinct.index(part) for part in parts], dtype=np.int64)
    costs, visits = monthly_costs(tables, 0, of_kind, np.array(ages, dtype=np.int64))
    used, proved = np.zeros(visits.size), True
    if len(parts) <= MOST_PARTS_BY_SUBSETS:
        best_partition(costs, visits, used)
    else:
        from cost_models.fleet.next_visit.programmes import solve_next_pm  # slow to import

        outcome, used[:] = solve_next_pm(costs, visits, time_limit_s)
        if outcome.objective is None:
            raise WindkeepError(f"HiGHS found no plan in {time_limit_s:g} s; raise time_limit_s")
        proved = outcome.status == "optimal"
    slots = np.where(used > 0, costs, np.inf).argmin(axis=1)
    return NextVisit(
        tuple(slot + 1 if slot + 1 < visits.size else None for slot in slots.tolist()),
        float(visits[np.unique(slots)].sum() + costs[np.arange(len(parts)), slots].sum()),
        "optimal" if proved else "best_found",
    )


def plan_whole_life(
    parts: Sequence[Component],
    mobilisation_eur: float | Sequence[float],
    *,
    months_left: int = 360,
    first_month: int = 1,
    downtime_cost_eur_per_day: float | Sequence[float] = 0.0,
    time_limit_s: float = 60.0,
) -> LifePlan:
    """Solve PMSPIC for new parts. The arguments are those of `plan_next_visit`.

    With a `time_limit_s` of 0, HiGHS is not called, and the bound is the Lagrangian one.
    """
    faults = Faults()
    _check(faults, "time_limit_s", Quantity(0, 86_400, "A time"), time_limit_s)
    _check_setting(faults, parts, MAX_WHOLE_LIFE_PARTS, months_left, first_month)
    mobilisation = _monthly("mobilisation_eur", mobilisation_eur, first_month)
    kinds = _kinds(parts, downtime_cost_eur_per_day, first_month)
    paths = best_paths(Network.of(kinds, mobilisation, int(months_left)), time_limit_s)
    return LifePlan(
        tuple(tuple(np.flatnonzero(stops[:-1]).tolist()) for stops in paths.stops),
        paths.cost / months_left,
        paths.lower_bound / months_left,
        "optimal" if paths.is_proved else "best_found",
    )


def _check(faults: Faults, name: str, limits: Quantity, *values: object) -> None:
    for value in values:
        if fault := limits.fault(name, value):
            faults.add(fault)


def _check_setting(
    faults: Faults, parts: Sequence[Component], most: int, months_left: int, first_month: int
) -> None:
    if not 1 <= len(parts) <= most:
        faults.add(f"give from 1 to {most:,} parts, not {len(parts):,}")
    _check(faults, "months_left", _MONTHS_AHEAD, months_left)
    _check(faults, "first_month", Quantity(1, MONTHS, "A month", whole=True), first_month)
    faults.raise_any()


def _monthly(name: str, euros: float | Sequence[float], first_month: int) -> Floats:
    """Return twelve values, from the month that starts now."""
    values = np.ravel(np.array(euros, dtype=object)).tolist()
    faults = Faults()
    if len(values) not in (1, MONTHS):
        faults.add(f"{name} must be one value or twelve, not {len(values)}")
    _check(faults, name, _EUROS, *values)
    faults.raise_any()
    return np.roll(np.full(MONTHS, values, dtype=np.float64), 1 - int(first_month))


def _kinds(
    parts: Sequence[Component], per_day_eur: float | Sequence[float], first_month: int
) -> list[Kind]:
    per_day = _monthly("downtime_cost_eur_per_day", per_day_eur, first_month)
    kinds = []
    for part in parts:
        if not isinstance(part.life, Weibull):
            raise InputError(f"{part.name}: Yu's methods need a Weibull life")
        if (part.last_week - part.first_week + 1) % WEEKS:
            raise InputError(f"{part.name}: Yu's methods cannot keep to first_week and last_week")
        preventive = part.pm_cost_eur + part.pm_downtime_days * per_day
        kinds.append(
            Kind(part.life, preventive, part.cm_cost_eur + part.cm_downtime_days * per_day)
        )
    return kinds
