#!/usr/bin/env python3
"""Measures triage on a driver whose bugs are known: how it groups, reduces, names and costs.

  measure.py BUILD llvmpipe | softpipe   Mesa, against the paragraphs of its baseline
  measure.py BUILD bugs                  buggy_driver.cpp, whose 25 bugs are no known faults
  measure.py BUILD faults SEED           25 known faults in the pixels, picked by the seed

A failure's own causes are the bugs that fail it alone. It is grouped rightly if the bug that most
of its group has is one of them.
"""

import argparse
import collections
import ctypes
import dataclasses
import itertools
import json
import os
import pathlib
import random
import resource
import statistics
import subprocess
import tempfile
import time
from typing import Any

SOURCE = pathlib.Path(__file__).resolve().parents[2]
Truth = dict[str, set[str]]  # each failing test's own causes


@dataclasses.dataclass
class Driver:
    build: pathlib.Path
    options: list[str]
    env: dict[str, str]

    def pixtex(self, *args: object, **env: str) -> int:
        command = [str(self.build / "bin/pixtex"), *map(str, args), *self.options]
        return subprocess.run(command, env={**os.environ, **self.env, **env},
                              stdout=subprocess.DEVNULL, check=False).returncode

    def run(self, output: pathlib.Path, *args: object, **env: str) -> Any:
        self.pixtex("run", *args, "--output", output, **env)
        return json.loads((output / "results.json").read_text())


def failures_in(results: Any) -> list[str]:
    return [name for cause in results["causes"] for name in cause["tests"]]


def truth_in_baseline(name: str) -> Truth:
    truth: Truth = {}
    for paragraph in (SOURCE / f"cases/baselines/{name}.csv").read_text().split("\n\n"):
        lines = paragraph.splitlines()
        truth |= {line.split(",")[0]: {lines[0]} for line in lines if not line.startswith("#")}
    return truth


def truth_by_trial(driver: Driver, variable: str, results: Any, scratch: pathlib.Path) -> Truth:
    """Runs the failing tests with one bug at a time."""
    truth: Truth = {name: set() for name in failures_in(results)}
    (scratch / "failing.txt").write_text("\n".join(truth))
    for bug in driver.env[variable].split():
        alone = driver.run(scratch / "alone", "--no-triage", "--tests", scratch / "failing.txt",
                           **{variable: bug})
        for name in failures_in(alone):
            truth[name].add(bug)
    return truth


def own_cause(tests: list[str], truth: Truth) -> tuple[str, int]:
    """The bug that most of the tests have, and how many have it."""
    votes = collections.Counter(bug for name in tests for bug in sorted(truth.get(name, ())))
    return votes.most_common(1)[0] if votes else ("", 0)


def grouping(causes: Any, truth: Truth) -> tuple[float, float]:
    """The share of the failures that are grouped rightly, and the groups for each true cause."""
    tests = [name for cause in causes for name in cause["tests"]]
    right = sum(own_cause(cause["tests"], truth)[1] for cause in causes)
    return right / len(tests), len(causes) / len(set().union(*(truth.get(t, ()) for t in tests)))


def reduced_sizes(driver: Driver, results: Any, scratch: pathlib.Path) -> tuple[list[int], int]:
    """Reduces each cause's example. Gives the calls of each, and how many are sound."""
    files = {test["name"]: test["file"] for test in results["tests"]}
    reference = Driver(driver.build, ["--driver", "reference"], {})
    case = scratch / "reduced.json"
    sizes, sound = [], 0
    for cause in results["causes"]:
        name = cause["example"]
        if driver.pixtex("reduce", name, files[name], "--output", case) != 0:
            continue
        steps = json.loads(case.read_text())["steps"]
        sizes.append(sum(isinstance(step, list) or "call" in step for step in steps))
        fails = driver.pixtex("run", case, "--no-triage") == 1
        sound += fails and reference.pixtex("run", case) == 0
    return sizes, sound


def timed_run(driver: Driver, output: pathlib.Path, *args: object) -> tuple[Any, float, float]:
    def cpu() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    wall_before, cpu_before = time.monotonic(), cpu()
    results = driver.run(output, "--jobs", 2, *args)
    return results, time.monotonic() - wall_before, cpu() - cpu_before


def bug_names(library: pathlib.Path) -> list[str]:
    name_of = ctypes.CDLL(str(library)).pixtex_bug_name
    name_of.restype, name_of.argtypes = ctypes.c_char_p, [ctypes.c_size_t]
    return [name.decode() for name in itertools.takewhile(bool, map(name_of, itertools.count()))]


def choose_driver(build: pathlib.Path, kind: str, seed: int) -> Driver:
    if kind in ("llvmpipe", "softpipe"):
        return Driver(build, ["--driver", "osmesa"], {"GALLIUM_DRIVER": kind})
    library = build / "tests" / ("libbuggy_driver.so" if kind == "bugs" else "libfaulty_library.so")
    options = ["--driver", "osmesa", "--library", str(library)]
    if kind == "bugs":
        return Driver(build, options, {"BUGS": " ".join(bug_names(library))})
    listing = subprocess.check_output([build / "bin/pixtex", "mutate", "--list"], text=True)
    names = [line.split(":")[0] for line in listing.splitlines()]
    names = [name for name in names if "state." not in name and not name.startswith("readings.")]
    return Driver(build, options, {"FAULTS": " ".join(random.Random(seed).sample(names, 25))})


def measure(driver: Driver, kind: str, scratch: pathlib.Path, extra: list[str]) -> None:
    _, plain_wall, plain_cpu = timed_run(driver, scratch / "plain", "--no-triage", *extra)
    results, wall, cpu = timed_run(driver, scratch / "triaged", *extra)
    if kind in ("bugs", "faults"):
        truth = truth_by_trial(driver, kind.upper(), results, scratch)
    else:
        truth = truth_in_baseline(kind)
    (scratch / "truth.json").write_text(json.dumps(truth, default=sorted))

    causes = results["causes"]
    right, groups = grouping(causes, truth)
    print(f"{len(failures_in(results))} failures in {len(causes)} groups: "
          f"{right:.1%} with their own cause, {groups:.2f} groups a cause")
    for cause in causes:
        if cause["fault"]:
            print(f"  {cause['fault']['fault']} is named for {own_cause(cause['tests'], truth)[0]}")
    in_run = [len(t["calls"]) for t in results["evidence"]["failed"].values() if t["message"]]
    print(f"the run reduced {len(in_run)} to a median of {statistics.median(in_run)} calls")
    sizes, sound = reduced_sizes(driver, results, scratch)
    print(f"`reduce` on each example: a median of {statistics.median(sizes)} calls; {sound} of "
          f"{len(causes)} fail on the driver and pass on the reference")
    print(f"triage added {wall - plain_wall:.0f} s with two jobs; {cpu - plain_cpu:.0f} s of CPU")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog="Any other option goes to `pixtex run`.")
    parser.add_argument("build", type=pathlib.Path)
    parser.add_argument("driver", choices=["llvmpipe", "softpipe", "bugs", "faults"])
    parser.add_argument("seed", type=int, nargs="?", default=0)
    parser.add_argument("--keep", type=pathlib.Path, help="leave the reports in this folder")
    args, extra = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or pathlib.Path(scratch)
        driver = choose_driver(args.build.resolve(), args.driver, args.seed)
        measure(driver, args.driver, folder, extra)


if __name__ == "__main__":
    main()
