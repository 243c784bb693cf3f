"""What the terminal shows: data on standard output, progress and warnings on standard error."""

import json
import logging
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from cost_models.errors import Notice

_COLOURS = {"error": "bold red", "warning": "yellow", "info": "dim"}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_MOST_NOTICES = 20
_PIPED_WIDTH = 120


@contextmanager
def showing_progress() -> Iterator[None]:
    log, handler = logging.getLogger("windkeep"), _ProgressHandler()
    log.addHandler(handler)
    log.propagate = False
    try:
        yield
    finally:
        log.removeHandler(handler)
        log.propagate = True


class _ProgressHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        print(_plain(record.getMessage()), file=sys.stderr, flush=True)


def tell(severity: str, message: str) -> None:
    from rich.console import Console
    from rich.text import Text

    line = Text.assemble((f"{severity}: ", _COLOURS[severity]), _plain(message))
    Console(stderr=True).print(line, soft_wrap=True)


def tell_notices(notices: Iterable[Notice], rest: str | None = None) -> None:
    """Show errors first. With `rest`, which says where the others are, show only the first few."""
    listed = sorted(dict.fromkeys(notices), key=lambda each: list(_COLOURS).index(each.severity))
    shown = listed[:_MOST_NOTICES] if rest else listed
    for notice in shown:
        tell(notice.severity, f"{notice.subject}: {notice.message}")
    if len(listed) > len(shown):
        tell("info", f"{len(listed) - len(shown):,} more are in {rest}")


def show(line: str = "") -> None:
    print(_plain(line), flush=True)


def show_table(
    title: str, headings: Sequence[str], rows: Iterable[Sequence[str]], text: Sequence[int] = (0,)
) -> None:
    """Print cells as they are, never as markup. All but the `text` columns hold figures."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    heading = Text(_plain(title), style="bold")
    table = Table(title=heading, title_justify="left", box=box.SIMPLE_HEAD, pad_edge=False)
    for place, name in enumerate(headings):
        if place in text:
            table.add_column(name, overflow="fold")
        else:
            table.add_column(name, justify="right", no_wrap=True)
    for row in rows:
        table.add_row(*(Text(_plain(cell)) for cell in row))
    Console(width=None if sys.stdout.isatty() else _PIPED_WIDTH).print(table)


def show_record(record: Mapping[str, Any], as_json: bool) -> None:
    """Print named values as JSON, or one to a line."""
    if as_json:
        print(json.dumps(record, indent=2, default=str, allow_nan=False))
        return
    width = max(map(len, record))
    for name, value in record.items():
        if value is not None:
            show(f"{name:<{width}}  {_readable(value)}")


def _readable(value: object) -> str:
    if isinstance(value, tuple):
        return " to ".join(map(_readable, value))
    if isinstance(value, float):
        return f"{value:,.2f}" if abs(value) >= 1000 else f"{value:.6g}"
    return str(value)


def _plain(text: str) -> str:
    """Keep a user's text from steering the terminal."""
    return _CONTROL.sub("\ufffd", text)
