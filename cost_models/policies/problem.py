"""What every policy is given."""

from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, Literal, Self, get_args

import numpy as np

from cost_models.arrays import Bools, Floats
from cost_models.components import Component
from cost_models.errors import InputError
from cost_models.lifetimes.hidden_defect import HiddenDefect
from cost_models.lifetimes.survival import HORIZON_YEARS, SurvivalCurve
from cost_models.periods import allowed_periods
from cost_models.quantities import MAX_SECONDS, MIN_SECONDS, check_quantities, quantity

Solver = Literal["direct", "milp"]


@dataclass(frozen=True, eq=False)
class JobCosts:
    """What a job takes in each period of the year.

    Attributes:
        preventive: c_p in euros, with downtime.
        corrective: c_f in euros, with downtime.
        preventive_days: The turbine's standstill for a preventive job.
        corrective_days: Its standstill for a corrective job.
        downtime_per_day: The euros lost by a day of standstill that nobody chose.
    """

    preventive: Floats
    corrective: Floats
    preventive_days: Floats
    corrective_days: Floats
    downtime_per_day: Floats

    @classmethod
    def of(cls, component: Component, planned_per_day: Floats, unplanned_per_day: Floats) -> Self:
        """Add each job's downtime, at the given euros a day, to its labour and materials."""
        return cls(
            component.pm_cost_eur + component.pm_downtime_days * planned_per_day,
            component.cm_cost_eur + component.cm_downtime_days * unplanned_per_day,
            np.full(planned_per_day.size, component.pm_downtime_days),
            np.full(planned_per_day.size, component.cm_downtime_days),
            unplanned_per_day,
        )

    @property
    def series(self) -> list[Floats]:
        return [getattr(self, member.name) for member in fields(self)]

    @cached_property
    def is_flat(self) -> bool:
        return bool(np.ptp(self.preventive) == 0 and np.ptp(self.corrective) == 0)

    def total(self, preventive: Floats, corrective: Floats) -> float:
        """Price so many jobs of each kind in each period."""
        return float(preventive @ self.preventive + corrective @ self.corrective)

    def close_to(self, other: Self) -> bool:
        """Whether the two differ by no more than rounding."""
        return bool(np.allclose(self.series, other.series, rtol=1e-13, atol=0))

    def averaged(self) -> Self:
        """Return the yearly averages in every period."""
        return type(self)(*(np.full(values.size, values.mean()) for values in self.series))

    def plus(self, euros: Floats) -> Self:
        """Add a cost, such as a mobilisation, to both kinds of job."""
        return replace(self, preventive=self.preventive + euros, corrective=self.corrective + euros)


@dataclass(frozen=True, kw_only=True)
class SolverOptions:
    """How to search. `cycle_years` fixes a calendar's cycle, and `max_cycle_years` limits it."""

    solver: Solver = "direct"
    time_limit_s: float = quantity(
        MIN_SECONDS, MAX_SECONDS, "Time limit of each MILP", default=60.0
    )
    cycle_years: int | None = quantity(1, HORIZON_YEARS, "Cycle", default=None, whole=True)
    max_cycle_years: int | None = quantity(1, HORIZON_YEARS, "Limit", default=None, whole=True)

    def __post_init__(self) -> None:
        check_quantities(self)
        if self.solver not in get_args(Solver):
            raise InputError(f"solver must be direct or milp, not {self.solver!r}")


@dataclass(frozen=True, eq=False)
class Problem:
    """One component under one scenario's costs.

    `solved` is the registry's memory of this problem's solutions, since one policy is often
    another's starting point or bound.
    """

    component: Component
    costs: JobCosts
    options: SolverOptions = field(default_factory=SolverOptions)
    solved: dict[str, Any] = field(default_factory=dict, init=False, repr=False)

    @property
    def periods_per_year(self) -> int:
        return self.costs.preventive.size

    @cached_property
    def survival(self) -> SurvivalCurve:
        life = self.component.life
        if isinstance(life, HiddenDefect):
            raise TypeError("a hidden-defect part waits for a slot, so no calendar policy applies")
        return life.survival(self.periods_per_year)

    @cached_property
    def allowed(self) -> Bools:
        """Mark the periods in which preventive work may start."""
        component = self.component
        return allowed_periods(component.first_week, component.last_week, self.periods_per_year)

    @property
    def is_classic(self) -> bool:
        """Whether all periods are alike, so that an interval need not be whole years."""
        return self.costs.is_flat and bool(self.allowed.all())
