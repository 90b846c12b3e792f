"""Legal drivers: one that is imprecise, and those that follow a second reading."""

import collections

import pytest

READINGS = ["sgix-divides-by-q", "lambda-sign-literal", "crossover-half",
            "scale-bias-extended-range", "keeps-precision", "either-enable", "bits-need-sgis",
            "lod-clamps", "table-keeps-grey"]
# The others cost many replays each, and tests/legal_drivers/ runs more of them.
SMALL = ["--filter", r"^(?!crossings|walks|.*real_size)"]
# One walk has a lookup whose alpha straddles the alpha test. In the other, a coordinate is the same
# by value as by bit pattern, but only the first may be imprecise.
SAMPLE = [*SMALL, "--filter", r"^crossings\..*[05]0$",
          "--filter", r"^walks\.(fine_table\.000|plain\.002)$"]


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


def test_an_undefined_alpha_may_pass_the_alpha_test(add_case, pixtex, imprecise):
    add_case("decal", ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_INTENSITY8", 1, 0, "GL_RED",
                       "GL_FLOAT", [1]],
             ["glEnable", "GL_TEXTURE_1D"], ["glEnable", "GL_ALPHA_TEST"],
             ["glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_DECAL"],
             ["glAlphaFunc", "GL_LESS", 0.95], ["glRecti", -1, -1, 1, 1], {"equals": [0, 0, 0, 0]})
    pixtex(*imprecise, "suite")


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
