"""Usage: index_citations.py OUTPUT ROOT SOURCE...

Writes a line "id file:line" for each [clause.id] in the comments of the C++ sources.
"""

import pathlib
import re
import sys
from collections.abc import Iterator

# Literals are matched too, so that a "//" in one starts no comment.
COMMENT_OR_LITERAL = re.compile(
    r"""(?P<comment>//[^\n]*|/\*.*?\*/)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'""", re.DOTALL)
# A bracket straight after a name is a subscript.
CITATION = re.compile(r"(?<!\w)\[([A-Za-z]\w*\.[\w.-]+)\]")


def citations(source: str) -> Iterator[tuple[str, int]]:
    for token in COMMENT_OR_LITERAL.finditer(source):
        if token["comment"]:
            for citation in CITATION.finditer(source, token.start(), token.end()):
                yield citation[1], source.count("\n", 0, citation.start()) + 1


def main() -> None:
    output, root, *sources = map(pathlib.Path, sys.argv[1:])
    lines = [f"{clause} {path.relative_to(root).as_posix()}:{line}\n"
             for path in sorted(sources)
             for clause, line in citations(path.read_text(encoding="utf-8"))]
    output.parent.mkdir(parents=True, exist_ok=True)
    output.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
