"""Legal drivers: one that is imprecise, and those that follow a second reading."""

import collections

import pytest

READINGS = ["sgix-divides-by-q", "lambda-sign-literal", "crossover-half",
            "scale-bias-extended-range", "keeps-precision", "either-enable", "bits-need-sgis",
            "lod-clamps", "table-keeps-grey"]
# The others cost many replays each, and tests/legal_drivers/ runs more of them.
SMALL = ["--filter", r"^(?!crossings|walks|.*real_size)"]
SAMPLE = [*SMALL, "--filter", r"^(crossings|walks)\..*[05]0$"]


def statuses(folder):
    rows = (folder / "out" / "results.csv").read_text().splitlines()
    return collections.Counter(row.split(",")[1] for row in rows)


@pytest.fixture
def imprecise(build_dir):
    return ["run", "--driver", "osmesa", "--library", build_dir / "tests/libimprecise_driver.so",
            "--output", "out"]


def test_the_most_imprecise_legal_driver_passes(pixtex, imprecise, tmp_path):
    pixtex(*imprecise, *SAMPLE)
    assert set(statuses(tmp_path)) == {"Pass"}


def test_that_driver_is_not_exact(pixtex, imprecise):
    pixtex(*imprecise, "--strict", "--fail-fast", status=1)


def test_it_may_follow_all_the_second_readings_too(pixtex, imprecise, tmp_path):
    output = pixtex(*imprecise, *SAMPLE, env={"IMPRECISE_READINGS": " ".join(READINGS)}).stdout
    assert set(statuses(tmp_path)) == {"Pass", "Warn"}
    assert all(reading in output for reading in READINGS)


@pytest.mark.parametrize("reading", READINGS)
def test_a_second_reading_warns_and_fails_nothing(pixtex, tmp_path, reading):
    output = pixtex("run", "--reading", reading, *SMALL, "--output", "out").stdout
    assert set(statuses(tmp_path)) == {"Pass", "Warn"}
    assert [name for name in READINGS if name in output] == [reading]
