"""Each window system on the system's Mesa, with framebuffer objects and without."""

import pytest

XVFB = ["xvfb-run", "-a", "-s", "-screen 0 64x64x24"]
EXT_OBJECTS = {"MESA_GL_VERSION_OVERRIDE": "1.1",
               "MESA_EXTENSION_OVERRIDE": "-GL_ARB_framebuffer_object"}
NO_OBJECTS = {"MESA_GL_VERSION_OVERRIDE": "1.1",
              "MESA_EXTENSION_OVERRIDE": "-GL_ARB_framebuffer_object -GL_EXT_framebuffer_object"}
FORMATS = {"rgb565", "rgba8", "rgb10_a2", "rgba16", "s10e5", "rgba32f"}


@pytest.fixture
def passing_formats(add_case, run_suite):
    """Draws every code that each format must keep, and values outside [0, 1] where it has them."""
    codes = {"patterns": {"start": [1, 2, 3, 0], "step": [1021, 515, 77, 1]}}
    add_case("fixed", ["glDrawPixels", 5, 3, "$format.0", "$format.1", codes], {"equals": codes},
             matrix={"format": {"rgba8": ["GL_RGBA", "GL_UNSIGNED_BYTE", "rgba8"],
                                "rgba16": ["GL_RGBA", "GL_UNSIGNED_SHORT", "rgba16"]}},
             framebuffer={"format": "$format.2", "width": 5, "height": 3})
    add_case("packed", ["glClearColor", 1 / 3, 2 / 3, 1, 1 / 3], ["glClear", "GL_COLOR_BUFFER_BIT"],
             {"equals": "$format.1"},
             matrix={"format": {"rgb565": ["rgb565", [10, 42, 31]],
                                "rgb10_a2": ["rgb10_a2", [341, 682, 1023, 1]]}},
             framebuffer={"format": "$format.0", "width": 5, "height": 3})
    add_case("float", ["glDrawPixels", 1, 1, "GL_RGBA", "GL_FLOAT", [-2, 0.125, 300, 1.5]],
             {"pixel": [0, 0], "equals": [-2, 0.125, 300, 1.5]},
             matrix={"format": ["s10e5", "rgba32f"]},
             framebuffer={"format": "$format", "width": 5, "height": 3})

    def run(driver, env, *options):
        tests = run_suite("--driver", driver, "--strict", "--require-renderer", "llvmpipe",
                          *options, env={"LIBGL_ALWAYS_SOFTWARE": "1", **env},
                          prefix=XVFB if driver == "glx" else ())
        return {name.split(".")[1] for name, test in tests.items() if test["status"] == "Pass"}

    return run


@pytest.mark.parametrize("driver", ["osmesa", "egl", "glx"])
def test_framebuffer_objects_give_every_format(passing_formats, driver):
    assert passing_formats(driver, {}) == FORMATS


def test_ext_objects_and_the_types_of_opengl_1_1_give_every_format(passing_formats):
    assert passing_formats("osmesa", EXT_OBJECTS) == FORMATS


@pytest.mark.parametrize("driver", ["osmesa", "egl", "glx"])
def test_opengl_1_1_draws_to_its_own_surface(passing_formats, driver):
    assert {"rgba8", "rgb565"} <= passing_formats(driver, NO_OBJECTS) < FORMATS


def test_glx_1_2_draws_to_a_pixmap(passing_formats, build_dir):
    library = build_dir / "tests" / "libglx_1_2.so"
    assert passing_formats("glx", NO_OBJECTS, "--library", library) == {"rgba8"}


def test_an_extension_that_mesa_lacks_is_named(add_case, pixtex):
    add_case("a", {"equals": [0, 0, 0, 0]}, requires=["GL_SGIX_pixel_texture"])
    output = pixtex("run", "suite", "--driver", "osmesa", status=3).stdout
    assert "missing GL_SGIX_pixel_texture" in output
