import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ.update(
    PREFECT_SERVER_ANALYTICS_ENABLED="false",
    DO_NOT_TRACK="1",
    PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY="false",
    PREFECT_TELEMETRY_ENABLE_RESOURCE_METRICS="false",
)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def reference_data():
    """The folder with `knmi/`, `curves/` and `records/`, which are not ours to bundle."""
    folder = os.environ.get("WINDKEEP_REFERENCE_DATA")
    if not folder:
        pytest.skip("WINDKEEP_REFERENCE_DATA doesn't point at the third-party reference files")
    return Path(folder).resolve()
