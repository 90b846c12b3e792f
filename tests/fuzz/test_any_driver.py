"""pixtex fuzz --driver"""

import re

import pytest

FAULT = ["--driver", "reference", "--fault", "scale-bias.bias-first"]


def test_a_fault_is_reported_once_as_a_small_case_that_only_it_fails(pixtex, tmp_path):
    output = pixtex("fuzz", *FAULT, "--iterations", 60, status=1).stdout
    failed, findings = map(int, re.search(r"(\d+) failed; (\d+) finding", output).groups())
    assert failed > 5 and findings == 1
    assert "scale_bias both" in output
    [case] = tmp_path.glob("fuzz-1-*.json")
    assert "include" not in case.read_text() and case.read_text().count('["gl') < 15
    pixtex("run", case, *FAULT, status=1)
    pixtex("run", case, "--driver", "reference")


def test_it_goes_on_to_the_other_faults_of_llvmpipe(pixtex, tmp_path):
    output = pixtex("fuzz", "--driver", "egl", "--iterations", 100, status=1,
                    env={"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe"}).stdout
    assert len(list(tmp_path.glob("fuzz-1-*.json"))) > 1
    assert "100 iterations: 0 beyond" in output


@pytest.mark.parametrize("name", ["least", "truncating", "opengl_4_6"])
def test_it_finds_nothing_on_a_legal_driver(pixtex, build_dir, name):
    library = build_dir / "tests" / "legal_drivers" / f"lib{name}.so"
    # Several batches, each on new threads, with the same workers.
    output = pixtex("fuzz", "--driver", "osmesa", "--surface", "native", "--library", library,
                    "--iterations", 600, "--jobs", 2).stdout
    assert "0 failed; 0 findings" in output


def test_it_says_why_a_driver_gives_no_framebuffer(pixtex, build_dir):
    # This one reports a version with framebuffer objects, and has none.
    library = build_dir / "tests" / "legal_drivers" / "libopengl_4_6.so"
    refused = pixtex("fuzz", "--driver", "osmesa", "--library", library, status=3)
    assert "GL_MAX_RENDERBUFFER_SIZE" in refused.stderr


def test_a_failure_that_does_not_come_again_says_so(pixtex, build_dir):
    output = pixtex("fuzz", "--driver", "osmesa", "--iterations", 40, "--jobs", 1,
                    "--library", build_dir / "tests" / "libaltered_driver.so", status=1,
                    env={"WRAPPED": build_dir / "lib" / "libpixtex-reference.so",
                         "ALTERATION": "read fails", "ALTERED_FROM": "20",
                         "ALTERED_UNTIL": "21"}).stdout
    assert "it did not come again" in output


def test_the_options_of_a_driver_need_one(pixtex):
    assert "--driver" in pixtex("fuzz", "--layer", status=2).stderr
