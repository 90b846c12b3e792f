"""Several contexts in one test, on each window system, and the bundled cases that use them."""

import subprocess

import pytest

XVFB = ["xvfb-run", "-a", "-s", "-screen 0 64x64x24"]
BLACK = {"equals": [0, 0, 0, 0]}
GROUPS = {
    "pixel_texture": ["sgix_enable", "sgis_enable", "sgix_mode", "rgb_source", "alpha_source"],
    "bits": ["bits"], "lod": ["lod"], "scale_bias": ["scale", "bias"],
    "color_table": ["color_table", "post_convolution_color_table", "post_color_matrix_color_table",
                    "texture_color_table"],
}
PLACES = ["process", "group", "drawable", "nowhere"]


def gives(name, *values):
    return {"call": ["glGetFloatv", name], "returns": values}


@pytest.mark.parametrize("options", [
    ["reference"], ["fast"], ["osmesa", "--library", "libpixtex-fast.so"], ["osmesa", "--layer"],
    *[[driver, "--surface", surface] for driver in ["osmesa", "egl", "glx"]
      for surface in ["native", "fbo"]],
], ids=" ".join)
def test_contexts_behave_alike_on_every_driver(add_case, run_suite, source_dir, options):
    add_case(
        "arrival", ["glClearColor", 1, 0, 0, 1], ["glClearDepth", 0.5], ["glClearStencil", 3],
        ["glClear", "GL_COLOR_BUFFER_BIT|GL_DEPTH_BUFFER_BIT|GL_STENCIL_BUFFER_BIT"],
        ["glColorMask", 0, 1, 1, 1], ["glDepthMask", 0], ["glStencilMask", 4],
        ["glScissor", 0, 0, 1, 1], ["glEnable", "GL_SCISSOR_TEST"],
        {"make_current": "main"}, {"equals": [255, 0, 0, 255]},
        {"make_current": "main", "buffer": "second"}, BLACK,
        {"call": ["glReadPixels", 1, 1, 1, 1, "GL_DEPTH_COMPONENT", "GL_FLOAT"], "returns": [1]},
        {"call": ["glReadPixels", 1, 1, 1, 1, "GL_STENCIL_INDEX", "GL_INT"], "returns": [0]},
        gives("GL_COLOR_CLEAR_VALUE", 1, 0, 0, 1), gives("GL_COLOR_WRITEMASK", 0, 1, 1, 1),
        gives("GL_DEPTH_CLEAR_VALUE", 0.5), gives("GL_DEPTH_WRITEMASK", 0),
        gives("GL_STENCIL_CLEAR_VALUE", 3), gives("GL_STENCIL_WRITEMASK", 4),
        gives("GL_SCISSOR_TEST", 1),
        {"create_context": "other"}, {"make_current": "other"}, BLACK, gives("GL_DITHER", 0),
        gives("GL_VIEWPORT", 0, 0, 2, 2))
    tests = run_suite(source_dir / "cases" / "core" / "contexts", "--driver", *options,
                      prefix=XVFB if options[0] == "glx" else ())
    assert len(tests) > 4 and {test["status"] for test in tests.values()} == {"Pass"}


@pytest.mark.parametrize("group, state, place", [
    *[(group, state, place) for group, states in GROUPS.items() for state in states
      for place in PLACES],
    ("scale_bias", "scale", "context"), ("scale_bias", "bias", "context")])
def test_the_bundled_cases_catch_state_in_the_wrong_place(pixtex, source_dir, build_dir, group,
                                                          state, place):
    def run(place, status):
        pixtex("run", source_dir / "cases" / group / "contexts", "--driver", "osmesa", "--jobs", 1,
               "--fail-fast", "--library", build_dir / "tests" / "libmisplaced_state.so",
               env={"WRAPPED": build_dir / "lib" / "libpixtex-reference.so", "STATE": state,
                    "PLACE": place}, status=status)

    run(place, 1)
    if place == PLACES[0]:
        run("where it belongs", 0)


@pytest.mark.parametrize("steps, words", [
    ([{"make_current": "mian"}, BLACK], 'no context "mian"; did you mean "main"'),
    ([{"create_context": "main"}, BLACK], "exists already"),
    ([{"create_context": "a", "share": "b"}, BLACK], 'no context "b"'),
    ([{"destroy_context": "main"}, BLACK], "is current"),
    ([{"create_context": "a"}, {"destroy_context": "a"}, {"make_current": "a"}, BLACK],
     'no context "a"'),
    ([BLACK, {"make_current": "main"}], "no call or check follows"),
    ([["glBegin", "GL_POINTS"], {"make_current": "main"}, ["glEnd"], BLACK], "glBegin"),
    ([["glNewList", 1, "GL_COMPILE"], {"make_current": "main"}, ["glEndList"], BLACK], "glNewList"),
    ([{"each": {"n": 17}, "steps": [{"make_current": "main", "buffer": "b$n"}]}, BLACK], "16"),
    ([{"make_current": "main", "buffer": "b", "framebuffer": {"width": 3, "height": 1}}, BLACK],
     "no buffer may be larger"),
    ([{"make_current": "main", "framebuffer": {"width": 1, "height": 1}}, BLACK], "name a new one"),
    ([{"make_current": "main", "buffer": "b",
       "framebuffer": {"format": "rgba16", "width": 1, "height": 1}}, BLACK], "another format"),
    ([{"call": ["glFlush"], "memory": "m"}, BLACK], "reads no memory"),
])
def test_a_mistake_with_contexts_is_named(add_case, pixtex, steps, words):
    add_case("a", *steps)
    assert words in pixtex("list", "suite", status=2).stderr


def test_calls_that_name_one_block_of_memory_pass_one_address(add_case, run_suite, toy):
    add_case("a", *[{"call": ["glMultMatrixf", [n] * 16], "memory": name}
                    for n, name in enumerate("aba")], {"equals": [1, 1, 1, 1]})
    lines = [line.split() for line in run_suite(*toy, status=1)["a"]["stderr"].splitlines()]
    assert [value for _, value in lines] == ["0", "1", "2"]
    assert lines[0][0] == lines[2][0] != lines[1][0]


@pytest.mark.parametrize("name", ["own_state.shared.bgra", "shared_objects", "reused_memory",
                                  "resize.rgba16"])
def test_contexts_survive_being_written_as_a_case_or_a_program(pixtex, source_dir, build_dir,
                                                               tmp_path, name):
    test = [f"core.contexts.{name}", source_dir / "cases" / "core" / "contexts"]
    (tmp_path / "again.json").write_text(pixtex("show", *test, "--json").stdout)

    def steps(*arguments):
        lines = pixtex("show", *arguments).stdout.partition("framebuffer:")[2].splitlines()
        return [lines[0], *(line[7:] for line in lines[1:] if not line.startswith("//"))]

    assert steps("again", "again.json") == steps(*test)
    assert any("context" in step or "memory" in step for step in steps(*test))

    pixtex("export", *test, "--output", "test.c")
    lib = build_dir / "lib"
    for libraries in [["-lOSMesa"], [f"-L{lib}", "-lpixtex-reference", f"-Wl,-rpath,{lib}"]]:
        subprocess.run(["cc", "-std=c99", "-Wall", "-Wextra", "-Werror", "test.c", *libraries],
                       cwd=tmp_path, check=True)
        subprocess.run(tmp_path / "a.out", check=True)
