"""Paths of the layer's own that the suite has no reason to take, held against the reference."""

import pytest

WRAPS = ["GL_REPEAT", "GL_CLAMP", "GL_CLAMP_TO_EDGE"]
MIPMAP_FILTERS = [f"GL_{texel}_MIPMAP_{level}"
                  for texel in ("NEAREST", "LINEAR") for level in ("NEAREST", "LINEAR")]
TEXGEN = [["glTexEnvi", "GL_TEXTURE_ENV", "GL_TEXTURE_ENV_MODE", "GL_REPLACE"],
          ["glEnable", "GL_TEXTURE_1D"], ["glEnable", "GL_PIXEL_TEX_GEN_SGIX"]]
LAMBDA_FROM_ALPHA = ["glPixelTexGenParameteriSGIS", "GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX",
                     "GL_ALPHA"]
ANY_SIZE = ["GL_ARB_texture_non_power_of_two"]
FLOATS = {"format": "rgba32f", "width": 16, "height": 4}
# Every coordinate below is a short binary fraction, so that filtering is exact but for the
# rounding of its sums: three at most, of 2^-24 each.
SUMS = {"absolute": 2**-22}


def parameter(name, value):
    return ["glTexParameteri", "GL_TEXTURE_1D", f"GL_TEXTURE_{name}", value]


def level(number, width, border=0, internal="GL_RGBA32F"):
    return ["glTexImage1D", "GL_TEXTURE_1D", number, internal, width, border, "GL_RGBA", "GL_FLOAT",
            {"noise": number}]


def draw(s, alpha="1"):
    return ["glDrawPixels", 16, 4, "GL_RGBA", "GL_FLOAT", {"expression": [s, "0", "0", alpha]}]


@pytest.fixture
def agrees(add_case, pixtex, run_suite):
    def check(*steps, **keys):
        add_case("case", *steps, **keys)
        pixtex("generate", "suite")
        for name, test in run_suite("--driver", "egl", "--layer").items():
            assert (test["status"], test.get("pixels_in_legal_range", 0)) == ("Pass", 0), name

    return check


def test_a_wide_texture_wraps_and_has_a_border(agrees):
    agrees(level(0, "=32768 + 2 * $border", "$border"), parameter("WRAP_S", "$wrap"),
           parameter("MIN_FILTER", "$filter"), parameter("MAG_FILTER", "$filter"),
           ["glTexParameterfv", "GL_TEXTURE_1D", "GL_TEXTURE_BORDER_COLOR", [1, 0.5, 0.25, 0]],
           *TEXGEN, draw("y / 2 - 0.5 + (x - 7.5) / 131072"), {"golden": "ends"},
           matrix={"wrap": WRAPS, "filter": ["GL_NEAREST", "GL_LINEAR"], "border": [0, 1]},
           framebuffer=FLOATS, tolerance=SUMS)


def test_a_wide_texture_has_mipmaps(agrees):
    agrees(*(level(i, 65536 >> i) for i in range(17)),
           parameter("MIN_FILTER", "$filter"), parameter("MAG_FILTER", "GL_NEAREST"),
           parameter("BASE_LEVEL", 1), *TEXGEN, LAMBDA_FROM_ALPHA,
           draw("(i * 4099 + 1) / 262144", "i * 0.3125 - 1.03125"), {"golden": "levels"},
           matrix={"filter": MIPMAP_FILTERS}, framebuffer=FLOATS, tolerance=SUMS)


def test_a_wide_texture_is_changed_queried_and_replaced(agrees):
    query = ["glGetTexLevelParameteriv", "GL_TEXTURE_1D", 0, "GL_TEXTURE_WIDTH"]
    look = [draw("(40000.5 + x) / 65536"), {"golden": "$name"}]
    agrees(level(0, 65536, internal="GL_LUMINANCE16_ALPHA16"), {"call": query, "returns": 65536},
           parameter("MIN_FILTER", "GL_NEAREST"), parameter("MAG_FILTER", "GL_NEAREST"), *TEXGEN,
           {"each": {"name": ["defined"]}, "steps": look},
           ["glTexSubImage1D", "GL_TEXTURE_1D", 0, 40002, 2, "GL_RED", "GL_FLOAT", [0.25, 1]],
           ["glCopyTexSubImage1D", "GL_TEXTURE_1D", 0, 40008, 0, 0, 4],
           {"call": ["glTexSubImage1D", "GL_TEXTURE_1D", 0, 65535, 2, "GL_RED", "GL_FLOAT", [0, 0]],
            "error": "GL_INVALID_VALUE"},
           {"each": {"name": ["changed"]}, "steps": look},
           ["glTexSubImage1D", "GL_TEXTURE_1D", 0, 0, 65536, "GL_RED", "GL_UNSIGNED_SHORT",
            {"patterns": {}}],
           {"call": ["glGetTexImage", "GL_TEXTURE_1D", 0, "GL_RED", "GL_UNSIGNED_SHORT"],
            "returns": {"patterns": {}}},
           level(0, 4), {"call": query, "returns": 4},
           {"each": {"name": ["narrow"]}, "steps": look},
           framebuffer=FLOATS, tolerance=SUMS)


def test_a_wide_mipmap_of_any_width_goes_on_in_the_driver(agrees):
    """From level 13 on, a 16,384-wide texture could have these levels too."""
    agrees(*(level(i, 20001 >> i) for i in reversed(range(15))),
           parameter("MIN_FILTER", "GL_NEAREST_MIPMAP_NEAREST"),
           parameter("MAG_FILTER", "GL_NEAREST"), *TEXGEN, LAMBDA_FROM_ALPHA,
           draw("(y + 0.375) / 4", "x"), {"golden": "levels"},
           ["glTexSubImage1D", "GL_TEXTURE_1D", 13, 1, 1, "GL_RED", "GL_FLOAT", [0.25]],
           draw("(y + 0.375) / 4", "x"), {"golden": "changed"},
           requires=ANY_SIZE, framebuffer=FLOATS)


def test_a_bit_pattern_finds_its_texel_in_each_level_of_any_width(agrees):
    agrees(*(level(i, 33 >> i, internal="GL_RGBA8") for i in range(6)),
           parameter("MIN_FILTER", "GL_NEAREST_MIPMAP_NEAREST"),
           parameter("MAG_FILTER", "GL_NEAREST"), *TEXGEN, LAMBDA_FROM_ALPHA,
           ["glPixelTexGenParameteriSGIS", "GL_COLOR_TO_TEXTURE_COORD_SGIX",
            "GL_COLOR_BIT_PATTERN_SGIX"],
           ["glDrawPixels", 256, 2, "GL_RGBA", "GL_UNSIGNED_BYTE",
            {"expression": ["x / 255", "0", "0", "y"]}], {"golden": "levels"},
           requires=ANY_SIZE, framebuffer={"width": 256, "height": 2})


def test_a_4d_table_has_sides_of_any_length(agrees):
    target = "GL_TEXTURE_4D_SGIS"
    agrees(["glTexImage4DSGIS", target, 0, "GL_RGBA8", "...$sides", 0, "GL_RGB", "GL_UNSIGNED_BYTE",
            {"noise": {"levels": 256}}],
           ["glTexSubImage4DSGIS", target, 0, 1, 0, 1, 1, 3, 3, 2, 5, "GL_RED", "GL_FLOAT",
            {"constant": 1}],
           *(["glTexParameteri", target, f"GL_TEXTURE_{name}_FILTER", "$filter"]
             for name in ("MIN", "MAG")), *TEXGEN, ["glEnable", target],
           ["glDrawPixels", 32, 32, "GL_RGBA", "GL_UNSIGNED_BYTE", {"noise": {"levels": 256}}],
           {"golden": "colors"},
           matrix={"sides": {"cube": [17] * 4, "uneven": [63, 33, 3, 7]},
                   "filter": ["GL_NEAREST", "GL_LINEAR"]},
           requires=ANY_SIZE, framebuffer={"width": 32, "height": 32}, tolerance={"ulp": 1})


def test_a_table_meets_a_volume_of_more_rows_than_a_texture_has(agrees):
    noise = {"noise": {"levels": 256}}
    agrees(["glColorTableSGI", "GL_COLOR_TABLE", "GL_ALPHA8", 256, "GL_ALPHA", "GL_UNSIGNED_BYTE",
            {"patterns": {}}], ["glEnable", "GL_COLOR_TABLE"],
           ["glTexImage3D", "GL_TEXTURE_3D", 0, "GL_ALPHA8", 3, 129, 129, 0, "GL_ALPHA",
            "GL_UNSIGNED_BYTE", noise],
           {"call": ["glGetTexImage", "GL_TEXTURE_3D", 0, "GL_ALPHA", "GL_UNSIGNED_BYTE"],
            "returns": noise}, requires=ANY_SIZE)


def test_a_list_keeps_its_order_and_its_data(agrees):
    table = ["glColorTableSGI", "GL_COLOR_TABLE", "GL_RGBA8", 256, "GL_RGBA", "GL_UNSIGNED_BYTE"]
    agrees(["glPixelStorei", "GL_UNPACK_SKIP_PIXELS", 3], ["glNewList", 2, "$mode"],
           ["glWindowPos2i", 0, 0], [*table, {"noise": 1}],
           {"call": ["glGetColorTableSGI", "GL_PROXY_COLOR_TABLE", "GL_RGBA", "GL_FLOAT"],
            "error": "GL_INVALID_ENUM"},
           ["glEnable", "GL_COLOR_TABLE"], ["glWindowPos2i", 1, 1],
           ["glDrawPixels", 3, 2, "GL_RGB", "GL_UNSIGNED_BYTE", {"noise": 2}], ["glEndList"],
           ["glNewList", 1, "GL_COMPILE"], ["glCallLists", 1, "GL_2_BYTES", [0, 1]], ["glEndList"],
           {"golden": "compiled"}, ["glPixelStorei", "GL_UNPACK_SKIP_PIXELS", 0],
           [*table, {"noise": 3}], ["glClear", "GL_COLOR_BUFFER_BIT"], ["glListBase", 1],
           ["glCallList", 1], {"golden": "called"},
           ["glDeleteLists", 2, 1], ["glClear", "GL_COLOR_BUFFER_BIT"], ["glCallList", 1],
           {"equals": [0, 0, 0, 0]},
           matrix={"mode": ["GL_COMPILE", "GL_COMPILE_AND_EXECUTE"]},
           framebuffer={"width": 4, "height": 3})


def test_a_table_meets_an_image_under_any_unpack_state(agrees):
    store = {"SWAP_BYTES": 1, "ROW_LENGTH": 9, "IMAGE_HEIGHT": 5, "ALIGNMENT": 8,
             "SKIP_PIXELS": 3, "SKIP_ROWS": 1, "SKIP_IMAGES": 2}
    agrees(["glColorTableSGI", "GL_COLOR_TABLE", "GL_RGBA8", 256, "GL_RGBA", "GL_UNSIGNED_BYTE",
            {"noise": 1}], ["glEnable", "GL_COLOR_TABLE"], ["glPixelTransferf", "GL_RED_SCALE", 2],
           *(["glPixelStorei", f"GL_UNPACK_{name}", value] for name, value in store.items()),
           ["glTexImage3D", "GL_TEXTURE_3D", 0, "GL_RGBA8", 4, 2, 2, 0, "GL_RGB",
            "GL_UNSIGNED_SHORT", {"noise": {"levels": 256}}],
           ["glDisable", "GL_COLOR_TABLE"], ["glPixelTransferf", "GL_RED_SCALE", 1],
           ["glPixelStorei", "GL_UNPACK_SWAP_BYTES", 0],
           ["glPixelStorei", "GL_UNPACK_ROW_LENGTH", 0],
           ["glTexParameteri", "GL_TEXTURE_3D", "GL_TEXTURE_MIN_FILTER", "GL_NEAREST"],
           ["glTexParameteri", "GL_TEXTURE_3D", "GL_TEXTURE_MAG_FILTER", "GL_NEAREST"],
           *TEXGEN, ["glEnable", "GL_TEXTURE_3D"],
           ["glDrawPixels", 16, 1, "GL_RGB", "GL_FLOAT",
            {"identity": {"centres": True, "size": [4, 2, 2]}}], {"golden": "texels"},
           framebuffer={"width": 16, "height": 1})


def test_geometry_sees_a_change_that_the_driver_noticed_between_two_draws(agrees):
    """An empty bitmap or primitive makes Mesa look at its state without the layer's shader."""
    target = "GL_TEXTURE_4D_SGIS"
    corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]]
    agrees(["glTexImage4DSGIS", target, 0, "GL_RGBA8", 2, 1, 1, 1, 0, "GL_RGBA", "GL_UNSIGNED_BYTE",
            [255, 255, 0, 255, 255, 0, 255, 255]],
           ["glTexParameteri", target, "GL_TEXTURE_MIN_FILTER", "GL_NEAREST"],
           ["glTexParameteri", target, "GL_TEXTURE_MAG_FILTER", "GL_NEAREST"], ["glEnable", target],
           ["glVertexPointer", 2, "GL_FLOAT", 0, corners],
           ["glEnableClientState", "GL_VERTEX_ARRAY"], ["glTexCoord1f", 0.25],
           ["glMatrixMode", "GL_TEXTURE"], "...$draw", "...$change",
           ["glGetFloatv", "GL_CURRENT_COLOR"], ["glBitmap", 0, 0, 0, 0, 0, 0, None],
           "...$draw", {"golden": "second"},
           {"call": ["glGetIntegerv", "GL_MATRIX_MODE"], "returns": ["GL_TEXTURE"]},
           matrix={"draw": {"primitive": [["glBegin", "GL_QUADS"],
                                          *(["glVertex2f", *at] for at in corners), ["glEnd"]],
                            "rectangle": [["glRectf", -1, -1, 1, 1]],
                            "array": [["glDrawArrays", "GL_QUADS", 0, 4]]},
                   "change": {"color": [["glColor3f", 0, 1, 1]],
                              "coordinates": [["glTexCoord1f", 0.75]],
                              "matrix": [["glTranslatef", 0.5, 0, 0]]}},
           framebuffer={"width": 2, "height": 2})
