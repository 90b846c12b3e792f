"""Results that pixtex 1.0.0 saved: two shards, and what it made of them itself."""

import json
import pathlib

import pytest

SAVED = pathlib.Path(__file__).parent / "release-1.0.0"


def assert_holds(new, old, path="results"):
    """Keys may have been added, at any depth."""
    if isinstance(old, dict):
        for key in old:
            assert_holds(new[key], old[key], f"{path}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), path
        for index, pair in enumerate(zip(new, old)):
            assert_holds(*pair, f"{path}[{index}]")
    else:
        assert new == old, path


@pytest.mark.parametrize("inputs", [["shard-2.json", "shard-1.json"], ["merged.json"]])
def test_they_merge_to_what_that_release_gave(suite, inputs):
    expected = json.loads((SAVED / "merged.json").read_text())
    assert set(expected["counts"]) == {"Pass", "Warn", "Skip", "Fail", "ExpectedFail"}
    assert_holds(suite.merge(*(SAVED / name for name in inputs), status=1), expected)
