"""Writes pixtex's lists of entry points and tokens from gl.xml and pixtex/tokens.h.

usage: generate.py GL_XML TOKENS_H OUTPUT_FOLDER

commands.inc  PIXTEX_COMMAND(result, Name, (parameters), (arguments)) for each entry point
dispatch.inc  PIXTEX_DISPATCH(result, name, (parameters), (call)): the call that serves each
tables.inc    the tables behind registry.h
"""

import re
import sys
import xml.etree.ElementTree as xml
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

VERSIONS = ["GL_VERSION_1_0", "GL_VERSION_1_1", "GL_VERSION_1_2"]

# What the bundled implementation advertises.
EXTENSIONS = [
    "GL_ARB_half_float_pixel",
    "GL_ARB_texture_float",
    "GL_ARB_window_pos",
    "GL_EXT_blend_color",
    "GL_EXT_blend_minmax",
    "GL_EXT_blend_subtract",
    "GL_EXT_color_subtable",
    "GL_EXT_copy_texture",
    "GL_EXT_subtexture",
    "GL_EXT_texture",
    "GL_EXT_texture3D",
    "GL_EXT_texture_object",
    "GL_SGIS_color_range",
    "GL_SGIS_pixel_texture",
    "GL_SGIS_texture4D",
    "GL_SGIX_color_table_index_mode",
    "GL_SGIX_pixel_texture",
    "GL_SGIX_pixel_texture_bits",
    "GL_SGIX_pixel_texture_lod",
    "GL_SGIX_texture_scale_bias",
    "GL_SGI_color_matrix",
    "GL_SGI_color_table",
    "GL_SGI_texture_color_table",
]

VECTOR_FORM = r"(gl(?:Color|TexCoord|Vertex|RasterPos|WindowPos))([1-4])u?[bsifd](v?)"

SCALARS = {
    "void": "kVoid", "GLboolean": "kBoolean", "GLbyte": "kByte", "GLubyte": "kUnsignedByte",
    "GLshort": "kShort", "GLushort": "kUnsignedShort", "GLint": "kInt", "GLsizei": "kInt",
    "GLuint": "kUnsignedInt", "GLenum": "kEnum", "GLbitfield": "kBitfield", "GLfloat": "kFloat",
    "GLclampf": "kFloat", "GLdouble": "kDouble", "GLclampd": "kDouble",
}


@dataclass
class Parameter:
    name: str
    c_type: str
    group: str
    length: str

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

    def core_name(self, command: str) -> str:
        # gl.xml's own aliases leave out those that differ only in their GLX protocol.
        bare = re.sub(r"(ARB|EXT|SGI[SX]?)$", "", command)
        return bare if bare in self.commands else command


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


def choose_commands(registry: Registry) -> list[str]:
    """The commands of the versions and extensions above, and the core names of the latter."""
    chosen = {name for name in registry.commands
              if set(registry.providers[name]) & {*VERSIONS, *EXTENSIONS}}
    return sorted(chosen | {registry.core_name(name) for name in chosen})


def command_macro(command: Command) -> str:
    return (f"PIXTEX_COMMAND({command.result.c_type}, {command.result.name[2:]}, "
            f"({command.declarations()}), ({command.arguments()}))\n")


def dispatch_macro(command: Command, core_name: str) -> str:
    """Aliases share one function, and so do all the forms of a command such as glColor."""
    function, arguments = core_name, command.arguments()
    if form := re.fullmatch(VECTOR_FORM, core_name):
        function = form[1]
        arguments = f"array_at<{form[2]}>({arguments})" if form[3] else f"std::array{{{arguments}}}"
    elif form := re.fullmatch(r"glRect[sifd](v?)", core_name):
        function = "glRect"
        arguments = ("array_at<2>(v1), array_at<2>(v2)" if form[1] else
                     "std::array{x1, y1}, std::array{x2, y2}")
    call = f"{function}({', '.join(filter(None, ['context', arguments]))})"
    return (f"PIXTEX_DISPATCH({command.result.c_type}, {command.result.name}, "
            f"({command.declarations()}), ({call}))\n")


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
    arrays = {"Parameter kParameters": parameters, "Command kCommands": commands,
              "Token kTokens": tokens,
              "std::string_view kExtensions": [f'"{name}"' for name in EXTENSIONS]}
    return "".join(f"constexpr {declaration}[] = {{\n" + ",\n".join(rows) + "};\n"
                   for declaration, rows in arrays.items())


def main() -> None:
    gl_xml, header, folder = map(Path, sys.argv[1:])
    registry = read_gl_xml(gl_xml)
    add_draft_tokens(registry, header)
    names = choose_commands(registry)
    folder.mkdir(parents=True, exist_ok=True)
    files = {
        "commands.inc": "".join(command_macro(registry.commands[name]) for name in names),
        "dispatch.inc": "".join(dispatch_macro(registry.commands[name], registry.core_name(name))
                                for name in names),
        "tables.inc": tables(registry, names),
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
