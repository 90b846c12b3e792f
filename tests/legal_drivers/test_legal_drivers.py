"""Every driver of drivers/ is legal, so the suite must find nothing wrong with it."""

import json
import os
import pathlib
import re

import pytest

HERE = pathlib.Path(__file__).parent
DRIVERS = sorted(path.stem for path in HERE.glob("drivers/*.cpp"))
# A driver is not to be called conformant by skipping these.
ANYWHERE = [
    "pixel_texture.color_space.sgis.copy.rgba8", "pixel_texture.mode_everywhere.sgix.zoomed",
    "pixel_texture.wrap.sgis.3d.clamp.linear.rgba8", "lod.long_rows.draw.wide.rgba8",
    "pixel_texture.undefined_neighbours.sgis.rgba8.linear.repeat",
    "pixel_texture.texture_sizes.sgis.rgba8.linear.small_square",
    "bits.real_size.every_color", "bits.real_size.frames.draw.full_hd",
    "scale_bias.real_size.large_scale.huge", "color_table.real_size.frames.copy.column"]
CENTRAL_TESTS = {
    "rgba8": ANYWHERE,
    "least": ANYWHERE,
    "s10e5": ["bits.halves.sgis.draw", "bits.every_number.copy", "bits.rounds_to_half",
              "lod.select_level.sgis.draw.s10e5", "lod.mix_levels.sgis.copy.s10e5",
              "lod.boundary.sgis.draw.linear", "lod.real_size.every_level.1d"],
}
FLOAT_TEXTURE = ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA16F", 1, 0, "GL_RGBA", "GL_FLOAT", []]
HALF_PIXEL = ["glDrawPixels", 1, 1, "GL_RGBA", "GL_HALF_FLOAT", []]


@pytest.fixture
def legal(build_dir):
    return lambda name: ["--driver", "osmesa", "--surface", "native", "--library",
                         build_dir / "tests" / "legal_drivers" / f"lib{name}.so"]


# These skip nothing and match little to the bit, so a whole run costs minutes of replays.
IS_WHOLE = os.environ.get("PIXTEX_WHOLE_SUITE")
COSTLY = [] if IS_WHOLE else ["opengl_4_6", "shared_state", "truncating"]
# Two walks need the judge to weigh every check for a reading, and a one-sided close call.
SAMPLE = [r"^(?!crossings|walks|.*real_size)", r"^crossings\..*0$", r"^walks\..*001$",
          r"^walks\.small\.0(17|59)$", r"real_size\.(cubes|every_level|seams)"]


@pytest.mark.parametrize("name", COSTLY)
def test_it_fails_nothing_in_a_sample(pixtex, legal, name):
    pixtex("run", *legal(name), *(f"--filter={pattern}" for pattern in SAMPLE))


@pytest.mark.parametrize("name", sorted({*DRIVERS} - {*COSTLY}))
def test_it_is_conformant_for_all_that_it_exposes(pixtex, legal, tmp_path, name):
    pixtex("run", *legal(name), "--output", "out")
    results = json.loads((tmp_path / "out" / "results.json").read_text())
    assert {test["status"] for test in results["tests"]} <= {"Pass", "Warn", "Skip"}
    exposed = [*results["run"]["extensions"].split(), "OpenGL"]
    assert {verdict["subject"]: verdict["verdict"] for verdict in results["verdicts"]} == {
        verdict["subject"]: "conformant" if verdict["subject"] in exposed else "not exposed"
        for verdict in results["verdicts"]}
    statuses = {test["name"]: test["status"] for test in results["tests"]}
    assert [test for test in CENTRAL_TESTS.get(name, []) if statuses[test] != "Pass"] == []


# A test that shows each freedom, the last version without it, and the first with it.
@pytest.mark.parametrize("test, before, since", [
    ("core.draw.rounding.rgba8", "2.1", "3.0"),
    ("core.sampling.border_color.rgb", "2.1", "3.0"),
    ("core.transfer.index_map_state.I_TO_I.usv", "2.1", "3.0"),
    ("core.copy.overlap.none", "4.4", "4.5"),
    ("core.depth_stencil.zoom_and_overlap.depth.shifted_copy", "4.4", "4.5"),
    ("core.depth_stencil.zoom_and_overlap.stencil.turned_copy", "4.4", "4.5"),
    ("core.sampling.lambda_fraction", "4.5", "4.6")])
def test_a_freedom_begins_with_its_version(pixtex, legal, build_dir, test, before, since):
    folder = build_dir / "share/pixtex/cases" / "/".join(test.split(".")[:2])
    for version, status in [(before, 1), (since, 0)]:
        pixtex("run", *legal("opengl_4_6"), folder, "--filter", f"^{test}$", status=status,
               env={"REPORTED_GL_VERSION": version})


def test_a_texel_may_be_rounded_down_in_red_and_up_in_alpha_behind_a_negative_scale(
        add_case, run_suite, legal):
    add_case("texel", ["glClearColor", 0.6, 0.6, 0.6, 0], ["glClear", "GL_COLOR_BUFFER_BIT"],
             ["glColorTableSGI", "GL_COLOR_TABLE", "GL_RGBA8", 1, "GL_RGBA", "GL_FLOAT",
              [0.6666667, 0.26666668, 0.96862745, 0.34901962]],
             ["glEnable", "GL_COLOR_TABLE"],
             ["glPixelTransferf", "GL_POST_COLOR_MATRIX_RED_SCALE", -0.9],
             ["glPixelTransferf", "GL_POST_COLOR_MATRIX_RED_BIAS", 0.93],
             ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA4", 1, 0, "GL_RED", "GL_FLOAT", [0]],
             ["glDisable", "GL_COLOR_TABLE"], ["glEnable", "GL_TEXTURE_1D"],
             ["glBlendFunc", "GL_SRC_ALPHA", "GL_ONE_MINUS_SRC_ALPHA"], ["glEnable", "GL_BLEND"],
             ["glRecti", -1, -1, 1, 1], {"equals": "reference"},
             requires=["GL_SGI_color_table", "GL_SGI_color_matrix"])
    assert run_suite(*legal("opengl_4_6"))["texel"]["status"] == "Pass"


def test_a_texel_that_is_rounded_up_may_pick_a_lower_entry_of_the_texture_table(
        add_case, run_suite, legal):
    add_case("texel",
             ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA4", 64, 0, "GL_RGBA", "GL_FLOAT",
              {"noise": 1}],
             {"include": "core/use_texture", "with": {"target": "GL_TEXTURE_1D", "mode": "DECAL"}},
             ["glColorTableSGI", "GL_TEXTURE_COLOR_TABLE_SGI", "GL_RGBA8", 16, "GL_RGBA",
              "GL_FLOAT", {"noise": 2}],
             ["glEnable", "GL_TEXTURE_COLOR_TABLE_SGI"], ["glEnable", "GL_PIXEL_TEX_GEN_SGIX"],
             ["glDrawPixels", 64, 1, "GL_RGBA", "GL_FLOAT",
              {"expression": ["x / 64", 0.5, 0.5, 1]}], {"equals": "reference"},
             framebuffer={"width": 64, "height": 1}, tolerance={"ulp": 2})
    assert run_suite(*legal("opengl_4_6"))["texel"]["status"] == "Pass"


def test_the_truncating_driver_does_truncate(add_case, run_suite, legal):
    add_case("cast", ["glDrawPixels", 1, 1, "GL_RED", "GL_UNSIGNED_BYTE", [17]],
             {"call": ["glReadPixels", 0, 0, 1, 1, "GL_RED", "GL_UNSIGNED_BYTE"], "returns": [17]})
    assert run_suite(*legal("truncating"))["cast"]["pixels_in_legal_range"] == 1
    assert run_suite(*legal("truncating"), "--strict", status=1)["cast"]["status"] == "Fail"


def test_on_rgba8_every_fault_is_killed_that_can_show_there(pixtex, legal):
    output = pixtex("mutate", *legal("rgba8"), "--filter", "^(?!crossings|walks)").stdout
    beyond = re.findall(r"^(\S+) +out of reach", output, flags=re.MULTILINE)
    listed = re.sub("#.*", "", (HERE / "beyond_rgba8.txt").read_text()).split()
    assert sorted(beyond) == sorted(listed)


@pytest.mark.parametrize("name", ["rgba8", "s10e5"])
def test_it_refuses_the_tokens_of_the_float_extensions(add_case, run_suite, legal, name):
    add_case("floats", {"call": FLOAT_TEXTURE, "error": "GL_INVALID_VALUE"},
             {"call": HALF_PIXEL, "error": "GL_INVALID_ENUM"})
    assert run_suite(*legal(name))["floats"]["status"] == "Pass"
    assert run_suite("--driver", "reference", status=1)["floats"]["status"] == "Fail"


def test_rgba8_refuses_what_exceeds_its_limits(add_case, run_suite, legal):
    def texture(width):
        return ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA", width, 0, "GL_RED", "GL_FLOAT", None]

    add_case("limits", {"call": ["glGetIntegerv", "GL_MAX_TEXTURE_SIZE"], "returns": 4096},
             texture(4096), {"call": texture(8192), "error": "GL_INVALID_VALUE"},
             {"call": texture(33), "error": "GL_INVALID_VALUE"},
             {"call": ["glGetBooleanv", "GL_EXTENDED_RANGE_SGIS"], "error": "GL_INVALID_ENUM"})
    add_case("wide", {"equals": [0, 0, 0, 0]}, framebuffer={"width": 4097, "height": 1})
    add_case("deep", {"equals": [0, 0, 0, 0]},
             framebuffer={"format": "rgba16", "width": 1, "height": 1})
    statuses = {name: test["status"] for name, test in run_suite(*legal("rgba8")).items()}
    assert statuses == {"limits": "Pass", "wide": "Skip", "deep": "Skip"}


def test_shared_state_has_one_enable_and_one_mode(add_case, run_suite, legal):
    add_case("shared", ["glEnable", "GL_PIXEL_TEX_GEN_SGIX"], ["glPixelTexGenSGIX", "GL_RGB"],
             {"call": ["glIsEnabled", "GL_PIXEL_TEXTURE_SGIS"], "returns": 1},
             {"call": ["glGetPixelTexGenParameterivSGIS", "GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS"],
              "returns": "GL_CURRENT_RASTER_COLOR"})
    assert run_suite(*legal("shared_state"))["shared"]["status"] == "Pass"
