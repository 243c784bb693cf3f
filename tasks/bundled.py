"""Where the project's `data/` folder is: inside this package in a wheel, beside it in a clone."""

import tomllib
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent
DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent / "data"


def bundled_toml(name: str) -> dict[str, Any]:
    """Read a file under `data/`, such as "published/schouten.toml"."""
    return tomllib.loads((DATA / name).read_text(encoding="utf-8"))
