import json

import pytest


@pytest.fixture
def buggy(build_dir):
    """The options that choose buggy_driver.cpp. BUGS says which of its bugs it has."""
    return ["--driver", "osmesa", "--library", build_dir / "tests" / "libbuggy_driver.so"]


@pytest.fixture
def results(tmp_path):
    return lambda folder="out": json.loads((tmp_path / folder / "results.json").read_text())
