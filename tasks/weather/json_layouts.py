"""KNMI's two JSON layouts: the script service's list of days, and EDR's CoverageJSON."""

import json
from datetime import date, datetime, time, timedelta
from typing import Any

import numpy as np

from cost_models.arrays import Floats
from cost_models.errors import Faults, InputError
from tasks.inputs.dates import FIRST_YEAR, LAST_YEAR
from tasks.inputs.grid import MAX_ROWS
from tasks.weather.observations import (
    HOURLY,
    MAX_STATION,
    NO_FG,
    NO_STATION,
    WHICH_FILE,
    Observations,
)
from tasks.weather.units import from_tenths

# The WIGOS identifier of a Dutch station is WMO's block 06, then KNMI's number.
EDR_STATION_PREFIX = "0-20000-0-06"

Day = tuple[int, date, object, object]
"""Station, day, FG and FHX."""


def read_json(name: str, text: str) -> Observations:
    """Read either layout, told apart by its outermost value."""
    faults = Faults()
    with faults.caught(name):
        content = _loaded(text)
        try:
            days = _script_days(content) if isinstance(content, list) else _edr_days(content)
            mean = _wind("FG", [day[2] for day in days])
            max_hourly = _wind("FHX", [day[3] for day in days])
        except InputError:
            raise
        except (LookupError, TypeError, ValueError, AttributeError, OverflowError):
            raise InputError(
                f"JSON, but not as KNMI's script service or EDR API writes it; {WHICH_FILE}"
            ) from None
    faults.raise_any()
    if isinstance(content, list):
        mean = from_tenths(name, "FG", mean, lambda: True)
        max_hourly = from_tenths(name, "FHX", max_hourly, lambda: True)
    return Observations(
        name,
        "entry",
        np.arange(1, len(days) + 1),
        np.array([day[0] for day in days], dtype=np.int64),
        np.array([day[1] for day in days], dtype="datetime64[D]"),
        mean,
        max_hourly,
    )


def _loaded(text: str) -> Any:
    if text.count("{") + text.count("[") > MAX_ROWS:
        raise InputError(f"more than the limit of {MAX_ROWS:,} entries")
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"cut off or damaged: not valid JSON ({error})") from None


def _script_days(entries: list[dict[str, Any]]) -> list[Day]:
    if any("hour" in entry for entry in entries):
        raise InputError(HOURLY)
    days: list[Day] = [
        (_station(entry["station_code"]), _day(entry["date"]), entry.get("FG"), entry.get("FHX"))
        for entry in entries
    ]
    if days and not any("FG" in entry for entry in entries):
        raise InputError(NO_FG)
    return days


def _edr_days(content: dict[str, Any]) -> list[Day]:
    """EDR gives m/s, stamps a day with its end, and leaves out what a station doesn't measure."""
    days: list[Day] = []
    coverages = content.get("coverages", [content])
    for coverage in coverages:
        location = coverage.get("eumetnet:locationId")
        station = _station(location.removeprefix(EDR_STATION_PREFIX)) if location else NO_STATION
        ends = coverage["domain"]["axes"]["t"]["values"]
        if len(days) + len(ends) > MAX_ROWS:
            raise InputError(f"more than the limit of {MAX_ROWS:,} days")
        winds = [
            coverage["ranges"].get(wind, {"values": [None] * len(ends)})["values"]
            for wind in ("FG", "FHX")
        ]
        days += [
            (station, _day(end) - timedelta(days=1), mean, max_hourly)
            for end, mean, max_hourly in zip(ends, *winds, strict=True)
        ]
    if days and not any("FG" in coverage["ranges"] for coverage in coverages):
        raise InputError(NO_FG)
    return days


def _station(code: object) -> int:
    if not 1 <= (number := int(str(code))) <= MAX_STATION:
        raise InputError(f"{code!r:.40} is not the number of a KNMI station")
    return number


def _day(stamp: str) -> date:
    moment = datetime.fromisoformat(stamp)
    if moment.time() != time():
        raise InputError(HOURLY)
    if not FIRST_YEAR <= moment.year <= LAST_YEAR:
        raise InputError(f"{stamp!r:.40} is not a date from {FIRST_YEAR} to {LAST_YEAR}")
    return moment.date()


def _wind(column: str, values: list[object]) -> Floats:
    for number, value in enumerate(values, 1):
        if value is not None and type(value) not in (int, float):
            raise InputError(f"{column} of entry {number} must be a number, not {value!r:.40}")
    return np.array(values, dtype=np.float64)
