"""A failing run names the fault that explains it."""

import json

import pytest

BIAS_FIRST = "scale-bias.bias-first"


@pytest.fixture
def suite(add_lookup):
    add_lookup("draw")
    add_lookup("copy", copy=True)
    add_lookup("plain", scaled=False)
    add_lookup("zoomed", ["glPixelZoom", 2, 1], scaled=False)


@pytest.fixture
def library(build_dir):
    return ["--driver", "osmesa", "--library", build_dir / "tests" / "libfaulty_library.so"]


def faulty(name):
    return ["--driver", "reference", "--fault", name]


def suspects(folder):
    results = json.loads((folder / "results.json").read_text())
    return [(suspect["fault"], suspect["tests"]) for suspect in results["suspects"]]


def test_the_imprecise_library_passes_by_the_legal_range_without_a_fault(suite, run_suite, library):
    tests = run_suite(*library)
    assert [test["pixels_in_legal_range"] for test in tests.values()] == [1] * 4


def test_an_imprecise_library_with_a_fault_fails_and_is_diagnosed(suite, pixtex, library, tmp_path):
    result = pixtex("run", "suite", *library, "-o", "out", env={"FAULTS": BIAS_FIRST}, status=1)
    assert "behaves as if the bias were added before the scale" in result.stdout
    assert suspects(tmp_path / "out") == [(BIAS_FIRST, 2)]


def test_two_faults_are_named_before_any_alternative(suite, run_suite, library, tmp_path):
    run_suite(*library, env={"FAULTS": f"{BIAS_FIRST} pixel-path.not-when-zoomed"}, status=1)
    assert suspects(tmp_path / "out")[:2] == [(BIAS_FIRST, 2), ("pixel-path.not-when-zoomed", 1)]


def test_a_fault_that_would_fail_a_passing_test_is_not_named(suite, run_suite, tmp_path):
    copy = run_suite(*faulty("scale-bias.not-on-copy"), status=1)["copy"]
    assert "scale-bias.ignored" in [suspect["fault"] for suspect in copy["alone"]["suspects"]]
    assert suspects(tmp_path / "out") == [("scale-bias.not-on-copy", 1)]


def test_a_fault_that_matches_only_some_of_the_failures_is_dropped(suite, run_suite):
    copy = run_suite(*faulty("scale-bias.ignored"), status=1)["copy"]
    assert "scale-bias.not-on-copy" in [suspect["fault"] for suspect in copy["alone"]["suspects"]]
    assert "scale-bias.not-on-copy" not in [suspect["fault"] for suspect in copy["suspects"]]


def test_a_fault_is_found_under_a_second_reading(add_lookup, run_suite):
    add_lookup("divided", alpha=0.7)
    tests = run_suite(*faulty(BIAS_FIRST), "--reading", "sgix-divides-by-q", status=1)
    assert tests["divided"]["suspects"][0]["fault"] == BIAS_FIRST


def test_a_fault_of_the_state_is_diagnosed(add_case, run_suite):
    add_case("bad", {"call": ["glPixelTexGenSGIX", "GL_LUMINANCE"], "error": "GL_INVALID_ENUM"})
    fault = "sgix-state.bad-mode-is-value-error"
    test = run_suite(*faulty(fault), status=1)["bad"]
    assert [suspect["fault"] for suspect in test["suspects"]] == [fault]
    assert f"--fault {fault}" in test["reproduce"]


def test_nothing_is_said_of_a_result_that_no_one_fault_gives(add_lookup, pixtex, library):
    add_lookup("draw")
    both = {"FAULTS": f"{BIAS_FIRST} sampling.no-half-texel-s"}
    assert "as if" not in pixtex("run", "suite", *library, env=both, status=1).stdout


def test_the_driver_is_not_blamed_for_a_wrong_case(add_lookup, pixtex, library):
    add_lookup("wrong", expected=[1, 2, 3, 4])
    for driver in (library, ["--driver", "reference"]):
        assert "as if" not in pixtex("run", "suite", *driver, status=1).stdout


def test_merged_shards_have_the_diagnosis_of_a_whole_run(suite, pixtex, tmp_path):
    run = ["run", "suite", *faulty("pixel-texture.ignored")]
    pixtex(*run, "-o", "whole", status=1)
    for shard in (1, 2):
        pixtex(*run, "--shard", f"{shard}/2", "-o", f"part{shard}", status=1)
    pixtex("merge", "part1", "part2", "-o", "merged", status=1)
    assert suspects(tmp_path / "merged") == suspects(tmp_path / "whole") != []


def test_a_fault_needs_the_reference_and_a_known_name(suite, pixtex):
    assert "--driver reference" in pixtex("run", "suite", "--fault", BIAS_FIRST, status=2).stderr
    misspelt = pixtex("run", "suite", *faulty("scale-bias.bias-frist"), status=2)
    assert f'did you mean "{BIAS_FIRST}"' in misspelt.stderr
