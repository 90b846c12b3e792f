"""pixtex export: the programs are compiled, and run on Mesa and on the reference."""

import subprocess

import pytest

FORMATS = ["rgb565", "rgba8", "rgb10_a2", "rgba16", "s10e5", "rgba32f"]
CLEAR = [["glClearColor", 1, 0, 0, 1], ["glClear", "GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT"]]
LOOKUP = [
    ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA8", 32, 0, "GL_RGBA", "GL_UNSIGNED_BYTE",
     {"noise": 1}],
    ["glTexParameteri", "GL_TEXTURE_1D", "GL_TEXTURE_MIN_FILTER", "GL_LINEAR"],
    ["glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_BLEND"],
    ["glEnable", "GL_TEXTURE_1D"],
    ["glEnable", "GL_PIXEL_TEX_GEN_SGIX"],
    {"call": ["glPixelTexGenSGIX", "GL_LUMINANCE"], "error": "GL_INVALID_ENUM"},
    ["glDrawPixels", 2, 2, "GL_RGBA", "GL_FLOAT", {"noise": 2}],
    {"golden": "result"},
]


class Exporter:
    def __init__(self, pixtex, write_case, folder, build_dir):
        self.write_case = write_case
        self.pixtex = pixtex
        self.folder = folder
        lib = build_dir / "lib"
        self.libraries = {"mesa": ["-lOSMesa"],
                          "reference": [f"-L{lib}", "-lpixtex-reference", f"-Wl,-rpath,{lib}"]}

    def export(self, steps, *args, format="rgba8", **members):
        self.write_case("bug.json", *steps, **members,
                        framebuffer={"format": format, "width": 2, "height": 2})
        if any("golden" in step for step in steps):
            self.pixtex("generate", "bug.json")
        self.pixtex("export", "bug", "bug.json", "--output", "bug.c", *args)
        source = (self.folder / "bug.c").read_text(encoding="utf-8")
        self.compile(source)
        return source

    def compile(self, source):
        subprocess.run(["cc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-c", "-xc",
                        "-o", "bug.o", "-"], input=source.encode(), cwd=self.folder, check=True)

    def run(self, library, status):
        subprocess.run(["cc", "bug.o", *self.libraries[library]], cwd=self.folder, check=True)
        result = subprocess.run(self.folder / "a.out", capture_output=True, text=True)
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout


@pytest.fixture
def program(pixtex, write_case, tmp_path, build_dir):
    return Exporter(pixtex, write_case, tmp_path, build_dir)


@pytest.mark.parametrize("format", FORMATS)
def test_a_pass_is_reproduced_in_each_format_whatever_the_read_state(program, format):
    program.export([
        ["glDrawPixels", 2, 2, "GL_RGBA", "GL_FLOAT",
         [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1]],
        ["glPixelTransferf", "GL_RED_SCALE", 0.25], ["glPixelStorei", "GL_PACK_SKIP_PIXELS", 1],
        {"equals": {"pixels": [[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 0], [1, 1, 0, 1]]}},
        {"call": ["glGetFloatv", "GL_RED_SCALE"], "returns": 0.25},
    ], format=format)
    assert program.run("reference", 0).endswith("Pass\n")
    assert program.run("mesa", 0).endswith("Pass\n")


@pytest.mark.parametrize("check, message", [
    ({"pixel": [1, 0], "equals": [250, 0, 0, 255]},
     "pixel (1, 0) is (255, 0, 0, 255), expected (250, 0, 0, 255)"),
    ({"call": ["glEnable", "GL_BLEND"], "error": "GL_INVALID_ENUM"}, "expected 0x0500"),
    ({"call": ["glGetIntegerv", "GL_VIEWPORT"], "returns": [0, None, 3]}, "value 2 is 2"),
    ({"call": ["glIsEnabled", "GL_BLEND"], "returns": True}, "value 0 is 0"),
    ({"call": ["glGetString", "GL_EXTENSIONS"], "contains": "GL_EXT"}, "no word GL_EXT"),
])
def test_each_kind_of_failure_is_reproduced(program, check, message):
    program.export([*CLEAR, check])
    assert message in program.run("mesa", 1)


@pytest.mark.parametrize("args, red, output", [
    ([], 253, "Pass"), ([], 252, "Fail: 2 wrong"), (["--strict"], 254, "Fail: 2 wrong")])
def test_the_allowed_range_is_carried_unless_strict(program, args, red, output):
    source = program.export([
        *CLEAR, {"pixel": [0, 0], "equals": [255, 0, 0, 255]},
        {"call": ["glReadPixels", 0, 0, 1, 1, "GL_RED", "GL_UNSIGNED_BYTE"], "returns": [255]},
    ], *args, tolerance={"ulp": 2})
    program.compile(source.replace("glClearColor(1.0f", f"glClearColor({red} / 255.0f"))
    assert output in program.run("reference", 0 if output == "Pass" else 1)


def test_an_extension_test_reads_as_c_and_skips_where_it_is_missing(program):
    source = program.export(LOOKUP, requires=["GL_SGIX_pixel_texture"])
    assert "glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);" in source
    assert "GL_TEXTURE_ENV_MODE, GL_BLEND);" in source
    assert "glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA8, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE, " in source
    assert "glPixelTexGenSGIX(GL_LUMINANCE); expect_error(GL_INVALID_ENUM);" in source
    program.run("reference", 0)
    assert "missing GL_SGIX_pixel_texture" in program.run("mesa", 77)


def test_special_floats_keep_their_bits(program):
    pixel = ["bits:0x7FA00001", "-0", "-inf", 1e-42]
    program.export([["glDrawPixels", 1, 1, "GL_RGBA", "GL_FLOAT", pixel],
                    {"pixel": [0, 0], "equals": pixel},
                    ["glDrawPixels", 1, 1, "GL_RGBA", "GL_FLOAT", [0.1, *pixel[1:]]],
                    {"pixel": [0, 0], "equals": [0.1, *pixel[1:]]}], "--strict", format="rgba32f")
    program.run("reference", 0)


def test_a_quieted_nan_passes_unless_strict(program):
    pixel = ["bits:0x7D01", 0, 0, 1]
    steps = [["glDrawPixels", 1, 1, "GL_RGBA", "GL_HALF_FLOAT", pixel],
             {"pixel": [0, 0], "equals": pixel}]
    for args, bits, status in [([], "0x7F01", 0), ([], "0x7F02", 1), (["--strict"], "0x7F01", 1)]:
        source = program.export(steps, *args, format="s10e5")
        program.compile(source.replace("GLushort[]){0x7D01", "GLushort[]){" + bits))
        program.run("reference", status)


def test_text_cannot_become_code(program):
    text = '*/ #error escaped /* "%s" $data ??/\n*\\\n/ λ \\'
    source = program.export([{"equals": {"constant": 0}}], description=text)
    assert '#error escaped / * "%s" $data' in source and "λ" in source
    program.run("reference", 0)


def test_a_wrong_name_gets_the_tests_that_it_starts(pixtex, write_case):
    write_case("bug.json", {"equals": {"constant": 0}}, matrix={"n": ["a", "b"]})
    assert "bug.a" in pixtex("export", "bug", "bug.json", status=2).stderr


def test_invalid_utf_8_in_a_description_stays_text(program, pixtex, tmp_path):
    (tmp_path / "bug.json").write_bytes(b'''{
      "format": 1, "description": "before \xff\xc3 */ \\" after",
      "framebuffer": {"format": "rgba8", "width": 1, "height": 1},
      "steps": [{"equals": [0, 0, 0, 0]}]}''')
    pixtex("export", "bug", "bug.json", "--output", "bug.c")
    source = (tmp_path / "bug.c").read_text(encoding="utf-8")
    assert "before" in source and "after" in source
    program.compile(source)
    program.run("reference", status=0)
