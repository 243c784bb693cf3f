"""The monitored-wear life model of Sternfeld (2022)."""

from dataclasses import dataclass

from cost_models.lifetimes.survival import SurvivalCurve
from cost_models.lifetimes.weibull import MAX_SHAPE, MIN_SHAPE
from cost_models.quantities import MAX_MONTHS, MIN_MONTHS, check_quantities, quantity


@dataclass(frozen=True, kw_only=True)
class MonitoredWear:
    """A defect starts at a Weibull age and grows by gamma steps; a sensor may see it."""

    onset_scale_months: float = quantity(
        MIN_MONTHS, MAX_MONTHS, "Weibull scale of a defect's onset"
    )
    onset_shape: float = quantity(MIN_SHAPE, MAX_SHAPE, "Weibull shape of a defect's onset")
    wear_shape_per_year: float = quantity(0.01, 1000, "Gamma shape of a year's wear")
    wear_scale: float = quantity(0.001, 1000, "Gamma scale of wear; the part fails at wear 1")
    wear_levels: int = quantity(1, 50, "Levels of wear that the sensor tells apart", whole=True)
    detection_probability: float = quantity(0, 1, "Chance that the sensor sees a defect")

    def __post_init__(self) -> None:
        check_quantities(self)

    def survival(self, periods_per_year: int) -> SurvivalCurve:
        """Return the curve from new to failure, which no sensor changes."""
        from cost_models.lifetimes.wear_chain import wear_chain  # scipy is slow to import

        return wear_chain(self, periods_per_year).survival
