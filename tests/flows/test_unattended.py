"""Schedules, kills and clashes, with the real command and real Prefect servers."""

import socket

import polars as pl
import pytest
import requests
from prefect.settings import PREFECT_API_URL, temporary_settings

import windkeep
from tests.processes import Command, wait_until
from tests.projects import GEARBOX, HEADER, write_project


@pytest.fixture
def project(tmp_path):
    return write_project(tmp_path, HEADER + GEARBOX, top="[policies]\nperiods_per_year = 4\n")


def ui_address(command):
    return command.process.stdout.readline().removeprefix("Prefect UI: ").strip()


def found(address, kind):
    return requests.post(f"{address}/api/{kind}/filter", json={}, timeout=60).json()


def test_a_schedule_fires_and_publishes_and_sigterm_and_ctrl_c_leave_nothing(project, tmp_path):
    every_ten_seconds = ("--cron", "* * * * * */10", "--port", 0)
    with Command("schedule", project, *every_ten_seconds) as command:
        address = ui_address(command)
        assert address.startswith("http://127.0.0.1:")
        assert "<title>Prefect" in requests.get(address, timeout=60).text
        wait_until(lambda: found(address, "artifacts"))
        assert "| gearbox | replace in" in found(address, "artifacts")[0]["data"]
        assert windkeep.open_run(project / "results" / "latest").is_complete

        # A run that is given this server's address uses it.
        with temporary_settings({PREFECT_API_URL: f"{address}/api"}):
            windkeep.run(project, out=tmp_path / "elsewhere")
        assert any("elsewhere" in each["parameters"]["out"] for each in found(address, "flow_runs"))

        command.process.terminate()
        status, _, errors = command.finish()
        assert (status, "Published: " in errors, "Traceback" in errors) == (0, True, False), errors
        wait_until(lambda: not command.running())

    # Started again, it has kept its history.
    with Command("schedule", project, "--cron", "0 6 1 1 *", "--port", 0) as command:
        assert found(ui_address(command), "artifacts")
        assert len(command.running()) >= 2
        command.press_ctrl_c()
        status, _, errors = command.finish()
        assert (status, "Traceback" in errors, command.running()) == (0, False, []), errors


def test_two_runs_at_once_publish_one_and_leave_no_server(project):
    with Command("run", project) as first, Command("run", project) as second:
        ends = [command.finish() for command in (first, second)]
        assert first.running() == second.running() == []
    assert [status for status, _, _ in ends] == [0, 0], ends
    assert sum("nothing new to publish" in errors for _, _, errors in ends) == 1
    assert not any("Flow run" in errors or "INFO" in errors for _, _, errors in ends)
    (run_id,) = pl.read_parquet(project / "results" / "runs.parquet")["run_id"]
    assert windkeep.open_run(project / "results" / "latest").run_id == run_id


def test_a_server_that_does_not_answer_gets_a_plain_message(project):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{unheard.getsockname()[1]}/api"
        with Command("run", project, PREFECT_API_URL=url) as command:
            status, _, errors = command.finish()
    assert (status, "does not answer" in errors, "Traceback" in errors) == (1, True, False)
