"""`pixtex show`: a test's calls for people, and as a case file of its own."""

import json
import re

import pytest

FRAMEBUFFER = '"framebuffer": {"width": 2, "height": 1}'


def test_includes_loops_and_variables_are_played_out(pixtex, tmp_path):
    (tmp_path / "_wrap.json").write_text("""{"parameters": {"mode": 0}, "steps": [
        {"each": {"axis": ["S", "T"]}, "steps": [
            ["glTexParameteri", "GL_TEXTURE_2D", "GL_TEXTURE_WRAP_$axis", "$mode"]]}]}""")
    (tmp_path / "a.json").write_text(f"""{{"format": 1, {FRAMEBUFFER}, "steps": [
        {{"include": "_wrap.json", "with": {{"mode": 10496}}}},
        ["glClear", 16640],
        {{"call": ["glEnable", 1], "error": "GL_INVALID_ENUM"}},
        {{"call": ["glGetIntegerv", "GL_MATRIX_MODE"], "returns": "GL_MODELVIEW"}},
        ["glDrawPixels", 20, 1, "GL_RED", "GL_FLOAT", {{"constant": 0.1}}],
        {{"pixel": [1, 0], "equals": [26, 0, 0, 255]}}]}}""")
    assert pixtex("show", "a", "a.json").stdout.split("\n\n")[1].splitlines() == [
        "// _wrap.json (axis = s; included from a.json:2)",
        "    3  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP)",
        "// _wrap.json (axis = t; included from a.json:2)",
        "    3  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP)",
        "// a.json",
        "    3  glClear(GL_DEPTH_BUFFER_BIT | GL_COLOR_BUFFER_BIT)",
        "    4  glEnable(0x0001) raises GL_INVALID_ENUM",
        "    5  glGetIntegerv(GL_MATRIX_MODE, ...) returns GL_MODELVIEW",
        "    6  glDrawPixels(20, 1, GL_RED, GL_FLOAT, {" + "0.1, " * 16 + "... 20 in all})",
        "    7  check: pixel (1, 0) is (26, 0, 0, 255)"]
    assert pixtex("show", "a", "a.json", "--full").stdout.count("0.1") == 20


def calls(listing):
    return re.findall(r"^ +\d+  (gl.*)", listing, re.MULTILINE)


PIXEL = ["bits:0x7F800001", "-0", "inf", 1e-42]
AWKWARD = [
    ["glPixelStorei", "GL_UNPACK_SKIP_PIXELS", 1],
    ["glDrawPixels", 2, 1, "GL_RGBA", "GL_FLOAT", {"noise": 1}],
    ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA8", 1, 0, "GL_RGBA", "GL_FLOAT", [PIXEL, PIXEL]],
    {"call": ["glDrawPixels", 64, 64, "GL_RGBA", 1, []], "error": "GL_INVALID_ENUM"},
    ["glBegin", "GL_POINTS"], {"call": ["glFlush"], "error": "GL_INVALID_OPERATION"}, ["glEnd"],
    ["glEnable", 1], {"call": ["glGetError"], "returns": "GL_INVALID_ENUM"},
    {"call": ["glGetIntegerv", "GL_VIEWPORT"], "returns": [0, None, {"at_least": 1}]},
    {"call": ["glGetString", "GL_EXTENSIONS"], "contains": "GL_EXT_texture"},
    {"golden": "result"},
]


@pytest.mark.parametrize("format_", ["rgb565", "rgb10_a2", "s10e5", "rgba32f"])
def test_a_test_written_as_a_case_file_is_the_same_test(pixtex, tmp_path, format_):
    (tmp_path / "a.json").write_text(json.dumps({
        "format": 1, "description": 'A "$dollar" \\ stays', "tolerance": {"ulp": [1, 2, 3, 4]},
        "framebuffer": {"format": format_, "width": 3, "height": 2}, "steps": AWKWARD}))
    pixtex("generate", "a.json")
    text = pixtex("show", "a", "a.json", "--json").stdout
    assert len(text) < 2500 and "golden" not in text
    (tmp_path / "alone").mkdir()
    (tmp_path / "alone" / "a.json").write_text(text)
    pixtex("run", "alone", "--driver", "reference")
    assert pixtex("show", "a", "alone", "--json").stdout == text
    assert calls(pixtex("show", "a", "alone", "--full").stdout) == calls(
        pixtex("show", "a", "a.json", "--full").stdout)


def test_swapped_pixels_from_a_generator_are_written_in_the_type_of_their_call(pixtex, tmp_path):
    (tmp_path / "a.json").write_text(f"""{{"format": 1, {FRAMEBUFFER}, "steps": [
        ["glClearColor", 1, 0, 0, 0], ["glClear", "GL_COLOR_BUFFER_BIT"],
        ["glPixelStorei", "GL_PACK_SWAP_BYTES", 1],
        {{"call": ["glReadPixels", 0, 0, 1, 1, "GL_RED", "GL_FLOAT"], "returns": {{"constant": 1}}}}
        ]}}""")
    (tmp_path / "b.json").write_text(pixtex("show", "a", "a.json", "--json").stdout)
    pixtex("run", "b.json", "--driver", "reference")


@pytest.mark.parametrize("step, problem", [
    ('{"call": ["glColor3f", "$red", 0, 0], "error": "GL_INVALID_OPERATION"}',
     "glColor3f(0.5, 0, 0) between glBegin and glEnd raised no error"),
    ('["glLineWidth", "$red"]', "glLineWidth(0.5) between glBegin and glEnd raised GL_INVALID_OP")])
def test_a_failure_names_the_very_call_and_iteration(pixtex, tmp_path, step, problem):
    (tmp_path / "a.json").write_text(f"""{{"format": 1, {FRAMEBUFFER}, "steps": [
        {{"each": {{"red": [0.5]}}, "steps": [["glBegin", "GL_POINTS"],
            {step},
            ["glColor3f", 0, 0, 0], ["glEnd"]]}}, {{"equals": [0, 0, 0, 0]}}]}}""")
    output = pixtex("run", "a.json", status=1).stdout
    assert "a.json:3: step 1 (red = 0.5)" in output and problem in output


def test_a_pixel_with_a_tokens_value_stays_a_number(add_case, pixtex):
    add_case("a", ["glDrawPixels", 1, 1, "GL_RED", "GL_UNSIGNED_INT", [5125]],
             {"equals": [0, 0, 0, 255]})
    assert "[5125]" in pixtex("show", "a", "suite", "--json").stdout
