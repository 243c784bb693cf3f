"""Wind as a file gives it, in any layout, and the checks that make a record of it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Self

import numpy as np

from cost_models.arrays import Bools, Days, Floats, Ints
from cost_models.downtime.wind import WindRecord
from cost_models.errors import InputError

# Both lie well above the worst storm that a North Sea station has measured.
MAX_MEAN_M_S = 50
MAX_HOURLY_M_S = 75
FIRST_DAY = np.datetime64("1800-01-01")
LAST_DAY = np.datetime64("2199-12-31")
MAX_ROWS = 2_000_000
MAX_FAULTS_SHOWN = 10
NO_STATION = 0

WHICH_FILE = "get KNMI's daily data (daggegevens), such as etmgeg_225.zip"
HOURLY = f"holds hourly data, and windkeep needs daily; {WHICH_FILE}"
NO_FG = f"has no column FG, the daily mean wind; {WHICH_FILE}"


@dataclass(frozen=True, eq=False)
class Observations:
    """One entry for each row of a file, in the file's order. A missing value is NaN.

    Attributes:
        place: What the file's rows are called in messages: "row" or "entry".
        numbers: Each row's number in the file, from 1.
        stations: `NO_STATION` where the file doesn't say.
    """

    place: str
    numbers: Ints
    stations: Ints
    days: Days
    mean_m_s: Floats
    max_hourly_m_s: Floats

    def record(self, station: int | None) -> WindRecord:
        """Return the days of one station that have a mean wind, or name what is wrong with them."""
        if not self.days.size:
            raise InputError("holds no days")
        station = self._chosen(station)
        rows = self._where(np.isin(self.stations, (station or NO_STATION, NO_STATION)))
        rows = rows._where(np.argsort(rows.days, kind="stable"))
        rows._refuse_impossible()
        rows = rows._where(~np.isnan(rows.mean_m_s))
        if not rows.days.size:
            whose = f" for station {station}" if station else ""
            raise InputError(f"FG, the daily mean wind, is empty on every day{whose}")
        rows = rows._each_day_once()
        return WindRecord(station, rows.days, rows.mean_m_s, rows.max_hourly_m_s)

    def _where(self, keep: Bools | Ints) -> Self:
        columns = (self.numbers, self.stations, self.days, self.mean_m_s, self.max_hourly_m_s)
        return type(self)(self.place, *(column[keep] for column in columns))

    def _chosen(self, station: int | None) -> int | None:
        found = [int(number) for number in np.unique(self.stations) if number != NO_STATION]
        listed = ", ".join(map(str, found))
        if station is None and len(found) > 1:
            raise InputError(f"holds {len(found)} stations, so say which station to use: {listed}")
        if station is not None and found and station not in found:
            raise InputError(f"has no station {station}; it holds {listed}")
        return found[0] if len(found) == 1 else station

    def _refuse_impossible(self) -> None:
        def wind_faults(column: str, wind_m_s: Floats, limit: int) -> list[str]:
            return first_faults(
                np.flatnonzero((wind_m_s < 0) | (wind_m_s > limit)),
                lambda row: (
                    f"{self.place} {self.numbers[row]}: {column} of {wind_m_s[row]:g} m/s on "
                    f"{self.days[row]} is impossible (the range is 0 to {limit} m/s); correct "
                    "it, or leave it empty if it is missing"
                ),
            )

        faults = first_faults(
            np.flatnonzero((self.days < FIRST_DAY) | (self.days > LAST_DAY)),
            lambda row: (
                f"{self.place} {self.numbers[row]}: the date {self.days[row]} is not between "
                f"{FIRST_DAY} and {LAST_DAY}"
            ),
        )
        faults += wind_faults("FG", self.mean_m_s, MAX_MEAN_M_S)
        faults += wind_faults("FHX", self.max_hourly_m_s, MAX_HOURLY_M_S)
        if faults:
            raise InputError(*faults)

    def _each_day_once(self) -> Self:
        """Drop repeats that agree, as overlapping downloads leave them. Days must be in order."""
        # Within a day, a row without FHX comes last, so that the first is the most complete.
        rows = self._where(np.lexsort((self.max_hourly_m_s, self.days)))
        repeat = rows.days[1:] == rows.days[:-1]
        differs = (np.diff(rows.mean_m_s) != 0) | (np.diff(rows.max_hourly_m_s) > 0)

        def conflict(row: int) -> str:
            first, second = (
                f"{rows.place} {rows.numbers[each]} ({_winds(rows, each)})"
                for each in sorted((row, row + 1), key=lambda each: rows.numbers[each])
            )
            return f"{rows.days[row]} appears twice with different wind, in {first} and {second}"

        if faults := first_faults(np.flatnonzero(repeat & differs), conflict):
            raise InputError(*faults)
        return rows._where(np.append(True, ~repeat))


def first_faults(rows: Iterable[int], describe: Callable[[int], str]) -> list[str]:
    """Describe the first few faulty rows, and count the others."""
    rest = iter(rows)
    faults = [describe(row) for row in islice(rest, MAX_FAULTS_SHOWN)]
    if others := sum(1 for _ in rest):
        faults.append(f"and {others:,} more like that")
    return faults


def _winds(rows: Observations, row: int) -> str:
    highest = rows.max_hourly_m_s[row]
    return (
        f"FG {rows.mean_m_s[row]:g}" + ("" if np.isnan(highest) else f", FHX {highest:g}") + " m/s"
    )
