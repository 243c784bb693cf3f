"""The example project, which `demo` runs and `init` copies."""

from pathlib import Path

from cost_models.errors import InputError, WindkeepError
from tasks.bundled import DATA

EXAMPLE = DATA / "example"


def copy_example(folder: Path) -> list[Path]:
    """Write the example's files into a folder that has none of their names."""
    copies = {folder / file.name: file for file in sorted(EXAMPLE.iterdir()) if file.is_file()}
    if folder.is_file():
        raise InputError(f"{folder}: this is a file; give a folder for the project")
    if taken := [copy for copy in copies if copy.exists() or copy.is_symlink()]:
        raise InputError(*(f"{copy}: already exists, so nothing was written" for copy in taken))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for copy, file in copies.items():
            copy.write_bytes(file.read_bytes())
    except OSError as error:
        raise WindkeepError(f"{folder}: cannot be written: {error.strerror}") from None
    return list(copies)
