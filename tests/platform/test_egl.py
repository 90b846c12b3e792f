"""EGL on a machine with several devices, and as version 1.4 has it."""

import pytest


@pytest.fixture
def egl(add_case, pixtex, build_dir):
    add_case("a", ["glClearColor", 1, 0, 0, 1], ["glClear", "GL_COLOR_BUFFER_BIT"],
             {"equals": [255, 0, 0, 255]})

    def run(alteration, command, *options, software="0", status=0):
        return pixtex(command, "suite", "--driver", "egl", *options, status=status,
                      *["--library", build_dir / "tests" / "libaltered_egl.so"],
                      env={"WRAPPED": "libEGL.so.1", "ALTERATION": alteration,
                           "LIBGL_ALWAYS_SOFTWARE": software})

    return run


@pytest.mark.parametrize("options, software, renderer", [
    ([], "0", "GPU"), (["--device", 1], "0", "llvmpipe"),
    ([], "1", "llvmpipe"), (["--device", 0], "1", "GPU"),
])
def test_the_device_can_be_chosen(egl, options, software, renderer):
    egl("two devices", "run", "--require-renderer", renderer, *options, software=software)


def test_info_lists_the_devices(egl):
    listed = egl("two devices", "info").stdout.partition("Devices")[2].split("\n\n")[0]
    assert [line.split()[:2] for line in listed.splitlines()[1:]] == [["0", "GPU"],
                                                                      ["1", "llvmpipe"]]


@pytest.mark.parametrize("number, words", [(2, "no device 2, as EGL lists 2"), (-1, "from 0")])
def test_a_device_that_is_not_there_is_refused(egl, number, words):
    assert words in egl("two devices", "run", "--device", number, status=2).stderr


def test_only_egl_has_devices(pixtex):
    assert "--driver egl" in pixtex("info", "--driver", "osmesa", "--device", 0, status=2).stderr


def test_core_entry_points_need_not_come_from_egl(egl):
    egl("strict 1.4", "run")
