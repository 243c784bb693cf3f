import json
import subprocess
import sys

import pytest

from tasks.tables.policies import POLICIES
from tasks.weather.synthetic import synthetic_wind
from tests.projects import AS_OF, CATALOG, HEADER, edit, publish_directly, write_project
from tests.tasks.weather.knmi_server import write_knmi_file
from windkeep.cli import main

PART = "--shape 3 --pm-cost-eur 216.56 --cm-cost-eur 866.24"


@pytest.fixture
def call(capsys):
    """Return a command's exit status, output and errors."""

    def run(words, *more):
        status = main([*words.split(), *map(str, more)])
        return status, *capsys.readouterr()

    return run


def test_init_writes_a_project_that_checks_and_overwrites_nothing(call, tmp_path):
    assert call("init", tmp_path / "my farm")[0] == 0
    status, output, errors = call("check", tmp_path / "my farm")
    assert (status, "ready" in output, "synthetic" in errors) == (0, True, True)
    (tmp_path / "my farm" / "components.csv").write_text("mine")
    assert call("init", tmp_path / "my farm")[0] == 2
    assert (tmp_path / "my farm" / "components.csv").read_text() == "mine"


def test_check_downloads_nothing(call, tmp_path):
    write_project(tmp_path, weather='station = 225\nbase_url = "http://127.0.0.1:1"')
    status, _, errors = call("check", tmp_path)
    assert (status, "station 225 is checked when a run has downloaded it" in errors) == (0, True)


@pytest.mark.parametrize(
    "command",
    [
        "check",
        "run",
        "compare",
        "backfill --from 2020-01-01 --to 2021-01-01",
        "schedule --cron @daily",
    ],
)
def test_bad_input_exits_with_2_lists_each_fault_and_writes_nothing(call, tmp_path, command):
    write_project(tmp_path, CATALOG + "blade,x,1,1,1,1,1\nhub,1,1,1,1,-4,1\n")
    edit(tmp_path / "windkeep.toml", "105", "1005")
    status, output, errors = call(command, tmp_path)
    assert (status, output, len(errors.splitlines())) == (2, "", 3)
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("rnu", "Unknown command"),
        ("run . --runner spark", "spark"),
        ("run . --as-of 2999-01-01", "in the future"),
        ("report .", "not a run"),
        ("prune . --keep 0", "never removed"),
        ("weather nothing.txt", "no such file"),
        ("fit components.csv", "components.csv"),
        ("schedule . --cron often", "not a cron expression"),
        ("schedule . --cron @daily --timezone Atlantis", "not a time zone"),
        (f"optimize --policy age {PART}", "also needs scale_months"),
        (f"optimize --policy condition --scale-months 80 {PART}", "doesn't apply"),
        (f"optimize --policy age --scale-months 80 --swing 2 {PART}", "swing must be"),
        (f"optimize --policy age --scale-months nan {PART}", "scale_months must be"),
        (f"optimize --policy age --scale-months 80 --periods-per-year 7 {PART}", "52, 12 or 4"),
    ],
)
def test_bad_arguments_exit_with_2_and_their_cause(call, tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(write_project(tmp_path))
    status, output, errors = call(words)
    assert (status, output) == (2, "")
    assert cause in errors


def test_optimize_gives_the_continuous_optimum_under_the_tables_names(call):
    status, output, _ = call(f"optimize --policy age --scale-months 80 {PART} --json")
    answer = json.loads(output)
    assert (status, answer.keys()) == (0, {*POLICIES.schema, "rules"})
    assert answer["yearly_cost_eur"] == pytest.approx(12 * 7.481531, rel=0.002)
    assert {rule["min_age_periods"] for rule in answer["rules"]} == {round(44.332257 * 52 / 12)}


def test_a_duration_may_be_given_in_years(call):
    months, years = (
        call(f"optimize --policy block {PART} --scale-{s}") for s in ("months 72", "years 6")
    )
    assert months == years
    assert "replace every" in years[1]


def test_a_part_that_does_not_wear_runs_to_failure(call):
    words = "optimize --policy age --scale-months 80 --shape 1 --pm-cost-eur 1 --cm-cost-eur 9"
    answer = json.loads(call(words, "--json")[1])
    assert (answer["status"], answer["rules"]) == ("run_to_failure", [])


def test_optimize_takes_the_columns_of_a_hidden_defect(call):
    words = """optimize --policy inspection --json --onset-scale-years 10 --onset-shape 2
        --weak-fraction 0.2 --weak-scale-years 1 --delay-mean-years 1 --slot-interval-years 1
        --default-probability 0.2 --opportunities-per-year 0.25 --inspection-cost-eur 0.05
        --opportunity-cost-eur 0.5 --pm-cost-eur 1 --cm-cost-eur 2 --downtime-cost-eur-per-day"""
    answer = json.loads(call(words, 0.1 / 365.25)[1])
    assert (answer["inspect_until_slot"], answer["opportunities_from_slot"]) == (1, 6)
    assert answer["yearly_cost_eur"] == pytest.approx(0.203605, abs=1e-6)


def test_weather_says_what_a_file_holds(call, tmp_path):
    answer = json.loads(
        call("weather --json", write_knmi_file(tmp_path / "w", synthetic_wind()))[1]
    )
    facts = [answer[name] for name in ("station", "first_day", "last_day", "days")]
    assert facts == [209, "2001-01-01", "2025-12-31", 25 * 365 + 6]
    assert answer["mean_wind_m_s"] == pytest.approx(7.3, abs=0.05)


def test_fit_gives_the_transformers_shape_and_scale(call, reference_data):
    records = reference_data / "records" / "power_transformer.csv"
    answer = json.loads(call("fit --unit years --json", records)[1])
    assert (answer["shape"], answer["scale"]) == pytest.approx((3.46597, 81.4432), rel=2e-6)


def test_the_terminal_shows_names_as_they_are_and_ends_with_the_report(call, tmp_path):
    names = ("[bold]x[/red]", "=SUM(A1)", ":smile:")
    catalog = HEADER + "".join(f"{name},148200,592800,10,40,80,3\n" for name in names)
    run = publish_directly(write_project(tmp_path, catalog, name="[link=a]../x"))
    status, output, errors = call("run --as-of", AS_OF, tmp_path)
    assert (status, "nothing new to publish" in errors) == (0, True)
    assert all(name in output for name in (*names, "[link=a]../x", "replace in weeks 2"))
    assert output.splitlines()[-1] == f"Report: {run.report}"


def test_report_builds_the_same_files_again_and_prune_leaves_the_latest(call, tmp_path):
    publish_directly(write_project(tmp_path), "2020-01-01")
    run = publish_directly(tmp_path)
    assert call("report", tmp_path / "results" / "latest", "--out", tmp_path / "again")[0] == 0
    rebuilt = {file.name: file.read_bytes() for file in (tmp_path / "again").iterdir()}
    assert rebuilt.keys() == {"report.html", "plan.xlsx", "plan.ics"}
    assert all((run.path / name).read_bytes() == content for name, content in rebuilt.items())
    assert call("prune --keep 1", tmp_path)[0] == 0
    assert list((tmp_path / "results" / "runs").iterdir()) == [run.path]


def test_reproduce_explains_each_difference(call):
    status, output, _ = call("reproduce --paper melo")
    assert (status, "figures agree" in output, "unexplained" in output) == (0, True, False)


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [
        ("--help", {"numpy", "polars", "prefect"}),
        (f"optimize --policy age --scale-months 80 {PART}", {"polars", "prefect", "pyomo"}),
        (f"run . --as-of {AS_OF}", {"numba", "prefect", "pyomo"}),
    ],
)
def test_a_quick_command_imports_nothing_slow(tmp_path, words, unwanted):
    publish_directly(write_project(tmp_path))
    script = "import sys, windkeep.cli as cli; assert not cli.main(); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script, *words.split()],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=True,
    )
    assert not unwanted & set(done.stdout.splitlines()[-1].split())
