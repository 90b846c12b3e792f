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


def test_state_cannot_be_left_to_the_reference(add_case, pixtex):
    add_case("state", {"call": ["glGetFloatv", "GL_ZOOM_X"], "returns": "reference"})
    assert "only pixel data" in pixtex("list", "suite", status=2).stderr


def test_shown_as_a_case_it_has_the_values_themselves(add_case, pixtex):
    add_case("scaled", *SCALED_DRAW, {"pixel": [0, 0], "equals": "reference"})
    assert "[153, 153, 153, 153]" in pixtex("show", "scaled", "suite", "--json").stdout
