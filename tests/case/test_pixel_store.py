"""The runner sizes a call's memory by the same rule as the bundled drivers use it."""

import pytest


@pytest.mark.parametrize("value, rows", [(0.4, 0), (0.5, 1), (1.5, 2), (2.5, 3)])
def test_a_fraction_of_a_row_is_rounded_alike(pixtex, write_case, value, rows):
    write_case("skip.json", ["glClearColor", 1, 0, 0, 1], ["glClear", "GL_COLOR_BUFFER_BIT"],
               ["glPixelStoref", "GL_PACK_SKIP_ROWS", value],
               {"call": ["glReadPixels", 0, 0, 1, 1, "GL_RGBA", "GL_UNSIGNED_BYTE"],
                "returns": ["unwritten"] * 4 * rows + [255, 0, 0, 255]})
    pixtex("run", "skip.json")
