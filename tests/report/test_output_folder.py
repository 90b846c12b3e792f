"""A run leaves no report but its own, replaces nothing else, and says when its output is lost."""

import fcntl
import os
import subprocess

import pytest

REPORTS = ["failures.csv", "index.html", "junit.xml", "results.csv", "results.json"]


@pytest.fixture
def out(suite):
    """The output of a green run, which is also saved as the shard `saved`."""
    suite.passing("core.good")
    suite.run(output="saved")
    suite.run()
    return suite.root / "out"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("call", [
    ["run", "absent.json"],
    ["run", "--driver", "osmesa", "--library", "./absent.so"],
    ["run", "--baseline", "absent.csv"],
    ["run", "--require-renderer", "another"],
    ["run", "--jobs", "0"],
    ["run", "--jobs", "many"],
    ["run", "--no-such-option"],
    ["merge"],
    ["merge", "absent"],
    ["merge", "saved", "saved"],
])
def test_no_report_outlives_a_run_that_ends_with_status_2(suite, out, call):
    (out / "notes.txt").write_text("mine")
    suite.install(*call, "--output", "out", status=2)
    assert contents(out) == {"notes.txt": b"mine"}


@pytest.mark.parametrize("call", [
    ["run", "--baseline", "out/failures.csv"],
    ["run", "--baseline", "link.csv"],
    ["run", "--tests", "./out/results.csv"],
    ["run", "--skips", "out/failures.csv"],
    ["run", "--flakes", "out/failures.csv"],
    ["run", "--basline=out/failures.csv"],
    ["merge", "saved", "--baseline", "out/results.csv"],
    ["merge", "out/results.json"],
])
def test_an_input_among_the_reports_is_refused(suite, out, call):
    (suite.root / "link.csv").symlink_to("out/failures.csv")
    before = contents(out)
    assert "overwrite the input" in suite.install(*call, "-o", "out", status=2).stderr
    assert contents(out) == before


def test_a_mistyped_merge_keeps_its_input(suite, out):
    suite.install("merge", "out", "--output", "out", "--no-such-option", status=2)
    assert sorted(contents(out)) == REPORTS


@pytest.mark.parametrize("command", [["run"], ["merge", "saved"]])
def test_someone_elses_file_is_refused(suite, out, command):
    for name in [*REPORTS, "journal.jsonl"]:
        folder = suite.root / f"with-{name}"
        folder.mkdir()
        (folder / name).write_text("dEQP-GLES2.info,Pass\n")
        assert name in suite.install(*command, "-o", folder, status=2).stderr
        assert contents(folder) == {name: b"dEQP-GLES2.info,Pass\n"}
    (out / "index.html").write_text("<title>How we use pixtex</title>")
    before = contents(out)
    suite.install(*command, "-o", "out", status=2)
    assert contents(out) == before


def test_a_folder_that_another_run_writes_to_is_refused(suite, out):
    folder = os.open(out, os.O_RDONLY)
    fcntl.flock(folder, fcntl.LOCK_EX)
    assert "another run" in suite.install("run", "-o", "out", status=2).stderr
    os.close(folder)
    assert sorted(contents(out)) == REPORTS


def test_an_unmet_requirement_shows_in_the_files_and_fails_a_merge(suite, out):
    results = suite.run("--require", "ACME_absent", status=1)
    assert (results["exit_status"], results["unmet_requirements"]) == (1, ["GL_ACME_absent"])
    assert 'failures="1"' in suite.text("out/junit.xml")
    suite.merge("out", status=1)


def shell(suite, command):
    return subprocess.run(["bash", "-c", f"bin/pixtex {command}"], cwd=suite.root,
                          capture_output=True, text=True)


@pytest.mark.parametrize("command", [
    "list", "run", "merge saved", "info", "check", "generate --check", "export core.good",
    "explain core.good --pixel 0,0", "mutate --list", "fuzz --iterations 1", "--help", "--version"])
def test_lost_standard_output_is_an_error(suite, out, command):
    result = shell(suite, f"{command} > /dev/full")
    assert result.returncode == 2 and "cannot write" in result.stderr, result.stderr


@pytest.mark.parametrize("redirection", ["> /dev/full", ">&-"])
def test_it_does_not_cost_a_run_its_files(suite, redirection):
    suite.passing("core.good")
    assert shell(suite, f"run -o out {redirection}").returncode == 2
    assert suite.results("out")["counts"] == {"Pass": 1}


def test_a_reader_that_leaves_early_is_no_error(suite):
    suite.passing("core.good")
    reading, writing = os.pipe()
    os.close(reading)
    subprocess.run(["bin/pixtex", "run", "-o", "out"], cwd=suite.root, stdout=writing, check=True)
    os.close(writing)
    assert suite.results("out")["counts"] == {"Pass": 1}
