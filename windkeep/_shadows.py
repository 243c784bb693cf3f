"""The pipeline lives in the packages `tasks` and `flows`, whose names a user's files can take."""

from importlib.util import find_spec
from pathlib import Path

from cost_models.errors import WindkeepError


def check_not_shadowed() -> None:
    for package in ("tasks", "flows"):
        spec = find_spec(package)
        found = spec and (spec.origin or next(iter(spec.submodule_search_locations or ()), None))
        ours = Path(__file__).parents[1] / package / "__init__.py"
        if found and Path(found).resolve() != ours.resolve():
            raise WindkeepError(
                f"windkeep's package {package!r} is shadowed by {found}. Rename that, start Python "
                "in another folder, or use the windkeep command"
            )
