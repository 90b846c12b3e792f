"""Checks whose expected values are the reference's."""

import pytest

FAULT = ["--driver", "reference", "--fault", "scale-bias.bias-first"]
READ = ["glReadPixels", 0, 0, 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE"]
SCALED_DRAW = [
    ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA8", 1, 0, "GL_RGBA", "GL_FLOAT", [0.2] * 4],
    ["glTexParameterfv", "GL_TEXTURE_1D", "GL_POST_TEXTURE_FILTER_SCALE_SGIX", [0.5] * 4],
    ["glTexParameterfv", "GL_TEXTURE_1D", "GL_POST_TEXTURE_FILTER_BIAS_SGIX", [0.5] * 4],
    ["glEnable", "GL_TEXTURE_1D"], ["glDrawPixels", 1, 1, "GL_RGBA", "GL_FLOAT", [1] * 4]]


@pytest.mark.parametrize("check", [
    {"equals": "reference"}, {"pixel": [0, 0], "equals": "reference"},
    {"call": READ, "returns": "reference"}])
def test_only_a_wrong_driver_fails_and_is_told_the_value(add_case, run_suite, pixtex, check):
    add_case("scaled", *SCALED_DRAW, check)
    assert run_suite()["scaled"]["status"] == "Pass"
    assert "153" in pixtex("run", "suite", *FAULT, status=1).stdout


def test_state_may_be_left_to_the_reference_too(add_case, run_suite, pixtex):
    add_case("state", ["glNewList", 1, "GL_COMPILE"], ["glPixelTexGenSGIX", "GL_RGB"],
             ["glEndList"],
             {"call": ["glGetIntegerv", "GL_PIXEL_TEX_GEN_MODE_SGIX"], "returns": "reference"})
    wrong = ["--driver", "reference", "--fault", "sgix-state.not-in-lists"]
    assert run_suite()["state"]["status"] == "Pass"
    assert "returned 6407 (0x1907); expected 0" in pixtex("run", "suite", *wrong, status=1).stdout
    assert '"returns": [0]' in pixtex("show", "state", "suite", "--json").stdout
    pixtex("reduce", "state", "suite", *wrong, "--output", "small.json")
    pixtex("run", "small.json", *wrong, status=1)


def test_a_result_of_unknown_length_cannot(add_case, pixtex):
    add_case("state", {"call": ["glGetFloatv", "GL_MAX_SAMPLES"], "returns": "reference"})
    assert "length of this result is not known" in pixtex("list", "suite", status=2).stderr


def test_shown_as_a_case_it_has_the_values_themselves(add_case, pixtex):
    add_case("scaled", *SCALED_DRAW, {"pixel": [0, 0], "equals": "reference"})
    assert "[153, 153, 153, 153]" in pixtex("show", "scaled", "suite", "--json").stdout
