"""How a test starts, and how its checks and buffers are kept apart from the driver's state."""

import pytest

FORMATS = ["rgb565", "rgba8", "rgb10_a2", "rgba16", "s10e5", "rgba32f"]
IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
SWAP = [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0]
TABLES = ["GL_COLOR_TABLE", "GL_POST_CONVOLUTION_COLOR_TABLE", "GL_POST_COLOR_MATRIX_COLOR_TABLE"]
STORE = {"GL_PACK_ALIGNMENT": 8, "GL_PACK_SWAP_BYTES": 1, "GL_PACK_ROW_LENGTH": 9,
         "GL_PACK_SKIP_ROWS": 2, "GL_PACK_SKIP_PIXELS": 3}
TRANSFER = {"GL_MAP_COLOR": 1, **{
    f"GL_{stage}{channel}_{kind}": 0.25 for stage in ["", "POST_COLOR_MATRIX_"]
    for channel in ["RED", "GREEN", "BLUE", "ALPHA"] for kind in ["SCALE", "BIAS"]}}


def gives(name, *values):
    return {"call": ["glGetFloatv", name], "returns": values}


def every_format(width, height):
    return {"matrix": {"format": FORMATS},
            "framebuffer": {"format": "$format", "width": width, "height": height}}


@pytest.mark.parametrize("driver", ["reference", "osmesa"])
def test_a_test_starts_in_the_documented_state(add_case, run_suite, driver):
    for name in "ab":
        add_case(name, gives("GL_CURRENT_RASTER_POSITION", 0, 0, 0, 1), gives("GL_DITHER", 0),
                 gives("GL_VIEWPORT", 0, 0, 3, 2), gives("GL_SCISSOR_BOX", 0, 0, 3, 2),
                 gives("GL_PROJECTION_MATRIX", *IDENTITY), gives("GL_MODELVIEW_MATRIX", *IDENTITY),
                 {"call": ["glReadPixels", 2, 1, 1, 1, "GL_DEPTH_COMPONENT", "GL_FLOAT"],
                  "returns": [1]},
                 {"call": ["glReadPixels", 2, 1, 1, 1, "GL_STENCIL_INDEX", "GL_INT"],
                  "returns": [0]},
                 {"equals": {"constant": 0}},
                 ["glEnable", "GL_DITHER"], ["glClearColor", 1, 1, 1, 1],
                 ["glClear", "GL_COLOR_BUFFER_BIT"], **every_format(3, 2))
    tests = run_suite("--driver", driver, "--jobs", 1)
    assert [test["status"] for test in tests.values()] == ["Pass"] * 12


def test_an_image_check_ignores_the_pixel_state_and_leaves_it_alone(add_case, run_suite):
    picture = {"noise": {"levels": 2}}
    add_case(
        "state", ["glDrawPixels", 3, 2, "GL_RGBA", "GL_FLOAT", picture],
        *[["glColorTable", name, "GL_RGBA", 1, "GL_RGBA", "GL_FLOAT", [0.5] * 4]
          for name in TABLES],
        *[["glEnable", name] for name in TABLES],
        *[["glPixelStorei", name, value] for name, value in STORE.items()],
        *[["glPixelTransferf", name, value] for name, value in TRANSFER.items()],
        ["glMatrixMode", "GL_COLOR"], ["glLoadMatrixf", SWAP], ["glMatrixMode", "GL_TEXTURE"],
        *[["glPushAttrib", "GL_PIXEL_MODE_BIT"]] * 16,
        {"equals": picture},
        *[gives(name, value) for name, value in {**STORE, **TRANSFER}.items()],
        *[gives(name, 1) for name in TABLES],
        gives("GL_COLOR_MATRIX", *SWAP), gives("GL_MATRIX_MODE", "GL_TEXTURE"),
        gives("GL_TEXTURE_MATRIX", *IDENTITY), gives("GL_ATTRIB_STACK_DEPTH", 16),
        **every_format(3, 2))
    tests = run_suite("--driver", "reference")
    assert [test["status"] for test in tests.values()] == ["Pass"] * 6


@pytest.mark.parametrize("step", [
    {"call": ["glGetIntegerv", "GL_LIST_BASE"], "returns": [0]},
    ["glLoadMatrixf", IDENTITY],
])
def test_a_write_outside_an_output_or_into_an_input_fails(add_case, run_suite, toy, step):
    add_case("wild", step, {"equals": [0, 0, 0, 0]})
    [failure] = run_suite(*toy, status=1)["wild"]["failures"]
    assert failure["step"] == 1 and "wrote" in failure["message"]


def test_images_larger_than_the_shared_memory_arrive_whole(add_case, run_suite):
    picture = {"patterns": {"start": [0, 1, 2, 3], "step": [1, 3, 5, 7]}}
    draw = ["glDrawPixels", 1021, 600, "GL_RGBA", "GL_UNSIGNED_SHORT", picture]
    framebuffer = {"format": "rgba16", "width": 1021, "height": 600}
    add_case("right", draw, {"equals": picture}, framebuffer=framebuffer)
    add_case("wrong", draw, {"pixel": [1020, 599], "equals": [0, 0, 0, 0]}, framebuffer=framebuffer)
    tests = run_suite(status=1)
    assert (tests["right"]["status"], tests["wrong"]["status"]) == ("Pass", "Fail")
