"""The keys of `windkeep.toml`, with their ranges and defaults."""

import unicodedata
from collections.abc import Iterable
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    model_validator,
)

from cost_models.downtime.wind import OPEN_SEA_ROUGHNESS_M, log_law, power_law
from cost_models.fleet.farm import Vessel
from cost_models.lifetimes.survival import HORIZON_YEARS
from cost_models.periods import MONTHS
from cost_models.policies.problem import Solver, SolverOptions
from cost_models.quantities import MAX_EUR, MAX_SECONDS, MAX_SEED, MIN_SECONDS
from tasks.bundled import bundled_toml

MAX_PRICE_EUR_PER_MWH = 100_000


def _twelve(value: Any) -> Any:
    if not isinstance(value, list | tuple):
        return [value] * MONTHS
    if len(value) != MONTHS:
        raise ValueError(f"give one number or 12 monthly ones, not {len(value)}")
    return value


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _iso_day(value: Any) -> Any:
    """Accept a date that was put in quotes."""
    try:
        return date.fromisoformat(value) if isinstance(value, str) else value
    except ValueError:
        raise ValueError(f"write a date as 2027-06-30, not {value!r}") from None


def _one_line(text: str) -> str:
    if any(unicodedata.category(letter) == "Cc" for letter in text):
        raise ValueError("must be one line of text, without control characters")
    return text


def _built_in(model: str) -> str:
    known = bundled_toml("turbines.toml")
    if model.lower() not in known:
        raise ValueError(
            f"{model!r} is not built in; choose from {', '.join(known)}, or give a power_curve"
        )
    return model.lower()


def _forwards(span: tuple[date, date]) -> tuple[date, date]:
    if span[1] < span[0]:
        raise ValueError(f"{span[0]} to {span[1]} ends before it starts")
    return span


def _refuse_repeats(kind: str, names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        if name.casefold() in seen:
            raise ValueError(f"two {kind} are named {name!r}")
        seen.add(name.casefold())


Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Whole = Annotated[int, Field(strict=True)]
Euros = Annotated[Number, Field(ge=0, le=MAX_EUR)]
Price = Annotated[Number, Field(ge=-MAX_PRICE_EUR_PER_MWH, le=MAX_PRICE_EUR_PER_MWH)]
Day = Annotated[date, Field(strict=True), BeforeValidator(_iso_day)]
Name = Annotated[str, Field(min_length=1, max_length=200), AfterValidator(_one_line)]
FileName = Annotated[str, Field(min_length=1, max_length=4000), AfterValidator(_one_line)]


class Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", str_strip_whitespace=True)


class PolicySettings(Section):
    periods_per_year: Literal[52, 12, 4] = 52
    max_cycle_years: Annotated[Whole, Field(ge=1, le=HORIZON_YEARS)] | None = None
    solver: Solver = "direct"
    time_limit_s: Annotated[Number, Field(ge=MIN_SECONDS, le=MAX_SECONDS)] = 60.0
    harmonics: Annotated[Whole, Field(ge=0, le=25)] = 1

    def options(self) -> SolverOptions:
        return SolverOptions(
            solver=self.solver, time_limit_s=self.time_limit_s, max_cycle_years=self.max_cycle_years
        )


class PlanSettings(Section):
    horizon_months: Annotated[Whole, Field(ge=1, le=120)] = 24
    sensitivity: Annotated[bool, Field(strict=True)] = False
    seed: Annotated[Whole, Field(ge=0, le=MAX_SEED)] = 0


class WeatherSettings(Section):
    station: Annotated[Whole, Field(ge=1, le=999)] | None = None
    source: Literal["bulk", "edr", "script", "file", "synthetic"] = "bulk"
    path: FileName | None = None
    base_url: Annotated[str, Field(pattern=r"^https?://\S+$")] | None = None
    start: Day | None = None
    end: Day | None = None
    measurement_height_m: Annotated[Number, Field(ge=1, le=400)]
    roughness_length_m: Annotated[Number, Field(ge=1e-6, le=0.9)] | None = None
    shear_exponent: Annotated[Number, Field(ge=0, le=1)] | None = None

    @property
    def is_downloaded(self) -> bool:
        return self.source not in ("file", "synthetic")

    def hub_factor(self, hub_height_m: float) -> float:
        """Return hub wind over measured wind."""
        if self.shear_exponent is not None:
            return power_law(self.measurement_height_m, hub_height_m, self.shear_exponent)
        roughness = self.roughness_length_m or OPEN_SEA_ROUGHNESS_M
        return log_law(self.measurement_height_m, hub_height_m, roughness)

    @model_validator(mode="after")
    def _agree(self) -> Self:
        faults = []
        if self.is_downloaded and self.station is None:
            faults.append(f'source = "{self.source}" needs a station')
        if self.source == "file" and self.path is None:
            faults.append('source = "file" needs a path')
        if self.source != "file" and self.path is not None:
            faults.append(f'path is read only with source = "file", not "{self.source}"')
        if self.roughness_length_m is not None and self.shear_exponent is not None:
            faults.append("give roughness_length_m or shear_exponent, not both")
        if self.start and self.end and self.end < self.start:
            faults.append(f"end ({self.end}) is before start ({self.start})")
        if faults:
            raise ValueError("; ".join(faults))
        return self


class TurbineSettings(Section):
    model: Annotated[Name, AfterValidator(_built_in)] | None = None
    power_curve: FileName | None = None
    rated_power_kw: Annotated[Number, Field(ge=100, le=100_000)] | None = None
    hub_height_m: Annotated[Number, Field(ge=10, le=400)]

    @model_validator(mode="after")
    def _one_curve(self) -> Self:
        if (self.model is None) == (self.power_curve is None):
            raise ValueError("give exactly one of model and power_curve")
        return self


class VesselSettings(Section):
    name: Name
    mobilisation_eur: Annotated[tuple[Euros, ...], BeforeValidator(_twelve)] = (0.0,) * MONTHS
    max_wind_m_s: Annotated[Number, Field(gt=0, le=75)] | None = None
    waiting_cost_eur_per_day: Euros = 0.0
    max_campaign_days: Annotated[Whole, Field(ge=1, le=3650)] | None = None
    notice_days: Annotated[Whole, Field(ge=0, le=3650)] = 0
    unavailable: tuple[Annotated[tuple[Day, Day], AfterValidator(_forwards)], ...] = ()

    def vessel(self) -> Vessel:
        return Vessel(**dict(self))


class SiteSettings(Section):
    name: Name
    catalog: Annotated[tuple[FileName, ...], Field(min_length=1), BeforeValidator(_listed)]
    price_eur_per_mwh: Annotated[tuple[Price, ...], BeforeValidator(_twelve)]
    # `register` is taken by the metaclass of every pydantic model.
    register_file: FileName | None = Field(default=None, alias="register")
    end_of_life: Day | None = None
    weather: WeatherSettings
    turbine: TurbineSettings
    vessels: tuple[VesselSettings, ...] = ()

    @property
    def hub_factor(self) -> float:
        return self.weather.hub_factor(self.turbine.hub_height_m)

    @model_validator(mode="after")
    def _distinct_vessels(self) -> Self:
        _refuse_repeats("vessels", (vessel.name for vessel in self.vessels))
        return self


class Settings(Section):
    policies: PolicySettings = PolicySettings()
    plan: PlanSettings = PlanSettings()
    sites: Annotated[tuple[SiteSettings, ...], Field(min_length=1, max_length=1000)]

    @model_validator(mode="after")
    def _distinct_sites(self) -> Self:
        _refuse_repeats("sites", (site.name for site in self.sites))
        return self
