"""pixtex merge."""

import re
import shutil

import pytest


def run_shards(suite, count, *args, **options):
    for k in range(1, count + 1):
        suite.run("--shard", f"{k}/{count}", *args, output=str(k), **options)


def timeless(text):
    return re.sub(r'"seconds":[^,]*|time="[^"]*"|,[\d.]+$', "", text, flags=re.MULTILINE)


def test_merged_shards_equal_one_whole_run(suite):
    suite.install.clauses({"id": "core.clear", "text": suite.MARKUP, "source": "4.2.3"})
    suite.failing("core.bad", covers=["core.clear"], matrix={"n": [1, 2, 3, 4]})
    suite.passing("core.good", description=suite.MARKUP + "\x01")
    suite.skipped("core.skip")
    suite.dividing("pixel_texture.divide")
    (suite.root / "known.csv").write_text("core.bad.4,Fail\ncore.good,Fail\n")
    options = ["--baseline", "known.csv", "--reading", "sgix-divides-by-q"]
    whole = suite.run(*options, status=1)
    assert len(whole["counts"]) == 5
    run_shards(suite, 3, *options, status=1)
    shutil.copy(suite.root / "2/results.json", suite.root / "alone.json")
    suite.install("merge", "3", "1", "--output", "part", status=1)
    suite.merge("part", "alone.json", status=1)
    for name in ["results.json", "results.csv", "failures.csv", "junit.xml", "index.html"]:
        assert timeless(suite.text(f"merged/{name}")) == timeless(suite.text(f"out/{name}"))


def test_only_all_the_shards_together_are_conformant(suite):
    suite.passing("core.good", matrix={"n": [1, 2, 3]})
    run_shards(suite, 3)
    assert suite.verdict(suite.merge("1", "2", "3"), "OpenGL")["verdict"] == "conformant"
    partial = suite.merge("1", "3", status=1)
    assert suite.verdict(partial, "OpenGL")["verdict"] == "partly tested"
    assert (partial["incomplete"], partial["missing"]) == ("only shards 1, 3 of 3 ran", 1)


def test_a_reading_that_holds_in_only_one_shard_fails_the_merge(suite):
    for name in "abc":
        suite.dividing(f"pixel_texture.{name}")
    run_shards(suite, 3, "--reading", "sgix-divides-by-q")

    def follow_first_reading(results):
        alone = results["tests"][0]["alone"]
        alone.update(status="Pass", reason="", readings=alone["readings"] ^ 0xFFFFFFFF)

    suite.edit("3", follow_first_reading)
    assert suite.merge("1", "2", "3", status=1)["counts"] == {"Warn": 2, "Fail": 1}


def test_passes_under_counts_where_a_saved_test_has_it(suite):
    suite.dividing("pixel_texture.divide")
    suite.run("--reading", "sgix-divides-by-q")
    patterns = [{"first": ["sgix-divides-by-q"], "second": ["crossover-half"]}]
    suite.edit("out", lambda results: results["tests"][0]["alone"].update(passes_under=patterns))
    merged = suite.merge("out")
    assert merged["readings"] == ["crossover-half"]
    assert merged["tests"][0]["alone"]["readings"] == 0x50505050


def test_a_saved_run_can_be_judged_against_another_baseline(suite):
    suite.failing("core.bad")
    suite.run(status=1)
    assert suite.merge("out", "--baseline", "out/failures.csv")["counts"] == {"ExpectedFail": 1}


@pytest.mark.parametrize("args, change, complaint", [
    (["--shard", "1/2"], None, "both hold shard 1/2"),
    (["--shard", "2/3"], None, "differ in number of shards"),
    (["--shard", "2/2", "--driver", "fast"], None, "differ in driver"),
    (["--shard", "2/2", "--filter", "good"], None, "differ in --filter"),
    (["--shard", "2/2", "--baseline", "known.csv"], None, "different baselines"),
    (["--shard", "2/2"], {"description": "Edited."}, "differ in suite"),
])
def test_shards_that_do_not_belong_together_are_refused(suite, args, change, complaint):
    suite.passing("core.good", matrix={"n": [1, 2]})
    (suite.root / "known.csv").write_text("core.other,Fail\n")
    suite.run("--shard", "1/2", output="1")
    suite.passing("core.good", matrix={"n": [1, 2]}, **(change or {}))
    suite.run(*args, output="2")
    assert complaint in suite.install("merge", "1", "2", "--output", "merged", status=2).stderr
    assert not (suite.root / "merged").exists()


@pytest.mark.parametrize("edited", ["values", "nested", "steps", "image"])
def test_an_edit_to_any_file_of_a_test_is_noticed(suite, write_png, edited):
    def write(changed=None):
        level = {name: int(name == changed) for name in ["values", "nested", "steps", "image"]}
        suite.install.write("cases/_values.json", **{"import": "_nested"},
                            define={"a": level["values"]})
        suite.install.write("cases/_nested.json", define={"b": level["nested"]})
        suite.install.write("cases/_steps.json", steps=[["glClearDepth", level["steps"]]])
        write_png(suite.install.data / "cases/pixel.png", [(level["image"], 0, 0)])

    suite.install.case("good", [
        {"include": "_steps"}, ["glClearColor", "$a", "$b", 0, 0],
        ["glDrawPixels", 1, 1, "GL_RGB", "GL_UNSIGNED_BYTE", {"image": "pixel.png"}],
        {"pixel": [1, 1], "equals": [0, 0, 0, 0]}], matrix={"n": [1, 2]}, **{"import": "_values"})
    write()
    run_shards(suite, 2)
    suite.merge("1", "2")
    write(edited)
    suite.run("--shard", "2/2", output="2")
    assert "differ in suite" in suite.install("merge", "1", "2", status=2).stderr


@pytest.mark.parametrize("damage, complaint", [
    (lambda text: text[:-20], "parse error"),
    (lambda text: text.replace('"format":1', '"format":2'), "its format is 2"),
    (lambda text: text.replace('"pixels":"eF', '"pixels":"AA'), "pixels are damaged"),
    (lambda text: text.replace('"width":1', '"width":2000000000'), "impossible size"),
    (lambda text: "[" * 100000, "nested too deeply"),
])
def test_a_damaged_file_is_refused_by_name(suite, damage, complaint):
    suite.failing("core.bad")
    suite.run(status=1)
    (suite.root / "bad.json").write_text(damage(suite.text("out/results.json")))
    errors = suite.install("merge", "bad.json", status=2).stderr
    assert "bad.json" in errors and complaint in errors


def test_an_input_is_never_overwritten(suite):
    suite.passing("core.good")
    before = suite.run()
    assert "overwrite" in suite.install("merge", "out", "--output", "./out/", status=2).stderr
    assert suite.results("out") == before


def test_a_ruling_beyond_the_mask_is_saved_by_name(suite):
    suite.dividing("pixel_texture.divide")
    results = suite.run("--reading", "sgix-divides-by-q", "--reading", "table-keeps-grey")
    alone = results["tests"][0]["alone"]
    [pattern] = alone["passes_under"]
    assert (alone["readings"], pattern["second"]) == (0b10, ["sgix-divides-by-q"])
    assert "lod-clamps" in pattern["first"] and "table-keeps-grey" not in pattern["first"]
    assert suite.merge("out")["tests"] == results["tests"]
