"""A solution's rules as one sentence, in a planner's words."""

from collections.abc import Iterable, Sequence
from datetime import date

import numpy as np

from cost_models.periods import MONTHS, WEEKS, runs_of, spell_runs, week_dates
from cost_models.phrases import MONTH_NAMES
from cost_models.policies.solution import InspectionRule, Rule, Solution

# Past this many visits or stretches of the year, a sentence sums up and `policy_rules` lists.
_MOST_LISTED = 3


def describe(solution: Solution) -> str:
    """Say what to do, such as "replace in weeks 25–28 (18 Jun–15 Jul) once 3.1–3.9 years old"."""
    if solution.inspection and solution.policy == "inspection":
        return _inspections(solution.inspection)
    if not solution.rules:
        return "replace only after a failure"
    if solution.policy in ("block", "modified_block"):
        return _visits(solution)
    return _thresholds(solution.rules, solution.periods_per_year)


def busiest_week(solution: Solution) -> int | None:
    """Return the middle week of the period with most preventive jobs; None if all are alike."""
    jobs = solution._pm_by_period
    if jobs is None or not solution.rules or solution._problem.is_classic:
        return None
    return int((np.argmax(jobs) + 0.5) * WEEKS / jobs.size) + 1


def dates_of_weeks(first: int, last: int) -> str:
    """Write a run of weeks as "18–24 Jun" or "18 Jun–15 Jul"."""
    start, end = week_dates(first)[0], week_dates(last)[1]
    same_month = start.month == end.month and start < end
    return f"{start.day if same_month else _day(start)}–{_day(end)}"


def _thresholds(rules: Sequence[Rule], year: int) -> str:
    clauses = []
    if signalled := [rule for rule in rules if rule.min_condition]:
        levels = {rule.min_condition or 0 for rule in signalled}
        level = f"{min(levels)}–{max(levels)} by season" if len(levels) > 1 else str(min(levels))
        clauses.append(f"{_when(signalled, year)}when the sensor shows wear level {level}")
    if aged := [rule for rule in rules if rule.min_age_periods]:
        ages = _span((rule.min_age_periods or 0) / year for rule in aged)
        clauses.append(f"{_when(aged, year)}once {ages} old")
    return "replace " + ", or without a signal ".join(clauses)


def _visits(solution: Solution) -> str:
    year, rules = solution.periods_per_year, solution.rules
    cycle = solution.cycle_periods or year
    sparing = ", whatever the age"
    if any((rule.min_age_periods or 1) > 1 for rule in rules):
        sparing = f" if at least {_span((rule.min_age_periods or 1) / year for rule in rules)} old"
    if solution._problem.is_classic or cycle % year:
        return f"replace {_every(cycle / len(rules) / year)}{sparing}"
    years = cycle // year
    if len(rules) == 1 or (years == 1 and len(rules) <= _MOST_LISTED):
        every = "year" if years == 1 else f"{years} years"
        return f"replace {_when(rules, year)}every {every}{sparing}"
    if len(rules) > _MOST_LISTED:
        gaps = np.diff([*(rule.period for rule in rules), rules[0].period + cycle]) / year
        return f"replace every {_span(gaps)} on a {years}-year calendar{sparing}"
    visits = (f"{_when([rule], year)}of year {(rule.period - 1) // year + 1}" for rule in rules)
    return f"on a {years}-year calendar, replace {' and '.join(visits)}{sparing}"


def _inspections(rule: InspectionRule) -> str:
    def age(slots: int) -> str:
        return _span([slots * rule.slot_interval_months / MONTHS])

    clauses = ["never inspect"]
    if rule.inspect_until_slot:
        every = _every(rule.slot_interval_months / MONTHS)
        clauses = [f"inspect {every} until {age(rule.inspect_until_slot)} old"]
    if rule.opportunities_from_slot is not None:
        since = rule.opportunities_from_slot
        clauses.append("replace at any opportunity" + (f" once {age(since)} old" if since else ""))
    if rule.replace_at_slot:
        clauses.append(f"always replace at {age(rule.replace_at_slot)}")
    if len(clauses) == 1 and not rule.inspect_until_slot:
        clauses.append("replace at the first slot after a failure")
    return "; ".join(clauses)


def _when(rules: Sequence[Rule], year: int) -> str:
    """Name the rules' times of year, with a space after; nothing if they fill the year."""
    runs = runs_of([(rule.period - 1) % year + 1 for rule in rules], year)
    count = sum((last - first) % year + 1 for first, last in runs)
    if count == year:
        return ""
    if len(runs) > _MOST_LISTED:
        return f"in {count} of the year's {'weeks' if year == WEEKS else 'months'} "
    if year != WEEKS:
        width = MONTHS // year
        months = (((first - 1) * width + 1, last * width) for first, last in runs)
        names = ("–".join(dict.fromkeys(MONTH_NAMES[month - 1] for month in run)) for run in months)
        return f"in {', '.join(names)} "
    dates = ", ".join(dates_of_weeks(*run) for run in runs)
    return f"in {'week' if count == 1 else 'weeks'} {spell_runs(runs)} ({dates}) "


def _every(years: float) -> str:
    return f"every {_span([years]).removeprefix('1 ')}"


def _span(years: Iterable[float]) -> str:
    """Write the range of some durations as "3.1–3.9 years", in the unit that suits the longest."""
    listed = list(years)
    longest = max(listed)
    unit, per_year = (
        ("year", 1) if longest >= 2 else ("month", MONTHS) if longest >= 0.24 else ("week", WEEKS)
    )
    ends = dict.fromkeys(f"{round(end * per_year, 1):g}" for end in (min(listed), longest))
    text = "–".join(ends)
    return f"{text} {unit}{'' if text == '1' else 's'}"


def _day(day: date) -> str:
    return f"{day.day} {MONTH_NAMES[day.month - 1]}"
