"""Each clause of the six extensions has a first case, which can be read with no other file."""

import json
import pathlib
import re

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]
FOLDERS = {"SGIX_pixel_texture": "pixel_texture", "SGIS_pixel_texture": "pixel_texture",
           "SGIX_pixel_texture_bits": "bits", "SGIX_pixel_texture_lod": "lod",
           "SGIX_texture_scale_bias": "scale_bias", "SGIX_color_table_index_mode": "color_table"}
CLAUSES = [clause["id"] for name in FOLDERS
           for clause in json.loads((ROOT / "spec" / f"{name}.json").read_text())["clauses"]
           if "untestable" not in clause]


def first_case(clause):
    extension, name = clause.split(".")
    return pathlib.Path("cases", FOLDERS[extension], extension, f"{name}.json")


@pytest.mark.parametrize("clause", CLAUSES)
def test_it_is_self_contained_and_literal_and_fits_on_a_screen(clause):
    text = (ROOT / first_case(clause)).read_text()
    case = json.loads(re.sub(r"^ *//.*", "", text, flags=re.MULTILINE))
    assert case["covers"][0] == clause
    assert case["framebuffer"]["format"] == "rgba8"
    assert not {"import", "define", "matrix", "largest"} & set(case)
    for step in case["steps"]:
        if isinstance(step, dict):
            assert not {"include", "each", "if", "golden"} & set(step)
            assert isinstance(step.get("equals", []), list)
    assert len(text.splitlines()) <= 30
