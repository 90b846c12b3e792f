"""Flake, KnownFlake and --flakes."""

import xml.etree.ElementTree as xml

import pytest


@pytest.fixture
def run(suite):
    """core.victim crashes after core.culprit, and in a fresh worker draws black."""

    def run(*args, expected=0, flakes="", baseline="", status):
        suite.flushing("core.culprit")
        suite.install.case("core.victim", [["glFinish"], {"equals": {"constant": expected}}])
        (suite.root / "flakes.txt").write_text(flakes)
        (suite.root / "known.csv").write_text(baseline)
        results = suite.run("--jobs", 1, "--flakes", "flakes.txt", "--baseline", "known.csv",
                            *args, toy={"ON_FLUSH": "corrupt"}, status=status)
        merged = suite.merge("out", status=status)
        assert (merged["counts"], merged["verdicts"]) == (results["counts"], results["verdicts"])
        return suite.statuses(results)["core.victim"], suite.verdict(results, "OpenGL")

    return run


def test_a_failure_that_passes_in_a_fresh_worker_fails_the_run_as_a_flake(suite, run):
    status, verdict = run(flakes="another", status=1)
    assert (status, verdict["verdict"]) == ("Flake", "not conformant")
    assert "Crash at first, and Pass when run again" in suite.stdout
    assert suite.text("out/failures.csv") == "core.victim,Flake\n"
    assert xml.parse(suite.root / "out/junit.xml").find(".//error").get("type") == "Flake"


def test_a_listed_one_is_known_and_only_narrows_the_verdict(suite, run):
    status, verdict = run("--fail-fast", flakes="# heap\n\\.vic\n", status=0)
    assert (status, verdict["verdict"]) == ("KnownFlake", "conformant")
    assert verdict["scope"]["known_flakes"] == ["core.victim"]
    assert "core.victim: Crash, then Pass" in suite.stdout
    assert suite.text("out/failures.csv") == ""
    assert xml.parse(suite.root / "out/junit.xml").find(".//skipped").get("type") == "KnownFlake"


@pytest.mark.parametrize("flakes, baseline, name, status", [
    ("", "", "Crash", 1),
    ("", "core.victim,Fail", "Flake", 1),
    ("victim", "", "KnownFlake", 0),
    ("victim", "core.victim,Crash", "ExpectedFail", 0),
])
def test_one_that_never_passes_is_not_conformant_whatever_the_lists_say(
        run, flakes, baseline, name, status):
    found, verdict = run(expected=1, flakes=flakes, baseline=baseline, status=status)
    assert (found, verdict["verdict"]) == (name, "not conformant")


def test_a_listed_test_that_passes_leaves_its_baseline_entry_standing(suite, run):
    run(flakes="core", baseline="core.culprit,Fail", status=0)
    assert suite.results("out")["counts"] == {"KnownFlake": 2}
