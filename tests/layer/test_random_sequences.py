"""Seeded sequences of lists, primitives and attribute stacks, played two ways that must agree.

PIXTEX_LAYER_SEEDS sets how many, for a longer search.
"""

import os
import subprocess

import pytest

SEEDS = int(os.environ.get("PIXTEX_LAYER_SEEDS", 60))


@pytest.fixture
def play(build_dir):
    def run(*options, preload=True):
        environment = {**os.environ, "LIBGL_ALWAYS_SOFTWARE": "1", "LP_NUM_THREADS": "0"}
        if preload:
            environment["LD_PRELOAD"] = build_dir / "lib" / "libpixtex-layer.so"
        result = subprocess.run([build_dir / "tests" / "random_client", "1", str(SEEDS), *options],
                                env=environment, capture_output=True, text=True, check=True)
        assert "pixtex" not in result.stderr
        return result.stdout.split("seed ")[1:]

    return run


def assert_same(traces, expected):
    assert len(expected) == SEEDS
    # They have to draw, or they would agree for nothing.
    assert len({trace.rsplit("pixels", 1)[1] for trace in expected}) > SEEDS // 2
    for trace, wanted in zip(traces, expected, strict=True):
        assert trace == wanted, f"seed {trace.split()[0]}"


@pytest.mark.parametrize("options", [[], ["illegal"]], ids=["legal", "illegal"])
def test_a_program_without_the_extensions_sees_the_driver(play, options):
    assert_same(play(*options), play(*options, preload=False))


def test_the_layer_plays_a_plain_list_as_the_driver_plays_its_calls(play):
    assert_same(play("idle_extension"), play("idle_extension", "without_lists", preload=False))


def test_the_extensions_act_in_a_list_as_they_do_outside_one(play):
    assert_same(play("extensions"), play("extensions", "without_lists"))
