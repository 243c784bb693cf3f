"""Wind as rows of text: KNMI's own files, and what Excel and pandas make of them."""

import numpy as np

from cost_models.errors import InputError
from tasks.weather.observations import HOURLY, NO_FG, WHICH_FILE, Observations


def read_text(text: str) -> Observations:
    lines = text.split("\n")
    for start, line in enumerate(lines):
        names = [cell.strip("# ") for cell in line.split(",")]
        if "YYYYMMDD" in names and "STN" in names:
            break
    else:
        raise InputError(f"has no header row; {WHICH_FILE}")
    if "HH" in names:
        raise InputError(HOURLY)
    if "FG" not in names:
        raise InputError(NO_FG)
    numbers = [n for n in range(start + 1, len(lines)) if lines[n].strip()[:1] not in "#"]
    rows = [lines[n].split(",") for n in numbers]

    def cells(name: str) -> list[str]:
        if name not in names:
            return [""] * len(rows)
        column = names.index(name)
        return [row[column].strip() for row in rows]

    days = [cell.replace("-", "") for cell in cells("YYYYMMDD")]
    return Observations(
        "row",
        np.array(numbers) + 1,
        np.array(cells("STN"), dtype=np.int64),
        np.array([f"{day[:4]}-{day[4:6]}-{day[6:8]}" for day in days], dtype="datetime64[D]"),
        np.array([float(cell or "nan") for cell in cells("FG")]) / 10,
        np.array([float(cell or "nan") for cell in cells("FHX")]) / 10,
    )
