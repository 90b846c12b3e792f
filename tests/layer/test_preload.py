"""libpixtex-layer.so in front of C programs that know nothing of it."""

import os
import subprocess

import pytest

LAUNCHERS = {"glx": ["xvfb-run", "-a", "-s", "-screen 0 64x64x24"], "egl": []}


@pytest.fixture
def run_client(build_dir):
    def run(name, preload=True, **environment):
        if preload:
            environment["LD_PRELOAD"] = build_dir / "lib" / "libpixtex-layer.so"
        command = [*LAUNCHERS.get(name[:3], []), "env",
                   *(f"{key}={value}" for key, value in environment.items()),
                   build_dir / "tests" / f"{name}_client"]
        return subprocess.run(command, env={**os.environ, "LIBGL_ALWAYS_SOFTWARE": "1"},
                              capture_output=True, text=True, timeout=120, check=True)

    return run


@pytest.mark.parametrize("route", ["linked", "looked_up", "opened"])
@pytest.mark.parametrize("system", LAUNCHERS)
def test_red_picks_the_texel(run_client, system, route):
    result = run_client(f"{system}_{route}")
    assert result.stdout.split() == ["ffff00", "ff0000", "0000ff", "00ff00"]
    assert "pixtex" not in result.stdout + result.stderr


def test_the_driver_alone_lacks_the_extension(run_client):
    assert run_client("egl_linked", preload=False).stdout == "no GL_SGIX_pixel_texture\n"


def test_an_old_context_is_left_alone_and_told_why(run_client):
    result = run_client("egl_linked", MESA_GL_VERSION_OVERRIDE="2.1")
    assert result.stdout == "no GL_SGIX_pixel_texture\n"
    assert "needs an OpenGL 3.3 compatibility context" in result.stderr


def test_a_context_at_a_dead_ones_address_starts_fresh(run_client):
    assert run_client("successor").stdout.split() == ["1", "0"]


def test_dlsym_still_searches_from_its_caller(run_client):
    assert "libpixtex-layer.so" in run_client("next").stdout
