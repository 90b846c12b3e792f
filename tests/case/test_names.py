"""Which files are cases, and what their tests are called."""

import pytest

CASE = '{"format": 1, "framebuffer": {"width": 1, "height": 1}, "steps": [{"golden": "g"}]}'


@pytest.fixture
def tree(tmp_path):
    def write(*names):
        for name in names:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(CASE)
    return write


@pytest.mark.parametrize("path", ["top", "top/cases", "top/cases/lod/", "top/cases/lod/clamp.json"])
def test_a_name_starts_below_the_cases_folder(pixtex, tree, path):
    tree("top/cases/lod/clamp.json")
    assert pixtex("list", path).stdout == "lod.clamp\n"


def test_a_name_otherwise_starts_below_the_given_folder(pixtex, tree):
    tree("mine/my été/a, b.JSON")
    assert pixtex("list", "mine").stdout == "my_été.a__b\n"
    assert pixtex("list", "mine/my été/a, b.JSON").stdout == "a__b\n"


def test_only_case_files_are_found(pixtex, tree, tmp_path):
    tree("a.json", "_b.json", ".c.json", "_setup/d.json", "goldens/e.json", "f.txt",
         "out/results.json", "out/results.csv", "case-1.schema.json")
    (tmp_path / "loop").symlink_to(".")
    assert pixtex("list", ".", "a.json").stdout == "a\n"


def test_two_files_may_not_share_a_name(pixtex, tree):
    tree("a/b.json", "a.b.json")
    assert "the name a.b is also that of a test in" in pixtex("list", ".", status=2).stderr
