"""pixtex run --layer."""

import pytest

XVFB = ["xvfb-run", "-a", "-s", "-screen 0 64x64x24"]


@pytest.fixture(autouse=True)
def wide_lookup(add_case):
    """Wider than any of Mesa's own textures, and each pattern has its own texel."""
    ramp = {"patterns": {"start": 65530}}
    add_case("wide",
             ["glTexImage1D", "GL_TEXTURE_1D", 0, "GL_RGBA16", 65536, 0, "GL_RGBA",
              "GL_UNSIGNED_SHORT", {"patterns": {}}],
             *(["glTexParameteri", "GL_TEXTURE_1D", f"GL_TEXTURE_{name}", value] for name, value in
               [("MIN_FILTER", "nearest"), ("MAG_FILTER", "nearest"), ("WRAP_S", "clamp")]),
             ["glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_REPLACE"],
             ["glEnable", "GL_TEXTURE_1D"], ["glEnable", "GL_PIXEL_TEXTURE_SGIS"],
             ["glPixelTexGenParameteriSGIS", "GL_COLOR_TO_TEXTURE_COORD_SGIX",
              "GL_COLOR_BIT_PATTERN_SGIX"],
             ["glDrawPixels", 6, 1, "GL_RED", "GL_UNSIGNED_SHORT", ramp], {"equals": ramp},
             requires=["GL_SGIX_pixel_texture_bits"],
             framebuffer={"format": "rgba16", "width": 6, "height": 1})


@pytest.mark.parametrize("driver", ["osmesa", "egl", "glx"])
def test_it_adds_the_extensions_and_the_report_says_so(pixtex, driver):
    result = pixtex("run", "suite", "--driver", driver, "--layer", prefix=XVFB * (driver == "glx"))
    assert "the pixtex layer on" in result.stdout


def test_without_it_the_test_is_skipped(pixtex):
    pixtex("run", "suite", "--driver", "egl", status=3)


def test_a_driver_without_shaders_is_refused(pixtex, toy):
    assert "needs an OpenGL 3.3" in pixtex("run", "suite", *toy, "--layer", status=2).stderr


def test_a_bundled_driver_is_refused(pixtex):
    assert "add --driver" in pixtex("run", "suite", "--layer", status=2).stderr


def test_other_token_values_are_refused(pixtex):
    result = pixtex("run", "suite", "--driver", "egl", "--layer",
                    "--token", "GL_COLOR_TABLE_BITS_SGIX=0x81F1", status=2)
    assert "--token cannot go with --layer" in result.stderr
