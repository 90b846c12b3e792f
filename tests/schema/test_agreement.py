"""The schema is current, and judges files as the parser does."""

import json
import re
import subprocess
import sys

import jsonschema
import pytest

CHECK = {"equals": [0, 0, 0, 0]}


def draw(data):
    return ["glDrawPixels", 1, 1, "GL_RGBA", "GL_FLOAT", data]


def case(*steps, **keys):
    content = {"format": 1, "framebuffer": {"format": "rgba8", "width": 2, "height": 2},
               "steps": [*steps, CHECK], **keys}
    return {key: value for key, value in content.items() if value is not None}


GOOD = [
    case(**{"$schema": "case-1.schema.json"}, description="d", covers=["a", ["b"]], requires="x"),
    case(framebuffer={"format": "S10E5", "width": 1.0, "height": "0x2"}),
    case(tolerance={"ulp": [0, 1, 2, 3], "absolute": 0.5}, waive={"no-effect": "why"}),
    case(["glEnable", "$a"], ["glColor${n.suffix}", "...$n.color"], define={"k": 1},
         matrix={"a": ["GL_BLEND", "GL_DITHER"], "n": {"3": {"suffix": "3f", "color": [0, 0, 0]}}},
         exclude=[{"a": "blend"}]),
    case(["glColor3f", "...$c"], ["glClearStencil", "=1 + 1"], define={"c": [0, 0, 0]}),
    case(["glEnable", "texture_2d"], ["glEnable", 0x0DE1], ["glClearStencil", "GL_LUMINANCE16F"]),
    case(["glClear", "GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT"], ["glClear", ["GL_ZERO", 256]]),
    case(["glColorMask", True, 0, "GL_TRUE", 1.0], ["glColor4f", "inf", "nan", "-0", "bits:0x1"]),
    case(["glTexImage1D", "GL_TEXTURE_1D", 0, 4, 1, 0, "GL_RGBA", "GL_FLOAT", None]),
    case({"call": ["glIsEnabled", "GL_BLEND"], "returns": False, "comment": "c"}, {"comment": "c"}),
    case({"call": ["glGetIntegerv", "GL_VIEWPORT"], "returns": [0, None, {"at_least": 1}]},
         {"call": ["glGetFloatv", "GL_ZOOM_X", None], "at_least": 0, "at_most": [1]},
         {"call": ["glGetString", "GL_EXTENSIONS"], "contains": "GL_EXT_texture"},
         {"call": ["glEnable", 1], "error": ["GL_INVALID_ENUM", "GL_INVALID_VALUE"]},
         {"call": ["glGetTexImage", "GL_TEXTURE_1D", 0, "GL_RED", "GL_FLOAT"], "size": [2],
          "returns": {"constant": 0}}),
    case({"pixel": [0, 0], **CHECK}, {"row": [0, 1], "equals": [[0] * 4] * 2},
         {"rect": [0, 0, 1, 2], "equals": {"ramp": "y"}}),
    case({"golden": "g", "same_for": ["a"]}, matrix={"a": [1, 2]}),
    case({"each": {"i": 2}, "steps": [{"if": "=$i", "steps": [["glFlush"]], "else": []}]}),
    case({"any": {"i": 2}, "steps": [{"one_of": [
        ["glFlush"], {"weight": 2, "if": "=$i", "any": {"j": [1]}, "steps": []}]}]}),
    case(framebuffer={"width": 2, "height": 2, "top_down": True}),
    case({"include": "_setup.json", "with": {"p": 1}}, **{"import": ["_setup.json"]}),
    *(case(draw(data)) for data in [
        [[0, 0], [0, "0x1"]], {"constant": [1, 0]}, {"pixels": [0, [1, 1, 1]]},
        {"ramp": {"axis": ["x", "i"], "from": 1, "to": [0, 2], "centres": True}},
        {"noise": 1, "units": "codes"}, {"noise": {"seed": 1, "min": 0, "max": 1, "levels": 2}},
        {"noise": {"centres": [4, 0], "interiors": [0, 4]}}, {"patterns": {"start": 1, "step": 3}},
        {"identity": {"centres": True, "size": [2, 2]}}, {"half": "cos"},
        {"expression": ["x", 1]}, {"channels": [{"noise": 1}, "y", 0.5]}]),
]

BAD = [
    [], case(format=2), case(format=None), case(framebuffer=None), case(steps=None), case(step=[]),
    case(steps={}), case(description=1), case(covers=[1]), case(tolerance=1),
    case(tolerance={"ulp": -1}), case(tolerance={"ulps": 1}), case(matrix={"a": []}),
    case(matrix={"a": 1}), case(waive={"all": "why"}), case(framebuffer={"width": 1}),
    case(framebuffer={"format": "rgba9", "width": 1, "height": 1}),
    case(framebuffer={"width": 0, "height": 1}), case(framebuffer={"width": 65537, "height": 1}),
    *(case(step) for step in [
        1, "glFlush", [], {}, ["glFlsh"], ["glFlush", 1], ["glEnable"], ["glEnable", "GL_LINAER"],
        ["glEnable", -1], ["glEnable", None], ["glEnable", [1]], ["glClearStencil", 0.5],
        ["glColor3ub", 0, 0, 256], ["glGetIntegerv", "GL_VIEWPORT", [0]], draw(["GL_LINAER"] * 4),
        {"call": ["glFlush"], "eror": "GL_INVALID_ENUM"}, {"error": "GL_INVALID_ENUM"},
        {"call": ["glFlush"], "error": "GL_INVALID_ENUMM"}, {"pixel": [0, 0]},
        {"call": ["glIsList", 1], "returns": [{"at_lest": 1}]},
        {"pixel": [0, 0, 0], **CHECK}, {"golden": "g", **CHECK}, {"golden": ["g"]},
        {"any": {"i": 2}}, {"one_of": []}, {"one_of": [{"weight": -1, "steps": []}]},
        {"each": {"i": 2}}, {"if": True}, {"include": 1}, draw({}), draw({"noize": 1}),
        draw({"noise": 1, "ramp": "x"}), draw({"noise": {"sed": 1}}), draw({"ramp": "q"}),
        draw({"constant": [0] * 5}), draw({"constant": 0, "units": "bits"})]),
]


@pytest.fixture(scope="module")
def schema_text(source_dir):
    return (source_dir / "schema" / "case-1.schema.json").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def validator(schema_text):
    schema = json.loads(schema_text)
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


def test_the_schema_is_what_the_registry_gives(source_dir, build_dir, schema_text):
    gl_xml = re.search(r"PIXTEX_GL_XML:\w+=(.*)", (build_dir / "CMakeCache.txt").read_text())[1]
    command = [sys.executable, "-B", source_dir / "schema" / "make_schema.py", gl_xml]
    is_current = subprocess.check_output(command, encoding="utf-8") == schema_text
    assert is_current, f"run: schema/make_schema.py {gl_xml} > schema/case-1.schema.json"


@pytest.mark.parametrize("content", GOOD, ids=range(len(GOOD)))
def test_both_accept(content, validator, pixtex, tmp_path):
    (tmp_path / "_setup.json").write_text('{"define": {}, "parameters": {"p": 0}, "steps": []}')
    (tmp_path / "case.json").write_text(json.dumps(content))
    pixtex("list", "case.json")
    validator.validate(content)


@pytest.mark.parametrize("content", BAD, ids=range(len(BAD)))
def test_both_refuse(content, validator, pixtex, tmp_path):
    (tmp_path / "case.json").write_text(json.dumps(content))
    pixtex("list", "case.json", status=2)
    assert not validator.is_valid(content)


def test_both_know_the_same_keys(validator, pixtex, tmp_path):
    """The parser lists the keys of an object when it is given one that is like none of them."""
    def choices(content):
        (tmp_path / "case.json").write_text(json.dumps(content))
        message = pixtex("list", "case.json", status=2).stderr
        return set(re.findall(r'"(.*?)"', message.partition("; use ")[2]))

    definitions = validator.schema["definitions"]
    assert choices(case(zzzzzz=1)) == set(validator.schema["properties"])
    assert choices(case(draw({"zzzzzz": 1}))) == set(definitions["generator"]["properties"])
    any_step = definitions["step"]
    while "else" in any_step:
        any_step = any_step["else"]
    assert choices(case({"zzzzzz": 1})) == set(any_step["properties"])
