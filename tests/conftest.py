import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def public_data():
    """The folder of public instance and front files, which the project does not ship."""
    folder = os.environ.get("MOKP_TEST_DATA")
    if not folder:
        pytest.skip("MOKP_TEST_DATA does not name a folder of public test files")
    return Path(folder)
