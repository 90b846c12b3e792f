"""--baseline: what an entry excuses, and when it is stale."""

import csv

import pytest


def with_baseline(suite, text, *args, encoding="utf-8", **options):
    (suite.root / "known é.csv").write_bytes(text.encode(encoding))
    return suite.run("--baseline", "known é.csv", *args, **options)


def test_failures_csv_excuses_the_same_failures_but_they_stay_not_conformant(suite):
    suite.passing("core.good")
    suite.failing("core.bad")
    suite.run(status=1)
    assert suite.text("out/failures.csv") == "core.bad,Fail\n"
    results = with_baseline(suite, suite.text("out/failures.csv"))
    assert suite.statuses(results) == {"core.bad": "ExpectedFail", "core.good": "Pass"}
    assert suite.verdict(results, "OpenGL")["verdict"] == "not conformant"
    assert suite.text("out/failures.csv") == ""


@pytest.mark.parametrize("kind, listed, status", [
    ("passing", "Fail", "UnexpectedImprovement(Pass)"),
    ("skipped", "Fail", "UnexpectedImprovement(Skip)"),
    ("failing", "Crash", "UnexpectedImprovement(Fail)"),
])
def test_a_test_that_does_better_than_its_entry_fails_the_run(suite, kind, listed, status):
    getattr(suite, kind)("core.one")
    with_baseline(suite, f"core.one,{listed}\n", status=1)
    assert suite.text("out/failures.csv") == f"core.one,{status}\n"
    assert f"core.one: listed as {listed}" in suite.stdout


def test_an_entry_for_a_failure_does_not_excuse_a_crash(suite):
    suite.flushing("core.one")
    crash = {"ON_FLUSH": "crash"}
    assert with_baseline(suite, "core.one,Fail", toy=crash, status=1)["counts"] == {"Crash": 1}
    assert with_baseline(suite, "core.one,Crash", toy=crash)["counts"] == {"ExpectedFail": 1}


def test_a_results_csv_with_a_known_crash_is_a_baseline(suite):
    suite.flushing("core.one")
    crash = {"ON_FLUSH": "crash"}
    with_baseline(suite, "core.one,Crash", toy=crash)
    with_baseline(suite, suite.text("out/results.csv"), toy=crash)
    assert suite.merge("out")["counts"] == {"ExpectedFail": 1}
    mended = with_baseline(suite, suite.text("out/results.csv"), toy={}, status=1)
    assert mended["counts"] == {"UnexpectedImprovement(Pass)": 1}


@pytest.mark.parametrize("table", ["results.csv", "failures.csv"])
def test_names_stay_text_in_a_spreadsheet_and_read_back(suite, table):
    names = ["=1+1", "+1", "-1", "@SUM(1)", "#12", "'#12", "'plain", '"=1"', "a;=1", "b;pass", "c#"]
    for name in names:
        suite.failing(name)
    suite.run(status=1)
    text = suite.text(f"out/{table}")
    rows = list(csv.reader(text.splitlines()))
    assert sorted(row[0] for row in rows) == sorted(
        ["'" + name for name in names[:6]] + names[6:])
    assert with_baseline(suite, text)["counts"] == {"ExpectedFail": len(names)}
    assert sorted(suite.statuses(suite.run("--tests", "known é.csv", status=1))) == sorted(names)


def test_an_entry_that_names_no_test_fails_only_a_whole_run(suite):
    suite.passing("core.a")
    suite.passing("core.b")
    results = with_baseline(suite, "core.gone,Fail", status=1)
    assert results["unknown_baseline_entries"] == ["core.gone"]
    assert "core.gone: no test has this name" in suite.stdout
    assert "stale baseline entry" in suite.text("out/junit.xml")
    with_baseline(suite, "core.gone,Fail", "--filter", "core")
    for k in "12":
        with_baseline(suite, "core.gone,Fail", "--shard", f"{k}/2", output=k)
    assert suite.merge("1", "2", status=1)["unknown_baseline_entries"] == ["core.gone"]


@pytest.mark.parametrize("text, encoding", [
    ("# why\r\n\r\ncore.bad,Fail\r\n", "utf-8-sig"),
    ("core.bad,Fail\r\n", "utf-16"),
    (' "core.bad" , "fail" \n,\n', "utf-8"),
    ("core.bad,Fail  # why, and since when\ncore.bad,Fail", "utf-8"),
    ("core.bad,ExpectedFail,0.01\ncore.good,Pass,0.01\n", "utf-8"),
    ("sep=;\ncore.bad;Fail;0,01\n;;\n# a,b;c", "utf-8"),
    ("core.bad\tFail\t0.01\ncore.good\tPass", "utf-8"),
    ('"core.bad,Fail"', "utf-8"),
    ("core.bad,Fail\ncore.good,Flake\ncore.a,KnownFlake\ncore.b,Missing", "utf-8"),
    ("core.bad,UnexpectedImprovement(Fail)\ncore.good,UnexpectedImprovement(Pass)", "utf-8"),
])
def test_baselines_are_read_as_people_save_them(suite, text, encoding):
    suite.passing("core.good")
    suite.failing("core.bad")
    assert with_baseline(suite, text, encoding=encoding)["baseline"] == {"core.bad": "Fail"}


def test_every_mistake_is_named_with_its_line_before_anything_runs(suite):
    suite.passing("core.good")
    (suite.root / "known.csv").write_text("core.a\ncore.b,Fial\ncore.c,Fail\ncore.c,Crash\n")
    errors = suite.install("run", "--baseline", "known.csv", "--output", "out", status=2).stderr
    assert "known.csv:1: write a test's name" in errors
    assert 'known.csv:2: unknown status "Fial"' in errors
    assert "known.csv:4: core.c is already listed as Fail" in errors
    assert not (suite.root / "out").exists()
    assert "absent.csv" in suite.install("run", "--baseline", "absent.csv", status=2).stderr
