"""Fixtures of the tests that drive the built programs. CTest sets PIXTEX_BUILD_DIR."""

import json
import os
import pathlib
import shutil
import subprocess

import pytest


@pytest.fixture(scope="session")
def source_dir():
    return pathlib.Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def build_dir():
    return pathlib.Path(os.environ["PIXTEX_BUILD_DIR"]).resolve()


class Install:
    """A copy of the program whose bundled suite the test writes, so that a whole run is small."""

    def __init__(self, pixtex, build_dir, root):
        self.pixtex = pixtex
        self.root = root
        self.data = root / "share" / "pixtex"
        (self.data / "cases").mkdir(parents=True)
        (root / "bin").mkdir()
        shutil.copy(build_dir / "bin" / "pixtex", root / "bin")

    def write(self, path, **members):
        file = self.data / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps({"format": 1, **members}))

    def clauses(self, *clauses, name="spec"):
        self.write(f"spec/{name}.json", name=name, title="Clauses", clauses=clauses)

    def case(self, name, steps, **members):
        self.write(f"cases/{name.replace('.', '/')}.json", steps=steps,
                   **{"framebuffer": {"width": 2, "height": 2}, **members})

    def __call__(self, *args, **options):
        return self.pixtex(*args, home=self.root, **options)


@pytest.fixture
def install(pixtex, build_dir, tmp_path):
    return Install(pixtex, build_dir, tmp_path)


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
