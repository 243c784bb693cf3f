"""What each chart shows. `templates/charts.js` draws it, at the reader's width."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import polars as pl

from cost_models.periods import WEEKS
from tasks.report import wording
from tasks.report.grid import COLOURS, colours
from tasks.report.reading import Site

# More lines than this cannot be told apart.
MOST_LINES = 4


@dataclass(frozen=True)
class Series:
    """Values for each place along a chart.

    Attributes:
        colour: A place in the palette of `templates/charts.css`.
        values: Or, in a component's chart, the key under which its detail holds them.
        highs: The upper ends of a range, whose lower ends are `values`.
    """

    name: str
    mark: Literal["line", "dots", "bars", "range"]
    colour: int
    values: Sequence[float | None] | str
    highs: Sequence[float] | None = None


@dataclass(frozen=True)
class Chart:
    """A chart whose vertical axis starts at nought.

    Attributes:
        axis: What is measured, written above the vertical axis.
        unit: That of a hover value.
        along: Whether the places are the periods of a year, names, or the numbers in `at`.
        places: The heading of each place's hover values.
        blank: What to say where a value is missing.
    """

    axis: str
    unit: str
    along: Literal["year", "names", "numbers"]
    places: Sequence[str]
    series: Sequence[Series]
    at: Sequence[float] = ()
    at_axis: str = ""
    blank: str = ""


def budget(site: Site) -> Chart:
    years = site["budget"]
    low, high = _rounded(years["cost_p10_eur"]), _rounded(years["cost_p90_eur"])
    shares = years.select("year", "year_share").iter_rows()
    return Chart(
        "Cost in the year",
        "€",
        "names",
        [f"{year}" if share > 0.999 else f"{year} (part)" for year, share in shares],
        [
            Series("Expected", "bars", 2, _rounded(years["cost_eur"])),
            Series("Likely range", "range", 8, low, high),
        ],
    )


def downtime(site: Site) -> Chart:
    weeks = site["downtime_costs"]
    series = [
        Series("Average day", "dots", 0, _rounded(weeks["mean_eur_per_day"])),
        Series("Its fit", "line", 0, _rounded(weeks["mean_fit_eur_per_day"])),
        Series("Calmest day (a bound)", "dots", 1, _rounded(weeks["min_eur_per_day"])),
        Series("Its fit", "line", 1, _rounded(weeks["min_fit_eur_per_day"])),
    ]
    return Chart("Lost per turbine per day", "€", "year", wording.periods(WEEKS), series)


def waiting(site: Site) -> Chart | None:
    """Show the planned jobs that wait longest, or nothing if no vessel has a wind limit."""
    by_component = site["access"].group_by("component").agg("pm_waiting_days")
    longest = by_component.sort(-pl.col("pm_waiting_days").list.sum(), "component").head(MOST_LINES)
    known = {name: colour for name, colour in colours(site).items() if name in longest["component"]}
    free = (colour for colour in range(COLOURS) if colour not in known.values())
    series = [
        Series(name, "line", known[name] if name in known else next(free), _rounded(waits, 1))
        for name, waits in longest.iter_rows()
    ]
    if not series:
        return None
    return Chart("Days of waiting per job", "days", "year", wording.periods(WEEKS), series)


def power(site: Site) -> Chart:
    curve = site["power_curve"]
    winds, megawatts = curve["wind_m_s"].to_list(), _rounded(curve["power_kw"] / 1000, 3)
    if megawatts[-1]:  # the turbine cuts out after the last row
        winds, megawatts = [*winds, winds[-1]], [*megawatts, 0]
    places = [f"{wording.number(wind, 2)} m/s at the hub" for wind in winds]
    series = [Series("Power", "line", 0, megawatts)]
    return Chart("Power, MW", "MW", "numbers", places, series, winds, "Wind at the hub, m/s")


def coverage(site: Site) -> Chart:
    years = site["weather_coverage"]
    series = [Series("Days with wind data", "bars", 2, _rounded(years["coverage"] * 100, 1))]
    return Chart("Share of the year’s days, %", "%", "names", list(map(str, years["year"])), series)


def of_a_component(site: Site) -> dict[str, Chart]:
    """Return the charts that every component's detail fills with its own values."""
    places, never = wording.periods(site.about["periods_per_year"]), "no planned replacement"
    ages = [Series("Replace from age", "bars", 0, "ages")]
    levels = [Series("Replace from wear level", "dots", 3, "levels")]
    costs = [
        Series("After a failure", "line", 4, "cm_costs"),
        Series("Planned", "line", 0, "pm_costs"),
    ]
    return {
        "ages": Chart("Age, years", "years", "year", places, ages, blank=never),
        "levels": Chart("Wear level", "", "year", places, levels, blank=never),
        "costs": Chart("Cost of one job", "€", "year", places, costs),
    }


def _rounded(values: Iterable[float], decimals: int | None = None) -> list[float]:
    return [round(value, decimals) for value in values]
