"""The `sensitivity` table: how sure the advice is."""

from tasks.tables.schema import COMPONENT, Column, Table

SENSITIVITY = Table(
    "sensitivity",
    "How sure each component's advice is, in its headline scenario: 90% intervals from resampled "
    "weather years and fitted lifetimes, and the regret of keeping the advised rules if an input "
    "is off by 20%",
    key=("component", "measure", "case"),
    columns=(
        COMPONENT,
        Column(
            "measure",
            "text",
            "-",
            "saving_vs_corrective, saving_vs_constant, best_week (in which most preventive jobs "
            "fall; no row if there is none) or regret",
        ),
        Column(
            "case",
            "text",
            "-",
            "resampled; or for a regret, the input that is off: scale, shape, price or "
            "corrective_cost, then _low (−20%) or _high (+20%)",
        ),
        Column("policy", "text", "-", "The advised policy"),
        Column(
            "value",
            "number",
            "fraction or week",
            "The figure on the inputs as given; for a regret, what the advised rules cost above "
            "the best rules for that case, as a fraction of the latter's cost",
        ),
        Column(
            "low",
            "number",
            "fraction or week",
            "Start of the 90% interval, for a saving that of keeping the advised rules; null for a "
            "regret",
            nullable=True,
        ),
        Column(
            "high",
            "number",
            "fraction or week",
            "End of the interval, which for weeks may wrap past New Year and so lie below `low`",
            nullable=True,
        ),
        Column(
            "yearly_cost_eur",
            "number",
            "EUR/year",
            "For a regret, the cost of keeping the advised rules in that case",
            nullable=True,
        ),
        Column(
            "yearly_regret_eur",
            "number",
            "EUR/year",
            "For a regret, how much of that cost the best rules for that case would avoid",
            nullable=True,
        ),
    ),
)
