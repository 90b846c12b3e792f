"""`pixtex reduce` writes a small case that fails on the driver and passes on the reference."""

import json

import pytest

SCALE = "GL_POST_TEXTURE_FILTER_SCALE_SGIX"


@pytest.fixture
def reduce(pixtex, tmp_path):
    """Gives the reduced case's calls, once it has been run on both drivers."""

    def run(name, path, driver, env=None):
        pixtex("reduce", name, path, *driver, "--output", "small.json", env=env)
        pixtex("run", "small.json", *driver, "--no-triage", env=env, status=1)
        pixtex("run", "small.json", "--driver", "reference")
        steps = json.loads((tmp_path / "small.json").read_text())["steps"]
        return [step if isinstance(step, list) else step["call"]
                for step in steps if isinstance(step, list) or "call" in step]

    return run


def names(calls):
    return [call[0] for call in calls]


def test_only_the_setting_at_fault_and_one_pixel_are_left(add_case, reduce, buggy):
    add_case("bias",
             ["glPixelStorei", "GL_UNPACK_ROW_LENGTH", 11],
             ["glPixelTransferf", "GL_RED_SCALE", 0],
             ["glPixelTransferf", "GL_POST_COLOR_MATRIX_RED_BIAS", 0.2],
             ["glEnable", "GL_DEPTH_TEST"],
             ["glPixelZoom", 2, 1],
             ["glDrawPixels", 8, 4, "GL_BGR", "GL_SHORT", {"constant": [0.2, 0, 0]}],
             {"equals": {"constant": [0.2, 0, 0, 1]}},
             framebuffer={"format": "rgba16", "width": 16, "height": 4})
    bias, draw = reduce("bias", "suite", buggy, {"BUGS": "post-matrix-bias-halved"})
    assert "RED_BIAS" in bias[1]
    assert draw[:5] == ["glDrawPixels", 1, 1, "GL_RGBA", "GL_FLOAT"]


def test_an_image_keeps_the_layout_that_the_failure_needs(add_case, reduce, buggy):
    add_case("rows", ["glPixelStorei", "GL_UNPACK_SKIP_ROWS", 2],
             ["glPixelStorei", "GL_UNPACK_ROW_LENGTH", 5],
             ["glDrawPixels", 2, 2, "GL_RGBA", "GL_UNSIGNED_BYTE", {"constant": 1}],
             {"equals": {"constant": 1}})
    calls = reduce("rows", "suite", buggy, {"BUGS": "row-length-one-short"})
    assert ["glPixelStorei", "GL_UNPACK_ROW_LENGTH", 5] in calls and len(calls) <= 3


def test_it_does_not_stray_to_a_bug_in_a_default(add_case, reduce, build_dir):
    """Without the magnification filter, the test would fail for the half texel alone."""
    add_case("scaled",
             ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA8", 2, 0, "GL_RGBA", "GL_FLOAT",
              [0, 0, 0, 0, 1, 1, 1, 1]],
             ["glTexParameteri", "GL_TEXTURE_1D", "GL_TEXTURE_MIN_FILTER", "GL_NEAREST"],
             ["glTexParameteri", "GL_TEXTURE_1D", "GL_TEXTURE_MAG_FILTER", "GL_NEAREST"],
             ["glTexParameterfv", "GL_TEXTURE_1D", SCALE, [0.2] * 4],
             ["glEnable", "GL_TEXTURE_1D"], ["glTexCoord1f", 0.7], ["glRasterPos2f", -1, -1],
             ["glDrawPixels", 1, 1, "GL_RGBA", "GL_FLOAT", [1] * 4],
             {"pixel": [0, 0], "equals": [51] * 4}, requires=["GL_SGIX_texture_scale_bias"])
    library = ["--driver", "osmesa", "--library", build_dir / "tests" / "libfaulty_library.so"]
    both = {"FAULTS": "scale-bias.ignored sampling.no-half-texel-s"}
    assert any(SCALE in call for call in reduce("scaled", "suite", library, both))


def test_a_display_list_that_is_not_at_fault_goes(add_case, reduce, buggy):
    add_case("listed", ["glNewList", 1, "GL_COMPILE"], ["glColorMask", 1, 0, 1, 1], ["glEndList"],
             ["glCallList", 1], ["glRectf", -1, -1, 1, 1], {"equals": [255, 0, 255, 255]})
    calls = reduce("listed", "suite", buggy, {"BUGS": "blue-masked-with-green"})
    assert names(calls) == ["glColorMask", "glRectf"]


def test_a_missing_error_is_still_expected(add_case, reduce, buggy):
    add_case("error", ["glPixelZoom", 2, 2],
             {"call": ["glCopyPixels", 0, 0, -1, 1, "GL_COLOR"], "error": "GL_INVALID_VALUE"})
    assert names(reduce("error", "suite", buggy)) == ["glCopyPixels"]


def test_a_crash_is_reduced_to_its_call(add_case, reduce, toy):
    add_case("crash", ["glClearColor", 1, 0, 0, 1], ["glClear", "GL_COLOR_BUFFER_BIT"],
             ["glFlush"], {"equals": [255, 0, 0, 255]})
    assert reduce("crash", "suite", toy, {"TOY_ON_FLUSH": "crash"}) == [["glFlush"]]


@pytest.mark.parametrize("expected, why", [
    (0, "does not fail on this driver"), (1, "the reference fails it too")])
def test_what_cannot_be_reduced_says_why_and_writes_nothing(
        add_case, pixtex, buggy, tmp_path, expected, why):
    add_case("blank", {"equals": {"constant": expected}})
    assert why in pixtex("reduce", "blank", "suite", *buggy, "-o", "small.json", status=1).stderr
    assert not (tmp_path / "small.json").exists()


def test_the_case_itself_is_not_overwritten(add_case, pixtex):
    case = add_case("blank", {"equals": {"constant": 1}})
    assert "overwrite" in pixtex("reduce", "blank", case, "-o", case, status=2).stderr
