"""Numeric fields that carry their own range and meaning.

A field of a component or life model is also a catalog column and a flag of `windkeep optimize`.
Declaring it with `quantity` gives all three the same check and the same description.
"""

from collections.abc import Iterator
from dataclasses import MISSING, dataclass, field, fields
from numbers import Real
from typing import Any

from cost_models.errors import Faults, InputError

MAX_EUR = 1e12
MIN_MONTHS = 0.01
MAX_MONTHS = 1_200_000.0
MIN_SECONDS = 0.001
MAX_SECONDS = 86_400
MAX_SEED = 2**32 - 1


@dataclass(frozen=True)
class Quantity:
    """The inclusive range and the meaning of a numeric field."""

    low: float
    high: float
    description: str
    required: bool = True
    whole: bool = False

    def fault(self, name: str, value: object) -> str | None:
        """Say what is wrong with the value, if anything."""
        if isinstance(value, bool) or not isinstance(value, Real):
            return f"{name} must be a number, not {value!r}"
        number = float(value)
        if not self.low <= number <= self.high:
            return f"{name} must be from {self.low:,.15g} to {self.high:,.15g}, not {number:,.15g}"
        if self.whole and not number.is_integer():
            return f"{name} must be a whole number, not {number:g}"
        return None

    def check(self, faults: Faults, name: str, *values: object) -> None:
        faults.problems += filter(None, (self.fault(name, value) for value in values))


def quantity(
    low: float, high: float, description: str, *, default: Any = MISSING, whole: bool = False
) -> Any:
    """Declare a dataclass field that `check_quantities` keeps within a range."""
    declared = Quantity(low, high, description, required=default is MISSING, whole=whole)
    return field(default=default, metadata={"quantity": declared})


def quantities_of(model: Any) -> Iterator[tuple[str, Quantity]]:
    """Yield the name and declaration of each quantity of a dataclass or an instance of one."""
    for member in fields(model):
        if "quantity" in member.metadata:
            yield member.name, member.metadata["quantity"]


def check_quantities(instance: Any) -> None:
    """Raise for every quantity out of range, and store the others as plain `int` or `float`."""
    faults = []
    for name, declared in quantities_of(instance):
        value = getattr(instance, name)
        if value is None and getattr(type(instance), name, MISSING) is None:
            continue
        if fault := declared.fault(name, value):
            faults.append(fault)
        else:
            object.__setattr__(instance, name, int(value) if declared.whole else float(value))
    if faults:
        raise InputError(*faults)
