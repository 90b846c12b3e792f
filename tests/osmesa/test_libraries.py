"""What a C program sees of the two libraries, and no case can show."""

import ctypes
import itertools
import platform
import struct
import subprocess

import pytest

RGBA, RGB, BGRA, ARGB, BGR, RGB_565 = 0x1908, 0x1907, 1, 2, 4, 5
UBYTE, USHORT, FLOAT, USHORT_565, INT = 0x1401, 0x1403, 0x1406, 0x8363, 0x1404
INVALID_ENUM, INVALID_VALUE, INVALID_OPERATION, OUT_OF_MEMORY = 0x500, 0x501, 0x502, 0x505
TEXTURE_1D, TEXTURE_2D, TEXTURE_3D, TEXTURE_4D = 0xDE0, 0xDE1, 0x806F, 0x8134
ROW_LENGTH, Y_UP = 0x10, 0x11
RASTER_POSITION, RASTER_POSITION_VALID = 0xB07, 0xB08
HUGE = 2**31 - 1


class Library(ctypes.CDLL):
    def context(self, order=RGBA, share=None):
        self.OSMesaCreateContext.restype = ctypes.c_void_p
        return ctypes.c_void_p(self.OSMesaCreateContext(order, share))

    def context_with(self, *bits):
        self.OSMesaCreateContextExt.restype = ctypes.c_void_p
        return ctypes.c_void_p(self.OSMesaCreateContextExt(RGBA, *bits, None))

    def integer(self, name):
        value = ctypes.c_int()
        self.glGetIntegerv(name, ctypes.byref(value))
        return value.value

    def start(self, order=RGBA, kind=UBYTE, size=(1, 1), share=None):
        self.buffer = ctypes.create_string_buffer(256)
        self.current = self.context(order, share)
        return self.OSMesaMakeCurrent(self.current, self.buffer, kind, *size) & 1


@pytest.fixture(params=["reference", "fast"])
def gl(request, build_dir):
    library = Library(str(build_dir / "lib" / f"libpixtex-{request.param}.so"))
    assert library.start()
    yield library
    library.OSMesaDestroyContext(library.current)


def test_exports_gl_and_osmesa_and_nothing_else(gl):
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", "-j", gl._name], text=True)
    assert all(name.startswith(("gl", "OSMesa")) for name in symbols.split())
    assert {"glPixelTexGenSGIX", "glColorTableSGI", "glLightfv"} < set(symbols.split())


@pytest.mark.parametrize("order, kind, expected", [
    (RGBA, UBYTE, [255, 0, 8, 4]), (BGRA, UBYTE, [8, 0, 255, 4]), (ARGB, UBYTE, [4, 255, 0, 8]),
    (RGB, UBYTE, [255, 0, 8, 0]), (BGR, UBYTE, [8, 0, 255, 0]),
    (RGB_565, USHORT_565, struct.pack("HH", 0xF801, 0)),
    (RGBA, USHORT_565, struct.pack("HH", 0xF801, 0))])
def test_the_format_orders_the_channels(gl, order, kind, expected):
    assert gl.start(order, kind)
    gl.glDrawPixels(1, 1, RGBA, UBYTE, bytes([255, 0, 8, 4]))
    assert gl.buffer.raw[:4] == bytes(expected)


def test_rows_may_be_longer_and_run_downwards(gl):
    assert gl.start(size=(1, 2))
    gl.OSMesaPixelStore(ROW_LENGTH, 2)
    gl.OSMesaPixelStore(Y_UP, 0)
    gl.glDrawPixels(1, 2, RGBA, UBYTE, bytes(range(1, 9)))
    assert list(gl.buffer.raw[:16]) == [5, 6, 7, 8, 0, 0, 0, 0, 1, 2, 3, 4, 0, 0, 0, 0]


@pytest.mark.parametrize("kind, size", [
    (INT, (1, 1)), (UBYTE, (0, 1)), (UBYTE, (HUGE, 1)), (UBYTE, (65536, 65536))])
def test_refuses_a_buffer_that_it_cannot_serve(gl, kind, size):
    assert not gl.start(kind=kind, size=size)


@pytest.mark.parametrize("order, kind, expected", [
    (ARGB, USHORT, struct.pack("4H", 0, 65535, 0, 65535)),
    (ARGB, FLOAT, struct.pack("4f", 0, 2, -1, 1)), (RGB, FLOAT, struct.pack("4f", 2, -1, 1, 0))])
def test_wide_channels_come_in_every_order(gl, order, kind, expected):
    assert gl.start(order, kind)
    gl.glDrawPixels(1, 1, RGBA, FLOAT, struct.pack("4f", 2, -1, 1, 0))
    assert gl.buffer.raw.startswith(expected)


def test_a_float_buffer_clamps_while_it_is_asked_to(gl):
    assert gl.start(kind=FLOAT)
    for clamps, expected in [(1, (1, 0, 0.5, 1)), (0, (2, -1, 0.5, 1))]:
        gl.OSMesaColorClamp(clamps)
        gl.glDrawPixels(1, 1, RGBA, FLOAT, struct.pack("4f", 2, -1, 0.5, 1))
        assert struct.unpack_from("4f", gl.buffer) == expected
    assert gl.glGetError() == 0


@pytest.mark.parametrize("bits, kind, quarter", [
    (16, ctypes.c_uint16, 0x4000), (24, ctypes.c_uint32, 0x400000),
    (32, ctypes.c_uint32, 0x400000)])
def test_depths_have_the_size_that_was_asked_for_and_follow_later_draws(gl, bits, kind, quarter):
    context = gl.context_with(bits, 0, 0)
    assert gl.OSMesaMakeCurrent(context, gl.buffer, UBYTE, 1, 1) & 1
    size, depths = ctypes.c_int(), ctypes.POINTER(kind)()
    assert gl.OSMesaGetDepthBuffer(context, None, None, *map(ctypes.byref, [size, depths])) & 1
    gl.glClearDepth(ctypes.c_double(0.25))
    gl.glClear(0x100)
    gl.glFinish()
    assert (size.value, depths[0]) == (ctypes.sizeof(kind), quarter)


@pytest.mark.parametrize("bits", [(0, 0, 16), (33, 0, 0), (0, 9, 0)])
def test_buffers_that_cannot_be_had_are_refused_with_the_context(gl, bits, capfd):
    assert not gl.context_with(*bits)
    assert "accumulation" in capfd.readouterr().err


def test_a_filter_is_refused_before_a_context_is_current_and_ignored_after(gl):
    context = gl.context()
    for enable in [1, 0]:
        gl.OSMesaPostprocess(context, b"pp_nored", enable)
        assert gl.OSMesaMakeCurrent(context, gl.buffer, UBYTE, 1, 1) & 1 != enable
    gl.OSMesaPostprocess(context, b"pp_nored", 1)
    assert gl.OSMesaMakeCurrent(context, gl.buffer, UBYTE, 1, 1) & 1 and gl.glGetError() == 0


def test_a_raster_position_on_any_edge_is_valid_and_exact(gl):
    gl.glMatrixMode(0x1701)
    position = (ctypes.c_float * 4)()
    for left, side in itertools.product([0, -100, 3000], range(1, 700)):
        gl.glViewport(0, 0, side, side)
        gl.glLoadIdentity()
        gl.glOrtho(*map(ctypes.c_double, [left, left + side, 0, side, 0, side]))
        for step in [0, side // 3, side]:
            gl.glRasterPos3i(left + step, step, -step)
            gl.glGetFloatv(RASTER_POSITION, position)
            assert gl.integer(RASTER_POSITION_VALID) and position[:2] == [step, step], (left, side)
        gl.glRasterPos2f(ctypes.c_float(left), ctypes.c_float(side + 0.01))
        assert not gl.integer(RASTER_POSITION_VALID)


def test_a_polygon_on_the_far_plane_is_drawn(gl):
    gl.glOrtho(*map(ctypes.c_double, [-1, 1, -1, 1, 0, 10]))
    gl.glBegin(7)
    for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1)]:
        gl.glVertex3i(x, y, -10)
    gl.glEnd()
    assert gl.buffer.raw[:4] == b"\xff" * 4


NULL_CALLS = [
    ("glTexParameterfv", [TEXTURE_2D, 0x1004]), ("glTexEnviv", [0x2300, 0x2200]),
    ("glColorTableParameterfv", [0x80D0, 0x80D6]), ("glPixelTexGenParameterivSGIS", [0x8354]),
    ("glColorSubTable", [0x80D0, 0, 1, RGBA, UBYTE]), ("glGetIntegerv", [0xD33]),
    ("glLoadMatrixf", []), ("glMultMatrixd", []), ("glRasterPos2iv", []), ("glWindowPos2fv", []),
    ("glRectfv", [None])]


@pytest.mark.parametrize("name, arguments", NULL_CALLS)
def test_a_null_pointer_hides_no_other_error(gl, name, arguments):
    def error_of(*given):
        getattr(gl, name)(*given, None)
        return gl.glGetError()

    assert error_of(*arguments) == INVALID_VALUE
    if arguments and arguments[0]:
        assert error_of(0x1234, *arguments[1:]) == INVALID_ENUM
    gl.glBegin(0)
    getattr(gl, name)(*arguments, None)
    gl.glEnd()
    assert gl.glGetError() == INVALID_OPERATION


def test_contexts_share_textures_only_if_asked(gl):
    gl.glBindTexture(TEXTURE_1D, 7)
    first = gl.current
    assert gl.start() and not gl.glIsTexture(7) & 1
    assert gl.start(share=first) and gl.glIsTexture(7) & 1


@pytest.mark.parametrize("name, arguments, error", [
    ("glEnable", [0xB50], INVALID_OPERATION),  # lighting
    ("glEnable", [0xB60], INVALID_OPERATION),  # fog
    ("glDisable", [0xB60], 0),
    ("glBegin", [1], INVALID_OPERATION),  # lines
    ("glLogicOp", [0x1506], INVALID_OPERATION),
    ("glPixelTexGenSGIX", [0x8184], INVALID_ENUM),  # a mode of IRIX's
    ("glDrawPixels", [HUGE, HUGE, RGBA, FLOAT, b"x"], INVALID_VALUE),
    ("glDrawPixels", [2**20, 2**20, RGBA, FLOAT, b"x"], OUT_OF_MEMORY),
    ("glDrawPixels", [1, 1, RGBA, UBYTE, None], INVALID_VALUE),
    ("glCopyPixels", [0, 0, HUGE, 1, 0x1800], INVALID_VALUE),
    ("glReadPixels", [0, 0, HUGE, HUGE, RGBA, UBYTE, b"x"], INVALID_VALUE),
    ("glTexImage1D", [TEXTURE_1D, 0, RGBA, 2**30, 0, RGBA, UBYTE, None], INVALID_VALUE),
    ("glTexImage2D", [TEXTURE_2D, 0, RGBA, 65536, 65536, 0, RGBA, UBYTE, None], OUT_OF_MEMORY),
    ("glTexImage3D", [TEXTURE_3D, 0, RGBA, *[65536] * 3, 0, RGBA, UBYTE, None], OUT_OF_MEMORY),
    ("glTexImage4DSGIS", [TEXTURE_4D, 0, RGBA, *[65536] * 4, 0, RGBA, UBYTE, None], OUT_OF_MEMORY),
    ("glColorTable", [0x80D0, RGBA, 2**30, RGBA, UBYTE, b"x"], 0x8031),
    ("glPixelMapfv", [0xC76, HUGE, b"x"], INVALID_VALUE),
    ("glGenLists", [HUGE], OUT_OF_MEMORY),
    ("glGetIntegerv", [0xD33, None], INVALID_VALUE),
    ("glTexSubImage1D", [TEXTURE_1D, 0, 0, 1, RGBA, UBYTE, None], INVALID_OPERATION)])
def test_what_it_cannot_do_is_an_error(gl, name, arguments, error):
    getattr(gl, name)(*arguments)
    assert gl.glGetError() == error
    assert gl.buffer.raw == bytes(256)


def test_calls_without_a_context_do_nothing(gl):
    assert gl.OSMesaMakeCurrent(None, None, 0, 0, 0) & 1
    gl.glDrawPixels(1, 1, RGBA, UBYTE, b"abcd")
    assert gl.glGetString(0x1F00) == 0 and gl.buffer.raw == bytes(256)


@pytest.mark.skipif(platform.machine() != "x86_64", reason="sets the bits of MXCSR")
def test_the_callers_floating_point_modes_change_nothing_and_are_kept(gl):
    libm = ctypes.CDLL("libm.so.6")
    assert gl.start(kind=FLOAT)
    gl.glPixelTransferf(0xD14, ctypes.c_float(0.5))  # the red scale
    gl.glPixelTransferf(0xD19, ctypes.c_float(2**-25))  # the green bias
    pixel = struct.pack("IfII", 8, 1.0, 1, 0)  # denormals in red and blue

    usual = ctypes.create_string_buffer(32)
    libm.fegetenv(usual)
    odd = ctypes.create_string_buffer(usual.raw, 32)
    flush_round_up_and_ignore_denormals = 0xC040
    struct.pack_into("I", odd, 28, 0x1F80 | flush_round_up_and_ignore_denormals)
    libm.fesetenv(odd)
    gl.glDrawPixels(1, 1, RGBA, FLOAT, pixel)
    libm.fegetenv(odd)
    libm.fesetenv(usual)

    assert struct.unpack("IfII", gl.buffer.raw[:16]) == (4, 1.0, 1, 0)
    assert struct.unpack_from("I", odd, 28)[0] & 0xE040 == flush_round_up_and_ignore_denormals
