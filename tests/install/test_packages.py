"""An install, the tarball and the .deb, each used away from the checkout and the build."""

import os
import re
import subprocess

import pytest


def call(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def prefix(build_dir, tmp_path_factory):
    """Moved after it was installed."""
    folder = tmp_path_factory.mktemp("install")
    call("cmake", "--install", build_dir, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


@pytest.fixture(scope="module")
def packages(build_dir, tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    call("cpack", "--config", build_dir / "CPackConfig.cmake", "-B", folder)
    return folder


def assert_runs_its_own_suite(prefix, folder, build_dir):
    pixtex = prefix / "bin" / "pixtex"
    listing = call(pixtex, "list", "--long", cwd=folder)
    files = [line.split("file: ")[1] for line in listing.splitlines() if "  file: " in line]
    assert files and all((folder / file).resolve().is_relative_to(prefix) for file in files)
    call(pixtex, "run", "--shard", "1/20", "--no-triage", "--output", "out", cwd=folder)
    rows = [row.split(",") for row in (folder / "out" / "results.csv").read_text().splitlines()]
    assert [row[0] for row in rows] == call(build_dir / "bin" / "pixtex", "list").split()[::20]
    assert {row[1] for row in rows} == {"Pass"}


def test_a_moved_install_has_the_promised_files(prefix):
    for name in ["bin/pixtex", "lib/libpixtex-reference.so", "lib/libpixtex-fast.so",
                 "lib/libpixtex-layer.so", "include/pixtex/tokens.h", "share/pixtex/cases/core",
                 "share/pixtex/goldens/lod", "share/pixtex/spec/rulings.json"]:
        assert (prefix / name).resolve(strict=True).is_relative_to(prefix), name
    assert "SGIX_pixel_texture.coordinates" in call(
        prefix / "bin" / "pixtex", "coverage", "--only-clauses")


def test_the_tarball_runs_the_suite(packages, tmp_path, build_dir):
    call("tar", "-xf", next(packages.glob("*.tar.gz")), "--strip-components=1", "-C", tmp_path)
    assert_runs_its_own_suite(tmp_path, tmp_path / "share", build_dir)


def test_the_deb_runs_the_suite_and_names_what_it_needs(packages, tmp_path, build_dir):
    deb = next(packages.glob("*.deb"))
    depends = call("dpkg-deb", "--field", deb, "Depends")
    assert "libpng" in depends and "mesa" not in depends and "libgl1" not in depends
    call("dpkg-deb", "--extract", deb, tmp_path)
    assert_runs_its_own_suite(tmp_path / "usr", tmp_path, build_dir)


def test_the_deb_declares_its_libraries_as_debian_wants(packages, tmp_path):
    deb = next(packages.glob("*.deb"))
    call("dpkg-deb", "--control", deb, tmp_path)
    assert [line.split()[:3] for line in (tmp_path / "shlibs").read_text().splitlines()] == [
        [f"libpixtex-{name}", "1", "pixtex"] for name in ["reference", "fast", "layer"]]
    assert (tmp_path / "triggers").read_text() == "activate-noawait ldconfig\n"
    assert len(call("dpkg-deb", "--field", deb, "Description").splitlines()[0]) < 80


def test_the_manual_page_has_every_subcommand_and_option(prefix):
    pixtex = prefix / "bin" / "pixtex"
    page = call("man", "--warnings", "--local-file", prefix / "share/man/man1/pixtex.1.gz",
                env={**os.environ, "LC_ALL": "C", "MANWIDTH": "1000"})
    subcommands = re.findall(r"^  (\w+)  ", call(pixtex, "--help"), re.MULTILINE)
    assert {"run", "merge"} <= set(subcommands)
    for subcommand in subcommands:
        section = re.split(r"\n {0,3}\S", page.split(f"\n   {subcommand}\n")[1])[0]
        for option in re.findall(r"--[a-z-]+", call(pixtex, subcommand, "--help")):
            assert option in section, subcommand


@pytest.mark.parametrize("library", ["pixtex-fast", "pixtex-reference"])
def test_the_cosine_example_builds_by_pkg_config(prefix, tmp_path, library):
    env = {**os.environ, "PKG_CONFIG_PATH": str(prefix / "lib" / "pkgconfig"),
           "LD_LIBRARY_PATH": str(prefix / "lib")}
    flags = call("pkg-config", "--cflags", "--libs", library, env=env).split()
    call("cc", prefix / "share/doc/pixtex/examples/cosine.c", *flags, "-lm", cwd=tmp_path)
    sample, worst = call(tmp_path / "a.out", env=env).splitlines()
    assert sample == "cos(3) = -0.990234"
    # Half a step of the s10e5 values just below 1, and the error of the float that was rounded.
    assert 0 < float(worst.split(": ")[1]) <= 2**-12 + 2**-23


def test_the_conversion_example_builds_by_cmake(prefix, tmp_path, pixtex, write_png):
    call("cmake", "-G", "Ninja", "-S", prefix / "share/doc/pixtex/examples", "-B", tmp_path / "b",
         f"-DCMAKE_PREFIX_PATH={prefix}")
    call("cmake", "--build", tmp_path / "b")
    write_png(tmp_path / "in.png", [(255, 0, 0, 255), (0, 255, 0, 255)],
              [(0, 0, 255, 255), (90, 90, 90, 7)])
    call(tmp_path / "b" / "color_conversion", "in.png", "out.png", cwd=tmp_path)
    # JFIF's values for blue, grey, red and green. The coordinates are rounded to 8 bits on the way.
    (tmp_path / "check.json").write_text("""{
      "format": 1, "framebuffer": {"format": "rgba8", "width": 2, "height": 2},
      "tolerance": {"ulp": 1},
      "steps": [
        ["glDrawPixels", 2, 2, "GL_RGBA", "GL_UNSIGNED_BYTE", {"image": "out.png"}],
        {"approximate": true,
         "equals": [[29, 255, 107, 255], [90, 128, 128, 7], [76, 85, 255, 255], [150, 44, 21, 255]]}
      ]}""")
    pixtex("run", "check.json")

    # Both swap black for white, and the 3D one also red for blue.
    steps = [i / 16 for i in range(16, -1, -1)]
    cube = "".join(f"{b} {g} {r}\r\n" for b in steps for g in steps for r in steps)
    for table, blue in [(f'TITLE "T"\r\nLUT_3D_SIZE 17\r\n{cube}', [0, 255, 255, 255]),
                        ("LUT_1D_SIZE 2\n1 1 1\n0 0 0", [255, 255, 0, 255])]:
        (tmp_path / "look.cube").write_text(table)
        call(tmp_path / "b" / "color_conversion", "in.png", "out.png", "look.cube", cwd=tmp_path)
        (tmp_path / "check.json").write_text(f"""{{
          "format": 1, "framebuffer": {{"width": 2, "height": 2}}, "tolerance": {{"ulp": 1}},
          "steps": [
            ["glDrawPixels", 2, 2, "GL_RGBA", "GL_UNSIGNED_BYTE", {{"image": "out.png"}}],
            {{"row": [0, 0], "approximate": true, "equals": [{blue}, [165, 165, 165, 7]]}}]}}""")
        pixtex("run", "check.json")
