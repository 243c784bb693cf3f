"""A wind file in any of KNMI's layouts, recognised by its content and not by its name."""

from io import BytesIO
from zipfile import ZipFile

from cost_models.downtime.wind import WindRecord
from cost_models.errors import Faults, InputError
from tasks.inputs.files import InputFile
from tasks.inputs.text import decode
from tasks.weather.json_layouts import read_json
from tasks.weather.text_layouts import read_text


def parse_wind(file: InputFile, station: int | None = None) -> WindRecord:
    """Return the daily wind of `station`, which may be left out if the file holds only one."""
    if file.content.startswith(b"PK"):
        with ZipFile(BytesIO(file.content)) as packed:
            file = InputFile(file.name, packed.read(packed.namelist()[0]))
    text = decode(file)
    faults = Faults()
    with faults.caught(file.name):
        read = read_json if text.lstrip().startswith(("[", "{")) else read_text
        return read(text).record(station)
    raise InputError(*faults.problems)
