"""`windkeep optimize`, whose flags are the catalog's columns."""

from dataclasses import asdict, field, make_dataclass
from pathlib import Path
from typing import Annotated, Any, Literal

from cyclopts import Group, Parameter

from cost_models.catalog import catalog_columns, component_from, spelled_columns
from cost_models.policies.solution import Solution
from windkeep import _parts, _pipeline
from windkeep.cli.files import Json
from windkeep.cli.terminal import show_record, tell, tell_notices

_COLUMNS = Group("Catalog columns", help="A duration may end in -days, -months or -years.")


def _flag(name: str, description: str) -> Any:
    flag = Parameter(help=f"{description}.", show=name in catalog_columns(), group=_COLUMNS)
    return Annotated[float | None, flag]


_Columns: Any = Parameter(name="*")(
    make_dataclass(
        "Columns",
        [
            (name, _flag(name, declared.description), field(default=None))
            for name, declared in spelled_columns().items()
        ],
        kw_only=True,
    )
)


def optimize(
    *,
    policy: str,
    columns: _Columns = None,
    component: Annotated[str, Parameter(group=_COLUMNS)] = "component",
    records: Annotated[Path | None, Parameter(group=_COLUMNS)] = None,
    records_unit: Annotated[
        Literal["days", "months", "years"] | None, Parameter(group=_COLUMNS)
    ] = None,
    periods_per_year: int = 52,
    downtime_cost_eur_per_day: float = 0.0,
    swing: float = 0.0,
    cycle_years: int | None = None,
    max_cycle_years: int | None = None,
    solver: Literal["direct", "milp"] = "direct",
    time_limit_s: float = 60.0,
    as_json: Json = False,
) -> None:
    """Find the best policy for one part, at once.

    Args:
        policy: corrective, age, block, modified_block, condition, age_condition, marginal_cost or
            inspection.
        component: The part's name.
        records: A file of failure records, to fit in place of a life's columns.
        records_unit: The unit of the ages in that file, if its header has none.
        periods_per_year: 52, 12 or 4.
        downtime_cost_eur_per_day: Production lost in a day of standstill.
        swing: Multiplies both costs in period i of N by 1 + swing·cos(2π(i−1)/N).
        cycle_years: Fixes the cycle of a calendar.
        max_cycle_years: Limits that cycle.
        solver: windkeep's own methods, or the papers' programmes on HiGHS.
        time_limit_s: For each such programme.
    """
    given = {name: value for name, value in _flags(columns).items() if value is not None}
    fitted = _pipeline.fit(records, unit=records_unit) if records else None
    tell_notices(fitted.notices if fitted else ())
    solution = _parts.optimize(
        component_from(given | {"component": component}, fitted.life if fitted else None),
        policy,
        periods_per_year=periods_per_year,
        downtime_cost_eur_per_day=downtime_cost_eur_per_day,
        swing=swing,
        cycle_years=cycle_years,
        max_cycle_years=max_cycle_years,
        solver=solver,
        time_limit_s=time_limit_s,
    )
    for warning in solution.warnings:
        tell("warning", warning)
    record = {"component": component, "scenario": "mean" if swing else "constant"}
    show_record(record | _figures(solution, with_rules=as_json), as_json)


def _flags(columns: Any) -> dict[str, Any]:
    return vars(columns) if columns else {}


def _figures(solution: Solution, with_rules: bool) -> dict[str, Any]:
    """Name the figures as the tables `policies`, `inspection_rules` and `policy_rules` do."""
    names = (
        "policy",
        "yearly_cost_eur",
        "lower_bound_eur",
        "status",
        "cycle_years",
        "pm_per_year",
        "failures_per_year",
        "downtime_days_per_year",
        "saving_vs_corrective",
        "saving_vs_constant",
    )
    figures = {name: getattr(solution, name) for name in names}
    figures["rule"] = _parts.describe(solution)
    figures |= asdict(solution.inspection) if solution.inspection else {}
    return figures | ({"rules": [asdict(rule) for rule in solution.rules]} if with_rules else {})
