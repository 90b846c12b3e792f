"""The manual's cases do what it says, however they are saved."""

import codecs
import re

import pytest


def test_the_tutorials_commands_print_what_it_shows(pixtex, tmp_path, tutorial, tutorial_case):
    (tmp_path / "invert.json").write_text(tutorial_case)
    session = re.search(r"```console\n(.*?)```", tutorial, re.DOTALL)[1]
    commands = re.findall(r"\$ pixtex (.*)\n([^$]*)", session)
    assert len(commands) == 3
    for command, output in commands:
        assert pixtex(*command.split()).stdout.startswith(output)

    (tmp_path / "invert.json").write_text(tutorial_case.replace("GL_LINEAR", "GL_LINAER"))
    assert pixtex("run", "invert.json", status=2).stderr.splitlines()[0] in tutorial


def test_the_references_case_passes(pixtex, tmp_path, source_dir):
    page = (source_dir / "docs" / "case-format.md").read_text(encoding="utf-8")
    (tmp_path / "red.json").write_text(re.search(r"```json\n(.*?)```", page, re.DOTALL)[1])
    for command in ["generate", "check", "run"]:
        pixtex(command, "red.json")


def tokens(respell):
    return lambda text: re.sub(r'"GL_\w+"', lambda token: respell(token[0]), text)


FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16, big end first": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "Latin-1": lambda text: text.replace("Red", "Réd").replace("Work", "Wörk").encode("latin-1"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no-break spaces": lambda text: text.replace("  ", "\u00a0\t"),
    "comments": lambda text: '/* "a\n*/' + text.replace(",\n", ', // it\'s "b", ]\n') + "// end",
    "slashes in a string": lambda text: text.replace("Red picks", r'\" // /* ,] \\'),
    "trailing commas": lambda text: re.sub(r"(\s*[]}])", r", /**/\1", text),
    "1.0 for 1": lambda text: re.sub(r"(?<=[ \[])(\d+)\b", r"\1.0", text),
    "hexadecimal": lambda text: re.sub(r"(?<=[ \[])\d+\b",
                                       lambda n: f'"{int(n[0]):#x}"', text),
    "tokens without GL_": tokens(lambda token: token.replace("GL_", "")),
    "tokens in lower case": tokens(str.lower),
    "both": tokens(lambda token: token.replace("GL_", "").lower()),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_people_save_it_gives_the_same_goldens(pixtex, tmp_path, tutorial_case, form):
    case = tmp_path / "my été" / "inverté 1.json"
    case.parent.mkdir()
    case.write_text(tutorial_case)
    pixtex("generate", case)
    saved = FORMS[form](tutorial_case)
    assert saved != tutorial_case
    case.write_bytes(saved if isinstance(saved, bytes) else saved.encode())
    assert "2 unchanged." in pixtex("generate", "--check", case).stdout
    pixtex("run", case)


@pytest.mark.parametrize("locale", ["C", "de_DE.UTF-8", "tr_TR.ISO-8859-9", "not a locale"])
def test_the_locale_changes_nothing(pixtex, write_case, locale):
    write_case("été.json", ["glClearColor", 0.2, "0.4", "=0.6", 1], ["glClear", "color_buffer_bit"],
               {"equals": [51, 102, 153, 255]}, {"golden": "é"})
    pixtex("generate", ".", env={"LC_ALL": locale})
    pixtex("run", ".", env={"LC_ALL": locale})
