import re

import pytest


@pytest.fixture(scope="session")
def tutorial(source_dir):
    return (source_dir / "docs" / "writing-a-case.md").read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def tutorial_case(tutorial):
    return re.search(r"```json\n(.*?)```", tutorial, re.DOTALL)[1]
