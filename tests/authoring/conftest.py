import json
import re

import pytest


@pytest.fixture(scope="session")
def tutorial(source_dir):
    return (source_dir / "docs" / "writing-a-case.md").read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def tutorial_case(tutorial):
    return re.search(r"```json\n(.*?)```", tutorial, re.DOTALL)[1]


@pytest.fixture
def write_case(tmp_path):
    def write(name, *steps, **keys):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        content = {"format": 1, "framebuffer": {"width": 2, "height": 1}, **keys, "steps": steps}
        path.write_text(json.dumps(content), encoding="utf-8")
    return write
