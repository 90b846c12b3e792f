"""Prints the JSON Schema of case format 1, with the calls and tokens of pixtex's registry.

usage: make_schema.py GL_XML > schema/case-1.schema.json
"""

import json
import sys
import textwrap
from collections import defaultdict
from pathlib import Path
from typing import Any

API = Path(__file__).resolve().parent.parent / "api"
sys.path.insert(0, str(API))
import generate as api  # noqa: E402

Schema = dict[str, Any]

RANGES = {
    "kBoolean": (0, 2**8 - 1), "kByte": (-2**7, 2**7 - 1), "kUnsignedByte": (0, 2**8 - 1),
    "kShort": (-2**15, 2**15 - 1), "kUnsignedShort": (0, 2**16 - 1), "kInt": (-2**31, 2**31 - 1),
    "kUnsignedInt": (0, 2**32 - 1), "kEnum": (0, 2**32 - 1),
}
FRAMEBUFFERS = ["rgb565", "rgba8", "rgb10_a2", "rgba16", "s10e5", "rgba32f"]
TEXT: Schema = {"type": "string"}


def ref(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def where(condition: Schema, then: Schema, otherwise: Schema) -> Schema:
    """Unlike anyOf, this lets a validator name the one thing that is wrong."""
    return {"if": condition, "then": then, "else": otherwise}


def or_variable(schema: Schema) -> Schema:
    return {"if": ref("variable"), "else": schema}


def list_of(item: Schema, **bounds: int) -> Schema:
    return or_variable({"type": "array", "items": item, **bounds})


def one_or_list(item: Schema, **bounds: int) -> Schema:
    return where({"type": "array"}, {"items": item, **bounds}, item)


def record(required: list[str], **keys: Schema) -> Schema:
    return {"type": "object", "properties": keys, "additionalProperties": False,
            **({"required": required} if required else {})}


def about(text: str, schema: Schema) -> Schema:
    return {"description": text, **({"allOf": [schema]} if "$ref" in schema else schema)}


def whole(low: int, high: int) -> Schema:
    return where(TEXT, ref("word"),
                 {"type": ["integer", "boolean"], "minimum": low, "maximum": high})


def choice(names: list[str]) -> Schema:
    """These names in either letter case. Editors offer them as they are given."""
    pattern = "|".join(sorted({spell(name) for name in names for spell in (str.lower, str.upper)}))
    return or_variable({**TEXT, "anyOf": [{"enum": names}, {"pattern": f"^({pattern})$"}]})


def values(tokens: list[str]) -> dict[str, Schema]:
    spellings = sorted({*tokens, *(name.removesuffix("_ARB") for name in tokens)})
    return {
        "variable": about("A variable, or an expression after =.",
                          {"type": "string", "pattern": r"\$|^="}),
        "token": {"enum": spellings},
        "word": about("A token, or a number in a string.",
                      {"if": {"pattern": "^GL_[A-Z0-9_]+$"}, "then": ref("token")}),
        "number": where(TEXT, ref("word"), {"type": ["number", "boolean"]}),
        "numbers": one_or_list(ref("numbers")) | {"else": ref("number")},
        "channels": one_or_list(ref("number"), minItems=1, maxItems=4),
        "names": one_or_list(ref("names")) | {"else": {"type": ["string", "null"]}},
        "data": where({"type": "object"}, ref("generator"),
                      {"if": {"type": "null"}, "else": ref("numbers")}),
        "kBitfield": one_or_list(ref("kEnum")),
        "kFloat": ref("number"),
        "kDouble": ref("number"),
        **{scalar: whole(*bounds) for scalar, bounds in RANGES.items()},
    }


def generator() -> Schema:
    channels, number = ref("channels"), ref("number")
    axes = one_or_list(or_variable({"enum": list("xyzwi")}), minItems=1, maxItems=4)
    formulas = one_or_list({"type": ["string", "number", "boolean"]}, minItems=1, maxItems=4)
    is_object: Schema = {"type": "object"}
    kinds = {
        "constant": about("One colour.", channels),
        "pixels": about("These colours in order, repeated.", list_of(channels, minItems=1)),
        "ramp": about("Even steps along an axis.", where(
            is_object, record([], axis=axes, centres=number, to=channels, **{"from": channels}),
            axes)),
        "noise": about("Seeded uniform noise.", where(
            is_object, record([], seed=number, min=channels, max=channels, levels=channels,
                              centres=channels, interiors=channels), number)),
        "patterns": about("Consecutive codes or bit patterns.",
                          or_variable(record([], start=channels, step=channels))),
        "identity": about("The table that changes nothing.",
                          or_variable(record([], centres=number, size=channels))),
        "half": about("An expression of h, the half float whose pattern is i.", formulas),
        "expression": about("An expression of x, y, z, w, i and c.", formulas),
        "image": about("A PNG or OpenEXR file.", TEXT),
        "cube": about("The entries of a 1D or 3D .cube file.", where(is_object, record(
            ["file"], file=TEXT, table=choice(["1d", "3d"]), any_range=number), TEXT)),
        "channels": about("A generator, an expression or a number for each channel.", one_or_list(
            where(is_object, ref("generator"), formulas), minItems=1, maxItems=4)),
    }
    return record([], units=or_variable({"enum": ["values", "codes"]}), **kinds) | {
        "oneOf": [{"required": [kind]} for kind in kinds]}


def call(registry: api.Registry) -> Schema:
    names = api.choose_commands(registry)
    by_shape: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for name in names:
        by_shape[tuple(
            api.SCALARS[p.c_type] if "*" not in p.c_type else
            "data" if p.c_type.startswith("const") else "output"
            for p in registry.commands[name].parameters)].append(name)

    def arguments(shape: tuple[str, ...]) -> Schema:
        items = [{"type": "null"} if kind == "output" else ref(kind) for kind in shape]
        return {"items": [{}, *items], "minItems": 1 + len(shape) - shape.count("output"),
                "maxItems": 1 + len(shape)}

    others = sorted(name for name in {*registry.commands} - {*names} if registry.providers[name])
    signatures = [", ".join(f"{p.c_type} {p.name}" for p in registry.commands[name].parameters)
                  for name in names]
    return {
        "type": "array", "minItems": 1,
        "items": [or_variable({"anyOf": [
            {"enum": names, "enumDescriptions": [f"({s})" for s in signatures]},
            {"enum": others}]})],
        # A splice hides which argument is which.
        "if": {"contains": {"type": "string", "pattern": r"^\.\.\.\$"}},
        "else": {"allOf": [{"if": {"items": [{"enum": group}]}, "then": arguments(shape)}
                           for shape, group in sorted(by_shape.items())]},
    }


def step() -> Schema:
    steps, numbers, pair = ref("steps"), ref("numbers"), list_of(ref("number"), maxItems=2)
    variables = or_variable({"type": "object"})
    name = or_variable({**TEXT, "pattern": "^[A-Za-z0-9_]{1,64}$"})
    optional_name = {"if": {"type": "null"}, "else": name}
    is_option = {"type": "object", "required": ["steps"],
                 "not": {"anyOf": [{"required": ["each"]}, {"required": ["else"]}]}}
    option_keys: dict[str, Schema] = {
        "weight": whole(0, 1000), "any": variables, "steps": steps, "comment": {}, "if": {}}
    option = record(["steps"], **option_keys)
    kinds: list[tuple[list[str], dict[str, Schema]]] = [
        (["each", "steps"], {
            "each": about("Repeats the steps for each combination.", variables), "steps": steps}),
        (["any", "steps"], {
            "any": about("Plays the steps for one combination, chosen by the seed.", variables),
            "steps": steps}),
        (["one_of"], {"one_of": about("Plays one of these, chosen by the seed.", list_of(
            where(is_option, option, ref("step")), minItems=1))}),
        (["if", "steps"], {
            "if": about("A number, true, false, or labels by variable.", {}),
            "steps": steps, "else": steps}),
        (["call"], {
            "call": about("A GL call with a check.", or_variable(ref("call"))),
            "error": about("The error that it raises, or alternatives.", ref("data")),
            "returns": about("Its result, or the elements that it writes.", ref("returns")),
            "at_least": ref("returns"), "at_most": ref("returns"),
            "contains": about("Whole words of glGetString's result.", ref("names")),
            "memory": about("Calls with this name pass their data at one address.", name),
            "size": about("That of the image that a query reads.", ref("channels"))}),
        (["create_context"], {
            "create_context": about("The name of a new context.", name),
            "share": about("The context whose objects it shares.", optional_name)}),
        (["make_current"], {
            "make_current": about("The context for the steps that follow.", name),
            "buffer": about("The buffer that it draws to.", optional_name),
            "framebuffer": about("The size and format of a new buffer.",
                                 {"type": ["object", "string", "null"]})}),
        (["destroy_context"], {"destroy_context": about("A context that is not current.", name)}),
        (["include"], {"include": about("A set-up file to play.", TEXT), "with": variables}),
        (["feature"], {"feature": about("Plays the steps of this feature's value.", TEXT)}),
        (["golden"], {
            "golden": about("Compares the framebuffer with a generated image.",
                            {"type": ["string", "number"]}),
            "same_for": about("Matrix keys that the image does not depend on.", ref("names"))}),
        (["equals"], {
            "equals": about("Colours in the framebuffer's units, a generator, or \"reference\".",
                            where({"type": "object"}, ref("generator"), numbers)),
            "approximate": about("The tolerance holds for the reference too.", ref("number")),
            "pixel": about("[x, y]", pair), "row": about("[x, y] of its first pixel", pair),
            "rect": about("[x, y, width, height]", list_of(ref("number"), maxItems=4))}),
    ]
    # The last branch refuses all but a comment, and lets an editor offer every kind of step.
    offers = {key: schema for _, keys in kinds for key, schema in keys.items()}
    schema = record(["comment"], comment={}, **offers) | {"maxProperties": 1}
    for required, keys in reversed(kinds):
        schema = where({"required": required[:1]}, record(required, comment={}, **keys), schema)
    return or_variable(where({"type": "array"}, ref("call"), {"type": "object", **schema}))


def returns() -> Schema:
    bounds = record([], at_least=ref("data"), at_most=ref("data"))
    is_bounds = {"type": "object", "anyOf": [{"required": ["at_least"]}, {"required": ["at_most"]}]}
    return one_or_list(ref("returns")) | {"else": where(is_bounds, bounds, ref("data"))}


def table_of_features() -> dict[str, Schema]:
    def each(schema: Schema) -> Schema:
        return {"type": "object", "minProperties": 1, "additionalProperties": schema}

    pattern = or_variable({"type": "object"})
    conditions: dict[str, Schema] = {
        "only": about("Labels that earlier features must have.", pattern),
        "unless": about("Labels that they must not have.", pattern),
        "covers": ref("names"), "comment": {}}
    shared: dict[str, Schema] = {
        **conditions, "requires": ref("names"), "define": {"type": "object"},
        "steps": ref("steps")}
    labelled = where({"type": "array"}, {"minItems": 1},
                     each(record([], weight=whole(1, 100), **shared)))
    return {
        "features": about("What the generated tests choose from.", each(record(
            ["values"], values=labelled, share=ref("number"), is_setting=ref("number"),
            carried_by=TEXT, **shared))),
        "tests": about("The groups of generated tests.", each(record(
            ["count"], count=whole(1, 10000), fills_gaps=ref("number"), **conditions))),
    }


def case() -> Schema:
    side, count = whole(1, 2**16), ref("kUnsignedInt")
    features = {"type": ["string", "null"],
                "examples": [*api.VERSIONS, *(extension.name for extension in api.EXTENSIONS)]}
    axis = or_variable({"type": ["array", "object"], "minItems": 1, "minProperties": 1})
    return record(["format", "framebuffer", "steps"], **{
        "$schema": TEXT,
        "format": about("The version of the case format.", {"enum": [1, "1", "0x1"]}),
        "description": about("What a failure would mean.", TEXT),
        "covers": about("Ids of the clauses that the case tests.", ref("names")),
        "requires": about("A driver that lacks one of these skips the test.",
                          one_or_list(where({"type": "array"}, ref("names"), features))),
        "framebuffer": or_variable(
            record(["width", "height"], format=choice(FRAMEBUFFERS), width=side, height=side,
                   order=choice(["any", "rgba", "bgra", "argb"]), top_down=whole(0, 1))),
        "tolerance": about("How far a vendor's values may lie from the expected ones.", or_variable(
            record([], ulp=one_or_list(count, maxItems=4), absolute=ref("number")))),
        "matrix": about("One test for each combination.",
                        or_variable({"type": "object", "additionalProperties": axis})),
        "exclude": about("Combinations to leave out, as labels by key.",
                         one_or_list(or_variable({"type": "object"}))),
        "unnamed": about("For keys of the matrix, the label that names leave out.",
                         {"type": "object"}),
        "largest": about("A variable's values. A driver gets the first that it can run.",
                         {"type": "object", "minProperties": 1, "maxProperties": 1,
                          "additionalProperties": or_variable({"type": "array", "minItems": 1})}),
        **table_of_features(),
        "define": about("Variables.", {"type": "object"}),
        "import": about("Files whose variables to add.", ref("names")),
        "waive": about("Lints that do not apply, each with the reason.",
                       record([], undefined=TEXT, requires=TEXT, unneeded=TEXT, covers=TEXT,
                              overlap=TEXT, **{"no-effect": TEXT})),
        "steps": about("Calls and checks, in order.", ref("steps")),
    })


def lay_out(value: Any, indent: str = "") -> str:
    """JSON with whatever fits on one line kept there, so that the file stays small."""
    flat = json.dumps(value)
    if not isinstance(value, (dict, list)) or len(indent + flat) <= 100:
        return flat
    inner = indent + " "
    if isinstance(value, dict):
        lines = [f"{json.dumps(key)}: {lay_out(item, inner)}" for key, item in value.items()]
    elif all(isinstance(item, str) and " " not in item for item in value):
        lines = [f"\n{inner}".join(textwrap.wrap(flat[1:-1], 100, break_on_hyphens=False))]
    else:
        lines = [lay_out(item, inner) for item in value]
    return f"{flat[0]}\n{inner}" + f",\n{inner}".join(lines) + flat[-1]


def main() -> None:
    registry = api.read_gl_xml(Path(sys.argv[1]))
    api.add_draft_tokens(registry, API / "pixtex" / "tokens.h")
    print(lay_out({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "$comment": "Generated by make_schema.py.",
        "title": "pixtex case, format 1",
        **case(),
        "definitions": {
            "steps": list_of(ref("step")), "step": step(), "returns": returns(),
            "generator": generator(), "call": call(registry), **values(list(registry.tokens))},
    }))


if __name__ == "__main__":
    main()
