"""What a test draws to: a framebuffer object, or the window system's own buffer."""

import pytest

MESA = "libOSMesa.so.8"


def binding(name):
    return {"call": ["glGetIntegerv", "GL_FRAMEBUFFER_BINDING"], "returns": [name]}


@pytest.mark.parametrize("options, name", [
    ([], 1), (["--surface", "fbo"], 1), (["--surface", "native"], 0)])
@pytest.mark.parametrize("driver", ["osmesa", "egl"])
def test_the_surface_can_be_chosen(add_case, run_suite, driver, options, name):
    add_case("a", binding(name))
    test = run_suite("--driver", driver, *options)["a"]
    assert " ".join(options) in test["reproduce"]


def test_the_window_system_serves_a_format_that_objects_lack(add_case, altered):
    add_case("a", binding(0), {"equals": [0, 0, 0]},
             framebuffer={"format": "rgb565", "width": 2, "height": 1})
    assert altered("no rgb565 object", wrapped=MESA, status=0)["a"]["status"] == "Pass"
    assert altered("no rgb565 object", "--surface", "fbo", wrapped=MESA,
                   status=3)["a"]["reason"].endswith("the driver gave 8/8/8/8 bits")


@pytest.mark.parametrize("options, words", [
    (["--surface", "window", "--driver", "egl"], "native or fbo"),
    (["--surface", "fbo"], "add --driver"),
    (["--surface", "fbo", "--driver", "osmesa", "--library", "libpixtex-fast.so"],
     "no framebuffer objects"),
])
def test_a_surface_that_is_not_to_be_had_is_refused(add_case, pixtex, options, words):
    add_case("a", binding(0))
    assert words in pixtex("run", "suite", *options, status=2).stderr


@pytest.mark.parametrize("order, value", [("rgba", "0x1908"), ("bgra", "0x1"), ("argb", "0x2")])
def test_osmesa_gets_the_order_of_the_channels(add_case, altered, order, value):
    add_case("a", binding(1), framebuffer={"order": order, "width": 1, "height": 1})
    test = altered("tells its order", wrapped=MESA, status=1)["a"]
    assert test["stderr"] == f"order {value}\n"


def test_osmesa_is_told_of_a_top_down_buffer(add_case, altered):
    add_case("a", binding(1), framebuffer={"top_down": True, "width": 1, "height": 1})
    test = altered("tells its order", wrapped=MESA, status=1)["a"]
    assert test["stderr"] == "order 0x1908\nstore 0x11 0\n"
