"""A farm as it stands on one day: its vessels, components and fitted parts."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from cost_models.arrays import Bools, Floats
from cost_models.components import Component
from cost_models.periods import MONTHS, WEEKS, allowed_periods
from cost_models.policies.problem import JobCosts


@dataclass(frozen=True)
class Vessel:
    """A vessel, as in the project file. The defaults describe one that is free and always there."""

    name: str = "vessel"
    mobilisation_eur: tuple[float, ...] = (0.0,) * MONTHS
    max_wind_m_s: float | None = None
    waiting_cost_eur_per_day: float = 0.0
    max_campaign_days: int | None = None
    notice_days: int = 0
    unavailable: tuple[tuple[date, date], ...] = ()


@dataclass(frozen=True)
class Part:
    """One row of the register. `condition` is 0 for no signal, or the wear level from 1."""

    turbine: str
    component: str
    installed: date
    condition: int = 0


@dataclass(frozen=True, eq=False)
class PricedComponent:
    """A component at one site, in its headline scenario.

    Attributes:
        costs: For each of the 52 weeks, without the mobilisation, which a campaign shares.
        waiting_days: Expected days lost to weather by a preventive job that starts in each week.
    """

    component: Component
    vessel: Vessel
    costs: JobCosts
    waiting_days: Floats

    @cached_property
    def allowed(self) -> Bools:
        """Mark the weeks of the year in which preventive work may start."""
        return allowed_periods(self.component.first_week, self.component.last_week, WEEKS)


@dataclass(frozen=True, eq=False)
class Farm:
    """All that the plan and the simulator need.

    No part is installed after `as_of`, and none is of the hidden-defect model. Without an
    `end_of_life`, the farm runs on for ever.
    """

    components: Mapping[str, PricedComponent]
    parts: tuple[Part, ...]
    as_of: date
    end_of_life: date | None = None
