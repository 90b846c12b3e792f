"""`pixtex check` holds "requires" to what a test needs: no less, and no more."""

import json

import pytest

BLANK = {"equals": [0, 0, 0, 0]}
HALF = "GL_ARB_half_float_pixel"
S10E5 = {"format": "s10e5", "width": 1, "height": 1}


def draw(type_, width=1):
    return ["glDrawPixels", width, 1, "GL_RGBA", type_, {"constant": 0}]


def texture(internal_format="GL_RGBA8", width=2, target="GL_TEXTURE_1D"):
    return ["glTexImage1D", target, 0, internal_format, width, 0, "GL_RGBA", "GL_FLOAT", None]


@pytest.fixture
def check(pixtex, tmp_path):
    """The findings of one lint."""
    def run(lint, *steps, status=1, **keys):
        case = {"format": 1, "framebuffer": {"width": 1, "height": 1}, **keys}
        (tmp_path / "a.json").write_text(json.dumps({**case, "steps": [*steps, BLANK]}))
        lines = pixtex("check", "a.json", status=status).stdout.splitlines()
        return [line for line in lines if line.endswith(f"[{lint}]")]
    return run


@pytest.mark.parametrize("step, keys", [
    (draw("GL_HALF_FLOAT"), {"framebuffer": S10E5}),
    (draw(0x140B), {}),
    (draw("=0x1400 + 11"), {}),
    (draw("$type"), {"matrix": {"type": ["GL_FLOAT", 0x140B]}}),
    ({"include": "_draw.json", "with": {"type": 0x140B}}, {}),
    ({"call": draw(0x140B, width=-1), "error": "GL_INVALID_VALUE"}, {}),
])
def test_a_type_is_found_however_it_got_there(check, tmp_path, step, keys):
    (tmp_path / "_draw.json").write_text(
        json.dumps({"parameters": {"type": 0}, "steps": [draw("$type")]}))
    [finding] = check("requires", step, **keys)
    assert "GL_HALF_FLOAT" in finding and f'add "{HALF}"' in finding


@pytest.mark.parametrize("step, extension", [
    (texture(0x8814), "GL_ARB_texture_float"),
    (texture(width=3), "GL_ARB_texture_non_power_of_two"),
    (["glTexParameteriv", "GL_TEXTURE_1D", "GL_TEXTURE_WRAP_S", [0x8370]], "mirror|GL_VERSION_1_4"),
    (["glMatrixMode", "GL_COLOR"], "GL_SGI_color_matrix"),
    (["glIsEnabled", 0x8139], "GL_SGIX_pixel_texture"),
])
def test_other_needs_are_found(check, step, extension):
    [finding] = check("requires", step)
    assert any(name in finding for name in extension.split("|"))


def test_a_number_that_only_equals_a_token_is_no_need(check):
    check("requires", ["glPixelStorei", "GL_UNPACK_ROW_LENGTH", 0x8139],
          ["glTexParameteri", "GL_TEXTURE_1D", "GL_TEXTURE_MAX_LEVEL", 0x140B], status=0)


def test_a_requirement_that_one_test_of_a_matrix_does_not_need(check):
    keys = {"matrix": {"type": ["GL_FLOAT", "GL_HALF_FLOAT"]}}
    [finding] = check("unneeded", draw("$type"), requires=[HALF], **keys)
    assert f"a.float does not need {HALF}" in finding
    check("unneeded", draw("$type"), requires=[HALF], waive={"unneeded": "Why."}, status=0, **keys)
    check("unneeded", draw("GL_HALF_FLOAT"), requires=[HALF, "GL_EXT_texture3D"], status=0)


def test_a_clause_of_an_extension_that_the_test_never_uses(check):
    [finding] = check("covers", covers=["SGIX_color_table_index_mode.arith"])
    assert "neither uses nor requires GL_SGIX_color_table_index_mode" in finding
    assert check("no-effect", covers=["SGIX_color_table_index_mode.arith"],
                 requires=["GL_SGIX_color_table_index_mode"])


def test_a_copy_onto_its_own_source(check):
    copy = ["glCopyPixels", 0, 0, 1, 1, "GL_COLOR"]
    assert "overlaps its source" in check("overlap", copy)[0]
    check("overlap", copy, covers=["core.copy-overlap"], status=0)
    check("overlap", ["glRasterPos2i", 0, -1], copy, status=0,
          framebuffer={"width": 2, "height": 1})
