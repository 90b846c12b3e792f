"""`pixtex generate` writes what the reference draws, and touches nothing else."""

import shutil

import pytest

GOLDEN = {"golden": "g"}


def clear(red):
    return ["glClearColor", red, 0.5, 0, 1], ["glClear", "GL_COLOR_BUFFER_BIT"]


def images(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*")
                  if path.is_file() and path.suffix != ".json")


def test_goldens_go_beside_the_case_or_into_a_mirror(pixtex, write_case, tmp_path):
    keys = {"framebuffer": {"format": "$f", "width": 1, "height": 1},
            "matrix": {"f": ["rgb565", "s10e5"]}}
    for name in ["mine/a.json", "tree/cases/lod/b.json"]:
        write_case(name, *clear(1), GOLDEN, **keys)
    (tmp_path / "tree" / "goldens").mkdir()
    pixtex("generate", ".")
    assert images(tmp_path) == [
        "mine/goldens/a/rgb565.g.png", "mine/goldens/a/s10e5.g.exr",
        "tree/goldens/lod/b/rgb565.g.png", "tree/goldens/lod/b/s10e5.g.exr"]
    pixtex("generate", "--check", ".")
    pixtex("run", "mine", "tree/cases/lod/b.json")


def test_check_finds_a_missing_golden_and_writes_nothing(pixtex, write_case, tmp_path):
    write_case("a.json", GOLDEN)
    assert "missing: goldens/a/g.png" in pixtex("generate", "--check", ".", status=1).stdout
    assert images(tmp_path) == []
    assert "a.json:1: step 1: missing golden" in pixtex("run", ".", status=2).stderr


def test_check_finds_a_stale_golden_by_its_pixels(pixtex, write_case, write_png, tmp_path):
    write_case("a.json", *clear(1), GOLDEN)
    golden = tmp_path / "goldens" / "a" / "g.png"
    golden.parent.mkdir(parents=True)
    write_png(golden, [(255, 128, 0), (255, 128, 0)])
    same_pixels = golden.read_bytes()
    pixtex("generate", "--check", ".")
    pixtex("generate", ".")
    assert golden.read_bytes() == same_pixels

    write_png(golden, [(255, 128, 0), (255, 128, 1)])
    assert ("stale: goldens/a/g.png: it differs from the reference's image in 1 of 2 pixels, "
            "first at (1, 0): (255, 128, 1, 255) against (255, 128, 0, 255)"
            ) in pixtex("generate", "--check", ".", status=1).stdout
    write_png(golden, [(255, 128, 0)])
    assert "is 1x1, not 2x1" in pixtex("generate", "--check", ".", status=1).stdout
    assert "updated: goldens/a/g.png" in pixtex("generate", ".").stdout
    pixtex("generate", "--check", ".")


def test_a_damaged_golden_is_a_bad_file_until_it_is_written_again(pixtex, write_case, tmp_path):
    write_case("a.json", GOLDEN)
    pixtex("generate", ".")
    golden = tmp_path / "goldens" / "a" / "g.png"
    golden.write_bytes(golden.read_bytes()[:-20])
    assert "damaged: goldens/a/g.png" in pixtex("generate", "--check", ".", status=2).stdout
    for command in ["run", "check"]:
        message = pixtex(command, ".", status=2).stderr
        assert "a.json:1: step 1: bad golden goldens/a/g.png: damaged PNG" in message
    pixtex("generate", ".")
    pixtex("run", ".")


@pytest.mark.parametrize("folder", ["mine", "cases"])
def test_orphans_are_those_of_the_given_paths(pixtex, write_case, tmp_path, folder):
    (tmp_path / "goldens").mkdir()
    for name in ["kept", "renamed", "gone", "sub", "sub/inner"]:
        write_case(f"{folder}/{name}.json", GOLDEN, matrix={"m": [1, 2]})
    pixtex("generate", folder)
    (tmp_path / folder / "gone.json").unlink()
    write_case(f"{folder}/renamed.json", GOLDEN, matrix={"m": [1]})

    def orphans(*arguments, status=1):
        lines = pixtex("generate", "--check", *arguments, status=status).stdout.splitlines()
        return [line.split(": ")[1].split("goldens/")[1] for line in lines[:-1]]

    assert orphans(folder, "--filter", "kept") == [
        "gone/1.g.png", "gone/2.g.png", "renamed/2.g.png"]
    assert orphans(f"{folder}/renamed.json") == ["renamed/2.g.png"]
    assert orphans(f"{folder}/kept.json", f"{folder}/sub.json", status=0) == []
    assert orphans(f"{folder}/sub", status=0) == []


def test_only_prune_removes_and_only_what_pixtex_wrote(pixtex, write_case, write_png, tmp_path):
    write_case("a.json", GOLDEN)
    pixtex("generate", ".")
    shutil.copytree(tmp_path / "goldens" / "a", tmp_path / "goldens" / "old")
    write_png(tmp_path / "goldens" / "a" / "photo.png", [(0, 0, 0)])
    (tmp_path / "goldens" / "notes.txt").write_text("mine")
    before = images(tmp_path)
    assert "2 orphaned" in pixtex("generate", ".").stdout
    assert images(tmp_path) == before
    pixtex("generate", "--check", "--prune", ".", status=2)
    pixtex("generate", "--prune", ".")
    assert images(tmp_path) == ["goldens/a/g.png", "goldens/a/photo.png", "goldens/notes.txt"]


@pytest.mark.parametrize("step, words", [
    ({"equals": [1, 1, 1, 1]}, "a.json:1: step 2: a fails on the reference"),
    (["glEnable", 1], "GL_INVALID_ENUM"),
])
def test_a_test_that_fails_otherwise_gets_no_golden(pixtex, write_case, tmp_path, step, words):
    write_case("a.json", GOLDEN, step)
    write_case("b.json", GOLDEN)
    assert words in pixtex("generate", ".", status=1).stdout
    assert images(tmp_path) == ["goldens/b/g.png"]


def test_a_test_that_the_reference_skips_gets_no_golden(pixtex, write_case):
    write_case("a.json", GOLDEN, requires=["GL_ARB_multitexture"])
    assert "which lacks GL_ARB_multitexture" in pixtex("generate", ".", status=1).stdout


def test_tests_share_a_golden_only_if_they_agree(pixtex, write_case, tmp_path):
    matrix = {"red": [0, 1], "idle": [0, 1]}
    write_case("a.json", *clear("$red"), {**GOLDEN, "same_for": "idle"}, matrix=matrix)
    write_case("b.json", *clear("$red"), {**GOLDEN, "same_for": "red"}, matrix=matrix)
    assert "b.1.0 shares this golden with b.0.0" in pixtex("generate", ".", status=1).stdout
    assert images(tmp_path) == ["goldens/a/0.g.png", "goldens/a/1.g.png"]


def test_a_golden_that_cannot_be_written_is_named(pixtex, write_case, tmp_path):
    write_case("a.json", GOLDEN)
    (tmp_path / "goldens").write_text("in the way")
    assert "goldens/a/g.png: cannot write" in pixtex("generate", ".", status=2).stderr


def test_no_case_is_not_a_success(pixtex):
    pixtex("generate", "--check", ".", status=3)
    pixtex("check", ".", status=3)
