"""A draft outside the checkout, as docs/drafting-an-extension.md has it, on a prototype."""

import json
import pathlib
import re
import subprocess

import pytest

DRAFT = "GL_ACME_pixel_gain"
BLANK = {"equals": [0, 0, 0, 0]}


@pytest.fixture(scope="module")
def prototypes(build_dir, tmp_path_factory):
    folder = tmp_path_factory.mktemp("prototypes")
    for name in "RIGHT", "FORGETS", "OVERRUNS":
        subprocess.run(["cc", "-shared", "-fPIC", f"-D{name}", "-o", folder / f"{name}.so",
                        f'-DBASE="{build_dir / "lib" / "libpixtex-reference.so"}"',
                        pathlib.Path(__file__).with_name("prototype.c"), "-ldl"], check=True)
    return folder


class Draft:
    def __init__(self, root, page):
        self.root = root
        self.spec, case = map(json.loads, re.findall(r"```json\n(.*?)```", page, re.DOTALL)[:2])
        (root / "spec").mkdir(parents=True)
        (root / "cases").mkdir()
        self.declare()
        self.case("query", *case["steps"], covers=case["covers"])

    def declare(self, tokens=(), commands=(), clauses=()):
        self.spec["tokens"].update(tokens)
        self.spec["commands"].update(commands)
        self.spec["clauses"].extend(clauses)
        (self.root / "spec" / "ACME_pixel_gain.json").write_text(json.dumps(self.spec))

    def case(self, name, *steps, **keys):
        (self.root / "cases" / f"{name}.json").write_text(json.dumps({
            "format": 1, "requires": [DRAFT], "framebuffer": {"width": 1, "height": 1}, **keys,
            "steps": steps}))


@pytest.fixture
def draft(tmp_path, source_dir):
    page = (source_dir / "docs" / "drafting-an-extension.md").read_text(encoding="utf-8")
    return Draft(tmp_path / "gain", page)


@pytest.fixture
def run_on(pixtex, prototypes, tmp_path):
    """Gives the output, and the draft's verdict."""
    def run(name, status, path="gain"):
        output = pixtex("run", path, "--driver", "osmesa", "--library", prototypes / f"{name}.so",
                        "--output", "out", status=status).stdout
        verdicts = json.loads((tmp_path / "out" / "results.json").read_text())["verdicts"]
        return output, {v["subject"]: v["verdict"] for v in verdicts}[DRAFT]
    return run


def test_a_right_prototype_conforms_and_a_wrong_one_is_told_the_clause(draft, run_on):
    assert run_on("RIGHT", 0)[1] == "conformant"
    output, verdict = run_on("FORGETS", 1)
    assert verdict == "not conformant"
    assert "glGetFloatv(GL_PIXEL_GAIN_ACME, ...) returned 1; expected 2" in output
    assert "clause ACME_pixel_gain.query: The gain starts at 1" in output


def test_a_part_of_its_cases_or_clauses_does_not_show_conformance(draft, run_on, pixtex):
    assert "1 of 1 testable clauses" in pixtex("coverage", "gain").stdout
    draft.case("other", ["glPixelGainACME", 1], BLANK)
    assert run_on("RIGHT", 0, "gain/cases/query.json")[1] == "partly tested"
    draft.declare(clauses=[{"id": "ACME_pixel_gain.red", "text": "It scales red."}])
    assert run_on("RIGHT", 0)[1] == "partly tested"
    assert pixtex("coverage", "gain", "--brief", status=1).stdout.startswith(
        "ACME_pixel_gain.red: no test")


def test_pixels_are_judged_without_the_reference(draft, run_on):
    draft.case("red", ["glPixelGainACME", 0.5],
               ["glDrawPixels", 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE", [200, 1, 2, 3]],
               {"equals": [100, 1, 2, 3]})
    run_on("RIGHT", 0)
    assert "200" in run_on("FORGETS", 1)[0]


@pytest.fixture
def pointers(draft):
    draft.declare({"GL_CHANNEL_GAINS_ACME": 0x6101}, {
        "glChannelGainsACME": ["GLsizei count", "const GLfloat gains[count]"],
        "glGetChannelGainsACME": ["GLint count[1]", "GLdouble *gains"],
        "glMixACME": {"result": "GLshort", "parameters": [
            "GLbyte", "GLdouble", "GLushort", "GLfloat", "const GLchar*"]}})
    draft.case("pointers", ["glChannelGainsACME", 3, [2, 3, 4]],
               {"call": ["glGetChannelGainsACME"], "returns": [2, 3, 4, 1, "unwritten"]},
               {"call": ["glGetFloatv", "GL_CHANNEL_GAINS_ACME"], "returns": [2]},
               {"call": ["glMixACME", -3, 2, 40000, 0.25, "four"], "returns": -10010},
               {"call": ["glGetQueryObjecti64v", 1, "GL_ONE"], "returns": [-2**33 - 1]},
               requires=[DRAFT, "GL_ARB_timer_query"])


def test_arguments_of_every_kind_go_in_and_out(pointers, run_on):
    run_on("RIGHT", 0)
    assert "glGetChannelGainsACME(..., ...) wrote to memory" in run_on("OVERRUNS", 1)[0]


@pytest.mark.parametrize("test, library, status", [
    ("query", "RIGHT", 0), ("query", "FORGETS", 1), ("pointers", "RIGHT", 0)])
def test_an_exported_test_runs_on_the_prototype(pointers, pixtex, prototypes, tmp_path, test,
                                                library, status):
    pixtex("export", test, "gain", "--output", "bug.c")
    subprocess.run(["cc", "bug.c", prototypes / f"{library}.so", "-lm"], cwd=tmp_path, check=True)
    assert subprocess.run([tmp_path / "a.out"]).returncode == status


def test_what_needs_the_reference_says_so(draft, pixtex):
    assert "glPixelGainACME(2)" in pixtex("show", "query", "gain/cases").stdout
    assert f"The reference lacks {DRAFT}" in pixtex("check", "gain").stdout
    assert f"missing {DRAFT}" in pixtex("run", "gain", status=3).stdout
    assert f"lacks {DRAFT}" in pixtex("explain", "query", "gain", "--pixel", "0,0", status=2).stderr
    draft.case("image", ["glPixelGainACME", 2], {"golden": "g"})
    for command in "generate", "check":
        assert f"the reference, which lacks {DRAFT}" in pixtex(command, "gain", status=1).stdout


def test_check_holds_a_case_to_its_draft(draft, pixtex):
    draft.case("idle", BLANK)
    draft.case("unsaid", ["glPixelGainACME", 2], BLANK, requires=[])
    output = pixtex("check", "gain", status=1).stdout
    assert re.search(r"idle.json.*\[no-effect\]", output)
    assert f'glPixelGainACME is not covered by "requires"; add "{DRAFT}"' in output


def test_its_tokens_are_spelled_and_suggested_like_any_other(draft, pixtex):
    draft.case("m", ["glEnable", "$cap"], BLANK, matrix={"cap": ["GL_PIXEL_GAIN_ACME"]})
    assert "m.pixel_gain_acme" in pixtex("list", "gain").stdout
    draft.case("m", ["glEnable", "GL_PIXEL_GIAN_ACME"], ["glPixelGianACME", 1], BLANK)
    errors = pixtex("list", "gain", status=2).stderr
    assert 'mean "GL_PIXEL_GAIN_ACME"' in errors and 'mean "glPixelGainACME"' in errors


@pytest.mark.parametrize("change, words", [
    ({"tokens": {"GL_LINEAR": 1}}, "GL_LINEAR is already 0x2601"),
    ({"tokens": {"gain": 1}}, "is no token's name"),
    ({"tokens": {"GL_X_ACME": -1}}, "must be a whole number"),
    ({"commands": {"glEnable": ["GLfloat"]}}, "already has other types"),
    ({"commands": {"glX": ["float"]}}, "one of GL's types"),
    ({"commands": {"glX": ["GLint v[n]"]}}, 'the length of v is "n"'),
    ({"clauses": [{"id": "ACME.a", "text": "A."}]}, 'has to start with "ACME_pixel_gain."'),
])
def test_a_bad_declaration_is_refused_with_its_place(draft, pixtex, change, words):
    draft.declare(**change)
    errors = pixtex("check", "gain", status=2).stderr
    assert "spec/ACME_pixel_gain.json:1: " in errors and words in errors


def test_other_json_in_spec_is_left_alone(draft, pixtex):
    (draft.root / "spec" / "api.json").write_text('{"name": "A web API", "format": "yaml"}')
    (draft.root / "spec" / "notes.json").write_text("not JSON")
    assert pixtex("list", "gain/cases").stdout == "query\n"
