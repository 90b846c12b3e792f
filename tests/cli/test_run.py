"""The options and exit statuses of run, list and info."""

import re
import shutil
import subprocess

import pytest

BLACK = {"equals": [0, 0, 0, 0]}
WHITE = {"equals": [255, 255, 255, 255]}
# The toy driver truncates, and so is one code too low.
GREY = [["glClearColor", 0.5, 0.5, 0.5, 0.5], ["glClear", "GL_COLOR_BUFFER_BIT"],
        {"equals": [128, 128, 128, 128]}]
REFERENCE = ["--driver", "reference"]


def test_the_exit_status_tells_a_pass_from_a_failure_and_from_nothing(add_case, pixtex):
    add_case("good", BLACK)
    add_case("bad", WHITE)
    pixtex("run", "suite", *REFERENCE, "--filter", "good", status=0)
    pixtex("run", "suite", *REFERENCE, status=1)
    pixtex("run", "suite", *REFERENCE, "--filter", "neither", status=3)


@pytest.mark.parametrize("arguments, message", [
    (["--driver", "vulkan"], "reference, fast, osmesa, egl, glx"),
    (["--library", "libGL.so"], "add --driver"),
    (["--jobs", "0"], "--jobs"),
    (["--jobs", "many"], "--jobs"),
    (["--timeout", "0"], "--timeout"),
    (["--filter", "("], "not a regular expression"),
    (["--shard", "0/2"], "K from 1 to N"),
    (["--shard", "3/2"], "K from 1 to N"),
    (["--shard", "1"], "K from 1 to N"),
    (["--reading", "mine"], "crossover-half"),
    (["--token", "GL_COLOR_TABLE_BITS_SGIX"], "NAME=VALUE"),
    (["--token", "GL_COLOR_TABLE_BITS_SGIX=0x100000000"], "NAME=VALUE"),
    (["--token", "GL_COLOR_TABLE_BYTES=1"], "GL_COLOR_TABLE_BYTES"),
    (["--require-renderer", "["], "not a regular expression"),
    (["--baseline", "absent.csv"], "absent.csv"),
    (["absent.json"], "absent.json"),
    (["--frobnicate"], "pixtex run --help"),
])
def test_a_bad_call_is_explained(add_case, pixtex, arguments, message):
    add_case("a", BLACK)
    assert message in pixtex("run", "suite", *REFERENCE, *arguments, status=2).stderr


def test_help_has_examples_and_a_call_without_a_subcommand_is_bad(pixtex):
    assert re.fullmatch(r"pixtex \d+\.\d+\.\d+\n", pixtex("--version").stdout)
    for words in [[], ["run"], ["list"], ["info"]]:
        assert "Examples:\n  pixtex " in pixtex(*words, "--help").stdout
    assert "Subcommands" in pixtex(status=2).stderr
    assert 'no subcommand "rnu"' in pixtex("rnu", "suite", status=2).stderr


def test_every_missing_or_damaged_golden_is_named_before_any_test_runs(add_case, pixtex, tmp_path):
    add_case("lost", {"golden": "result"})
    add_case("torn", {"golden": "result"})
    add_case("whole", BLACK)
    torn = tmp_path / "suite" / "goldens" / "torn" / "result.png"
    torn.parent.mkdir(parents=True)
    torn.write_bytes(b"\x89PNG\r\n\x1a\n")
    result = pixtex("run", "suite", *REFERENCE, status=2)
    assert "lost/result.png" in result.stderr and "torn/result.png" in result.stderr
    assert result.stdout == ""
    pixtex("run", "suite", *REFERENCE, "--filter", "whole")


def test_shards_deal_out_the_filtered_tests(add_case, pixtex):
    add_case("t", BLACK, matrix={"n": [1, 2, 3, 4, 5, 6]})

    def names(*arguments):
        return pixtex("list", "--filter", "[13]", "--filter", "[46]", "suite",
                      *arguments).stdout.split()

    assert names() == ["t.1", "t.3", "t.4", "t.6"]
    assert [names("--shard", f"{k}/3") for k in (1, 2, 3)] == [["t.1", "t.6"], ["t.3"], ["t.4"]]
    pixtex("list", "suite", "--shard", "7/7", status=3)


def test_a_long_list_describes_each_test(add_case, pixtex):
    add_case("a", BLACK, description="It is dark.", requires=["GL_EXT_texture3D"])
    output = pixtex("list", "--long", "suite").stdout
    assert "It is dark." in output and "requires: GL_EXT_texture3D" in output


def test_require_turns_skips_into_failures(add_case, run_suite, pixtex, toy):
    add_case("plain", BLACK)
    add_case("lod", BLACK, requires=["GL_SGIX_pixel_texture_lod"])
    demand = ["--require", "SGIX_pixel_texture_lod"]
    assert run_suite(*toy)["lod"]["status"] == "Skip"
    assert run_suite(*toy, *demand, status=1)["lod"]["status"] == "Fail"
    errors = pixtex("run", "suite/plain.json", *toy, *demand, status=1).stderr
    assert "does not expose GL_SGIX_pixel_texture_lod" in errors
    run_suite(*toy, *demand, env={"TOY_EXTENSIONS": "GL_SGIX_pixel_texture_lod"})


def test_another_renderer_than_the_demanded_one_is_refused(add_case, pixtex, toy):
    add_case("a", BLACK)
    pixtex("run", "suite", *toy, "--require-renderer", "^toy$")
    errors = pixtex("run", "suite", *toy, "--require-renderer", "GeForce", status=2).stderr
    assert 'the renderer is "toy"' in errors


def test_a_tolerance_holds_for_a_vendor_but_not_under_strict(add_case, pixtex, toy):
    add_case("a", *GREY, tolerance={"ulp": 1})
    pixtex("run", "suite", *toy)
    pixtex("run", "suite", *toy, "--strict", status=1)


def test_a_vendors_tokens_go_to_the_driver_and_are_understood_on_return(add_case, pixtex, toy):
    mode = ["GL_COLOR_TABLE", "GL_COLOR_TABLE_INDEX_MODE_SGIX"]
    query = {"call": ["glGetColorTableParameterivSGI", *mode],
             "returns": ["GL_COLOR_TABLE_BITS_SGIX"]}
    add_case("named", ["glColorTableParameterivSGI", *mode, ["GL_COLOR_TABLE_BITS_SGIX"]], query)
    add_case("ours", ["glColorTableParameterivSGI", *mode, [0x6001]], query)
    tokens = ["--token", "GL_COLOR_TABLE_INDEX_MODE_SGIX=0x9000",
              "--token", "color_table_bits=36865"]
    env = {"TOY_EXTENSIONS": "GL_SGI_color_table"}
    pixtex("run", "suite/named.json", *toy, env=env, status=1)
    pixtex("run", "suite/named.json", *toy, *tokens, env=env)
    pixtex("run", "suite/ours.json", *toy, *tokens, env=env, status=1)


def test_only_an_answer_that_is_a_token_is_translated(add_case, pixtex, toy):
    mode = ["GL_COLOR_TABLE", "GL_COLOR_TABLE_INDEX_MODE_SGIX"]
    add_case("a", ["glColorTableParameterivSGI", *mode, ["GL_COLOR_TABLE_BITS_SGIX"]],
             {"call": ["glGetColorTableParameterivSGI", *mode], "returns": "reference"},
             {"call": ["glGetIntegerv", "GL_RED_BITS"], "returns": "reference"})
    pixtex("run", "suite", *toy, "--token", "GL_COLOR_TABLE_INDEX_MODE_SGIX=0x9000",
           "--token", "color_table_bits=8", env={"TOY_EXTENSIONS": "GL_SGI_color_table"})


@pytest.mark.parametrize("folder", ["it's here", "cases"])
def test_the_command_to_reproduce_runs_that_test_alone(add_case, run_suite, toy, folder):
    add_case(f"{folder}/a+b", *GREY, tolerance={"ulp": "$n"}, matrix={"n": [1, 11]})
    name, test = min(run_suite(*toy, "--strict", status=1).items())
    again = subprocess.run(test["reproduce"], shell=True, cwd="/", capture_output=True, text=True)
    assert again.returncode == 1, again.stderr
    assert name in again.stdout and name + "1" not in again.stdout


def test_info_shows_the_driver_and_counts_what_can_run(add_case, pixtex, toy):
    add_case("a", BLACK, matrix={"f": ["rgba8", "rgba16", "s10e5"]},
             framebuffer={"format": "$f", "width": 1, "height": 1})
    add_case("b", BLACK, requires=["GL_SGIS_texture4D"])
    output = pixtex("info", "suite", *toy, env={"TOY_EXTENSIONS": "GL_SGIX_pixel_texture"}).stdout
    lines = {" ".join(line.split()) for line in output.splitlines()}
    assert lines >= {f"Library: {toy[-1]}", "Renderer: toy", "GL_SGIX_pixel_texture yes",
                     "GL_SGIX_pixel_texture_lod no", "rgba8 yes", "s10e5 no s10e5 framebuffer",
                     "GL_MAX_TEXTURE_SIZE 32", "1 missing GL_SGIS_texture4D"}
    assert "1 of 4 tests can run" in output


def test_the_bundled_suite_is_found_beside_the_executable(add_case, build_dir, tmp_path):
    program = tmp_path / "moved" / "bin" / "pixtex"
    program.parent.mkdir(parents=True)
    shutil.copy(build_dir / "bin" / "pixtex", program)
    alone = subprocess.run([program, "list"], capture_output=True, text=True)
    assert alone.returncode == 2 and "keep bin/ and share/ together" in alone.stderr

    cases = tmp_path / "moved" / "share" / "pixtex" / "cases"
    cases.mkdir(parents=True)
    shutil.copy(add_case("a", BLACK, description="Dark.", covers=["core.clear"]), cases)
    (tmp_path / "link").symlink_to(program)
    assert subprocess.check_output([tmp_path / "link", "list"], text=True) == "a\n"


def test_one_changed_texel_of_a_golden_fails_whatever_the_tolerance(
        add_case, write_png, pixtex, tmp_path):
    row = [1, 2, 3, 4, 5, 6, 7, 8]
    add_case("a", ["glDrawPixels", 2, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", row], {"golden": "result"},
             framebuffer={"width": 2, "height": 1}, tolerance={"ulp": 3})
    golden = tmp_path / "suite" / "goldens" / "a" / "result.png"
    write_png(golden, [row[:4], row[4:]])
    pixtex("run", "suite")
    write_png(golden, [row[:4], [5, 9, 7, 8]])
    output = pixtex("run", "suite", status=1).stdout
    for part in ["(1, 0)", "(5, 9, 7, 8)", "(5, 6, 7, 8)", "3 ULP"]:
        assert part in output
