from dataclasses import replace

import pytest

from cost_models.policies.solution import InspectionRule, Rule
from cost_models.policies.wording import busiest_week, dates_of_weeks, describe
from windkeep import Component, Weibull, optimize

PART = Component(life=Weibull(scale_months=80, shape=3), pm_cost_eur=1, cm_cost_eur=4)


def said(policy, rules, cycle=None, periods=52, swing=0.2):
    base = optimize(PART, "corrective", periods_per_year=periods, swing=swing)
    return describe(replace(base, policy=policy, rules=tuple(rules), cycle_periods=cycle))


def test_an_age_policy_gives_its_weeks_their_dates_and_the_age():
    rules = [Rule(week, 172) for week in range(24, 28)]
    assert said("age", rules) == "replace in weeks 24–27 (11 Jun–8 Jul) once 3.3 years old"


def test_weeks_that_wrap_past_new_year_are_one_run():
    rules = [Rule(1, 20), Rule(52, 26)]
    assert said("age", rules) == "replace in weeks 52–1 (24 Dec–7 Jan) once 4.6–6 months old"


def test_a_rule_for_all_year_names_no_weeks():
    assert said("age", [Rule(week, 5) for week in range(1, 53)]) == "replace once 5 weeks old"


def test_months_and_quarters_go_by_name():
    assert said("age", [Rule(6, 40), Rule(7, 40)], periods=12).startswith("replace in Jun–Jul once")
    assert said("age", [Rule(3, 12)], periods=4) == "replace in Jul–Sep once 3 years old"


def test_calendars_say_how_often_and_whom_they_spare():
    assert said("block", [Rule(25, 1)], 156) == (
        "replace in week 25 (18–24 Jun) every 3 years, whatever the age"
    )
    assert said("block", [Rule(1, 1)], 182, swing=0) == "replace every 3.5 years, whatever the age"
    assert said("modified_block", [Rule(6, 24), Rule(43, 18)], 84, periods=12) == (
        "on a 7-year calendar, replace in Jun of year 1 and in Jul of year 4 "
        "if at least 1.5–2 years old"
    )


def test_a_sensor_rule_tells_a_signal_from_none():
    rules = [Rule(quarter, 12 if quarter == 3 else None, 2) for quarter in (1, 2, 3, 4)]
    assert said("age_condition", rules, periods=4) == (
        "replace when the sensor shows wear level 2, "
        "or without a signal in Jul–Sep once 3 years old"
    )


def test_an_inspection_rule_turns_slots_into_ages():
    shares = dict.fromkeys(
        (
            f"{job}_at_{when}_share"
            for job in ("preventive", "corrective")
            for when in ("slot", "opportunity")
        ),
        0.25,
    )
    rule = InspectionRule(
        inspect_until_slot=4,
        opportunities_from_slot=12,
        replace_at_slot=30,
        slot_interval_months=6,
        unavailability=0.01,
        **shares,
    )
    solution = replace(optimize(PART, "corrective"), policy="inspection", inspection=rule)
    assert describe(solution) == (
        "inspect every 6 months until 2 years old; replace at any opportunity once 6 years old; "
        "always replace at 15 years"
    )


def test_without_rules_the_part_runs_to_failure():
    assert said("age", []) == "replace only after a failure"


@pytest.mark.parametrize("periods", [52, 12, 4])
def test_the_busiest_week_lies_where_jobs_are_cheap(periods):
    assert 22 <= busiest_week(optimize(PART, "age", periods_per_year=periods, swing=0.5)) <= 35
    assert busiest_week(optimize(PART, "age", periods_per_year=periods)) is None


def test_the_last_week_has_eight_days():
    assert dates_of_weeks(52, 52) == "24–31 Dec"
