"""The `strategies` table of `windkeep compare`."""

from tasks.tables.schema import Column, Table


def _threshold(name: str, action: str, where: str) -> Column:
    description = f"After a failure, parts in {where} are {action} from this share of the mean life"
    return Column(name, "number", "fraction", description, nullable=True)


STRATEGIES = Table(
    "strategies",
    "Maintenance strategies side by side, simulated on this farm with the same random lifetimes.",
    ("strategy",),
    (
        Column("strategy", "text", "-", "The strategy's name; the work plan follows `grouping`"),
        Column("description", "text", "-", "What the strategy does, with its tuned thresholds"),
        Column("yearly_cost_eur", "number", "EUR/year", "Mean cost with downtime and mobilisation"),
        Column("standard_error_eur", "number", "EUR/year", "Standard error of that mean"),
        Column("saving_vs_corrective", "number", "fraction", "Saving against running to failure"),
        Column("saving_standard_error", "number", "fraction", "Its standard error, from pairs"),
        Column("availability", "number", "fraction", "Share of turbine time not lost to the jobs"),
        Column("pm_per_year", "number", "jobs/year", "Preventive replacements and repairs"),
        Column("failures_per_year", "number", "jobs/year", "Corrective jobs"),
        Column("mobilisations_per_year", "number", "trips/year", "Vessel trips, planned or not"),
        Column("years", "number", "years", "Time simulated from the as-of date"),
        _threshold("repair_age_failed", "repaired", "the failed turbine"),
        _threshold("repair_age_running", "repaired", "running turbines"),
        _threshold("replace_age_failed", "replaced", "the failed turbine"),
        _threshold("replace_age_running", "replaced", "running turbines"),
        Column(
            "repair_effort",
            "number",
            "fraction",
            "Share of its age that a repair takes off a part",
            nullable=True,
        ),
    ),
)
