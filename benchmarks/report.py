"""Building the report's three files, for a small catalog and for large ones."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from benchmarks.measure import Row, duration, timed
from tasks.report.files import write_report
from tasks.results.parquet import as_stored, read_table, write_table
from tasks.tables.listing import OF_COMPONENTS, TABLES

_PROJECT = """
[[sites]]
name = "north"
catalog = "components.csv"
price_eur_per_mwh = 60
weather = { source = "synthetic", measurement_height_m = 10 }
turbine = { model = "v164-9.5", hub_height_m = 105 }
"""
_CATALOG = """\
component,pm_cost_eur,cm_cost_eur,pm_downtime_days,cm_downtime_days,scale_months,shape
gearbox,148200,592800,10,40,80,3
rotor,116500,475400,4,34,100,3
generator,107000,440200,3,33,110,2
main bearing,75300,322800,5,35,125,2
"""
_PARTS = 4
_TARGET_SECONDS = {4: 0.25, 1_000: 3.0, 10_000: 30.0}


def enlarged(run: Path, copies: int, out: Path) -> Path:
    """Write a run's tables with numbered copies of each component beside the original."""
    out.mkdir(parents=True)
    suffixes = pl.DataFrame({"suffix": ["", *(f" {copy}" for copy in range(2, copies + 1))]})
    for name, table in TABLES.items():
        rows = read_table(run, name)
        if table in OF_COMPONENTS and "component" in table.key:
            renamed = pl.col("component") + pl.col("suffix")
            rows = rows.join(suffixes, how="cross").with_columns(renamed).drop("suffix")
        write_table(as_stored(table), rows, out / f"{name}.parquet")
    return out


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        (folder / "windkeep.toml").write_text(_PROJECT, encoding="utf-8")
        (folder / "components.csv").write_text(_CATALOG, encoding="utf-8")
        command = [sys.executable, "-m", "windkeep", "run", str(folder), "--as-of", "2025-03-31"]
        subprocess.run(command, check=True, capture_output=True)
        for size, target in _TARGET_SECONDS.items():
            run = enlarged(folder / "results" / "latest", size // _PARTS, folder / str(size))
            built = timed(partial(write_report, run, run), repeats=3 if size < 10_000 else 1)
            work = f"Report, workbook and calendar for {size:,} components"
            yield Row(work, duration(built.seconds), duration(target), built.seconds <= target)
            if size == 1_000:
                megabytes = built.answer.stat().st_size / 1e6
                yield Row("Size of that page", f"{megabytes:.1f} MB", "10 MB", megabytes < 10)
