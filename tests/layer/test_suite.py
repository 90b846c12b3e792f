"""The suite through the layer on llvmpipe.

Most of the time goes to LLVM, which compiles the shader again for each state of the sampler and the
framebuffer. So its optimiser is off, and the tests with the most states are left out.
"""

import json

EXTENSIONS = ["GL_SGIS_pixel_texture", "GL_SGIX_pixel_texture", "GL_SGIX_pixel_texture_bits",
              "GL_SGIX_pixel_texture_lod", "GL_SGIX_texture_scale_bias",
              "GL_SGIX_color_table_index_mode"]
BASELINES = ["llvmpipe.csv", "layer-llvmpipe.csv"]


def test_it_matches_the_baselines_and_passes_nine_tenths_of_each_extension(
        pixtex, source_dir, tmp_path):
    # The first has the failures of cases/core, which the layer must neither add to nor hide.
    (tmp_path / "baseline.csv").write_text("".join(
        (source_dir / "cases" / "baselines" / name).read_text() for name in BASELINES))
    pixtex("run", "--driver", "egl", "--layer", "--require-renderer", "llvmpipe", "--timeout", 20,
           "--filter", r"^(?!crossings|walks|combined\.exhaustive\.one_stage)",
           "--baseline", "baseline.csv", "--output", "out",
           env={"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe",
                "GALLIVM_PERF": "nopt"})

    tests = json.loads((tmp_path / "out" / "results.json").read_text())["tests"]
    for extension in EXTENSIONS:
        statuses = [test["status"] for test in tests if extension in test["subjects"]]
        assert statuses.count("Pass") >= 0.9 * len(statuses) > 0, extension
