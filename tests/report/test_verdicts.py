"""The verdict for each extension, and the diagnosis."""

import pytest

BASE = "GL_SGIX_pixel_texture"
LOD = "GL_SGIX_pixel_texture_lod"
ON_BASE = {"requires": [BASE], "covers": ["SGIX_pixel_texture.coordinates"]}
ON_LOD = {"requires": [BASE, LOD], "covers": ["SGIX_pixel_texture_lod.lambda"]}


def test_a_failure_condemns_its_own_extension_and_not_the_one_it_rests_on(suite):
    suite.passing("base.a", **ON_BASE)
    suite.failing("lod.a", **ON_LOD)
    suite.failing("lod.b", requires=[BASE, LOD], covers=["ruling.sign"])
    results = suite.run(status=1)
    assert suite.verdict(results, BASE)["verdict"] == "conformant"
    assert suite.verdict(results, LOD)["verdict"] == "not conformant"
    assert suite.verdict(results, LOD)["failing_clauses"] == {
        "SGIX_pixel_texture_lod.lambda": 1, "ruling.sign": 1}
    assert "fails SGIX_pixel_texture_lod.lambda (1 test)" in suite.stdout
    assert suite.verdict(results, "GL_SGIX_texture_scale_bias")["verdict"] == "partly tested"


@pytest.mark.parametrize("lod_is_broken, verdict", [(True, "partly tested"),
                                                    (False, "not conformant")])
def test_a_shared_failure_is_put_down_to_the_extension_that_fails_alone(
        suite, lod_is_broken, verdict):
    suite.passing("base.a", **ON_BASE)
    (suite.failing if lod_is_broken else suite.passing)("lod.a", **ON_LOD)
    suite.failing("both.a", requires=[BASE, LOD], covers=ON_BASE["covers"] + ON_LOD["covers"])
    results = suite.run(status=1)
    assert suite.verdict(results, BASE)["verdict"] == verdict
    assert suite.verdict(results, LOD)["verdict"] == "not conformant"


def test_an_extension_is_exposed_only_by_its_whole_name(suite):
    suite.passing("base.a", **ON_BASE)
    results = suite.run(toy={"EXTENSIONS": LOD}, status=3)
    assert suite.verdict(results, BASE)["verdict"] == "not exposed"
    assert results["skips"] == {f"missing {BASE}": 1}
    assert f"1  missing {BASE}" in suite.stdout


@pytest.mark.parametrize("args, status", [
    (["--filter", "."], 0),
    (["--shard", "1/2"], 0),
    (["share/pixtex/cases/base"], 0),
    (["--fail-fast", "--jobs", "1"], 1),
])
def test_a_run_that_is_not_whole_never_says_conformant(suite, args, status):
    suite.passing("base.a", **ON_BASE)
    if status:
        suite.failing("core.bad")
    suite.passing("core.good", matrix={"n": list(range(50))})
    assert suite.verdict(suite.run(*args, status=status), BASE)["verdict"] == "partly tested"
    assert "Not a whole run" in suite.stdout
    assert "conformant" not in suite.stdout.replace("not conformant", "")


def test_a_second_reading_is_named_for_the_extension_that_it_touches(suite):
    suite.dividing("base.divide")
    suite.passing("lod.a", **ON_LOD)
    results = suite.run("--reading", "sgix-divides-by-q")
    assert suite.statuses(results)["base.divide"] == "Warn"
    assert suite.verdict(results, BASE)["verdict"] == "conformant"
    assert suite.verdict(results, BASE)["readings"] == ["sgix-divides-by-q"]
    assert suite.verdict(results, LOD)["readings"] == []
    assert "follows sgix-divides-by-q" in suite.stdout


def test_every_report_says_when_the_verdicts_are_for_the_layer(suite):
    suite.passing("core.good")
    suite.run(toy={})
    suite.edit("out", lambda results: results["run"].update(layer=True))
    suite.merge("out")
    for text in [suite.stdout, *(suite.text(f"merged/{name}")
                                 for name in ["results.json", "junit.xml", "index.html"])]:
        assert "the pixtex layer on toy, not the driver's own" in text


def test_the_fault_that_explains_most_failures_comes_first(suite):
    suite.failing("core.bad", matrix={"n": [1, 2, 3]})
    suite.run(status=1)

    def blame(results):
        for test, faults in zip(results["tests"], ["azy", "zy", "zy"]):
            test["alone"]["suspects"] = [{"fault": f, "behaviour": f"{f} were so"} for f in faults]

    suite.edit("out", blame)
    ranked = suite.merge("out", status=1)["suspects"]
    assert [(each["fault"], each["tests"]) for each in ranked] == [("z", 3), ("y", 3)]
    assert "behaves as if z were so (z: explains 3 of 3 failing tests)" in suite.stdout
