"""pixtex explain, on pixels whose history can be worked out from the case."""

import re

import pytest

RED = ["glDrawPixels", 1, 1, "GL_RGBA", "GL_FLOAT", [1, 0, 0, 1]]
CHECK = {"pixel": [0, 0], "equals": [0, 0, 0, 0]}


@pytest.fixture
def explain(pixtex):
    def run(name, pixel="0,0", *options, **keys):
        return pixtex("explain", name, "suite", "--pixel", pixel, *options, **keys)

    return run


def values(result, stage):
    return re.findall(rf"^  {stage}  +(.*)$", result.stdout, re.MULTILINE)


def red(result, stage):
    return float(re.match(r"\(([^,]*)", values(result, stage)[-1])[1])


def test_each_stage_of_a_lookup_is_shown(add_lookup, explain):
    add_lookup("lookup")
    result = explain("lookup")
    stages = ["pixel group", "s, t, r, q", "wrap and filter", "texture scale and bias"]
    assert [red(result, stage) for stage in stages] == pytest.approx([0.4, 0.4, 0.3, 0.4])
    assert values(result, "colour matrix") == ["unchanged"]
    assert values(result, "the framebuffer holds")[-1] == values(result, "expected")[0]


def test_a_fault_and_a_reading_change_the_stage_that_they_are_about(add_lookup, explain):
    add_lookup("lookup", alpha=0.8)
    faulty = explain("lookup", "0,0", "--fault", "scale-bias.bias-first")
    assert red(faulty, "texture scale and bias") == pytest.approx(0.275)
    divided = explain("lookup", "0,0", "--reading", "sgix-divides-by-q")
    assert red(divided, "s, t, r, q") == pytest.approx(0.5)


def test_every_command_that_wrote_the_pixel_is_shown_in_order(add_case, explain):
    add_case("history", ["glClearColor", 0, 0, 1, 1], ["glClear", "GL_COLOR_BUFFER_BIT"], RED,
             ["glWindowPos2i", 1, 1], RED, ["glWindowPos2i", 0, 0],
             ["glCopyPixels", 1, 0, 1, 1, "GL_COLOR"], ["glRectf", -1, -1, 1, 1], CHECK)
    result = explain("history")
    assert re.findall(r"step \d+: (\w+)", result.stdout) == [
        "glClear", "glDrawPixels", "glCopyPixels", "glRectf", "check"]
    assert values(result, "source") == [
        "pixel (0, 0) of the image", "pixel (1, 0) of the framebuffer"]
    assert values(result, "the framebuffer holds")[:3] == [
        "(0, 0, 255, 255)", "(255, 0, 0, 255)", "(0, 0, 255, 255)"]


def test_a_mirrored_pixel_is_traced_to_its_source(add_case, explain):
    add_case("mirror", ["glWindowPos2i", 2, 0], ["glPixelZoom", -1, 1],
             ["glDrawPixels", 2, 1, "GL_RED", "GL_FLOAT", [0.25, 0.75]], CHECK)
    result = explain("mirror")
    assert values(result, "source") == ["pixel (1, 0) of the image"]
    assert red(result, "pixel group") == 0.75


def test_a_discarded_fragment_ends_at_the_tests(add_case, explain):
    add_case("never", ["glEnable", "GL_ALPHA_TEST"], ["glAlphaFunc", "GL_NEVER", 0], RED, CHECK)
    result = explain("never")
    assert "is discarded" in result.stdout and not values(result, "blend")


def test_an_untouched_pixel_is_said_to_be_so(add_lookup, explain):
    add_lookup("lookup")
    assert "No command draws to this pixel." in explain("lookup", "1, 0").stdout


@pytest.mark.parametrize("pixel, advice", [
    ("1", "write X,Y"), ("1,", "write X,Y"), ("0,0,0", "write X,Y"), ("a,b", "write X,Y"),
    ("2,0", "from 0,0 to 1,0"), ("0,-1", "from 0,0 to 1,0")])
def test_a_bad_pixel_is_refused(add_lookup, explain, pixel, advice):
    add_lookup("lookup")
    assert advice in explain("lookup", pixel, status=2).stderr
