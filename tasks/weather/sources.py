"""A site's wind from the source that its settings name, with where it came from."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from cost_models.downtime.wind import WindRecord
from cost_models.errors import Notice
from tasks.inputs.files import ProjectFiles
from tasks.inputs.settings import WeatherSettings
from tasks.weather.parsing import parse_wind
from tasks.weather.synthetic import synthetic_wind

KNMI_CREDIT = "Wind data: Royal Netherlands Meteorological Institute (KNMI), CC BY 4.0"
SYNTHETIC_CREDIT = "Synthetic wind: generated from the statistics of IJmond, not measured"


@dataclass(frozen=True)
class Weather:
    """A station's whole record, whatever `start` and `end` the settings give.

    Attributes:
        source: The settings' `source`.
        origin: The file's name or the service's address, without secrets.
        credit: The line that any output built on this wind must show.
    """

    record: WindRecord
    source: str
    origin: str
    credit: str
    notices: tuple[Notice, ...] = ()


def load_weather(
    settings: WeatherSettings, files: ProjectFiles, archive: Path | None, today: date
) -> Weather:
    """Return the wind. Real weather never falls back to synthetic."""
    if settings.source == "synthetic":
        warning = Notice(
            "warning",
            "weather",
            "the wind is synthetic, so the results only illustrate; name a KNMI station or file "
            "in [sites.weather] before you plan on them",
        )
        return Weather(synthetic_wind(), "synthetic", "synthetic", SYNTHETIC_CREDIT, (warning,))
    assert settings.path is not None
    record = parse_wind(files.read(settings.path), settings.station)
    return Weather(record, "file", settings.path, KNMI_CREDIT)
