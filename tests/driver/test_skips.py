"""What a driver need not have is a skip with a reason; what it must have never is."""

import pytest

BLACK = {"equals": [0, 0, 0, 0]}
SCALE = "GL_POST_TEXTURE_FILTER_SCALE_SGIX"


@pytest.fixture
def outcome(add_case, run_suite, toy):
    """The status and reason of one case on the toy driver."""

    def run(*steps, version="1.1", extensions="", status=0, **keys):
        add_case("only", *steps, BLACK, **keys)
        test = run_suite(*toy, env={"TOY_VERSION": version, "TOY_EXTENSIONS": extensions},
                         status=status)["only"]
        return test["status"], test["reason"]

    return run


def texture(width, internal="GL_RGBA8", level=0, target="GL_TEXTURE_1D"):
    return ["glTexImage1D", target, level, internal, width, 0, "GL_RGBA", "GL_FLOAT", None]


def table(width, internal="GL_RGBA8"):
    return ["glColorTableSGI", "GL_COLOR_TABLE", internal, width, "GL_RGBA", "GL_FLOAT",
            {"constant": 0}]


def test_a_longer_extension_name_does_not_supply_its_prefix(outcome):
    assert outcome(requires=["GL_SGIX_pixel_texture"], status=3,
                   extensions="GL_SGIX_pixel_texture_bits GL_SGIX_pixel_texture_lod"
                   ) == ("Skip", "missing GL_SGIX_pixel_texture")


@pytest.mark.parametrize("feature, too_old, new_enough", [
    ("GL_VERSION_1_2", "1.1.9", "1.2"),
    ("GL_VERSION_1_2", "1.1", "1.10 vendor"),
    ("GL_EXT_texture3D", "1.1", "1.2.1"),
    ("GL_ARB_window_pos", "1.3", "2.0"),
])
def test_a_version_supplies_what_was_promoted_to_it(outcome, feature, too_old, new_enough):
    assert outcome(requires=[feature], version=too_old, status=3) == ("Skip", f"missing {feature}")
    assert outcome(requires=[feature], version=new_enough)[0] == "Pass"


def test_a_call_goes_by_the_name_that_the_driver_advertises(outcome):
    """The toy driver has a pointer for both names, and aborts in the ARB one."""
    assert outcome(["glWindowPos2iARB", 0, 0], version="1.4")[0] == "Pass"
    assert outcome(["glWindowPos2i", 0, 0], extensions="GL_ARB_window_pos", status=1)[0] == "Crash"
    assert outcome(["glWindowPos2iARB", 0, 0], status=3) == ("Skip", "missing GL_ARB_window_pos")


@pytest.mark.parametrize("framebuffer, reason", [
    ({"format": "s10e5"}, "no s10e5 framebuffer"),
    ({"format": "rgba16"}, "no rgba16 framebuffer: the driver gave 8/8/8/8 bits"),
    ({"width": 129}, "framebuffer larger than the driver's 128x128"),
    ({"width": 257}, "no framebuffer of 257x1 pixels"),
])
def test_a_framebuffer_that_is_not_to_be_had(outcome, framebuffer, reason):
    wanted = {"format": "rgba8", "width": 1, "height": 1, **framebuffer}
    assert outcome(framebuffer=wanted, status=3) == ("Skip", reason)


@pytest.mark.parametrize("step, reason", [
    (texture(128), "1D texture larger than the driver's 32"),
    (texture(64, level=1), "1D texture larger than the driver's 32"),
    (texture(4, "GL_RGBA16"), "GL_RGBA16 texture stored with only 8 bits"),
    (table(64), "colour table of 64 entries too large for the driver"),
    (table(4, "GL_LUMINANCE12"), "GL_LUMINANCE12 table stored with only 8 bits"),
    (["glPixelMapfv", "GL_PIXEL_MAP_R_TO_R", 64, [0] * 64],
     "pixel map larger than the driver's 32"),
    (["glTexParameterfv", "GL_TEXTURE_1D", SCALE, [1, 1, 1, 2.5]],
     "scale outside the driver's range [0.5, 2]"),
    (["glTexParameteriv", "GL_TEXTURE_1D", SCALE, [-1, 1, 1, 1]],
     "scale outside the driver's range [0.5, 2]"),
    (["glEnable", "GL_POST_CONVOLUTION_COLOR_TABLE"],
     "missing GL_EXT_convolution, and the colour table after it"),
    (["glEnable", "GL_DEPTH_TEST"], "no 24-bit depth buffer"),
    (["glCopyPixels", 0, 0, 1, 1, "GL_STENCIL"], "no 8-bit stencil buffer"),
])
def test_a_call_beyond_a_limit_is_skipped(outcome, step, reason):
    assert outcome(step, extensions="GL_SGI_color_table", status=3) == ("Skip", reason)


@pytest.mark.parametrize("steps", [
    [texture(64)],
    [texture(128, "GL_RGBA16", target="GL_PROXY_TEXTURE_1D")],
    [["glNewList", 1, "GL_COMPILE"], texture(4, "GL_RGBA16"), ["glEndList"]],
    [["glTexParameterfv", "GL_TEXTURE_1D", SCALE, [0, 0.25, 1, 2]]],
])
def test_a_call_that_every_driver_must_take_runs(outcome, steps):
    assert outcome(*steps)[0] == "Pass"


@pytest.mark.parametrize("step", [table(32), {"call": texture(128), "error": "GL_INVALID_VALUE"}])
def test_no_limit_excuses_a_demanded_size_or_an_expected_error(outcome, step):
    assert outcome(step, extensions="GL_SGI_color_table", status=1)[0] == "Fail"
