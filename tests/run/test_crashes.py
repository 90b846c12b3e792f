"""What a crash, a hang or a lack of memory tells, and when a run gives up."""

import json

import pytest

BLACK = {"equals": [0, 0, 0, 0]}
CRASHES = {"TOY_ON_FLUSH": "crash"}


def test_a_crash_gives_the_call_with_its_arguments_and_a_backtrace(add_case, pixtex, toy, tmp_path):
    add_case("a", ["glWindowPos2iARB", 3, 4], BLACK)
    add_case("b", ["glFlush"], BLACK)
    output = pixtex("run", "suite", *toy, "-o", "out", status=1,
                    env={"TOY_EXTENSIONS": "GL_ARB_window_pos", **CRASHES}).stdout
    a, b = json.loads((tmp_path / "out" / "results.json").read_text())["tests"]
    assert a["step"].endswith("step 1: glWindowPos2iARB(3, 4)") and a["signal"] == "SIGABRT"
    assert any("(abort+" in frame for frame in a["backtrace"])
    assert b["crash_site"].startswith("libtoy_driver.so(+0x") and b["crash_site"] in output


@pytest.mark.parametrize("deed", ["hang", "recurse"])
def test_a_hang_or_a_full_stack_gives_a_backtrace_too(add_case, run_suite, toy, deed):
    add_case("a", ["glFlush"], BLACK)
    test = run_suite(*toy, "--timeout", 1, env={"TOY_ON_FLUSH": deed}, status=1)["a"]
    assert test["crash_site"].startswith("libtoy_driver.so(")


def test_a_crash_from_earlier_damage_names_the_tests_before_it(add_case, run_suite, toy):
    for name in "abcdefg":
        add_case(name, *[["glFlush"]] * (name == "c"), *[["glFinish"]] * (name == "g"), BLACK)
    test = run_suite(*toy, "--jobs", 1, env={"TOY_ON_FLUSH": "corrupt"}, status=1)["g"]
    assert test["ran_before"] == list("abcdef")
    assert test["alone"]["reason"].endswith("it does not crash alone, but does after c")


def test_a_crash_of_its_own_blames_no_other_test(add_case, run_suite, toy):
    add_case("a", BLACK)
    add_case("b", ["glFlush"], BLACK)
    test = run_suite(*toy, "--jobs", 1, env=CRASHES, status=1)["b"]
    assert not test.get("ran_before") and "alone" not in test["reason"]


@pytest.mark.parametrize("occasion", ["TOY_ON_CLEAR", "TOY_ON_FLUSH"])
def test_a_driver_that_hangs_on_everything_ends_the_run(add_case, pixtex, toy, tmp_path, occasion):
    add_case("a", ["glFlush"], BLACK, matrix={"n": list(range(500))})
    output = pixtex("run", "suite", *toy, "-o", "out", "-j", 2, "--timeout", 0.3,
                    env={occasion: "hang"}, status=1).stdout
    assert "hang" in output.rpartition("reproduce")[2]
    assert len(json.loads((tmp_path / "out" / "results.json").read_text())["tests"]) < 20


def test_a_row_of_hangs_does_not_end_the_run(add_case, run_suite, toy):
    add_case("a", ["glFlush"], BLACK, matrix={"n": list(range(3))})
    add_case("b", BLACK, matrix={"n": list(range(5))})
    assert len(run_suite(*toy, "-j", 1, "--timeout", 0.5, env={"TOY_ON_FLUSH": "hang"},
                         status=1)) == 8


def test_a_driver_cannot_harm_the_runner_through_their_shared_memory(add_case, run_suite, toy):
    add_case("a", ["glFlush"], BLACK)
    add_case("b", BLACK)
    tests = run_suite(*toy, "-j", 1, env={"TOY_ON_FLUSH": "scribble crash"}, status=1)
    assert (tests["a"]["status"], tests["b"]["status"]) == ("Crash", "Pass")


def test_running_out_of_memory_names_the_test(add_case, pixtex, build_dir):
    if "PIXTEX_SANITIZE:STRING=\n" not in (build_dir / "CMakeCache.txt").read_text():
        pytest.skip("a sanitizer needs more address space than the limit")
    add_case("huge", ["glDrawPixels", 4096, 4096, "GL_RGBA", "GL_FLOAT", {"constant": 0}], BLACK,
             framebuffer={"format": "rgba32f", "width": 4096, "height": 4096})
    errors = pixtex("run", "suite", "-j", 1, prefix=["prlimit", f"--as={200 << 20}"],
                    status=2).stderr
    assert "out of memory in the test huge" in errors
