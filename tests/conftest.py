"""Fixtures of the tests that drive the built programs. CTest sets PIXTEX_BUILD_DIR."""

import os
import pathlib
import subprocess

import pytest


@pytest.fixture(scope="session")
def source_dir():
    return pathlib.Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def build_dir():
    return pathlib.Path(os.environ["PIXTEX_BUILD_DIR"]).resolve()


@pytest.fixture
def pixtex(build_dir, tmp_path):
    """Runs `pixtex ARGS...` in the test's own folder, and checks its exit status."""

    def run(*args, status=0, env=None, prefix=()):
        result = subprocess.run(
            [*prefix, build_dir / "bin" / "pixtex", *map(str, args)],
            cwd=tmp_path, env={**os.environ, **(env or {})}, stdin=subprocess.DEVNULL,
            capture_output=True, encoding="utf-8", errors="replace", timeout=600)
        assert result.returncode == status, result.stdout + result.stderr
        return result

    return run
