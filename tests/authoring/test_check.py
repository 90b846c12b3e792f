"""Each lint of `pixtex check`, beside a case that it leaves alone."""

import shutil
import subprocess

import pytest

BLANK = {"equals": [0, 0, 0, 0]}


@pytest.fixture
def findings(pixtex, tmp_path, tutorial_case):
    """Those of the tutorial's case, which has none, with pairs of old and new text."""
    def check(*changes, status=1):
        text = tutorial_case
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "a.json").write_text(text)
        return pixtex("check", "a.json", status=status).stdout.splitlines()[:-1]
    return check


def waive(lint):
    return '"format": 1,', f'"format": 1, "waive": {{"{lint}": "a reason"}},'


NO_PIXEL_CHECK = ('{ "pixel": [15, 0], "equals": [0, 255, 0, 255] },', "")
ENABLE = '["glEnable", "GL_PIXEL_TEX_GEN_SGIX"],'


def test_an_unknown_clause(findings):
    assert findings((".coordinates", ".coordinate")) == [
        'a.json:4: unknown clause "SGIX_pixel_texture.coordinate"; '
        'did you mean "SGIX_pixel_texture.coordinates"? [clause]']


def test_an_unknown_extension(findings):
    assert findings(("GL_SGIX_pixel_texture", "GL_SGIX_pixel_textur"))[0] == (
        'a.json:5: unknown extension "GL_SGIX_pixel_textur"; '
        'did you mean "GL_SGIX_pixel_texture"? [extension]')


def test_a_call_or_token_that_requires_does_not_cover(findings):
    changes = [('"GL_SGIX_pixel_texture"', ""), (ENABLE, ENABLE + '["glWindowPos2i", 0, 0],')]
    assert findings(*changes) == [
        'a.json:17: step 7: GL_PIXEL_TEX_GEN_SGIX is not covered by "requires"; '
        'add "GL_SGIX_pixel_texture" [requires]',
        'a.json:17: step 8: glWindowPos2i is not covered by "requires"; '
        'add "GL_ARB_window_pos" [requires]']
    findings(*changes, waive("requires"), status=0)


def test_other_names_and_tokens_that_are_to_fail_are_covered(pixtex, write_case):
    write_case("a.json", ["glWindowPos2i", 0, 0], ["glBindTextureEXT", "GL_TEXTURE_3D_EXT", 1],
               {"call": ["glEnable", "GL_MULTISAMPLE_3DFX"], "error": "GL_INVALID_ENUM"},
               {"call": ["glIsEnabled", "GL_COLOR_TABLE"], "returns": False},
               requires=["GL_ARB_window_pos", "GL_SGI_color_table"])
    pixtex("check", "a.json")


def test_a_check_that_the_reference_fails(findings):
    [finding] = findings(("[0, 255, 0, 255]", "[0, 250, 0, 255]"))
    assert finding.startswith("a.json:20: step 9: a.linear fails on the reference")


def test_a_golden_that_is_mostly_undefined(findings):
    def with_q(alpha):
        return [NO_PIXEL_CHECK, ("SGIX_pixel_texture", "SGIS_pixel_texture"),
                ("GL_PIXEL_TEX_GEN_SGIX", "GL_PIXEL_TEXTURE_SGIS"),
                ('"ramp": { "centres": true }', f'"expression": ["x / 16", 0, 0, "{alpha}"]')]

    [finding] = findings(*with_q("x >= 12"))
    assert "75% of the golden's pixels are undefined" in finding
    findings(*with_q("x >= 4"), status=0)
    findings(*with_q("x >= 12"), waive("undefined"), status=0)


@pytest.mark.parametrize("change", [
    ('["glEnable", "GL_TEXTURE_1D"],', ""), (ENABLE, ""), ('"ulp": 1', '"ulp": 255')])
def test_a_case_that_passes_without_its_extension(findings, change):
    [finding] = findings(NO_PIXEL_CHECK, change)
    assert finding.startswith("a.json:5: the case still passes with the calls of GL_SGIX_pixel_")
    findings(NO_PIXEL_CHECK, change, waive("no-effect"), status=0)


def test_one_test_of_a_matrix_that_needs_the_extension_is_enough(findings):
    findings(NO_PIXEL_CHECK, ('"matrix": {', '"matrix": {"switch": ["glDisable", "glEnable"],'),
             (ENABLE, ENABLE.replace("glEnable", "$switch")), status=0)


def test_a_description_in_a_code_page(pixtex, tmp_path, tutorial_case):
    (tmp_path / "a.json").write_text(tutorial_case.replace("Red", "Réd"), encoding="cp1252")
    assert "a.json:3: the description is not UTF-8" in pixtex("check", ".", status=1).stdout
    (tmp_path / "a.json").write_text(tutorial_case.replace("Red", "表"), encoding="cp932")
    assert "the file is not UTF-8" in pixtex("check", ".", status=2).stderr


def test_a_bundled_case_needs_a_description_and_clauses(pixtex, write_case, build_dir, tmp_path):
    write_case("share/pixtex/cases/a.json", BLANK)
    pixtex("check", "share")
    (tmp_path / "bin").mkdir()
    installed = shutil.copy(build_dir / "bin" / "pixtex", tmp_path / "bin")
    result = subprocess.run([installed, "check"], capture_output=True, encoding="utf-8")
    assert result.returncode == 1
    assert 'needs "description"' in result.stdout and 'needs "covers"' in result.stdout
