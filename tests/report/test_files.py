"""The files of --output."""

import base64
import re
import subprocess
import time
import xml.etree.ElementTree as xml
import zlib


def words_of(image, pixel):
    planes = zlib.decompress(base64.b64decode(image["pixels"]))
    count = image["width"] * image["height"]
    return [int.from_bytes(planes[4 * w * count + pixel::count][:4], "little") for w in range(18)]


def test_csv_and_junit_hold_each_status(suite):
    suite.skipped("b.skip")
    suite.passing("a.pass")
    suite.failing("a.fail")
    suite.flushing("b.crash")
    suite.run(toy={"ON_FLUSH": "crash"}, status=1)
    assert sorted(path.name for path in (suite.root / "out").iterdir()) == [
        "failures.csv", "index.html", "junit.xml", "results.csv", "results.json"]
    assert re.sub(r",\d+\.\d+\n", "\n", suite.text("out/results.csv")) == (
        "a.fail,Fail\na.pass,Pass\nb.crash,Crash\nb.skip,Skip\n")
    assert suite.text("out/failures.csv") == "a.fail,Fail\nb.crash,Crash\n"
    junit = xml.parse(suite.root / "out/junit.xml").getroot()
    assert [junit.get(key) for key in ["tests", "failures", "errors", "skipped"]] == list("4111")
    assert "reproduce: " in junit.find(".//testcase[@name='a.fail']/failure").text
    assert junit.find(".//testcase[@name='b.crash']/error").get("type") == "Crash"


def test_images_decode_as_documented(suite):
    suite.failing("core.bad", tolerance={"ulp": 2})
    results = suite.run(toy={}, status=1)
    assert results["format"] == 1
    image = results["tests"][0]["failures"][0]["image"]
    assert (image["format"], image["x"], image["y"], image["failing"]) == ("rgba8", 1, 0, 1)
    words = words_of(image, 0)
    assert words[:4] == [250, 0, 0, 255]
    assert [words[part] ^ words[0] for part in (4, 8, 12)] == [255, 248, 252]
    assert words[16:] == [5, 1]


def test_a_huge_image_is_cut_down_round_its_worst_pixel(suite):
    suite.install.case("core.huge", [
        ["glEnable", "GL_SCISSOR_TEST"], ["glScissor", 590, 570, 1, 1],
        ["glClearColor", 1, 0, 0, 0], ["glClear", "GL_COLOR_BUFFER_BIT"],
        {"equals": {"constant": 0}}], framebuffer={"width": 600, "height": 580})
    image = suite.run(status=1)["tests"][0]["failures"][0]["image"]
    assert (image["width"], image["height"]) == (512, 512)
    row, column = divmod(image["worst"], 512)
    assert (image["x"] + column, image["y"] + row) == (590, 570)
    assert words_of(image, image["worst"])[16:] == [255, 1]


def test_markup_and_invalid_utf8_stay_text_in_json_and_xml(suite):
    suite.failing("core.bad", description=suite.MARKUP + "\x01\uffff")
    renderer = suite.MARKUP + b"\xff\xc0\xaf\xed\xa0\x80\xe2\x82".decode(errors="surrogateescape")
    results = suite.run(toy={"RENDERER": renderer}, status=1)
    shown = suite.MARKUP + r"\xff\xc0\xaf\xed\xa0\x80\xe2\x82"
    assert results["run"]["renderer"] == shown
    assert results["tests"][0]["description"] == suite.MARKUP + r"\x01\xef\xbf\xbf"
    junit = xml.parse(suite.root / "out/junit.xml")
    assert junit.find(".//property[@name='renderer']").get("value") == shown
    assert suite.MARKUP in junit.find(".//failure").text


def test_a_killed_run_leaves_its_results_and_none_of_an_earlier_runs(suite):
    suite.failing("a.first")
    suite.flushing("b.hangs")
    suite.run(toy={}, status=1)
    (suite.root / "out/results.csv").write_text("")
    with subprocess.Popen(["bin/pixtex", "run", *suite.toy, "--jobs", "1", "--output", "out"],
                          cwd=suite.root, env={"TOY_ON_FLUSH": "hang"}) as runner:
        while "a.first,Fail" not in suite.text("out/results.csv") and runner.poll() is None:
            time.sleep(0.01)
        runner.kill()
    assert not (suite.root / "out/results.json").exists()
    with open(suite.root / "out/journal.jsonl", "a") as journal:
        journal.write('{"name": "cut sho')
    results = suite.merge("out", status=1)
    assert (suite.statuses(results), results["missing"]) == ({"a.first": "Fail"}, 1)
    assert words_of(results["tests"][0]["failures"][0]["image"], 0)[0] == 250


def test_an_output_that_cannot_be_written_is_named(suite):
    suite.passing("core.good")
    (suite.root / "taken").write_text("mine")
    assert "taken" in suite.install("run", "--output", "taken", status=2).stderr
    assert suite.text("taken") == "mine"
