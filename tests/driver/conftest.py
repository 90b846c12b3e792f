import pytest


@pytest.fixture
def altered(run_suite, build_dir):
    """Runs what add_case wrote on tests/toy_driver/altered_driver.c, in one worker."""

    def run(alteration, *options, status, wrapped=build_dir / "lib" / "libpixtex-reference.so",
            **window):
        env = {f"ALTERED_{end.upper().strip('_')}": str(number) for end, number in window.items()}
        return run_suite("--driver", "osmesa", "--jobs", 1, *options,
                         "--library", build_dir / "tests" / "libaltered_driver.so", status=status,
                         env={"WRAPPED": wrapped, "ALTERATION": alteration, **env})

    return run
