"""What a run prints."""

import contextlib
import os
import pty
import re
import subprocess

import pytest


def on_terminal(suite, **env):
    ours, theirs = pty.openpty()
    process = subprocess.Popen(
        [suite.root / "bin/pixtex", "run", "--driver", "reference"], stdout=theirs,
        env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **env})
    os.close(theirs)
    output = b""
    with contextlib.suppress(OSError):  # how Linux ends a terminal's output
        while chunk := os.read(ours, 4096):
            output += chunk
    os.close(ours)
    assert process.wait() == 0
    return output.decode()


@pytest.mark.parametrize("env, has_bar, has_color", [
    ({}, True, True), ({"NO_COLOR": "1"}, True, False), ({"TERM": "dumb"}, False, False)])
def test_a_terminal_gets_a_bar_and_colours_unless_it_declines(suite, env, has_bar, has_color):
    suite.passing("core.good")
    output = on_terminal(suite, **env)
    assert ("0/1 done" in output) == has_bar
    assert bool(re.search("\x1b\\[\\d+m", output)) == has_color


def test_a_pipe_gets_plain_lines_whatever_the_driver_says(suite):
    suite.failing("core.bad", description="\x1b[2J\r")
    suite.run(toy={"RENDERER": "\x1b]0;title\x07"}, status=1)
    assert not re.search("[\x00-\x09\x0b-\x1f]", suite.stdout)
    assert "\\x1b]0;title\\x07" in suite.stdout


def test_a_failure_gives_the_clause_the_pixel_and_a_command_that_reproduces_it(suite):
    suite.install.clauses({"id": "core.clear", "text": "Clear fills the buffer."})
    suite.passing("core.good")
    suite.failing("core.bad", covers=["core.clear"], description="Red is wrong.",
                  tolerance={"ulp": 2})
    suite.run(toy={}, status=1)
    for words in ["Red is wrong.", "clause core.clear: Clear fills the buffer.", "step 3",
                  "(1, 0)", "(255, 0, 0, 255)", "(250, 0, 0, 255)", "248", "252"]:
        assert words in suite.stdout
    command = re.search("reproduce: (.*)", suite.stdout)[1]
    again = subprocess.run(command, shell=True, cwd="/", capture_output=True, text=True)
    assert again.returncode == 1 and "1 test: 1 Fail" in again.stdout


def test_a_crash_gives_its_signal_its_step_and_the_end_of_the_drivers_stderr(suite):
    suite.flushing("core.one")
    results = suite.run(toy={"ON_FLUSH": "chatter and crash"}, status=1)
    for words in ["SIGSEGV", "glFlush", "| line 49999 of chatter"]:
        assert words in suite.stdout
    assert "line 49900 " not in suite.stdout
    assert len(results["tests"][0]["stderr"]) <= 8192


def test_thousands_of_failures_fit_on_a_few_screens_and_hide_no_other_case(suite):
    suite.failing("core.many", matrix={"n": list(range(2000))})
    suite.failing("core.rare", description="The rare one.")
    suite.run_all_failing()
    assert len(suite.stdout.splitlines()) < 160
    assert "The rare one." in suite.stdout
    assert "2001 tests: 2001 Fail" in suite.stdout
