"""No case can make a driver read beyond a vertex array."""

import pytest

TWO = [["glVertexPointer", 2, "GL_FLOAT", 12, [0, 0, 9, 0, 0]],
       ["glEnableClientState", "GL_VERTEX_ARRAY"]]
THREE = ["glVertexPointer", 2, "GL_FLOAT", 0, [0] * 6]
DRAW_THREE = ["glDrawArrays", "GL_POINTS", 0, 3]
BEYOND = "reads element 2 of GL_VERTEX_ARRAY, which has 2"
CHECK = {"call": ["glGetError"], "returns": 0}


@pytest.mark.parametrize("steps, message", [
    ([DRAW_THREE], BEYOND),
    ([{"call": DRAW_THREE, "error": "GL_INVALID_VALUE"}], BEYOND),
    ([["glDrawElements", "GL_POINTS", 2, "GL_UNSIGNED_SHORT", [2, 0]]], BEYOND),
    ([["glArrayElementEXT", 2]], BEYOND),
    ([["glPushClientAttrib", "GL_CLIENT_VERTEX_ARRAY_BIT"], THREE, ["glPopClientAttrib"],
      DRAW_THREE], BEYOND),
    ([["glVertexPointer", 5, "GL_FLOAT", 0, [0] * 15], DRAW_THREE], BEYOND),
    ([["glInterleavedArrays", "GL_V3F", 0, [0] * 8], DRAW_THREE], BEYOND),
    ([THREE, ["glEnable", "GL_COLOR_ARRAY"], DRAW_THREE], "of GL_COLOR_ARRAY, which has 0"),
    ([{"call": ["glDrawElements", "GL_POINTS", 2, "GL_UNSIGNED_BYTE", [0]],
       "error": "GL_INVALID_VALUE"}], "shorter than the count"),
    ([["glBegin", "GL_POINTS"], THREE, ["glEnd"]], "undefined")])
def test_a_read_beyond_an_array_is_refused(pixtex, write_case, steps, message):
    write_case("arrays.json", *TWO, *steps, CHECK)
    assert message in pixtex("run", "arrays.json", status=2).stderr


def test_the_last_element_may_be_read(pixtex, write_case):
    write_case("arrays.json", *TWO, ["glDrawArrays", "GL_POINTS", 1, 1], THREE, DRAW_THREE, CHECK)
    pixtex("run", "arrays.json")
