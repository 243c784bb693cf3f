"""Whether a wind column is in m/s or, as in KNMI's files, in 0.1 m/s."""

import re

import numpy as np

from cost_models.arrays import Floats
from cost_models.errors import InputError

TENTHS = 10
# No station has a quarter of its days above 30 m/s, or a month with no day above 3 m/s.
_TELLING_VALUE = 30
_TELLING_DAYS = 30
_UNIT = re.compile(r"(?:in)?(?P<tenths>01)?(?:ms|ms1|mps|mpers)")


def stated_steps(unit: str) -> int | None:
    """Return how many of a header's unit make 1 m/s, given its letters and digits alone."""
    match = _UNIT.fullmatch(unit)
    return None if match is None else TENTHS if match["tenths"] else 1


def is_evidently_tenths(values: Floats, *, has_legend: bool) -> bool:
    """Tell whether a column under KNMI's name still holds KNMI's whole tenths of m/s.

    A legend above the table counts unless the values belie it: it stays behind when someone
    converts the column.
    """
    values = values[~np.isnan(values)]
    if not values.size:
        return True
    if np.any(values != np.rint(values)):
        return False
    if has_legend:
        return not (values.size >= _TELLING_DAYS and values.min() < values.max() <= _TELLING_VALUE)
    return bool(np.quantile(values, 0.75) > _TELLING_VALUE)


def unclear_unit(column: str, values: Floats) -> InputError:
    """Return the refusal of a column whose unit only a guess could settle."""
    examples = ", ".join(f"{value:g}" for value in values[~np.isnan(values)][:3])
    return InputError(
        f"the unit of {column} is ambiguous: {examples} could be in m/s, or in 0.1 m/s as KNMI "
        f'writes wind; state it in the header, as "{column} (m/s)" or "{column} (0.1 m/s)"'
    )
