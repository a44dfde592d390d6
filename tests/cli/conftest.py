import pytest

from .harness import SHARED


@pytest.fixture
def shared():
    """The folder of outside cases and data. Tests that need it are skipped without it."""
    if not (SHARED / "data").is_dir():
        pytest.skip("the shared data is not here")
    return SHARED
