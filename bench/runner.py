#!/usr/bin/env python3
"""Times one build of `pixtex run` beside another, on that one's suite and on large cases."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

MEGABYTE = 1e6


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float  # of the runner and its workers
    megabytes: float    # the most that they held at one time, as sampled


def resident_bytes(pid: int) -> int:
    """Of a process and its descendants. 0 for one that has just gone."""
    process = Path("/proc") / str(pid)
    try:
        pages = int((process / "statm").read_text().split()[1])
        children = [int(child) for thread in (process / "task").iterdir()
                    for child in (thread / "children").read_text().split()]
    except OSError:
        return 0
    return pages * os.sysconf("SC_PAGE_SIZE") + sum(map(resident_bytes, children))


def measure(command: list[str]) -> Cost:
    start = time.monotonic()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    peak = 0
    while True:
        ended, status, usage = os.wait4(process.pid, os.WNOHANG)
        if ended:
            break
        peak = max(peak, resident_bytes(process.pid))
        time.sleep(0.01)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{' '.join(command)} ended with status {process.returncode}")
    return Cost(time.monotonic() - start, usage.ru_utime + usage.ru_stime,
                max(peak, usage.ru_maxrss * 1024) / MEGABYTE)


def beside_suite_of(program: Path, other: Path, folder: Path) -> Path:
    """A copy of `program` whose bundled suite is that of `other`."""
    (folder / "bin").mkdir()
    (folder / "share").symlink_to(other.resolve().parent.parent / "share")
    return Path(shutil.copy(program, folder / "bin" / "pixtex"))


def write_large_case(side: int, folder: Path) -> Path:
    path = folder / f"side_{side}.json"
    path.write_text(json.dumps({
        "format": 1, "framebuffer": {"format": "rgba32f", "width": side, "height": side},
        "steps": [["glDrawPixels", side, side, "GL_RGBA", "GL_FLOAT", {"constant": 0.25}],
                  {"equals": [0.25] * 4}]}))
    return path


def compare(name: str, programs: list[Path], arguments: list[str], rounds: int) -> None:
    """The builds take turns, and each figure is the least of its rounds."""
    costs = [[measure([str(program), "run", *arguments]) for program in programs]
             for _ in range(rounds)]
    ours, theirs = ([min(figures) for figures in zip(*build)] for build in zip(*costs))
    cells = [f"{mine:.{digits}f} / {other:.{digits}f} = {mine / other:.2f}"
             for mine, other, digits in zip(ours, theirs, [2, 2, 0])]
    print(f"| {' | '.join([name, *cells])} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("this", type=Path, help="a bin/pixtex")
    parser.add_argument("other", type=Path, help="the bin/pixtex to compare it with")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--filter", help="for the tests of the suite")
    parser.add_argument("--sides", type=int, nargs="*", default=[1024, 2048, 4096],
                        help="of the large rgba32f cases")
    options = parser.parse_args()
    print("| This / other | Seconds | CPU seconds | MB |\n| --- | ---: | ---: | ---: |")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        programs = [beside_suite_of(options.this, options.other, folder), options.other]
        chosen = ["--filter", options.filter] if options.filter else []
        compare("The other's suite", programs, chosen, options.rounds)
        for side in options.sides:
            compare(f"{side}×{side} `rgba32f`", programs, [str(write_large_case(side, folder))],
                    options.rounds)


if __name__ == "__main__":
    main()
