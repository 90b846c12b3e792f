"""Writes pixtex's manual page from its help text. Usage: make_manual.py PIXTEX OUTPUT.gz"""

import gzip
import re
import subprocess
import sys
from pathlib import Path


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def escaped(text: str) -> str:
    return "\\&" + text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq")


def paragraphs(help_text: str) -> list[list[str]]:
    """Each is a heading or a sentence, and the indented lines under it."""
    blocks = re.split(r"\n(?=\w[\w ]*:)|\n\n(?! )", help_text.strip())
    return [block.strip().splitlines() for block in blocks if block.strip()]


def entries(lines: list[str]) -> list[list[str]]:
    """Each option or subcommand, and its description, which may go on in lines further in."""
    found: list[list[str]] = []
    for line in filter(str.strip, lines):
        if line.startswith(" " * 12) and found:
            found[-1].append(line.strip())
        else:
            found.append(re.split(r"(?<!,) {2,}", line.strip(), maxsplit=1))
    return found


def roff(help_text: str) -> list[str]:
    out = []
    for first, *rest in paragraphs(help_text):
        out.append(".PP")
        if first == "Examples:":
            out += [".I Examples:", ".nf", *map(escaped, rest), ".fi"]
        elif first.endswith(":"):
            out.append(f".I {first}")
            for term, *description in entries(rest):
                out += [".TP", f"\\fB{escaped(term)}\\fR", *map(escaped, description)]
        else:
            out += map(escaped, [first, *rest])
    return out


def manual(pixtex: str) -> str:
    overview = output_of(pixtex, "--help")
    summary, _, details = overview.strip().partition("\n")
    lines = [f'.TH PIXTEX 1 "" "{output_of(pixtex, "--version").strip()}" "User Commands"',
             ".nh", ".ad l", ".SH NAME", f"pixtex \\- {summary[0].lower()}{summary[1:-1]}",
             ".SH DESCRIPTION", *roff(details), ".SH SUBCOMMANDS"]
    listing = next(p for p in paragraphs(overview) if p[0].lower() == "subcommands:")
    for name, *_ in entries(listing[1:]):
        lines += [f".SS {name}", *roff(output_of(pixtex, name, "--help"))]
    lines += [".SH SEE ALSO", "The full manual is installed in", ".IR share/doc/pixtex/docs ."]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    Path(sys.argv[2]).write_bytes(gzip.compress(manual(sys.argv[1]).encode(), mtime=0))
