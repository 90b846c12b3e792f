"""Data that one test generated is reused only where it is the same."""

import json


def test_one_generator_under_each_layout(pixtex, tmp_path):
    size = [8, 8, "GL_RGBA", "$type"]
    ramp = {"expression": ["(x + y) % 2", "x % 2", "y % 2", 1]}
    (tmp_path / "a.json").write_text(json.dumps({
        "format": 1, "framebuffer": {"width": 8, "height": 8},
        "matrix": {"data": {"ramp": ramp, "flat": {"constant": [1, 0, 1, 1]}},
                   "type": ["GL_UNSIGNED_BYTE", "GL_FLOAT", "GL_UNSIGNED_INT_8_8_8_8"],
                   "state": ["SWAP_BYTES", "SKIP_ROWS", "ROW_LENGTH"], "value": [0, 9]},
        "steps": [["glPixelStorei", "GL_UNPACK_$state", "$value"], ["glDrawPixels", *size, "$data"],
                  {"equals": "$data"}, ["glPixelStorei", "GL_PACK_$state", "$value"],
                  {"call": ["glReadPixels", 0, 0, *size], "returns": "$data"}]}))
    assert "36 Pass" in pixtex("run", "a.json").stdout


def test_a_tie_never_reaches_the_driver(pixtex, tmp_path):
    (tmp_path / "a.json").write_text(json.dumps({
        "format": 1, "framebuffer": {"width": 1, "height": 1}, "steps": [
            ["glPixelStoref", "GL_PACK_SKIP_ROWS", 0.5],
            ["glPixelStoref", "GL_PACK_LSB_FIRST", 0.5],
            ["glPixelTransferf", "GL_INDEX_SHIFT", -2.5], ["glPixelTransferf", "GL_RED_SCALE", 0.5],
            {"call": ["glReadPixels", 0, 0, 1, 1, "GL_RED", "GL_UNSIGNED_BYTE"],
             "returns": ["unwritten"] * 4 + [0]}]}))
    listing = pixtex("show", "a", "a.json").stdout
    for call in "SKIP_ROWS, 1)", "LSB_FIRST, 0.5)", "INDEX_SHIFT, -3)", "RED_SCALE, 0.5)":
        assert call in listing
    pixtex("run", "a.json", "--driver", "reference")
