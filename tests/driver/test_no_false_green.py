"""A skip rests on what the driver says every time, and the runner's own calls are checked too."""

import pytest

BLACK = {"equals": [0, 0, 0, 0]}
RED = [["glClearColor", 1, 0, 0, 1], ["glClear", "GL_COLOR_BUFFER_BIT"],
       {"equals": [255, 0, 0, 255]}]
TEXTURE = ["glTexImage2D", "GL_TEXTURE_2D", 0, "GL_RGBA8", 128, 1, 0, "GL_RGBA", "GL_FLOAT", None]
TABLE = ["glColorTableSGI", "GL_COLOR_TABLE", "GL_RGBA", 64, "GL_RGBA", "GL_FLOAT", {"constant": 0}]
MANY = {"matrix": {"n": list(range(30))}}

# What a driver may lack, with a case that needs it.
OPTIONAL = {
    "no rgba16": ([], {"framebuffer": {"format": "rgba16", "width": 1, "height": 1}}),
    "narrow": ([], {"framebuffer": {"width": 3, "height": 1}}),
    "only color_range": ([], {"requires": ["GL_SGIX_pixel_texture"]}),
    "older version": ([], {"requires": ["GL_VERSION_1_2"]}),
    "small textures": ([TEXTURE], {}),
    "coarse textures": ([TEXTURE], {}),
    "small tables": ([TABLE], {}),
    "small points": ([["glPointSize", 2]], {}),
    "no depth": ([["glEnable", "GL_DEPTH_TEST"]], {}),
    "deep stack": ([*[["glPushAttrib", 0]] * 32,
                    {"call": ["glPushAttrib", 0], "error": "GL_STACK_OVERFLOW"}], {}),
    "no sharing": ([{"create_context": "other", "share": "main"}], {}),
}


def statuses(tests):
    return {test["status"] for test in tests.values()}


def reasons(tests):
    return "\n".join(test["alone"]["reason"] for test in tests.values())


@pytest.mark.parametrize("lack", OPTIONAL)
def test_what_a_driver_always_lacks_is_skipped(add_case, altered, lack):
    steps, keys = OPTIONAL[lack]
    add_case("needy", *steps, BLACK, **keys, **MANY)
    assert statuses(altered(lack, status=3)) == {"Skip"}


@pytest.mark.parametrize("lack", [*OPTIONAL, "other renderer"])
def test_what_a_driver_takes_back_fails(add_case, altered, lack):
    steps, keys = OPTIONAL.get(lack, ([], {}))
    add_case("needy", *steps, BLACK, **keys, **MANY)
    tests = altered(lack, from_=20, status=1)
    assert "Pass" in statuses(tests) and "Skip" not in statuses(tests)
    assert "contradicts itself" in reasons(tests)


@pytest.mark.parametrize("lack", ["no rgba16", "narrow", "small tables", "no sharing"])
def test_what_is_first_asked_for_after_it_has_gone_fails(add_case, altered, lack):
    steps, keys = OPTIONAL[lack]
    add_case("a", BLACK, **MANY)
    add_case("b", *steps, BLACK, **keys)
    assert "contradicts itself" in altered(lack, from_=20, status=1)["b"]["alone"]["reason"]


def test_an_extension_that_comes_late_fails(add_case, altered):
    add_case("plain", BLACK)
    add_case("needy", BLACK, requires=["GL_SGIX_pixel_texture"])
    assert "was not in GL_EXTENSIONS" in reasons(altered("only color_range", until=3, status=1))


@pytest.mark.parametrize("number", [5, 13])
def test_a_driver_that_stops_making_contexts_fails(add_case, altered, number):
    add_case("a", BLACK, matrix={"format": ["rgba8", "s10e5"], "n": list(range(10))},
             framebuffer={"format": "$format", "width": 1, "height": 1})
    assert "Skip" not in statuses(altered("no contexts", from_=number, status=1))


@pytest.mark.parametrize("alteration, words", [
    ("set-up fails", "GL_INVALID_OPERATION in the runner's own glViewport"),
    ("bits overrun", "outside the answer to the runner's own glGetIntegerv(GL_RED_BITS)"),
    ("limit fails", "in the runner's own glGetIntegerv(GL_MAX_TEXTURE_SIZE)"),
    ("resolution query fails", "in the runner's own glGetTexLevelParameteriv"),
    ("state query fails", "in the runner's own glGetFloatv(GL_RED_SCALE)"),
    ("state query overruns", "outside the answer to the runner's own glGetFloatv(GL_RED_SCALE)"),
    ("buffer overrun", "outside the colour buffer"),
])
def test_the_runners_own_calls_are_checked(add_case, altered, alteration, words):
    add_case("a", TEXTURE, BLACK)
    test = altered(alteration, status=1)["a"]
    assert test["status"] == "Fail" and words in test["reason"]


@pytest.mark.parametrize("alteration, words", [
    ("read fails", "GL_INVALID_OPERATION"), ("read overruns", "wrote"), ("read is two low", "253")])
def test_an_image_check_fails_with_its_read(add_case, altered, alteration, words):
    add_case("a", *RED)
    [failure] = altered(alteration, status=1)["a"]["failures"]
    assert failure["step"] == 3 and words in failure["message"]


def test_an_image_check_sees_through_a_read_that_truncates(add_case, altered):
    add_case("right", *RED)
    add_case("wrong", *RED[:2], {"pixel": [0, 0], "equals": [254, 0, 0, 255]})
    tests = altered("read truncates", status=1)
    assert (tests["right"]["status"], tests["wrong"]["status"]) == ("Pass", "Fail")


def test_s10e5_is_checked_without_half_float_pixels(add_case, altered):
    draw = ["glDrawPixels", 1, 1, "GL_RGBA", "GL_FLOAT", [-2.5, 2 ** -24, 65504, 1 + 2 ** -10]]
    framebuffer = {"format": "s10e5", "width": 1, "height": 1}
    add_case("right", draw, {"equals": draw[-1]}, framebuffer=framebuffer)
    add_case("wrong", draw, {"equals": [*draw[-1][:3], 1]}, framebuffer=framebuffer)
    tests = altered("only color_range", status=1)
    assert tests["right"]["status"] == "Pass"
    assert "1.0009766" in tests["wrong"]["failures"][0]["message"]
