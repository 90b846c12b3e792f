"""Writes the layer's list of entry points from gl.xml and hooks.txt.

usage: list_entry_points.py GL_XML HOOKS_TXT OUTPUT

Each row starts with (result, Name, (parameters), (arguments)), and the rows are sorted by name.

PIXTEX_SERVED(..., is listed, record, role, function)  a command of hooks.txt, or an alias of one
PIXTEX_LISTED(..., is listed, record)                  any other that a display list may hold
PIXTEX_ARRAY_STATE(...)                                one that changes the vertex arrays

`record` is a statement that adds the command to the `recorder` of recorder.h.
"""

import re
import sys
import xml.etree.ElementTree as xml
from dataclasses import dataclass
from pathlib import Path

# gl.xml does not say which commands are executed at once. These are the families of OpenGL 4.6,
# section 21.4.1, in which the extensions' commands fall too.
ARRAY_STATE = re.compile(r"^gl(?!Get).*(Pointer|ClientState|ClientAttribDefault|VertexArray|"
                         r"VertexAttribArray|InterleavedArrays)")
UNLISTED = re.compile(
    r"^gl(Get|Is|Are|Gen|Create|Delete|Read[n]?Pixels|PixelStore|Flush|Finish|Debug|NewList|"
    r"EndList|RenderMode|(Feedback|Select)Buffer|PrimitiveRestartIndex|Attach|Detach|Compile|Link|"
    r"Validate|Shader|Invalidate|Bind(Attrib|FragData|ProgramPipeline|(Textures|Samplers)$))|"
    r"Client|Buffer(s?Base|s?Range|Offset|Data|SubData|Storage)|(Bind|Tex|Texture|Vertex)Buffer|"
    r"Framebuffer|Renderbuffer|Storage|Fence|MemoryBarrier|Indirect|Instanced|Varyings|"
    r"Attrib[IL]?(Format|Binding)|BindingDivisor|Label|DebugGroup|Marker|ockArrays|Commitment|"
    r"Resident|Semaphore|Import|MemoryObject|ProgramBinary|Compiler|Specialize|NamedString|"
    r"TextureView|DMultisample")
MAY_BE_PROXY = re.compile(r"(?<!Copy)(Tex|Texture)Image\dD|^glColorTable$")

# These read the vertex arrays, and vertex_arrays.h has a function for each.
ARRAY_DRAWS = {"glArrayElement", "glDrawArrays", "glDrawElements", "glDrawRangeElements",
               "glMultiDrawArrays", "glMultiDrawElements"}
OTHER_DRAWS = re.compile(r"^gl(Multi(Mode)?)?Draw\w*(Arrays|Element)")

# The lengths that gl.xml leaves to be computed, in the functions of argument_lengths.h.
COMPUTED_LENGTHS = {
    "COMPSIZE(pname)": "parameter_length(pname)",
    "COMPSIZE(buffer)": "parameter_length(buffer)",
    "COMPSIZE(n,type)": "std::int64_t{n} * list_offset_size(type)",
    "COMPSIZE(target,stride,order)": "map_length(target, stride, order, stride, 1)",
    "COMPSIZE(target,ustride,uorder,vstride,vorder)":
        "map_length(target, ustride, uorder, vstride, vorder)",
}
BITMAP_SIZES = {"glBitmap": "width, height", "glPolygonStipple": "32, 32"}
IMAGE_SIDES = ("count", "width", "height", "depth", "size4d")

# The types that every version of GL's headers has.
PLAIN_TYPE = re.compile(r"(const |void|GL(u?(byte|short|int|int64)|enum|boolean|bitfield|sizei|"
                        r"float|double|clamp[fd]|char|fixed|halfNV|intptr|sizeiptr)\b|const|[ *])+")


@dataclass
class Parameter:
    name: str
    c_type: str
    length: str


@dataclass
class Command:
    name: str
    result: str
    parameters: list[Parameter]
    alias: str
    # A version of OpenGL or the GLX protocol has it, so the counts in gl.xml have been relied on.
    is_established: bool

    @property
    def names(self) -> list[str]:
        return [parameter.name for parameter in self.parameters]


def read_declaration(element: xml.Element) -> Parameter:
    name = element.findtext("name", "")
    c_type = "".join(element.itertext()).removesuffix(name).strip()
    return Parameter(name, c_type, element.get("len", ""))


def read_commands(path: Path) -> dict[str, Command]:
    """Those of desktop OpenGL and its extensions."""
    root = xml.parse(path).getroot()
    core = {item.get("name") for item in root.findall("feature[@api='gl']/require/command")}
    desktop = core | {item.get("name") for extension in root.findall("extensions/extension")
                      if "gl" in extension.get("supported", "").split("|")
                      for item in extension.findall("require/command")}
    commands = {}
    for element in root.findall("commands/command"):
        proto, *rest = map(read_declaration, [*element.iter("proto"), *element.iter("param")])
        alias = next((item.get("name", "") for item in element.iter("alias")), "")
        if proto.name in desktop and all(PLAIN_TYPE.fullmatch(p.c_type) for p in [proto, *rest]):
            commands[proto.name] = Command(proto.name, proto.c_type, rest, alias,
                                           proto.name in core or element.find("glx") is not None)
    return commands


def original_of(command: Command, commands: dict[str, Command]) -> Command:
    # gl.xml's own aliases leave out those that differ only in their GLX protocol.
    for name in (command.alias, re.sub(r"(ARB|EXT|SGI[SX]?)$", "", command.name)):
        if name in commands and len(commands[name].parameters) == len(command.parameters):
            return commands[name]
    return command


def unpacked_copy(command: Command, pointer: Parameter) -> str | None:
    """For an argument that is subject to the unpack state."""
    if command.name in BITMAP_SIZES:
        shape = f"{{{BITMAP_SIZES[command.name]}}}, GL_COLOR_INDEX, GL_BITMAP"
    elif pointer.length in ("mapsize", "imageSize"):
        return f"recorder.copy_unpacked({pointer.name}, {pointer.length})"
    elif command.names[-3:] == ["format", "type", pointer.name] and "Clear" not in command.name:
        sides = [side for side in IMAGE_SIDES if side in command.names]
        shape = f"extent_of({', '.join(sides)}), format, type"
    else:
        return None
    return f"recorder.copy_image({{{shape}, {pointer.name}}})"


def array_copy(command: Command, pointer: Parameter) -> str | None:
    if pointer.length in COMPUTED_LENGTHS:
        # parameter_length knows the parameters of OpenGL and of the layer, and no vendor's.
        is_known = not re.search(r"[A-Z]{2}$", command.name) or "PixelTexGen" in command.name
        length = COMPUTED_LENGTHS[pointer.length] if is_known else None
    elif form := re.fullmatch(r"(\w+)(\*\d+)?", pointer.length):
        is_known = form[1].isdigit() or (command.is_established and form[1] in command.names)
        length = f"std::int64_t{{{form[1]}}}{form[2] or ''}" if is_known else None
    else:
        length = None
    return length and f"recorder.copy({pointer.name}, {length})"


def record_statement(command: Command, original: Command) -> str:
    """In the names of the original's parameters."""
    if original.name in ARRAY_DRAWS:
        function = re.sub(r"(?=[A-Z])", "_", original.name[2:]).lower()
        return f"record{function}({', '.join(['context', *original.names])})"
    words = []
    append = "append"
    for parameter in original.parameters:
        word: str | None = None
        if "*" not in parameter.c_type:
            word = f"word_of({parameter.name})"
        elif re.fullmatch(r"const \w+ ?\*", parameter.c_type):
            if word := unpacked_copy(original, parameter):
                append = "append_unpacking"
            word = word or array_copy(original, parameter)
        if not word or OTHER_DRAWS.match(command.name):
            return "recorder.omit()"
        words.append(word)
    return f"recorder.{append}(Command::k{command.name[2:]}, {{{', '.join(words)}}})"


def row(command: Command, original: Command, hook: list[str] | None) -> str:
    declarations = (f"{parameter.c_type} {name}"
                    for parameter, name in zip(command.parameters, original.names))
    start = (f"{command.result}, {command.name[2:]}, ({', '.join(declarations)}), "
             f"({', '.join(original.names)})")
    is_listed = command.result == "void" and not UNLISTED.search(original.name)
    record = f"({record_statement(command, original)})" if is_listed else "void()"
    listed = str(is_listed).lower()
    if is_listed and "target" in original.names and MAY_BE_PROXY.search(original.name):
        listed = "!is_proxy(target)"
    if hook:
        return f"PIXTEX_SERVED({start}, {listed}, {record}, {', '.join(hook)})\n"
    if command.result == "void" and ARRAY_STATE.match(original.name):
        return f"PIXTEX_ARRAY_STATE({start})\n"
    return f"PIXTEX_LISTED({start}, {listed}, {record})\n" if is_listed else ""


def main() -> None:
    gl_xml, hooks_txt, output = map(Path, sys.argv[1:])
    commands = read_commands(gl_xml)
    lines = [line.split() for line in hooks_txt.read_text(encoding="utf-8").splitlines()]
    hooks = {f"gl{name}": hook for name, *hook in lines if name != "#"}
    if unknown := hooks.keys() - commands.keys():
        sys.exit(f"{hooks_txt}: {gl_xml} has no {', '.join(sorted(unknown))}")
    rows = []
    for name in sorted(commands):
        original = original_of(commands[name], commands)
        rows.append(row(commands[name], original, hooks.get(original.name)))
    output.write_text("".join(rows), encoding="utf-8")


if __name__ == "__main__":
    main()
