"""Fixtures of the tests that drive the built programs. CTest sets PIXTEX_BUILD_DIR."""

import json
import os
import pathlib
import shutil
import struct
import subprocess
import zlib

import pytest

# On a machine with a GPU too, the system's driver is then Mesa's software one.
os.environ.update(LIBGL_ALWAYS_SOFTWARE="1", __GLX_VENDOR_LIBRARY_NAME="mesa")


@pytest.fixture(scope="session")
def source_dir():
    return pathlib.Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def build_dir():
    return pathlib.Path(os.environ["PIXTEX_BUILD_DIR"]).resolve()


@pytest.fixture
def write_case(tmp_path):
    """Writes a case with these steps to a file in the test's folder. Keywords are further keys."""

    def write(name, *steps, **keys):
        case = {"framebuffer": {"width": 2, "height": 1}, "steps": steps, **keys}
        return write_json(tmp_path / name, **case)

    return write


def write_json(path, **members):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps({"format": 1, **members}))
    return path


@pytest.fixture(scope="session")
def write_png():
    """Writes rows of 8-bit RGB or RGBA pixels, the top one first, as another program would."""

    def chunk(kind, data):
        return struct.pack(f">I4s{len(data)}sI", len(data), kind, data, zlib.crc32(kind + data))

    def write(path, *rows):
        color_type = {3: 2, 4: 6}[len(rows[0][0])]
        header = struct.pack(">II5B", len(rows[0]), len(rows), 8, color_type, 0, 0, 0)
        data = b"".join(b"\0" + b"".join(map(bytes, row)) for row in rows)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header)
                         + chunk(b"IDAT", zlib.compress(data)) + chunk(b"IEND", b""))

    return write


class Install:
    """A copy of the program whose bundled suite the test writes, so that a whole run is small."""

    def __init__(self, pixtex, add_case, build_dir, root):
        self.pixtex = pixtex
        self.add_case = add_case
        self.root = root
        self.data = root / "share" / "pixtex"
        (self.data / "cases").mkdir(parents=True)
        (root / "bin").mkdir()
        shutil.copy(build_dir / "bin" / "pixtex", root / "bin")

    def write(self, path, **members):
        write_json(self.data / path, **members)

    def clauses(self, *clauses, name="spec"):
        self.write(f"spec/{name}.json", name=name, title="Clauses", clauses=clauses)

    def case(self, name, steps, **members):
        self.add_case(name.replace(".", "/"), *steps, folder=self.data / "cases", **members)

    def __call__(self, *args, **options):
        return self.pixtex(*args, home=self.root, **options)


@pytest.fixture
def install(pixtex, add_case, build_dir, tmp_path):
    return Install(pixtex, add_case, build_dir, tmp_path)


@pytest.fixture
def pixtex(build_dir, tmp_path):
    """Runs `pixtex ARGS...` in the test's own folder, and checks its exit status."""

    def run(*args, status=0, env=None, prefix=(), home=build_dir):
        result = subprocess.run(
            [*prefix, home / "bin" / "pixtex", *map(str, args)],
            cwd=tmp_path, env={**os.environ, **(env or {})}, stdin=subprocess.DEVNULL,
            capture_output=True, encoding="utf-8", errors="replace", timeout=600)
        assert result.returncode == status, result.stdout + result.stderr
        return result

    return run


@pytest.fixture
def add_case(write_case):
    """Writes suite/NAME.json with these steps. A keyword sets any other key of the case."""

    def add(name, *steps, folder="suite", **keys):
        keys.setdefault("framebuffer", {"format": "rgba8", "width": 2, "height": 2})
        return write_case(f"{folder}/{name}.json", *steps, **keys)

    return add


@pytest.fixture
def run_suite(pixtex, tmp_path):
    """Runs what add_case wrote, with the output in out/. Gives results.json's tests by name."""

    def run(*args, **keys):
        pixtex("run", "suite", "--output", "out", *args, **keys)
        results = json.loads((tmp_path / "out" / "results.json").read_text())
        return {test["name"]: test for test in results["tests"]}

    return run


@pytest.fixture(scope="session")
def toy(build_dir):
    """The options that choose tests/toy_driver."""
    return ["--driver", "osmesa", "--library", build_dir / "tests" / "libtoy_driver.so"]


@pytest.fixture
def add_lookup(add_case):
    """Adds a case in which one pixel, with s = 0.4, looks up a ramp from black to white.

    The filter gives 0.3 in each channel, which a scale of 0.5 and a bias of 0.25 make 0.4.
    """

    def add(name, *extra, scaled=True, copy=False, alpha=1, expected=None):
        texture = ["glTexParameterfv", "GL_TEXTURE_1D"]
        scale_bias = [[*texture, "GL_POST_TEXTURE_FILTER_SCALE_SGIX", [0.5] * 4],
                      [*texture, "GL_POST_TEXTURE_FILTER_BIAS_SGIX", [0.25] * 4]]
        draw = ["glDrawPixels", 1, 1, "GL_RGBA", "GL_FLOAT", [0.4, 0, 0, alpha]]
        return add_case(
            name, *[draw] * copy,
            ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA16", 2, 0, "GL_RGBA", "GL_FLOAT",
             [0, 0, 0, 0, 1, 1, 1, 1]],
            [*texture, "GL_TEXTURE_MIN_FILTER", ["GL_LINEAR"]], *scale_bias * scaled,
            ["glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_REPLACE"],
            ["glEnable", "GL_TEXTURE_1D"], ["glEnable", "GL_PIXEL_TEX_GEN_SGIX"], *extra,
            ["glCopyPixels", 0, 0, 1, 1, "GL_COLOR"] if copy else draw,
            {"pixel": [0, 0], "equals": expected or [26214 if scaled else 19660] * 4},
            framebuffer={"format": "rgba16", "width": 2, "height": 1}, tolerance={"ulp": 1})

    return add
