"""pixtex coverage, and the index of citations that it reads."""

import subprocess
import sys

import pytest

STEPS = [{"equals": {"constant": 0}}]
ZOOM = {"id": "core.zoom", "text": "Zoom scales a rectangle.", "source": "3.6.4"}


@pytest.fixture
def cite(install, source_dir):
    """Indexes one source file, as the build does."""

    def index(code):
        source = install.root / "refimpl" / "a stage.cpp"
        source.parent.mkdir(exist_ok=True)
        source.write_text(code)
        subprocess.run([sys.executable, "-B", source_dir / "runner/spec/index_citations.py",
                        install.data / "citations.txt", install.root, source], check=True)

    index("")
    install.clauses(ZOOM)
    install.case("core.zoom", STEPS, covers=["core.zoom"], matrix={"n": [1, 2]})
    return index


def test_each_clause_leads_to_its_code_and_its_tests(install, cite):
    cite("\n// Why. [core.zoom]\n/* a\n[core.zoom][core.zoom] */")
    assert install("coverage").stdout.splitlines() == [
        "core.zoom", "  Zoom scales a rectangle.", "  code   refimpl/a stage.cpp:2",
        "  code   refimpl/a stage.cpp:4", "  code   refimpl/a stage.cpp:4",
        "  tests  cases/core/zoom.json (2)", "",
        "1 of 1 testable clauses are tested; 0 untestable; 1 cited in the code"]


def test_subscripts_ranges_and_strings_are_not_citations(install, cite):
    cite('f = [state.a]; // table[state.b] lies in [0.5] or [0, 1]\nurl = "//x [not.one]";')
    assert "0 cited" in install("coverage").stdout


def test_an_unknown_id_fails_in_code_and_in_a_case(install, cite):
    cite("// [core.zom]")
    install.case("core.other", STEPS, covers=["core.zoo"])
    output = install("coverage", "--brief", status=1).stdout
    assert 'refimpl/a stage.cpp:1: unknown clause "core.zom"' in output
    assert 'other.json: unknown clause "core.zoo"' in output


def test_a_clause_without_a_test_fails_unless_it_is_untestable(install, cite):
    install.clauses(ZOOM, {"id": "core.speed", "text": "It is quick."})
    assert "core.speed: no test" in install("coverage", status=1).stdout
    install.clauses(ZOOM, {"id": "core.speed", "text": "It is quick.", "untestable": "No figure."})
    assert "untestable: No figure." in install("coverage").stdout


@pytest.mark.parametrize("clause, complaint", [
    (ZOOM, 'the id "core.zoom" is already taken'),
    ({"id": "core.a"}, "clause 1 needs an id"),
    ({"id": "core.a", "text": "A.", "untestible": "x"}, 'bad key "untestible"'),
    ({"id": "core.a", "text": "A.", "untestable": True}, 'bad key "untestable"'),
])
def test_a_bad_spec_file_is_refused_by_name(install, cite, clause, complaint):
    install.clauses(clause, name="z")
    errors = install("coverage", status=2).stderr
    assert "z.json" in errors and complaint in errors
