"""KNMI's two JSON layouts: the script service's list of days, and EDR's CoverageJSON."""

import json
from datetime import date, datetime, time, timedelta
from typing import Any

import numpy as np

from cost_models.arrays import Floats
from cost_models.errors import InputError
from tasks.weather.observations import HOURLY, NO_FG, NO_STATION, WHICH_FILE, Observations
from tasks.weather.units import TENTHS

# WIGOS identifiers of Dutch stations: WMO block 06, then KNMI's number.
EDR_STATION_PREFIX = "0-20000-0-06"

Entry = tuple[int, date, object, object]
"""Station, day, FG and FHX."""


def read_json(text: str) -> Observations:
    """Read either layout, told apart by its outermost value."""
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"is damaged or cut off: it is not valid JSON ({error})") from None
    try:
        if isinstance(content, list):
            return _observations(_script_entries(content), TENTHS)
        coverages = content["coverages"] if "coverages" in content else [content]
        return _observations(_edr_entries(coverages), 1)
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError):
        raise InputError(
            f"is JSON, but not as KNMI's script service or EDR API writes it; {WHICH_FILE}"
        ) from None


def _script_entries(days: list[dict[str, Any]]) -> list[Entry]:
    if any("hour" in day for day in days):
        raise InputError(HOURLY)
    entries: list[Entry] = [
        (_station(day["station_code"]), _midnight(day["date"]), day.get("FG"), day.get("FHX"))
        for day in days
    ]
    if days and not any("FG" in day for day in days):
        raise InputError(NO_FG)
    return entries


def _edr_entries(coverages: list[dict[str, Any]]) -> list[Entry]:
    entries: list[Entry] = []
    for coverage in coverages:
        location = coverage.get("eumetnet:locationId")
        station = _station(location.removeprefix(EDR_STATION_PREFIX)) if location else NO_STATION
        # EDR stamps a day with its end.
        stamps = coverage["domain"]["axes"]["t"]["values"]
        days = [_midnight(stamp) - timedelta(days=1) for stamp in stamps]
        ranges = coverage["ranges"]
        winds = [
            ranges[name]["values"] if name in ranges else [None] * len(days)
            for name in ("FG", "FHX")
        ]
        entries += zip([station] * len(days), days, *winds, strict=True)
    if entries and not any("FG" in coverage["ranges"] for coverage in coverages):
        raise InputError(NO_FG)
    return entries


def _station(code: object) -> int:
    return int(str(code))


def _midnight(stamp: str) -> date:
    moment = datetime.fromisoformat(stamp)
    if moment.time() != time():
        raise InputError(HOURLY)
    return moment.date()


def _observations(entries: list[Entry], steps: int) -> Observations:
    return Observations(
        place="entry",
        numbers=np.arange(1, len(entries) + 1),
        stations=np.array([entry[0] for entry in entries], dtype=np.int64),
        days=np.array([entry[1] for entry in entries], dtype="datetime64[D]"),
        mean_m_s=_wind("FG", [entry[2] for entry in entries]) / steps,
        max_hourly_m_s=_wind("FHX", [entry[3] for entry in entries]) / steps,
    )


def _wind(column: str, values: list[object]) -> Floats:
    for number, value in enumerate(values, 1):
        if value is not None and type(value) not in (int, float):
            raise InputError(f"entry {number}: {column} must be a number, not {value!r:.40}")
    return np.array(values, dtype=np.float64)
