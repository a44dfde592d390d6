import shutil

import pytest
from selenium import webdriver

from .histories import Simulation


@pytest.fixture
def gene_trees(request, tmp_path):
    """A file of gene trees. The indirect parameter is its path, or a Simulation that fills it."""
    if not isinstance(request.param, Simulation):
        return request.param
    path = tmp_path / "genes.txt"
    path.write_text(request.param.text())
    return path


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["headless", "no-sandbox", "disable-gpu", "disable-dev-shm-usage"]:
        options.add_argument(f"--{flag}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    service = webdriver.ChromeService(executable_path=shutil.which("chromedriver"))
    with webdriver.Chrome(options, service) as driver:
        yield driver
