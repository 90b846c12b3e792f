"""A driver that will not load gives the cause and the next thing to try."""

import shutil
import subprocess

import pytest


@pytest.fixture(autouse=True)
def one_case(add_case):
    add_case("a", {"equals": [0, 0, 0, 0]})


@pytest.mark.parametrize("driver, library, cause, advice", [
    ("osmesa", "./absent.so", "No such file", "check the path"),
    ("egl", "suite/a.json", "invalid ELF header", "a shared library for this machine"),
    ("osmesa", "libm.so.6", "does not export OSMesaMakeCurrent", "nm -D"),
    ("glx", "libOSMesa.so.8", "does not export glXQueryVersion", "for --driver osmesa"),
    ("egl", "libEGL_mesa.so.0", "does not export egl", "__EGL_VENDOR_LIBRARY_FILENAMES"),
])
def test_a_wrong_library(pixtex, driver, library, cause, advice):
    errors = pixtex("run", "suite", "--driver", driver, "--library", library, status=2).stderr
    assert cause in errors and advice in errors


def test_glx_without_a_display(pixtex):
    errors = pixtex("run", "suite", "--driver", "glx", prefix=["env", "-u", "DISPLAY"],
                    status=2).stderr
    assert "DISPLAY is not set" in errors and "xvfb-run" in errors


def test_egl_without_a_vendor(pixtex, tmp_path):
    errors = pixtex("run", "suite", "--driver", "egl", status=2,
                    env={"__EGL_VENDOR_LIBRARY_FILENAMES": tmp_path / "absent.json"}).stderr
    assert "no EGL display works" in errors and "libegl-mesa0" in errors


def test_a_bare_name_is_found_in_the_current_folder(pixtex, toy, tmp_path):
    shutil.copy(toy[-1], tmp_path / "my driver.so")
    output = pixtex("run", "suite", "--driver", "osmesa", "--library", "my driver.so").stdout
    assert str(tmp_path / "my driver.so") in output


def test_no_window_system_is_linked(build_dir):
    linked = subprocess.check_output(["ldd", build_dir / "bin" / "pixtex"], text=True)
    assert "libc.so" in linked
    assert not [name for name in ["libGL", "libEGL", "libOSMesa", "libX11"] if name in linked]


def test_the_bundled_library_loads_by_name_and_has_every_format(pixtex):
    output = pixtex("info", "suite", "--driver", "osmesa", "--library", "libpixtex-fast.so").stdout
    formats = output.partition("Framebuffer formats")[2].partition("Limits")[0].split()
    assert formats[1::2] == ["yes"] * 6
