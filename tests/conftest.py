import os
import tempfile

import pytest
from hypothesis import HealthCheck, settings

# Tests never see the developer's settings or registered plugins.
for name in [name for name in os.environ if name.startswith("TILEFRAMEWORK_")]:
    del os.environ[name]
_data = tempfile.TemporaryDirectory(prefix="tileframework-tests-")
os.environ["TILEFRAMEWORK_DATA_DIR"] = _data.name

_quiet = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("seeded", derandomize=True, max_examples=60, **_quiet)
settings.register_profile("thorough", max_examples=1500, **_quiet)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_service():
    """A service for tests that change nothing in it."""
    from support.service import running_service

    with running_service() as service:
        yield service
