"""The second half of docs/drafting-an-extension.md. Only the reference's library is built."""

import json
import re
import shutil
import subprocess

import pytest

PROJECT = """
cmake_minimum_required(VERSION 3.25)
project(pixtex VERSION 1 LANGUAGES C CXX)
include(GNUInstallDirs)
include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)
find_package(Python3 REQUIRED)
add_subdirectory(api)
foreach(folder extensions model tokens reference gl osmesa)
  add_subdirectory(refimpl/${folder})
endforeach()
"""


@pytest.fixture
def page(source_dir):
    return (source_dir / "docs" / "drafting-an-extension.md").read_text(encoding="utf-8")


def write_draft(page, root):
    spec, query, clause, red = map(json.loads, re.findall(r"```json\n(.*?)```", page, re.DOTALL))
    spec["clauses"].append(clause)
    for name, content in [("spec/ACME_pixel_gain", spec), ("cases/query", query),
                          ("cases/red", red)]:
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / f"{name}.json").write_text(json.dumps(content))


def write_folder(page, root):
    for name, text in re.findall(r"^`(\S+)`\n\n```cpp\n(.*?)```", page, re.DOTALL | re.MULTILINE):
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(text)


def add_lines(page, root):
    edits = re.findall(r"^--- (\S+)\n (.*)\n\+(.*)$", page, re.MULTILINE)
    assert len(edits) == 3
    for name, before, added in edits:
        lines = (root / name).read_text().split("\n")
        lines.insert([line.split() for line in lines].index(before.split()) + 1, added)
        (root / name).write_text("\n".join(lines))


def build(root, target):
    return subprocess.run(["cmake", "--build", root / "build", "--target", target, "-j2"],
                          capture_output=True, text=True)


def test_its_folder_and_three_lines_join_the_reference(pixtex, page, tmp_path, source_dir):
    root = tmp_path / "checkout"
    for folder in ["api", "cmake", "refimpl", "spec"]:
        shutil.copytree(source_dir / folder, root / folder)
    (root / "CMakeLists.txt").write_text(PROJECT)
    write_draft(page, root)
    write_folder(page, root)
    add_lines(page, root)
    subprocess.run(["cmake", "-GNinja", "-S", root, "-B", root / "build", "-DPIXTEX_WERROR=ON",
                    "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0"], check=True)
    built = build(root, "pixtex-reference")
    assert built.returncode == 0, built.stdout

    write_draft(page, tmp_path / "gain")
    run = ["run", "gain", "--driver", "osmesa", "--library",
           root / "build" / "lib" / "libpixtex-reference.so"]
    output = pixtex(*run).stdout
    assert "2 Pass" in output and re.search(r"ACME_pixel_gain +conformant", output)

    # As the fast path would answer.
    source = root / "refimpl" / "reference" / "pipeline.cpp"
    source.write_text(re.sub(r"/\*extension\*/\) const override \{ return true;",
                             'name) const override { return name != "GL_ACME_pixel_gain";',
                             source.read_text()))
    assert build(root, "pixtex-reference").returncode == 0
    assert "2 Skip" in pixtex(*run, status=3).stdout

    source = root / "refimpl" / "extensions" / "pixel_gain" / "commands.cpp"
    source.write_text(source.read_text().replace("GLfloat gain", "GLint gain"))
    mistyped = build(root, "pixtex_gl")
    assert mistyped.returncode != 0
    assert re.search(r"no previous .*glPixelGainACME", mistyped.stdout)
