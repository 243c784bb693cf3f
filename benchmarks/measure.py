"""Timing, and the row that each benchmark yields.

A benchmark is a module with `rows() -> Iterator[Row]`. It raises if two answers that should agree
don't.
"""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from time import perf_counter
from typing import Generic, TypeVar

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Row:
    """One measurement beside its target, if it has one."""

    work: str
    measured: str
    target: str = ""
    met: bool | None = None


@dataclass(frozen=True)
class Timed(Generic[Answer]):
    seconds: float
    answer: Answer


def timed(work: Callable[[], Answer], repeats: int = 1) -> Timed[Answer]:
    """Return the median wall time. Repeated work is first run once, untimed, to compile it."""
    if repeats > 1:
        work()
    seconds = []
    for _ in range(repeats):
        start = perf_counter()
        answer = work()
        seconds.append(perf_counter() - start)
    return Timed(median(seconds), answer)


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 1 else f"{seconds:.3g} s"


def speed_up(ours_s: float, theirs_s: float) -> str:
    return f"{theirs_s / ours_s:,.0f}× ({duration(ours_s)} against {duration(theirs_s)})"
