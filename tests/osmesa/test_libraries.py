"""What a C program sees of the two libraries, and no case can show."""

import ctypes
import platform
import struct
import subprocess

import pytest

RGBA, RGB, BGRA, ARGB, BGR, RGB_565 = 0x1908, 0x1907, 1, 2, 4, 5
UBYTE, FLOAT, USHORT_565, INT = 0x1401, 0x1406, 0x8363, 0x1404
INVALID_ENUM, INVALID_VALUE, INVALID_OPERATION, OUT_OF_MEMORY = 0x500, 0x501, 0x502, 0x505
TEXTURE_1D, TEXTURE_2D, TEXTURE_3D, TEXTURE_4D = 0xDE0, 0xDE1, 0x806F, 0x8134
ROW_LENGTH, Y_UP = 0x10, 0x11
HUGE = 2**31 - 1


class Library(ctypes.CDLL):
    def context(self, order=RGBA, share=None):
        self.OSMesaCreateContext.restype = ctypes.c_void_p
        return ctypes.c_void_p(self.OSMesaCreateContext(order, share))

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


def test_refuses_floats_without_alpha(gl):
    assert not gl.start(RGB, FLOAT)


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
    ("glLoadMatrixf", [None], INVALID_VALUE)])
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
