"""pixtex mutate, on suites whose gaps are known."""

BIAS_FIRST = ["--fault", "scale-bias.bias-first"]
MIXED = ["--fault", "readings.divide-on-copy"]


def test_it_names_the_test_that_kills_a_fault(add_lookup, pixtex):
    add_lookup("plain", scaled=False)
    add_lookup("scaled")
    output = pixtex("mutate", "suite", *BIAS_FIRST).stdout
    assert "scale-bias.bias-first  killed by scaled\n" in output


def test_a_survivor_fails_the_run_and_is_described(add_lookup, pixtex):
    add_lookup("plain", scaled=False)
    output = pixtex("mutate", "suite", *BIAS_FIRST, status=1).stdout
    assert "SURVIVED" in output and "the bias were added before the scale" in output


def test_a_change_within_the_legal_range_does_not_kill(add_lookup, pixtex):
    add_lookup("scaled")
    fault = ["--fault", "scale-bias.eight-bit-texels"]
    pixtex("run", "suite", "--driver", "reference", *fault, "--strict", status=1)
    assert "SURVIVED" in pixtex("mutate", "suite", *fault, status=1).stdout


def test_a_second_reading_does_not_kill_until_it_is_mixed_with_the_first(add_lookup, pixtex):
    add_lookup("copy", copy=True, alpha=0.8)
    assert "SURVIVED" in pixtex("mutate", "suite", *MIXED, status=1).stdout
    add_lookup("draw", alpha=0.8)
    assert "killed by draw, for mixing readings" in pixtex("mutate", "suite", *MIXED).stdout


def test_a_skip_does_not_kill(add_case, pixtex):
    add_case("skipped", {"call": ["glPixelTexGenSGIX", "GL_LUMINANCE"], "error": "GL_INVALID_ENUM"},
             requires=["GL_VERSION_3_0"])
    pixtex("mutate", "suite", "--fault", "sgix-state.bad-mode-accepted", status=1)


def test_a_test_that_fails_the_reference_is_an_error_and_no_kill(add_lookup, pixtex):
    add_lookup("wrong", expected=[1, 2, 3, 4])
    assert "the reference itself fails wrong" in pixtex("mutate", "suite", status=2).stderr


def test_diagnose_fails_when_the_suite_cannot_tell_faults_apart(add_lookup, pixtex):
    add_lookup("scaled")
    assert "1 of 1 (100%" in pixtex("mutate", "suite", "--diagnose", *BIAS_FIRST).stdout
    result = pixtex("mutate", "suite", "--diagnose", "--fault", "scale-bias.ignored", status=1)
    assert "scale-bias.ignored: taken for " in result.stdout


def test_the_result_does_not_depend_on_the_jobs(add_lookup, pixtex):
    for i in range(40):
        add_lookup(f"case{i}", scaled=i % 2 == 0, copy=i % 3 == 0)
    one, three = (pixtex("mutate", "suite", "--jobs", n, status=1).stdout for n in (1, 3))
    assert one == three


def test_a_fault_that_only_a_skipped_test_kills_is_out_of_the_drivers_reach(
        add_lookup, add_case, pixtex, build_dir):
    rgba8 = ["--driver", "osmesa", "--library", build_dir / "tests/legal_drivers/librgba8.so"]
    bad_mode = ["--fault", "sgix-state.bad-mode-accepted"]
    add_lookup("deep")
    assert "skips every test" in pixtex("mutate", "suite", *rgba8, status=3).stderr
    add_case("cut", {"call": ["glPixelTexGenSGIX", "GL_LUMINANCE"], "error": "GL_INVALID_ENUM"},
             largest={"side": [5000, 4000]}, framebuffer={"width": "$side", "height": 1})
    output = pixtex("mutate", "suite", *rgba8, *BIAS_FIRST, *bad_mode).stdout
    assert "out of reach: no rgba16 framebuffer, for deep" in output and "killed by cut" in output
    output = pixtex("mutate", "suite", *rgba8, "--fault", "lod.not-on-copy", status=1).stdout
    assert "SURVIVED" in output


def test_list_gives_each_fault_with_its_behaviour(pixtex):
    lines = pixtex("mutate", "--list").stdout.splitlines()
    assert "scale-bias.bias-first: as if the bias were added before the scale" in lines
    assert len(lines) >= 60


def test_bad_calls_are_refused(add_lookup, pixtex):
    add_lookup("scaled")
    assert "mutate --list" in pixtex("mutate", "suite", "--fault", "zzz", status=2).stderr
    assert "--jobs" in pixtex("mutate", "suite", "--jobs", 0, status=2).stderr
    pixtex("mutate", "suite", "--filter", "nothing", status=3)
