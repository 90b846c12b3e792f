"""Writes the lists that follow from gl.xml, extensions.txt, pixtex/tokens.h and spec/.

usage: generate.py GL_XML OUTPUT_FOLDER

api/commands.inc     PIXTEX_COMMAND(result, Name, (parameters), (arguments)) for each entry point
api/dispatch.inc     PIXTEX_DISPATCH(result, name, (parameters), (call)): the call that serves each
api/implemented.inc  PIXTEX_IMPLEMENTED(name, declaration): the function that gl/ has to define
api/draft_tokens.inc the tokens that only a file of spec/ defines
api/declarations.inc the tables behind declaration.h
api/tables.inc       the tables behind registry.h
homes/extensions/    state.h and rules.h, which gather those of refimpl/extensions/*/
"""

import json
import re
import sys
import xml.etree.ElementTree as xml
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

VERSIONS = ["GL_VERSION_1_0", "GL_VERSION_1_1", "GL_VERSION_1_2"]

API = Path(__file__).parent

# The commands of those versions that raise an error instead.
NOT_IMPLEMENTED = (r"gl(Get)?(?!\w+Pointer)(Accum|Clear(Accum|Index)|ClipPlane|ColorMaterial|Eval|"
                   r"EdgeFlag|FeedbackBuffer|Fog|Index|InitNames|Light|Line|LogicOp|Map|Material|"
                   r"Normal|(Load|Pop|Push)Name|PassThrough|Polygon|RenderMode|SelectBuffer|"
                   r"TexGen)\w*")

# The commands whose forms all share one function, which gl/commands.h declares.
VECTOR_FORM = r"(gl(?:Color|TexCoord|Vertex|RasterPos|WindowPos))([1-4])u?[bsifd](v?)"
RECT_FORM = r"glRect[sifd](v?)"
# Those whose forms differ only in the type of a named parameter's value, or of the answer.
NAMED_FORM = (r"(gl(?:Get)?(?:\w+Parameter|TexEnv|PixelStore|PixelTransfer)|glGet)"
              r"(?:[if]v?|Booleanv|Integerv|Floatv|Doublev)(SGIS|)")

SCALARS = {
    "void": "kVoid", "GLboolean": "kBoolean", "GLbyte": "kByte", "GLubyte": "kUnsignedByte",
    "GLshort": "kShort", "GLushort": "kUnsignedShort", "GLint": "kInt", "GLsizei": "kInt",
    "GLuint": "kUnsignedInt", "GLenum": "kEnum", "GLbitfield": "kBitfield", "GLfloat": "kFloat",
    "GLclampf": "kFloat", "GLdouble": "kDouble", "GLclampd": "kDouble",
    "GLvoid": "kVoid", "GLchar": "kByte", "GLcharARB": "kByte", "GLhalf": "kUnsignedShort",
    "GLhalfNV": "kUnsignedShort", "GLfixed": "kInt", "GLclampx": "kInt",
    "GLhandleARB": "kUnsignedInt", "GLint64": "kInt64", "GLint64EXT": "kInt64",
    "GLuint64": "kUnsignedInt64", "GLuint64EXT": "kUnsignedInt64",
}


@dataclass
class Extension:
    name: str
    folder: str = ""
    role: str = ""


EXTENSIONS = [Extension(*line.split())
              for line in (API / "extensions.txt").read_text(encoding="utf-8").splitlines()
              if line.strip() and not line.startswith("#")]
SUBJECTS = [extension for extension in EXTENSIONS if extension.folder]


@dataclass
class Parameter:
    name: str
    c_type: str
    group: str = ""
    length: str = ""

    def initializer(self) -> str:
        scalar = SCALARS[self.c_type.replace("const", "").strip(" *")]
        passing = ("kValue" if "*" not in self.c_type else
                   "kInput" if self.c_type.startswith("const") else "kOutput")
        return (f'{{"{self.name}", "{self.c_type}", Scalar::{scalar}, Passing::{passing}, '
                f'"{self.group}", "{self.length}"}}')


@dataclass
class Command:
    result: Parameter
    parameters: list[Parameter]

    def declarations(self) -> str:
        return ", ".join(f"{p.c_type} {p.name}" for p in self.parameters)

    def arguments(self) -> str:
        return ", ".join(p.name for p in self.parameters)


@dataclass
class Registry:
    commands: dict[str, Command] = field(default_factory=dict)
    # A token's value and groups.
    tokens: dict[str, tuple[int, str]] = field(default_factory=dict)
    # The versions and extensions that define a command or a token.
    providers: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    features: list[str] = field(default_factory=list)

    def core_name(self, command: str) -> str:
        # gl.xml's own aliases leave out those that differ only in their GLX protocol.
        bare = re.sub(r"(ARB|EXT|SGI[SX]?)$", "", command)
        # EXT_vertex_array's pointers take a count as well.
        return bare if bare in self.commands and not bare.endswith("Pointer") else command


def read_parameter(element: xml.Element) -> Parameter:
    name = element.findtext("name", "")
    c_type = "".join(element.itertext()).removesuffix(name).strip().replace(" *", "*")
    return Parameter(name, c_type, element.get("group", ""), element.get("len", ""))


def read_gl_xml(path: Path) -> Registry:
    root = xml.parse(path).getroot()
    registry = Registry()
    features = root.findall("feature[@api='gl']") + [
        extension for extension in root.findall("extensions/extension")
        if "gl" in extension.get("supported", "").split("|")]
    for feature in features:
        registry.features.append(feature.get("name", ""))
        for name in sorted({item.get("name", "") for item in feature.findall("require/*")}):
            registry.providers[name].append(feature.get("name", ""))
    for element in root.findall("commands/command"):
        result, *parameters = map(read_parameter, [*element.iter("proto"), *element.iter("param")])
        registry.commands[result.name] = Command(result, parameters)
    for element in root.findall("enums/enum"):
        name, value = element.get("name", ""), int(element.get("value", ""), 0)
        if name in registry.providers and element.get("api", "gl") == "gl" and 0 <= value < 2**32:
            registry.tokens[name] = (value, element.get("group", ""))
    return registry


def add_draft_tokens(registry: Registry, header: Path) -> None:
    pattern = r"#ifndef (GL_\w+)\n#define \1 1\n(.*?)#endif"
    for extension, body in re.findall(pattern, header.read_text(encoding="utf-8"), re.DOTALL):
        for name, value in re.findall(r"#define (\w+) (\w+)", body):
            registry.tokens[name] = registry.tokens.get(value) or (int(value, 16), "")
            registry.providers[name] = [extension]


def declared(text: str, unnamed: str) -> Parameter:
    """From C, with an optional name and length: "GLenum", "const GLfloat* v", "GLint out[4]"."""
    c_type, star, name, length = re.findall(r"((?:const )?\w+) *(\*?) *(\w*)\[?(\w*)", text)[0]
    return Parameter(name or unnamed, c_type + ("*" if length else star), length=length)


def add_draft(registry: Registry, extension: str) -> None:
    """The tokens and commands that an extension declares in its file of clauses."""
    path = API.parent / "spec" / f"{extension.removeprefix('GL_')}.json"
    draft = json.loads(path.read_text(encoding="utf-8-sig"))
    for name, value in draft.get("tokens", {}).items():
        registry.tokens[name] = (int(str(value), 0), "")
        registry.providers[name] = [extension]
    for name, entry in draft.get("commands", {}).items():
        entry = entry if isinstance(entry, dict) else {"parameters": entry}
        parameters = [declared(text, f"argument{i + 1}")
                      for i, text in enumerate(entry.get("parameters", []))]
        registry.commands[name] = Command(Parameter(name, entry.get("result", "void")), parameters)
        registry.providers[name] = [extension]


def choose_commands(registry: Registry) -> list[str]:
    """The commands of the versions and extensions above, and the core names of the latter."""
    features = {*VERSIONS, *(extension.name for extension in EXTENSIONS)}
    chosen = {name for name in registry.commands if features & set(registry.providers[name])}
    return sorted(chosen | {registry.core_name(name) for name in chosen})


def command_macro(command: Command) -> str:
    return (f"PIXTEX_COMMAND({command.result.c_type}, {command.result.name[2:]}, "
            f"({command.declarations()}), ({command.arguments()}))\n")


def implemented_macro(command: Command) -> str:
    result, name = command.result.c_type, command.result.name
    function, types = name, ["Context&", *(p.c_type for p in command.parameters)]
    if form := re.fullmatch(NAMED_FORM, name):
        function, types = form[1] + form[2], types[:-1]
        result, types = ("Answer", types) if "Get" in name else (result, [*types, "Given"])
    return f"PIXTEX_IMPLEMENTED({name}, {result} {function}({', '.join(types)}))\n"


def dispatch_macro(registry: Registry, name: str) -> str:
    """Aliases share one function, and so do all the forms of a command such as glColor."""
    command, core_name = registry.commands[name], registry.core_name(name)
    function, context, arguments = core_name, "context", command.arguments()
    if subjects := [s.name for s in SUBJECTS if s.name in registry.providers[name]]:
        context = f'having(context, "{subjects[0]}")'
    if re.fullmatch(NOT_IMPLEMENTED, core_name):
        function, arguments = f"not_implemented<{command.result.c_type}>", ""
    elif form := re.fullmatch(NAMED_FORM, core_name):
        function = form[1] + form[2]
        if "Get" in name:
            arguments = ").write(".join(arguments.rsplit(", ", 1))
    elif form := re.fullmatch(VECTOR_FORM, core_name):
        function = form[1]
        pointer = f"context.outside_primitive({arguments})" if "Pos" in name else arguments
        arguments = f"array_at<{form[2]}>({pointer})" if form[3] else f"std::array{{{arguments}}}"
    elif form := re.fullmatch(RECT_FORM, core_name):
        function = "glRect"
        arguments = ", ".join(f"array_at<2>(context.outside_primitive(v{i}))" if form[1] else
                              f"std::array{{x{i}, y{i}}}" for i in (1, 2))
    call = f"{function}({', '.join(filter(None, [context, arguments]))})"
    return (f"PIXTEX_DISPATCH({command.result.c_type}, {command.result.name}, "
            f"({command.declarations()}), ({call}))\n")


def arrays(rows: dict[str, list[str]]) -> str:
    return "".join(f"constexpr {declaration}[] = {{\n" + ",\n".join(items) + "};\n"
                   for declaration, items in rows.items())


def tables(registry: Registry, names: list[str]) -> str:
    parameters: list[str] = []
    commands: list[str] = []
    for name in names:
        command = registry.commands[name]
        commands.append(
            f'{{"{name}", "{registry.core_name(name)}", "{" ".join(registry.providers[name])}", '
            f"{command.result.initializer()}, "
            f"{{kParameters + {len(parameters)}, {len(command.parameters)}}}}}")
        parameters += [parameter.initializer() for parameter in command.parameters]
    tokens = [f'{{"{name}"sv, {value:#x}, "{" ".join(registry.providers[name])}"sv, '
              f'"{groups.replace(",", " ")}"sv}}'
              for name, (value, groups) in sorted(registry.tokens.items())]
    extensions = [f'{{"{e.name}", "{e.folder}", {str(bool(e.folder)).lower()}, '
                  f'{str(e.role == "carrier").lower()}}}' for e in EXTENSIONS]
    return arrays({"Parameter kParameters": parameters, "Command kCommands": commands,
                   "Token kTokens": tokens, "Extension kExtensions": extensions,
                   "std::string_view kExtensionNames": sorted(f'"{e.name}"' for e in EXTENSIONS)})


def declarations(registry: Registry, bundled: list[str]) -> str:
    """As text, which costs nothing until a case names one of these thousands of commands."""
    names = sorted(name for name in registry.commands
                   if registry.providers[name] and name not in bundled)
    lines, types = [], set()
    for name in names:
        command = registry.commands[name]
        fields = [name, registry.core_name(name), " ".join(registry.providers[name])]
        for p in [command.result, *command.parameters]:
            fields += [p.name, p.c_type, p.group, p.length]
            types.add(p.c_type.removeprefix("const ").split("*")[0])
        lines.append(f'"{"|".join(fields)}|"')
    # The other types are offsets, handles and callbacks.
    scalars = [f'{{"{name}", {f"Scalar::{SCALARS[name]}" if name in SCALARS else "kPointerSized"}}}'
               for name in sorted({*types, *SCALARS})]
    features = {*registry.features, *(extension.name for extension in EXTENSIONS)}
    return arrays({"const char* kOtherCommands": lines,
                   "std::pair<std::string_view, Scalar> kScalars": scalars,
                   "std::string_view kFeatures": [f'"{name}"' for name in sorted(features)]})


def gathered(header: str) -> str:
    folders = dict.fromkeys(subject.folder for subject in SUBJECTS)
    return "#pragma once\n" + "".join(f'#include "extensions/{f}/{header}"\n' for f in folders)


def state_header() -> str:
    """ExtensionState has the state of all, and PIXTEX_EXTENSIONS(X) is X(folder, State, name)."""
    homes = {s.folder: (s.folder.title().replace("_", "") + "State", s.name) for s in SUBJECTS}
    rows = " ".join(f'X({folder}, {state}, "{name}")' for folder, (state, name) in homes.items())
    bases = ", ".join(state for state, _ in homes.values())
    return (gathered("state.h") + f"#define PIXTEX_EXTENSIONS(X) {rows}\n"
            f"namespace pixtex::model {{ struct ExtensionState : {bases} {{}}; }}\n")


def main() -> None:
    gl_xml, folder = map(Path, sys.argv[1:])
    registry = read_gl_xml(gl_xml)
    add_draft_tokens(registry, API / "pixtex/tokens.h")
    published = set(registry.tokens)
    for subject in SUBJECTS:
        add_draft(registry, subject.name)
    names = choose_commands(registry)
    implemented = [name for name in names if name == registry.core_name(name)
                   and not re.fullmatch(f"{NOT_IMPLEMENTED}|{VECTOR_FORM}|{RECT_FORM}", name)]
    files = {
        "api/commands.inc": (command_macro(registry.commands[name]) for name in names),
        "api/dispatch.inc": (dispatch_macro(registry, name) for name in names),
        "api/implemented.inc": (implemented_macro(registry.commands[n]) for n in implemented),
        "api/draft_tokens.inc": (f"#define {name} {value:#x}\n" for name, (value, _)
                                 in registry.tokens.items() if name not in published),
        "api/declarations.inc": declarations(registry, names),
        "api/tables.inc": tables(registry, names),
        "homes/extensions/state.h": state_header(),
        "homes/extensions/rules.h": gathered("rules.h"),
    }
    for name, parts in files.items():
        path, text = folder / name, "".join(parts)
        path.parent.mkdir(parents=True, exist_ok=True)
        # An untouched file rebuilds nothing.
        if not path.exists() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
