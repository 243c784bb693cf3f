import subprocess
import sys

import pytest

SCRIPT = """
import windkeep as wk
part = wk.Component(life=wk.Weibull(scale_months=80, shape=3), pm_cost_eur=1, cm_cost_eur=4)
print(wk.describe(wk.optimize(part, "age")))
try:
    wk.run(".")
except wk.WindkeepError as error:
    print(error)
"""


@pytest.mark.parametrize("mine", ["tasks.py", "flows/__init__.py"])
def test_the_mathematics_works_beside_a_users_module_and_the_pipeline_names_it(tmp_path, mine):
    (tmp_path / mine).parent.mkdir(exist_ok=True)
    (tmp_path / mine).write_text("raise SystemExit('imported')")
    (tmp_path / "script.py").write_text(SCRIPT)
    done = subprocess.run(
        [sys.executable, tmp_path / "script.py"], capture_output=True, text=True, check=True
    )
    advice, message = done.stdout.splitlines()
    assert advice == "replace once 3.7 years old"
    assert f"shadowed by {tmp_path / mine}" in message
