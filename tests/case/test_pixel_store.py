"""The runner sizes a call's memory by the same rule as the bundled drivers use it."""

import pytest


@pytest.mark.parametrize("value, rows", [(0.4, 0), (0.5, 1), (1.5, 2), (2.5, 3)])
def test_a_fraction_of_a_row_is_rounded_alike(pixtex, write_case, value, rows):
    write_case("skip.json", ["glClearColor", 1, 0, 0, 1], ["glClear", "GL_COLOR_BUFFER_BIT"],
               ["glPixelStoref", "GL_PACK_SKIP_ROWS", value],
               {"call": ["glReadPixels", 0, 0, 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE"],
                "returns": ["unwritten"] * 4 * rows + [255, 0, 0, 255]})
    pixtex("run", "skip.json")


@pytest.mark.parametrize("store", [["SKIP_ROWS", 0.5], ["SKIP_PIXELS", 1],
                                   ["ROW_LENGTH", 2], ["ALIGNMENT", 8]])
@pytest.mark.parametrize("last, status", [(255, 0), (254, 1)])
def test_a_list_of_just_the_pixels_follows_the_pack_state(pixtex, write_case, store, last, status):
    write_case("skip.json", ["glClearColor", 1, 0, 0, 1], ["glClear", "GL_COLOR_BUFFER_BIT"],
               ["glPixelStoref", "GL_PACK_" + store[0], store[1]],
               {"call": ["glReadPixels", 0, 0, 1, 2, "GL_RGBA", "GL_UNSIGNED_BYTE"],
                "returns": [255, 0, 0, 255, 255, 0, 0, last]},
               framebuffer={"width": 1, "height": 2})
    pixtex("run", "skip.json", status=status)
