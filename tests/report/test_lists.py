"""--tests and --skips."""

import pytest


@pytest.fixture
def listed(suite):
    suite.passing("core.good", matrix={"n": [1, 2, 3]})
    suite.failing("core.bad")

    def run(option, text, *args, **options):
        (suite.root / "list.txt").write_text(text)
        return suite.run(option, "list.txt", *args, **options)

    return run


@pytest.mark.parametrize("option, text", [
    ("--skips", "# slow\n\nbad  # hangs\r\n\\.[3-9]$\n"),
    ("--tests", "# these\ncore.good.1,Fail\n\n core.good.2  # again\n"),
])
def test_tests_that_a_list_leaves_out_make_the_run_not_whole(suite, listed, option, text):
    (suite.root / "known.csv").write_text("core.bad,Fail\n")
    results = listed(option, text, "--baseline", "known.csv")
    assert suite.statuses(results) == {"core.good.1": "Pass", "core.good.2": "Pass"}
    for shard in "12":
        listed(option, text, "--shard", f"{shard}/2", output=shard)
    for each in [results, suite.merge("1", "2")]:
        assert each["incomplete"] == "--skips or --tests left out 2 tests"
        assert suite.verdict(each, "OpenGL")["verdict"] == "partly tested"


def test_a_list_that_leaves_nothing_out_keeps_the_run_whole(listed):
    assert listed("--skips", "^another\\.", status=1)["incomplete"] == ""


def test_an_empty_list_of_tests_runs_nothing(listed):
    assert listed("--tests", "", status=3)["tests"] == []


@pytest.mark.parametrize("option, complaint", [
    ("--tests", 'list.txt:2: no test is named "core.(good"'),
    ("--skips", 'list.txt:2: "core.(good" is not a regular expression'),
    ("--flakes", 'list.txt:2: "core.(good" is not a regular expression'),
])
def test_a_mistake_is_named_with_its_line(suite, option, complaint):
    suite.failing("core.bad")
    (suite.root / "list.txt").write_text("core.bad\ncore.(good\n")
    assert complaint in suite.install("run", option, "list.txt", status=2).stderr
