"""The generator "cube", on files as tools and people save them."""

import json
import re

import pytest

ROWS = "".join(f"{r} {g / 2} {b / 4}\n" for b in (0, 1) for g in (0, 1) for r in (0, 1))
CUBE = "LUT_3D_SIZE 2\n" + ROWS
VALUES = [float(word) for word in ROWS.split()]
CURVES = "0 -0.25 1\n2 0.5 0\n"


@pytest.fixture
def load(pixtex, tmp_path):
    """The values that the call gets or, with a status, the message."""
    def run(content, size=(2, 2, 2), status=0, **options):
        (tmp_path / "look.cube").write_bytes(
            content if isinstance(content, bytes) else content.encode())
        cube = {"file": "look.cube", **options} if options else "look.cube"
        (tmp_path / "a.json").write_text(json.dumps({
            "format": 1, "framebuffer": {"width": 1, "height": 1}, "steps": [
                [f"glTexImage{len(size)}D", f"GL_TEXTURE_{len(size)}D", 0, "GL_RGB16", *size, 0,
                 "GL_RGB", "GL_FLOAT", {"cube": cube}], {"equals": [0, 0, 0, 0]}]}))
        result = pixtex("show", "a", "a.json", "--full", status=status)
        return result.stderr if status else json.loads(
            "[" + re.search(r"\{(.*)\}", result.stdout)[1] + "]")
    return run


@pytest.mark.parametrize("content", [
    CUBE, CUBE.rstrip(), CUBE.lower(), CUBE.replace("\n", "\r\n"), CUBE.replace("\n", "\r"),
    CUBE.replace(" ", "\t "), CUBE.encode("utf-8-sig"), CUBE.encode("utf-16"),
    ("# \xa9 Caf\xe9\nTITLE \tNo quotes 2\n" + CUBE).encode("cp1252"),
    'TITLE "Look #1"\nDOMAIN_MIN 0 0 0\nDOMAIN_MAX 1.0 1.0 1.0\n\n' + CUBE,
    CUBE.replace("2\n", "2\nLUT_3D_INPUT_RANGE 0.0 1.0\n# data\n", 1),
    CUBE.replace("0.5", "+5E-01").replace("0.25\n", ".25 # blue\n"),
], ids=range(12))
def test_the_entries_come_in_order_however_the_file_was_saved(load, content):
    assert load(content) == VALUES


def test_a_1d_table_and_a_3d_one_laid_out_flat(load):
    assert load("LUT_1D_SIZE 2\n" + CURVES, (2,)) == [0, -0.25, 1, 2, 0.5, 0]
    assert load(CUBE, (2, 4)) == VALUES


def test_a_shaper_and_its_table_are_loaded_apart(load):
    both = "LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 4\nLUT_3D_SIZE 2\n" + CURVES + ROWS
    assert "has a 1D shaper before its 3D table" in load(both, status=2)
    assert load(both, table="3d") == VALUES
    assert "LUT_1D_INPUT_RANGE 0 4" in load(both, (2,), table="1d", status=2)
    assert load(both, (2,), table="1d", any_range=True)[3] == 2


@pytest.mark.parametrize("content, words", [
    ("DOMAIN_MAX 1 2 1\n" + CUBE, 'look.cube:1: "DOMAIN_MAX 1 2 1" cannot be honoured'),
    ("LUT_1D_INPUT_RANGE 0 1.1\n" + CUBE, "cannot be honoured"),
    ("LUT_IN_VIDEO_RANGE\n" + CUBE, '"LUT_IN_VIDEO_RANGE" cannot be honoured'),
    ("LUT_2D_SIZE 2\n" + ROWS, 'look.cube:1: unknown keyword "LUT_2D_SIZE"'),
    (CUBE.replace(".", ","), "write decimal points"),
    (CUBE.replace("0.5", "nan"), "look.cube:4: expected 3 finite numbers"),
    (CUBE + "0 0 0\n", "has 9 entries, but its size calls for 8"),
    ("LUT_3D_SIZE 100000\n", "from 2 to 256"),
    (ROWS, "no LUT_1D_SIZE or LUT_3D_SIZE"),
    ("LUT_3D_SIZE 3\n" + "0 0 0\n" * 27, "has 3x3x3 entries, but the call takes 2x2x2"),
], ids=range(10))
def test_what_cannot_be_honoured_is_named(load, content, words):
    assert words in load(content, status=2)
