import os
import shutil
import subprocess
import sys

FILES = ["plan.ics", "plan.xlsx", "report.html"]
REBUILD = """
import sys, pathlib, tasks.report.files
tasks.report.files.write_report(*map(pathlib.Path, sys.argv[1:]))
"""


def test_the_tables_alone_give_the_same_bytes_in_another_process(farm, tmp_path, pytestconfig):
    tables, out = tmp_path / "tables", tmp_path / "out"
    tables.mkdir()
    for table in farm.path.glob("*.parquet"):
        shutil.copy(table, tables)
    elsewhere = os.environ | {"TZ": "Pacific/Auckland", "LC_ALL": "C", "PYTHONHASHSEED": "1"}
    command = [sys.executable, "-c", REBUILD, tables, out]
    subprocess.run(command, check=True, env=elsewhere, cwd=pytestconfig.rootpath)
    assert sorted(file.name for file in out.iterdir()) == FILES
    for name in FILES:
        assert (out / name).read_bytes() == (farm.path / name).read_bytes()


def test_a_site_named_as_a_path_makes_no_path(hostile):
    project = hostile.path.parents[2]
    assert not list(project.rglob("x*"))
    assert all((hostile.path / name).is_file() for name in FILES)
