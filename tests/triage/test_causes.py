"""A run's failures are grouped by what the driver does."""

import subprocess

import pytest

BUGS = {"BUGS": "signed-bytes-halved blue-masked-with-green copy-into-table-aborts"}


@pytest.fixture
def suite(add_case):
    """Each of two bugs fails tests in both of two cases, of which one is an extension's."""
    matrix = {"type": ["GL_BYTE", "GL_SHORT", "GL_FLOAT", "GL_INT"], "green": [0, 1],
              "zoom": [1, 2]}
    steps = [["glPixelZoom", "$zoom", 1], ["glColorMask", 1, "$green", 1, 1],
             ["glDrawPixels", 2, 2, "GL_RGBA", "$type", {"constant": 1}],
             {"equals": {"constant": [1, "$green", 1, 1]}}]
    keys = {"matrix": matrix, "exclude": [{"type": "byte", "green": "0"}], "tolerance": {"ulp": 1}}
    add_case("plain", *steps, **keys)
    add_case("texgen", ["glEnable", "GL_PIXEL_TEX_GEN_SGIX"], *steps, **keys,
             requires=["GL_SGIX_pixel_texture"])
    add_case("table", ["glCopyColorTableSGI", "GL_COLOR_TABLE", "GL_RGBA", 0, 0, "$width"],
             {"equals": {"constant": 0}}, matrix={"width": [1, 2]}, requires=["GL_SGI_color_table"])


@pytest.fixture
def run(suite, pixtex, buggy, results):
    def run(*args, output="out", status=1):
        run.stdout = pixtex("run", "suite", *buggy, "-o", output, *args, env=BUGS,
                            status=status).stdout
        return results(output)

    return run


def test_each_bug_is_one_cause_whatever_the_case(run, tmp_path):
    found = run()
    mask, byte, crash = found["causes"]
    assert [len(cause["tests"]) for cause in found["causes"]] == [12, 4, 2]
    assert all(".0." in name for name in mask["tests"]) and "mask" in mask["summary"].lower()
    assert "only blue is wrong" in mask["summary"]
    assert all(".byte." in name for name in byte["tests"]) and "GL_BYTE" in byte["summary"]
    assert "SIGABRT" in crash["summary"] and "tables.c:N: assertion" in crash["summary"]
    assert run.stdout.index(mask["summary"]) < run.stdout.index(byte["summary"])
    assert len(mask["reduced"]["calls"]) == 2 and mask["example"] in mask["tests"]
    subprocess.run(mask["reduced"]["command"], shell=True, cwd=tmp_path, env=BUGS, check=True)
    assert "glColorMask" in (tmp_path / "reduced.json").read_text()


def test_a_test_of_an_extension_is_marked_if_its_cause_needs_none(run):
    marked = {test["name"] for test in run()["tests"] if test["core_cause"]}
    assert len(marked) == 8 and all(name.startswith("texgen.") for name in marked)
    assert "needs none of the extensions" in run.stdout


def test_a_cause_that_needs_no_extension_is_not_named_for_a_fault_of_one(pixtex, buggy, results,
                                                                         source_dir):
    cases = source_dir / "cases"
    pixtex("run", cases / "core/state/attribute_groups.json", cases / "scale_bias/state", *buggy,
           "-o", "out", env={"BUGS": "push-forgets-textures"}, status=1)
    largest = results()["causes"][0]
    assert "core.state.attribute_groups.texture" in largest["tests"]
    assert sum(name.startswith("scale_bias.") for name in largest["tests"]) > 4
    assert largest["fault"] is None


def test_a_shift_is_not_also_called_a_missing_draw(pixtex, buggy, results, source_dir):
    pixtex("run", source_dir / "cases/pixel_texture/divide_everywhere.json", *buggy, "-o", "out",
           env={"BUGS": "zoom-shifts-columns"}, status=1)
    summary = results()["causes"][0]["summary"]
    assert "columns are 1 to the left" in summary and "nothing is drawn" not in summary


def test_neither_jobs_nor_shards_change_the_causes(run, pixtex, results):
    whole = run("-j", 1)["causes"]
    assert run("-j", 3)["causes"] == whole
    for shard in (1, 2):
        run("--shard", f"{shard}/2", output=f"part{shard}")
    pixtex("merge", "part2", "part1", "-o", "merged", status=1)
    assert results("merged")["causes"] == whole


@pytest.mark.parametrize("options", [["--no-triage"], ["--triage-time", 1e-9, "-j", 1]])
def test_without_time_for_triage_each_failure_still_has_one_cause(run, options):
    found = run(*options)
    failing = [test["name"] for test in found["tests"] if test["status"] != "Pass"]
    assert sorted(name for cause in found["causes"] for name in cause["tests"]) == failing
    assert sum(cause["reduced"] is not None for cause in found["causes"]) <= 1
    assert ("Time ran out before 17" in run.stdout) == (len(options) > 1)


def test_failures_that_a_baseline_expects_are_not_played_again(run):
    run("--no-triage", output="first")
    found = run("--baseline", "first/failures.csv", status=0)
    assert found["causes"] == [] and found["evidence"]["failed"] == {}


def test_a_wrong_case_is_a_cause_of_its_own(add_case, pixtex, buggy):
    add_case("wrong", {"equals": {"constant": 1}})
    assert "the case or its golden is wrong" in pixtex("run", "suite", *buggy, status=1).stdout


def test_a_shard_indexes_a_test_that_reads_a_texture_back(pixtex, write_case):
    case = write_case(
        "read_back.json",
        ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA8", 1, 0, "GL_RED", "GL_UNSIGNED_BYTE", [7]],
        {"call": ["glGetTexImage", "GL_TEXTURE_1D", 0, "GL_RED", "GL_UNSIGNED_BYTE"],
         "returns": [7]})
    other = write_case("other.json", {"equals": [0, 0, 0, 0]})
    for shard in ["1/2", "2/2"]:
        assert "1 test: 1 Pass" in pixtex("run", case, other, "--shard", shard).stdout
