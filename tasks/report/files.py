from pathlib import Path


def write_report(run: Path, out: Path) -> Path:
    return out / "report.html"
