"""The layer beside what no case file can use: OpenGL after 1.2, and several contexts."""

import ctypes
import os
import re

import pytest

EGL_SURFACELESS, EGL_OPENGL_API = 0x31DD, 0x30A2
RED, GREEN, BLUE = b"\xff\0\0\xff", b"\0\xff\0\xff", b"\0\0\xff\xff"
CYAN, MAGENTA, YELLOW = b"\0\xff\xff\xff", b"\xff\0\xff\xff", b"\xff\xff\0\xff"


class Api:
    """`gl.Enable("BLEND")` calls glEnable(GL_BLEND), as the layer's eglGetProcAddress gives it."""

    def __init__(self, build_dir):
        os.environ["LIBGL_ALWAYS_SOFTWARE"] = "1"
        self.egl = ctypes.CDLL("libEGL.so.1")
        self.layer = ctypes.CDLL(build_dir / "lib" / "libpixtex-layer.so")
        for function in (self.egl.eglGetPlatformDisplay, self.layer.eglCreateContext,
                         self.layer.eglGetProcAddress):
            function.restype = type("Handle", (ctypes.c_void_p,), {})
        self.display = self.egl.eglGetPlatformDisplay(EGL_SURFACELESS, None, None)
        assert self.egl.eglInitialize(self.display, None, None)
        assert self.egl.eglBindAPI(EGL_OPENGL_API)
        tables = (build_dir / "generated" / "api" / "tables.inc").read_text()
        self.tokens = {name: int(value, 16)
                       for name, value in re.findall(r'"GL_(\w+)"sv, (\w+)', tables)}

    def __getattr__(self, name):
        result = ctypes.c_char_p if name.startswith("GetString") else ctypes.c_uint
        address = self.layer.eglGetProcAddress(f"gl{name}".encode())
        function = ctypes.CFUNCTYPE(result)(address.value)
        return lambda *arguments: function(*map(self.argument, arguments))

    def argument(self, value):
        if isinstance(value, list):
            return (ctypes.c_float * len(value))(*value)
        if isinstance(value, float):
            return ctypes.c_float(value)
        return self.tokens[value] if isinstance(value, str) else value

    def make_current(self, context):
        assert self.layer.eglMakeCurrent(self.display, None, None, context)

    def new_context(self, shared=None):
        """Makes it current, with a framebuffer of 2x1 pixels."""
        context = self.layer.eglCreateContext(self.display, None, shared, None)
        self.make_current(context)
        buffer = self.written("GenRenderbuffers", 1)
        self.BindRenderbuffer("RENDERBUFFER", buffer)
        self.RenderbufferStorage("RENDERBUFFER", "RGBA8", 2, 1)
        self.BindFramebuffer("FRAMEBUFFER", self.written("GenFramebuffers", 1))
        self.FramebufferRenderbuffer("FRAMEBUFFER", "COLOR_ATTACHMENT0", "RENDERBUFFER", buffer)
        self.Viewport(0, 0, 2, 1)
        return context

    def written(self, name, *arguments):
        values = (ctypes.c_int * 4)()
        getattr(self, name)(*arguments, values)
        return values[0]

    def get(self, name):
        return self.written("GetIntegerv", name)

    def pixels(self):
        pixels = ctypes.create_string_buffer(8)
        self.ReadPixels(0, 0, 2, 1, "RGBA", "UNSIGNED_BYTE", pixels)
        assert self.GetError() == 0
        return pixels.raw


@pytest.fixture(scope="module")
def api(build_dir):
    return Api(build_dir)


@pytest.fixture
def gl(api):
    api.first = api.new_context()
    return api


def define_texture(gl, name=0):
    """Green and blue. A red pixel picks blue, and any other green."""
    gl.BindTexture("TEXTURE_1D", name)
    gl.TexImage1D("TEXTURE_1D", 0, "RGBA8", 2, 0, "RGBA", "UNSIGNED_BYTE", GREEN + BLUE)
    for parameter in ("TEXTURE_MIN_FILTER", "TEXTURE_MAG_FILTER"):
        gl.TexParameteri("TEXTURE_1D", parameter, "NEAREST")
    gl.TexParameteri("TEXTURE_1D", "TEXTURE_WRAP_S", "CLAMP_TO_EDGE")


def enable_texgen(gl):
    gl.TexEnvi("TEXTURE_ENV", "TEXTURE_ENV_MODE", "REPLACE")
    gl.Enable("TEXTURE_1D")
    gl.Enable("PIXEL_TEX_GEN_SGIX")


def define_inverting_table(gl, target):
    gl.ColorTableSGI(target, "LUMINANCE8", 2, "LUMINANCE", "UNSIGNED_BYTE", b"\xff\0")
    gl.Enable(target)


def draw(gl):
    gl.DrawPixels(2, 1, "RGBA", "UNSIGNED_BYTE", RED + GREEN)


def test_a_draw_leaves_bindings_and_units_as_they_were(gl):
    define_texture(gl)
    enable_texgen(gl)
    define_inverting_table(gl, "TEXTURE_COLOR_TABLE_SGI")
    units = [gl.tokens["TEXTURE0"] + unit for unit in range(16)]
    for unit in units:
        gl.ActiveTexture(unit)
        gl.BindTexture("TEXTURE_2D", unit)
    gl.ActiveTexture("TEXTURE3")
    gl.PixelStorei("UNPACK_ROW_LENGTH", 7)
    draw(gl)
    assert gl.pixels() == YELLOW + MAGENTA
    assert (gl.get("CURRENT_PROGRAM"), gl.get("UNPACK_ROW_LENGTH")) == (0, 7)
    assert gl.get("ACTIVE_TEXTURE") == gl.tokens["TEXTURE3"]
    for unit in units:
        gl.ActiveTexture(unit)
        assert gl.get("TEXTURE_BINDING_2D") == unit


def test_the_layer_takes_no_small_names(gl):
    gl.NewList(1, "COMPILE_AND_EXECUTE")
    define_inverting_table(gl, "COLOR_TABLE")
    draw(gl)
    assert gl.get("LIST_INDEX") == 1
    gl.EndList()
    assert (gl.written("GenTextures", 1), gl.GenLists(1)) == (1, 2)


def test_an_error_waits_through_the_layers_own_calls(gl):
    gl.LineWidth(-1.0)
    define_inverting_table(gl, "COLOR_TABLE")
    gl.PixelTexGenSGIX("LUMINANCE")
    assert [gl.GetError(), gl.GetError()] == [gl.tokens["INVALID_VALUE"], 0]


def test_both_forms_of_the_extension_list_agree(gl):
    indexed = [gl.GetStringi("EXTENSIONS", i) for i in range(gl.get("NUM_EXTENSIONS"))]
    assert sorted(indexed) == sorted(gl.GetString("EXTENSIONS").split())
    assert b"GL_SGIX_pixel_texture_lod" in indexed and b"GL_SGIS_texture4D" in indexed


def test_a_list_keeps_a_table_that_came_from_a_buffer_object(gl):
    gl.BindBuffer("PIXEL_UNPACK_BUFFER", 5)
    gl.BufferData("PIXEL_UNPACK_BUFFER", ctypes.c_size_t(3), b"\x55\xff\0", "STATIC_DRAW")
    gl.NewList(1, "COMPILE")
    gl.ColorTableSGI("COLOR_TABLE", "LUMINANCE8", 2, "LUMINANCE", "UNSIGNED_BYTE",
                     ctypes.c_void_p(1))
    gl.EndList()
    gl.BufferData("PIXEL_UNPACK_BUFFER", ctypes.c_size_t(8), RED + GREEN, "STATIC_DRAW")
    gl.CallList(1)
    gl.Enable("COLOR_TABLE")
    gl.DrawPixels(2, 1, "RGBA", "UNSIGNED_BYTE", None)
    gl.Disable("COLOR_TABLE")
    assert gl.pixels() == CYAN + MAGENTA


def test_each_context_has_its_own_state(gl):
    gl.Enable("PIXEL_TEX_GEN_SGIX")
    gl.new_context(gl.first)
    assert gl.get("PIXEL_TEX_GEN_SGIX") == 0
    gl.make_current(gl.first)
    assert gl.get("PIXEL_TEX_GEN_SGIX") == 1


def test_shared_contexts_share_lists_and_texture_parameters(gl):
    define_texture(gl, 9)
    gl.TexParameterfv("TEXTURE_1D", "POST_TEXTURE_FILTER_BIAS_SGIX", [1, 0, 0, 0])
    gl.NewList(4, "COMPILE")
    gl.BindTexture("TEXTURE_1D", 9)
    enable_texgen(gl)
    draw(gl)
    gl.EndList()
    gl.new_context(gl.first)
    gl.CallList(4)
    assert gl.pixels() == MAGENTA + YELLOW
    gl.new_context()
    gl.CallList(4)
    assert gl.get("PIXEL_TEX_GEN_SGIX") == 0


def test_bias_reaches_vertex_arrays_and_fog_follows(gl):
    define_texture(gl)
    enable_texgen(gl)
    gl.TexParameterfv("TEXTURE_1D", "POST_TEXTURE_FILTER_BIAS_SGIX", [1, 0, 0, 0])
    corners = gl.argument([-1, -1, -1, 3, -1, -1, -1, 3, -1])
    gl.VertexPointer(3, "FLOAT", 0, corners)
    gl.EnableClientState("VERTEX_ARRAY")
    gl.Enable("FOG")
    gl.Fogi("FOG_MODE", "LINEAR")
    gl.Fogf("FOG_END", 5.0)
    gl.Fogfv("FOG_COLOR", [0, 0, 1, 0])
    gl.DrawArrays("TRIANGLES", 0, 3)
    assert gl.pixels() == bytes([204, 204, 51, 255]) * 2


def bias_red(gl):
    gl.TexParameterfv("TEXTURE_1D", "POST_TEXTURE_FILTER_BIAS_SGIX", [1, 0, 0, 0])


def compile_two_textured_halves(gl, name):
    """Green from texture 1 on the left, and from texture 2 on the right."""
    for texture in (1, 2):
        define_texture(gl, texture)
    gl.NewList(name, "COMPILE")
    gl.Enable("TEXTURE_1D")
    for texture in (1, 2):
        gl.BindTexture("TEXTURE_1D", texture)
        gl.Recti(texture - 2, -1, texture - 1, 1)
    gl.EndList()


def test_a_plain_list_is_whole_in_the_driver_and_yet_gets_the_extension(gl):
    compile_two_textured_halves(gl, 1)
    gl.NewList(2, "COMPILE")
    gl.CallList(1)
    gl.EndList()
    bias_red(gl)
    gl.CallList(2)
    assert gl.pixels() == GREEN + YELLOW
    gl.egl.eglGetProcAddress.restype = ctypes.c_void_p
    ctypes.CFUNCTYPE(None, ctypes.c_uint)(gl.egl.eglGetProcAddress(b"glCallList"))(2)
    assert gl.pixels() == GREEN + GREEN


@pytest.mark.parametrize("mode", ["COMPILE", "COMPILE_AND_EXECUTE"])
def test_a_list_keeps_its_old_contents_until_the_end_of_its_redefinition(gl, mode):
    compile_two_textured_halves(gl, 1)
    bias_red(gl)
    second = gl.new_context(gl.first)
    gl.make_current(gl.first)
    gl.NewList(1, mode)
    gl.Color3f(0.0, 0.0, 0.0)
    gl.GetColorTableSGI("COLOR_TABLE", "RGBA", "FLOAT", None)
    gl.make_current(second)
    gl.CallList(1)
    assert gl.pixels() == GREEN + YELLOW
    gl.make_current(gl.first)
    gl.EndList()
    gl.make_current(second)
    gl.CallList(1)
    gl.Recti(-1, -1, 1, 1)
    assert gl.pixels() == b"\0\0\0\xff" * 2


@pytest.mark.parametrize("in_use", [False, True])
def test_a_list_that_calls_itself_stops_at_the_drivers_depth(gl, in_use):
    gl.NewList(1, "COMPILE")
    gl.Translatef(1.0, 0.0, 0.0)
    gl.CallList(1)
    gl.EndList()
    if in_use:
        gl.PixelTexGenSGIX("RGB")
    gl.CallList(1)
    matrix = gl.argument([0] * 16)
    gl.GetFloatv("MODELVIEW_MATRIX", matrix)
    assert matrix[12] == gl.get("MAX_LIST_NESTING")


@pytest.mark.parametrize("group, restores", [("PIXEL_MODE_BIT", True), ("FOG_BIT", False)])
@pytest.mark.parametrize("in_list", [False, True])
def test_a_push_from_before_the_first_use_restores_its_own_groups(gl, group, restores, in_list):
    if in_list:
        gl.NewList(1, "COMPILE")
    gl.PushAttrib(group)
    if in_list:
        gl.EndList()
        gl.CallList(1)
    gl.Enable("PIXEL_TEX_GEN_SGIX")
    gl.PopAttrib()
    assert gl.get("PIXEL_TEX_GEN_SGIX") == (not restores)


def test_a_command_after_a_refused_begin_is_served(gl):
    gl.PixelTexGenSGIX("RGB")
    framebuffer = gl.get("FRAMEBUFFER_BINDING")
    gl.BindFramebuffer("FRAMEBUFFER", gl.written("GenFramebuffers", 1))
    gl.Begin("QUADS")
    gl.BindFramebuffer("FRAMEBUFFER", framebuffer)
    gl.PixelTexGenSGIX("ALPHA")
    assert [gl.GetError(), gl.GetError()] == [gl.tokens["INVALID_FRAMEBUFFER_OPERATION"], 0]
    assert gl.get("PIXEL_TEX_GEN_MODE_SGIX") == gl.tokens["ALPHA"]


@pytest.mark.parametrize("name, arguments", [
    ("DrawArraysEXT", [0, 3]),
    ("DrawRangeElementsEXT", [0, 2, 3, "UNSIGNED_BYTE", b"\0\1\2"]),
    ("MultiDrawArraysEXT", [(ctypes.c_int * 1)(0), (ctypes.c_int * 1)(3), 1])])
@pytest.mark.parametrize("in_list", [False, True])
def test_an_alias_draws_with_the_extensions(gl, name, arguments, in_list):
    define_texture(gl)
    gl.Enable("TEXTURE_1D")
    corners = gl.argument([-1, -1, 3, -1, -1, 3])
    gl.VertexPointer(2, "FLOAT", 0, corners)
    gl.EnableClientState("VERTEX_ARRAY")
    gl.NewList(1, "COMPILE")
    getattr(gl, name)("TRIANGLES", *arguments)
    gl.EndList()
    bias_red(gl)
    gl.CallList(1) if in_list else getattr(gl, name)("TRIANGLES", *arguments)
    assert gl.pixels() == YELLOW * 2


def test_a_list_that_cannot_be_recorded_is_the_drivers_and_says_so(gl, capfd):
    define_texture(gl)
    gl.NewList(1, "COMPILE")
    gl.ViewportArrayv(0, 1, [0, 0, 2, 1])
    gl.Enable("TEXTURE_1D")
    gl.Recti(-1, -1, 1, 1)
    gl.EndList()
    bias_red(gl)
    gl.CallList(1)
    assert gl.pixels() == GREEN * 2
    assert "could not record" in capfd.readouterr().err


def test_a_4d_texture_has_a_name_and_pixel_store_like_any_other(gl):
    name = gl.written("GenTextures", 1)
    gl.BindTexture("TEXTURE_4D_SGIS", name)
    gl.PushClientAttrib("CLIENT_PIXEL_STORE_BIT")
    gl.PixelStorei("UNPACK_SKIP_VOLUMES_SGIS", 1)
    gl.NewList(1, "COMPILE")
    gl.TexImage4DSGIS("TEXTURE_4D_SGIS", 0, "RGBA8", 1, 1, 1, 2, 0, "RGBA", "UNSIGNED_BYTE",
                      RED + CYAN + BLUE)
    gl.EndList()
    gl.CallList(1)
    gl.PopClientAttrib()
    texels = ctypes.create_string_buffer(8)
    gl.GetTexImage("TEXTURE_4D_SGIS", 0, "RGBA", "UNSIGNED_BYTE", texels)
    assert (texels.raw, gl.get("UNPACK_SKIP_VOLUMES_SGIS")) == (CYAN + BLUE, 0)
    assert gl.IsTexture(name) & 0xFF
    gl.DeleteTextures(1, (ctypes.c_uint * 1)(name))
    assert gl.get("TEXTURE_4D_BINDING_SGIS") == 0
    gl.BindTexture("TEXTURE_4D_SGIS", name)
    assert gl.written("GetTexLevelParameteriv", "TEXTURE_4D_SGIS", 0, "TEXTURE_4DSIZE_SGIS") == 0


def test_a_4d_side_of_65_fits(gl):
    target = "TEXTURE_4D_SGIS"
    gl.TexImage4DSGIS(target, 0, "RGB8", 65, 65, 65, 2, 0, "RGBA", "UNSIGNED_BYTE",
                      CYAN * (65**3 * 2 - 1) + YELLOW)
    for axis in ("S", "T", "R", "Q_SGIS"):
        gl.TexParameteri(target, f"TEXTURE_WRAP_{axis}", "CLAMP_TO_EDGE")
    enable_texgen(gl)
    gl.Enable(target)
    gl.DrawPixels(2, 1, "RGBA", "UNSIGNED_BYTE", RED + b"\xff" * 4)
    assert gl.pixels() == CYAN + YELLOW


def test_a_draw_that_cannot_be_shaded_says_why_once(gl, capfd):
    define_texture(gl)
    enable_texgen(gl)
    gl.TexEnvi("TEXTURE_ENV", "TEXTURE_ENV_MODE", "COMBINE")
    draw(gl)
    draw(gl)
    assert gl.pixels() == b"\0\0\0\xff" + GREEN
    assert capfd.readouterr().err.count("GL_COMBINE") == 1


@pytest.mark.xfail(reason="llvmpipe gives the border colour; see layer-llvmpipe-crossings.csv")
def test_a_nearest_lookup_beside_a_linear_one_keeps_off_the_border(gl):
    """Plain GL, in which the layer has no part: what the driver does with lambda from alpha."""
    source = b"""#version 130
        uniform sampler2D image;
        void main() { gl_FragColor = textureLod(image, vec2(0.5, 0), gl_FragCoord.x - 1.0); }"""
    gl.UseProgram(gl.CreateShaderProgramv("FRAGMENT_SHADER", 1, (ctypes.c_char_p * 1)(source)))
    gl.TexImage2D("TEXTURE_2D", 0, "RGBA8", 1, 1, 0, "RGBA", "UNSIGNED_BYTE", GREEN)
    for name, value in {"MIN_FILTER": "LINEAR", "MAG_FILTER": "NEAREST", "WRAP_T": "CLAMP"}.items():
        gl.TexParameteri("TEXTURE_2D", f"TEXTURE_{name}", value)
    gl.Rectf(-1.0, -1.0, 1.0, 1.0)
    assert gl.pixels()[:4] == GREEN
