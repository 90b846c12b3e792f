"""What a verdict holds for, and what "partly tested" lacks."""

import xml.etree.ElementTree as xml

import pytest

BASE = "GL_SGIX_pixel_texture"
FOUR_D = "GL_SGIS_texture4D"
CLAUSE = "SGIX_pixel_texture.coordinates"
OTHER = "SGIX_pixel_texture.other"
ON_BASE = {"requires": [BASE], "covers": [CLAUSE]}
S10E5 = {"framebuffer": {"format": "s10e5", "width": 1, "height": 1}}


def test_what_a_driver_need_not_offer_narrows_the_verdict_in_every_report(suite, build_dir):
    suite.passing("base.plain", requires=[BASE, "GL_EXT_texture3D"], covers=[CLAUSE])
    suite.passing("base.half", **ON_BASE, **S10E5)
    suite.passing("base.wide", **ON_BASE, framebuffer={"width": 4097, "height": 1})
    suite.passing("base.later", requires=[BASE, "GL_ARB_multitexture"], covers=[CLAUSE])
    library = build_dir / "tests/legal_drivers/librgba8.so"
    for shard in "12":
        suite.run("--driver", "osmesa", "--library", library, "--shard", f"{shard}/2",
                  output=shard, status=0 if shard == "1" else 3)
    verdict = suite.verdict(suite.merge("1", "2"), BASE)
    assert (verdict["verdict"], verdict["passed"], verdict["skipped"]) == ("conformant", 1, 3)
    scope = verdict["scope"]
    assert (scope["formats"], scope["untested_formats"]) == (["rgba8"], ["s10e5"])
    assert scope["extensions"] == ["GL_EXT_texture3D"]
    assert scope["missing_extensions"] == ["GL_ARB_multitexture"]
    assert scope["limits"]["GL_MAX_TEXTURE_SIZE"] == [4096]
    assert list(scope["beyond_limits"].values()) == [1]
    properties = {each.get("name"): each.get("value")
                  for each in xml.parse(suite.root / "merged/junit.xml").iter("property")}
    for words in ["for rgba8 only: no test ran on s10e5", "without GL_ARB_multitexture",
                  *scope["beyond_limits"]]:
        assert words in suite.stdout and words in properties[f"{BASE}.scope"]
    assert "MAX_TEXTURE_SIZE 4096" in suite.stdout
    assert "MAX_TEXTURE_SIZE 4096" in properties["limits"]


@pytest.mark.parametrize("members, cause", [
    ({"requires": [BASE, FOUR_D], "covers": [OTHER]}, f"missing {FOUR_D}"),
    ({"requires": [BASE], "covers": [OTHER], **S10E5}, "no s10e5 framebuffer"),
    ({"covers": [OTHER]}, "no test of this run covers it"),
    (ON_BASE, "no test of this run covers it"),
])
def test_partly_tested_names_each_clause_without_a_test_and_the_cause(suite, members, cause):
    suite.install.clauses({"id": OTHER, "text": "More."},
                          {"id": "SGIX_pixel_texture.free", "text": "Any.", "untestable": "Free."})
    suite.passing("base.a", **ON_BASE)
    suite.passing("base.b", **members)
    suite.run(toy={"EXTENSIONS": BASE})
    verdict = suite.verdict(suite.merge("out"), BASE)
    assert (verdict["verdict"], list(verdict["missing_clauses"])) == ("partly tested", [OTHER])
    assert f"untested {OTHER}: {cause}" in suite.stdout


def test_opengl_is_not_held_to_a_clause_about_what_the_driver_lacks(suite):
    suite.passing("core.plain", covers=["core.clear"])
    suite.passing("core.half", requires=["GL_ARB_half_float_pixel"], covers=["core.half"])
    verdict = suite.verdict(suite.run(toy={}), "OpenGL")
    assert (verdict["verdict"], verdict["untested_clauses"]) == ("conformant", ["core.half"])
    assert verdict["scope"]["missing_extensions"] == ["GL_ARB_half_float_pixel"]


def test_a_skip_that_was_saved_only_in_words_still_bars_conformant(suite):
    suite.passing("base.a", **ON_BASE)
    suite.passing("base.b", **ON_BASE, **S10E5)
    suite.run(toy={"EXTENSIONS": BASE})
    suite.edit("out", lambda results: results["tests"][1].pop("skip"))
    assert suite.verdict(suite.merge("out"), BASE)["reason"] == "1 test could not run"


@pytest.mark.parametrize("kind, is_whole, verdict", [
    ("passing", True, "conformant"),
    ("passing", False, "partly tested"),
    ("failing", True, "not conformant"),
])
def test_a_drafts_verdict_needs_its_own_cases_and_not_the_bundled_suite(
        suite, kind, is_whole, verdict):
    draft = "GL_ACME_gain"
    getattr(suite, kind)("gain.a", requires=[draft], covers=["ACME_gain.query"])
    status = int(kind == "failing")
    suite.run(toy={"EXTENSIONS": draft}, status=status)
    suite.edit("out", lambda results: results["run"].update(
        whole_suite=False, drafts={draft: is_whole}))
    found = suite.verdict(suite.merge("out", status=status), draft)
    assert (found["verdict"], found["supporting"]) == (verdict, False)
    assert ("fails ACME_gain.query (1 test)" in suite.stdout) == bool(status)
