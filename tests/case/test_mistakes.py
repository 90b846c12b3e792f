"""A bad case file gets status 2, and a message with the file, the line, the step and a mend."""

import json
import re

import pytest

CHECK = '{"equals": [0, 0, 0, 0]}'
FRAMEBUFFER = '"framebuffer": {"format": "rgba8", "width": 2, "height": 2}'
DRAW = '["glDrawPixels", 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", %s]'
STORE = '["glPixelStorei", "GL_UNPACK_%s", 1]'

# The limits are to be kept without first allocating what was asked for.
LITTLE_MEMORY = ("prlimit", f"--data={200 << 20}")


def case(step='["glFlush"]', keys="", first='["glFlush"]'):
    """The keys are on line 2, and the step is the second, on line 5."""
    return f'{{"format": 1,\n{keys}\n{FRAMEBUFFER},\n"steps": [{first},\n{step},\n{CHECK}]}}'


@pytest.fixture
def refusal(pixtex, tmp_path):
    def refuse(text, **options):
        (tmp_path / "bad.json").write_text(text, encoding="utf-8")
        return pixtex("list", "bad.json", status=2, **options).stderr
    return refuse


@pytest.mark.parametrize("step, words", [
    ('["glEnable", "GL_LINAER"]', 'unknown token "GL_LINAER"; did you mean "GL_LINEAR"?'),
    ('["glEnable", "GL_PIXEL_TEX_GEN"]', 'did you mean "GL_PIXEL_TEX_GEN_SGIX"?'),
    ('["glEnabel", 1]', 'unknown call "glEnabel"; did you mean "glEnable"?'),
    ('["glPixelZoom", 1]', "takes 2 arguments (xfactor, yfactor), not 1"),
    ('["glGetFloatv", "GL_ZOOM_X", [0]]', "leave out the pointer"),
    ('["glColor3ub", 0, 256, 0]', "green: 256 is outside the range of a GLubyte"),
    ('["glClearStencil", 0.5]', "use a whole number"),
    ('["glLineWidth", 1e39]', 'for infinity write "inf"'),
    ('["glEnable", null]', "expected a number or a token, not null"),
    ('["glColor3sv", [0, 0, "bits:0x10000"]]', "it has 16 bits"),
    ('["glColor4fv", [0, 0, 0]]', "it has 3 values, but glColor4fv reads 4"),
    ('["glTexEnvfv", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_COLOR", [0]]', "reads 4"),
    ('["glCallLists", 2, "GL_3_BYTES", [1, 2]]', "reads 6"),
    ('["glPolygonStipple", [0]]', "reads 128"),
    ('["glMap1f", "GL_MAP1_INDEX", 0, 1, 1, 1, [0]]', "cannot call glMap1f"),
    (DRAW % "[0, 0, 0]", "too short"),
    (DRAW % "null", "too short"),
    (DRAW % "[0, 0, 0, -1]", "outside the range of a GLubyte"),
    (DRAW % '{"nois": 1}', 'did you mean "noise"?'),
    (DRAW % '{"expression": "x + widht"}', 'did you mean "width"?'),
    (DRAW % '{"expression": "min(x)"}', 'expected ","'),
    (DRAW % '{"noise": {"centres": 2, "max": 0.1}}', "widen the range"),
    (DRAW % '{"image": "absent.png"}', 'no file "absent.png"'),
    (DRAW % '{"image": "bad.json"}', "not a PNG or OpenEXR file"),
    ('{"call": ["glFlush"], "eror": 1}', 'unknown key "eror"; did you mean "error"?'),
    ('{"call": ["glFlush"], "error": "GL_LINEAR"}', "expected a GL error"),
    ('{"call": ["glFlush"], "returns": 1}', "glFlush returns nothing"),
    ('{"call": ["glIsList", 1], "returns": [null]}', "passes whatever the call returns"),
    ('{"call": ["glIsList", 1], "at_least": 1, "at_most": 0}', "no value lies within"),
    ('{"call": ["glGetString", "GL_VENDOR"], "returns": 1}', 'with "contains"'),
    ('{"pixel": [2, 0], "equals": [0, 0, 0, 0]}', "in a 2x2 framebuffer, x is 2"),
    ('{"pixel": [0, 0], "equals": [0, 0, 0]}', "[red, green, blue, alpha]"),
    ('{"pixel": [0, 0], "equals": [0.5, 0, 0, 0]}', "whole number from 0 to 255"),
    ('{"row": [1, 0], "equals": [[0, 0, 0, 0], [0, 0, 0, 0]]}', "has 2 pixels"),
    ('{"golden": "a", "same_for": "b"}', 'the matrix has no key "b"'),
    ('["glEnable", "$absent"]', 'unknown variable "$absent"'),
    ('{"include": "bda.json"}', 'did you mean "bad.json"?'),
    ('{"include": "./bad.json"}', "include cycle: bad.json -> bad.json"),
])
def test_a_bad_step(refusal, step, words):
    [message] = refusal(case(step)).splitlines()
    assert message.startswith("bad.json:5: step 2: ") and words in message


@pytest.mark.parametrize("text, line, words", [
    (case(keys='"discription": "",'), 2, 'did you mean "description"?'),
    (case(keys='"format": 1,'), 2, 'repeated key "format", first given on line 1'),
    (case('{"golden": "a", "golden": "b"}'), 5, 'repeated key "golden"'),
    (case().replace('"format": 1', '"format": 2, "new": 0'), 1, "unknown format 2"),
    (case().replace('"format": 1,', ""), 1, 'add "format": 1'),
    (case().replace("rgba8", "rgba88"), 3, 'did you mean "rgba8"?'),
    (case().replace(CHECK, '["glGetError"]'), 4, "the case has no check"),
    (case('["glBegin", "GL_POINTS"]').replace(CHECK, ""), 5, "has no glEnd"),
    (case('["glBegin", "GL_POINTS"]'), 6, "move the check after glEnd"),
    (case('["glNewList", 1, "GL_COMPILE"]'), 6, "move the check after glEndList"),
    (case(DRAW % "[0, 0, 0, 0]", first=STORE % "SKIP_ROWS"), 5, "reads 8 under the current unpack"),
    (case('["glEnable", "$a"]', '"matrix": {"a": [1, "GL_REDD"]},'), 2, "step 2: unknown token"),
    (case(keys='"matrix": {"a": ["GL_RED", "red"]},'), 2, 'both named "red"'),
    (case(keys='"matrix": {"a": []},'), 2, "has no values"),
    (case(keys='"matrix": {"a": [1]}, "exclude": [{"a": 2}],'), 2, "has no value 2"),
    (case(keys='"matrix": {"a": [1]}, "exclude": [{"a": 1}],'), 2, "leaves no test"),
    (case(keys='"matrix": {"a": [1]}, "define": {"a": 1},'), 2, "also a key of the matrix"),
    (case(keys='"matrix": {"a": [1, 1.1], "b": [1, 1.1]},'), 1, "bad.1.1.1 is also"),
    (case('["glEnable", "$a"]', '"define": {"a": "$b", "b": "$a"},'), 2, "in terms of itself"),
    (case('["glEnable", "$a.y"]', '"define": {"a": {"x": 1}},'), 5, 'no field "y"'),
    (case(keys='"import": "bad.json",'), 2, "include cycle"),
    (case('["glFlush"] ["glFlush"]'), 5, "is a comma"),
    (case('["glEnable", 0x10]'), 5, "double quotes"),
    (case('["glEnable", GL_BLEND]'), 5, "double quotes"),
    (case('["glEnable, 1]'), 5, "closing quote"),
    (case('["glEnable", 1e999]'), 5, "too large"),
    (case("[,]"), 5, "not valid JSON"),
    (case()[:-2], 6, "ends too soon"),
    ("// nothing\n", 1, "the file is empty"),
    ("[]", 1, "expected an object"),
    ('{"steps": []}', 1, "start its name with _"),
], ids=lambda value: value if isinstance(value, str) and "{" not in value else "")
def test_a_bad_file(refusal, text, line, words):
    message = refusal(text)
    assert message.startswith(f"bad.json:{line}: ") and words in message


def test_a_mistake_in_set_up_says_how_it_was_reached(refusal, tmp_path):
    (tmp_path / "_a.json").write_text('{"steps": [\n{"include": "_b.json"}]}')
    (tmp_path / "_b.json").write_text('{"steps": [["glFlush"],\n\n{"include": "_a.json"}]}')
    assert refusal(case('{"include": "_a.json"}')) == (
        "_b.json:3: step 2: include cycle: _a.json -> _b.json -> _a.json; remove one of these "
        "(included from _a.json:2, step 1; included from bad.json:5, step 2)\n")
    assert 'has no parameter "n"' in refusal(case('{"include": "_a.json", "with": {"n": 1}}'))


def test_all_the_mistakes_of_all_the_files_are_reported_once(pixtex, tmp_path):
    (tmp_path / "a.json").write_text(case('["glX"]', '"matrix": {"m": [1, 2]},', first='["glY"]'))
    (tmp_path / "b.json").write_text("{")
    (tmp_path / "good.json").write_text(case())
    result = pixtex("list", ".", "absent.json", status=2)
    assert sorted(line.split(": ")[0] for line in result.stderr.splitlines()) == [
        "./a.json:4", "./a.json:5", "./b.json:1", "absent.json"]
    assert result.stdout == ""


def doubling(first, double):
    """Uses the last of 26 variables, each twice the size of the one before."""
    names = {f"v{i}": double(f"$v{i - 1}") if i else first for i in range(26)}
    return case('["glEnable", "$v25"]', f'"define": {json.dumps(names)},')


LIMITS = {
    "nesting": case("[" * 100_000),
    "keys": case(keys=f'"define": {json.dumps(dict.fromkeys(range(5000), 0))},'),
    "matrix": case(keys=f'"matrix": {json.dumps({f"k{i}": [0, 1] for i in range(100)})},'),
    "framebuffer": case().replace(": 2", ": 65536"),
    "data": case('["glDrawPixels", 60000, 60000, "GL_RGBA", "GL_FLOAT", {"noise": 1}]'),
    "skips": case(DRAW % '{"noise": 1}', first='["glPixelStorei", "GL_UNPACK_SKIP_ROWS", 2e9]'),
    "output": case('["glReadPixels", 0, 0, 2e9, 2e9, "GL_RGBA", "GL_FLOAT"]'),
    "data in all": case('{"each": {"i": 9}, "steps": '
                        '[["glDrawPixels", 4096, 4096, "GL_RGBA", "GL_FLOAT", {"noise": 1}]]}'),
    "loops": case('{"each": {"i": 1000}, "steps": [{"each": {"j": 1000}, "steps": [["glEnd"]]}]}'),
    "goldens": case('{"each": {"i": 60000}, "steps": [{"golden": "g"}]}',
                    '"matrix": {"m": [1, 2]},'),
    "lists": doubling([0], lambda last: [last, last]),
    "strings": doubling("x", lambda last: last + last),
    "expression": case(DRAW % f'{{"expression": "{"(" * 1000}"}}'),
    "display lists": case('["glCallList", 1], ["glCallList", 1], ["glEndList"], ["glCallList", 1]',
                          first='["glNewList", 1, "GL_COMPILE"]'),
}


@pytest.mark.parametrize("name", LIMITS)
def test_a_limit(refusal, name):
    assert re.match(r"bad.json:\d+: .* limit of \d+", refusal(LIMITS[name], prefix=LITTLE_MEMORY))


def test_a_vast_file_is_refused_unread(pixtex, tmp_path):
    with open(tmp_path / "vast.json", "wb") as file:
        file.truncate(1 << 34)
    message = pixtex("list", "vast.json", status=2, prefix=LITTLE_MEMORY).stderr
    assert message == "vast.json: the file is larger than the limit of 16 MiB\n"
