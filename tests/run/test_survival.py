"""A driver that crashes, hangs, exits or lies costs its own test, and nothing else."""

import json
import pathlib
import signal
import subprocess
import time

import pytest

RED = [["glClearColor", 1, 0, 0, 1], ["glClear", "GL_COLOR_BUFFER_BIT"],
       {"equals": [255, 0, 0, 255]}]
REPORT = {"results.csv", "failures.csv", "results.json", "junit.xml", "index.html"}


@pytest.fixture
def three_cases(add_case):
    """The second has the glFlush in which the toy driver misbehaves."""
    add_case("a", *RED)
    add_case("b", *RED, ["glFlush"])
    add_case("c", *RED)


def statuses(tests):
    return [tests[name]["status"] for name in sorted(tests)]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_alive(pid):
    try:
        return pathlib.Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def wait_for_death(pid_file):
    pids = pid_file.read_text().split()
    assert pids
    wait_until(lambda: not any(map(is_alive, pids)))


@pytest.mark.parametrize("jobs", [1, 3])
@pytest.mark.parametrize("deed, status, reason, name", [
    ("crash", "Crash", "killed by SIGSEGV", "SIGSEGV"),
    ("exit", "Crash", "exited with status 0", ""),
    ("hang", "Timeout", "did not finish within 2 s", ""),
])
def test_a_breakdown_costs_one_test(three_cases, run_suite, toy, tmp_path, jobs, deed, status,
                                    reason, name):
    tests = run_suite(*toy, "--jobs", jobs, "--timeout", 2, env={"TOY_ON_FLUSH": deed}, status=1)
    assert statuses(tests) == ["Pass", status, "Pass"]
    assert reason in tests["b"]["reason"]
    assert tests["b"]["signal"] == name
    assert tests["b"]["step"].endswith("step 4: glFlush()")
    assert tests["b"]["stderr"] == f"toy: about to {deed}\n"
    assert {file.name for file in (tmp_path / "out").iterdir()} >= REPORT
    assert (tmp_path / "out" / "failures.csv").read_text() == f"b,{status}\n"


def test_a_crash_in_destroying_the_context_belongs_to_its_test(add_case, run_suite, toy):
    add_case("a", ["glClearColor", 0, 1, 0, 1], RED[1], {"equals": [0, 255, 0, 255]})
    add_case("b", *RED)
    tests = run_suite(*toy, "--jobs", 1, env={"TOY_ON_DESTROY": "crash"}, status=1)
    assert statuses(tests) == ["Crash", "Pass"]
    assert "after the last step" in tests["a"]["reason"]


def test_a_driver_that_writes_into_the_channel_costs_one_test(three_cases, run_suite, toy):
    tests = run_suite(*toy, "--jobs", 1, env={"TOY_ON_FLUSH": "garble"}, status=1)
    assert statuses(tests) == ["Pass", "Crash", "Pass"]
    assert "damaged" in tests["b"]["reason"]


def test_much_output_keeps_its_start_and_its_end(three_cases, run_suite, toy):
    log = run_suite(*toy, env={"TOY_ON_FLUSH": "chatter crash"}, status=1)["b"]["stderr"]
    assert log.startswith("toy: about to") and log.endswith("line 49999 of chatter\n")
    assert "bytes left out" in log and len(log) < 8192


def test_a_child_of_the_driver_neither_hides_its_crash_nor_outlives_it(three_cases, run_suite, toy,
                                                                       tmp_path):
    pids = tmp_path / "pids"
    tests = run_suite(*toy, env={"TOY_ON_FLUSH": "fork crash", "TOY_PID_FILE": pids}, status=1)
    assert statuses(tests) == ["Pass", "Crash", "Pass"]
    wait_for_death(pids)


@pytest.mark.parametrize("occasion, deed, cause", [
    ("TOY_ON_LOAD", "crash", "SIGSEGV"),
    ("TOY_ON_LOAD", "exit", "exited with status 0"),
    ("TOY_ON_CONTEXT", "crash", "SIGSEGV"),
    ("TOY_ON_CONTEXT", "hang", "did not finish"),
])
def test_a_breakdown_while_loading_is_a_driver_that_will_not_load(three_cases, pixtex, toy,
                                                                  occasion, deed, cause):
    errors = pixtex("run", "suite", *toy, "--timeout", 1, env={occasion: deed}, status=2).stderr
    assert "will not load" in errors and cause in errors and f"about to {deed}" in errors


@pytest.mark.parametrize("working", ["", "glGetString", "glGetString glGetIntegerv"])
def test_a_driver_that_does_nothing_fails(add_case, run_suite, toy, working):
    add_case("black", {"equals": [0, 0, 0, 0]})
    add_case("red", *RED)
    add_case("query", {"call": ["glGetIntegerv", "GL_LIST_INDEX"], "returns": [5]})
    tests = run_suite(*toy, env={"TOY_DOES_NOTHING": working}, status=1)
    assert statuses(tests) == ["Fail"] * 3


def test_an_advertised_extension_without_its_entry_point_fails(add_case, run_suite, toy):
    add_case("a", ["glPixelTexGenSGIX", "GL_RGBA"], *RED, requires=["GL_SGIX_pixel_texture"])
    add_case("b", *RED)
    tests = run_suite(*toy, env={"TOY_EXTENSIONS": "GL_SGIX_pixel_texture"}, status=1)
    assert statuses(tests) == ["Fail", "Pass"]
    assert "advertises GL_SGIX_pixel_texture" in tests["a"]["reason"]
    assert "glPixelTexGenSGIX" in tests["a"]["reason"]


def test_fail_fast_stops_at_the_first_failure(three_cases, run_suite, toy):
    tests = run_suite(*toy, "--jobs", 1, "--fail-fast", env={"TOY_ON_FLUSH": "crash"}, status=1)
    assert statuses(tests) == ["Pass", "Crash"]


def test_fail_fast_passes_over_a_failure_in_the_baseline(three_cases, run_suite, toy, tmp_path):
    (tmp_path / "known.csv").write_text("b,Crash\n")
    tests = run_suite(*toy, "--jobs", 1, "--fail-fast", "--baseline", "known.csv",
                      env={"TOY_ON_FLUSH": "crash"})
    assert statuses(tests) == ["Pass", "ExpectedFail", "Pass"]


@pytest.fixture
def hung_run(three_cases, build_dir, toy, tmp_path):
    """A run whose driver is hanging in the second test."""
    pids = tmp_path / "pids"
    command = [build_dir / "bin" / "pixtex", "run", "suite", *toy, "-j", "1", "-o", "out"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL,
                          env={"TOY_ON_FLUSH": "hang", "TOY_PID_FILE": pids}) as process:
        try:
            wait_until(lambda: pids.exists() and pids.read_text())
            yield process
        finally:
            process.kill()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_a_partial_report_and_no_process(hung_run, tmp_path, number):
    hung_run.send_signal(number)
    assert hung_run.wait(timeout=30) == 130
    assert not is_alive((tmp_path / "pids").read_text().strip())
    assert {file.name for file in (tmp_path / "out").iterdir()} >= REPORT
    results = json.loads((tmp_path / "out" / "results.json").read_text())
    assert [(test["name"], test["status"]) for test in results["tests"]] == [("a", "Pass")]


def test_a_killed_runner_leaves_its_results_so_far_and_no_process(hung_run, tmp_path):
    hung_run.kill()
    wait_for_death(tmp_path / "pids")
    assert (tmp_path / "out" / "results.csv").read_text().startswith("a,Pass,")
