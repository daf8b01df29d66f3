"""Adds to api.rs a line for each public item of `sysui` and `sysui-sdk`. Run it at a release.

Each line compiles only while its item can be used as it can today. rustdoc's JSON is read across
crates, because `sysui` is nearly all re-exports.
"""

import json
import os
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from rust_syntax import Json, Printer, angled, variant

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "tests/released/api.rs"

# Users call these traits or have a macro implement them. See docs/api.md.
NOT_IMPLEMENTED = re.compile(r"::(Publish|\w+Binder|Binding|Implements|TaskOutcome|Scope|Sees)$")
NEEDS_DEFAULT_FEATURES = re.compile(
    r"::views\b|Platform::Linux|prelude::(Element|Ui|ViewBinder|kit|slot)\b"
)
INTERNAL_TRAITS = re.compile(r"::(StructuralPartialEq|TrivialClone|PublicFlags|Drop)$")
MAY_NOT_BE_SEND = re.compile(r"impl |::TestDevice")
AUTO_TRAITS = ("std::marker::Send", "std::marker::Sync")
# rustdoc says where other crates define an item, which may be in a private module.
PUBLIC_PATHS = [
    (r"^(core|alloc)::", "std::"),
    (r"^(std::(ops|io|iter|future|collections|str|os::unix::net))::.*::(\w+)$", r"\1::\3"),
    (r"^futures_core::", "futures_util::"),
    (r"^iced_core::.*::", "sysui::views::widget::core::"),
    (r"^iced_widget::", "sysui::views::widget::"),
    (r"^iced_renderer::", "sysui::views::widget::renderer::"),
    (r"^serde_core::", "serde::"),
    (r"^clap_builder::.*::", "clap::"),
    (r"^(serde_json|shaku)::.*::", r"\1::"),
    (r"^bitflags::traits::", "bitflags::"),
    (r"^tokio::time::.*::", "tokio::time::"),
    (r"^tracing_core::", "tracing::"),
]


@dataclass(frozen=True)
class Item:
    crate: str
    id: int


class Api:
    def __init__(self, folder: Path) -> None:
        self.crates = {it.stem: json.loads(it.read_text()) for it in folder.glob("sysui*.json")}
        self.defined = {
            (tuple(summary["path"]), summary["kind"]): Item(name, int(id_))
            for name, crate in self.crates.items()
            for id_, summary in crate["paths"].items()
            if summary["crate_id"] == 0 and id_ in crate["index"]
        }
        self.paths: list[str] = []
        self.names: dict[Item, str] = {}
        for crate in ("sysui_sdk", "sysui", "sysui_core"):
            self.walk(Item(crate, self.crates[crate]["root"]), crate)

    def node(self, item: Item) -> Json:
        return self.crates[item.crate]["index"].get(str(item.id))

    def follow(self, item: Item) -> Item:
        """The item in the crate that defines it, if that is one of ours."""
        summary = self.crates[item.crate]["paths"].get(str(item.id))
        if not summary:
            return item
        return self.defined.get((tuple(summary["path"]), summary["kind"]), item)

    def walk(self, module: Item, path: str) -> None:
        members = [Item(module.crate, it) for it in self.node(module)["inner"]["module"]["items"]]
        # The prelude comes last, so that an item is known by its own module's path.
        for item in sorted(members, key=lambda it: self.node(it)["name"] == "prelude"):
            name = self.node(item)["name"]
            if export := self.node(item)["inner"].get("use"):
                name = export["name"]
                item = self.follow(Item(item.crate, export["id"]))
            self.paths.append(f"{path}::{name}")
            is_new = item not in self.names
            self.names.setdefault(item, f"{path}::{name}")
            if is_new and self.node(item) and "module" in self.node(item)["inner"]:
                self.walk(item, f"{path}::{name}")

    def name(self, item: Item) -> str:
        """The path that a user writes. It is `unnamed` for what is ours and not exported."""
        if known := self.names.get(self.follow(item)):
            return known
        summary = self.crates[item.crate]["paths"].get(str(item.id), {"path": ["sysui"]})
        path = "::".join(summary["path"])
        if path.startswith("sysui"):
            return "unnamed"
        for private, public in PUBLIC_PATHS:
            path = re.sub(private, public, path)
        return path


class Uses:
    """The lines that use one item."""

    def __init__(self, api: Api, item: Item) -> None:
        self.api = api
        self.item = item
        self.path = api.names[item]
        self.print = Printer(lambda id_: api.name(Item(item.crate, id_)))

    def children(self, ids: list[int | None]) -> list[Json]:
        nodes = (self.api.node(Item(self.item.crate, it)) for it in ids if it is not None)
        return [node for node in nodes if node]

    def lines(self) -> Iterator[str]:
        kind, inner = variant(self.api.node(self.item)["inner"])
        match kind:
            case "function":
                yield self.call(self.print, self.path, inner)
            case "constant":
                yield f"const _: {self.print.type(inner['type'])} = {self.path};"
            case "type_alias":
                yield from self.alias(inner)
            case "struct":
                yield from self.fields(inner)
                yield from self.impls(inner["impls"])
            case "enum":
                yield from self.variants(inner)
                yield from self.impls(inner["impls"])
            case "trait":
                yield from self.trait(inner)
                yield from self.impls(inner["implementations"] + self.impls_on_dyn())

    def call(self, printer: Printer, path: str, function: Json, *outer: Json) -> str:
        """A function with the same signature, which calls the real one."""
        generics = printer.generics(*outer, function["generics"])
        if printer.self_type == "This":
            generics.declare("This", f"This: {path.removeprefix('<This as ').rsplit('>::', 1)[0]}")
        inputs = function["sig"]["inputs"]
        types = [printer.type(type_) for _, type_ in inputs]
        returns = printer
        if inputs and inputs[0][0] == "self" and re.match(r"&[^']", types[0]):
            generics.lifetimes.append("'this")
            types[0] = types[0].replace("&", "&'this ", 1)
            returns = replace(printer, elided="'this")
        output = returns.type(function["sig"]["output"]) if function["sig"]["output"] else "()"
        if function["header"]["is_async"]:
            is_send = not generics.names and not MAY_NOT_BE_SEND.search(" ".join(types))
            output = f"impl Future<Output = {output}>{' + Send' * is_send}"
        names = [f"a{at}" for at in range(len(types))]
        parameters = ", ".join(map("{}: {}".format, names, types))
        turbofish = printer.generics(function["generics"]).turbofish
        return (
            f"{'const ' * function['header']['is_const']}fn f{generics.parameters}({parameters})"
            f" -> {output}{generics.where()} {{ {path}{turbofish}({', '.join(names)}) }}"
        )

    def alias(self, alias: Json) -> Iterator[str]:
        generics = self.print.generics(alias["generics"])
        target = self.print.type(alias["type"])
        yield f"fn f{generics.parameters}(a: {self.path}{generics.arguments}) -> {target} {{ a }}"

    def is_open(self, node: Json) -> bool:
        return "non_exhaustive" in node["attrs"]

    def fields(self, struct: Json) -> Iterator[str]:
        generics = self.print.generics(struct["generics"])
        head = f"fn f{generics.parameters}(a: {self.path}{generics.arguments}){generics.where()}"
        kind, inner = variant(struct["kind"])
        ids = inner["fields"] if kind == "plain" else inner or []
        fields = self.children(ids)
        for field in fields:
            type_ = self.print.type(field["inner"]["struct_field"])
            yield f"{head} {{ let _: *const {type_} = &raw const a.{field['name']}; }}"
        is_partial = inner["has_stripped_fields"] if kind == "plain" else None in ids
        if not is_partial and not self.is_open(self.api.node(self.item)):
            yield f"{head} {{ let {self.pattern(self.path, kind, fields)} = a; }}"

    def pattern(self, path: str, kind: str, fields: list[Json], rest: bool = False) -> str:
        names = [f"{field['name']}: ref a{at}" for at, field in enumerate(fields)]
        is_bare = kind == "unit" or (kind == "plain" and not fields and path != self.path)
        return path if is_bare else f"{path} {{ {', '.join(names + ['..'] * rest)} }}"

    def variants(self, enum: Json) -> Iterator[str]:
        generics = self.print.generics(enum["generics"])
        head = f"fn f{generics.parameters}(a: {self.path}{generics.arguments})"
        arms = []
        for node in self.children(enum["variants"]):
            kind, inner = variant(node["inner"]["variant"]["kind"])
            fields = self.children(inner["fields"] if kind == "struct" else inner or [])
            path = f"{self.path}::{node['name']}"
            types = [self.print.type(field["inner"]["struct_field"]) for field in fields]
            checks = "".join(f"let _: *const {it} = a{at}; " for at, it in enumerate(types))
            arms.append(f"{self.pattern(path, kind, fields, self.is_open(node))} => {{ {checks}}}")
        if self.is_open(self.api.node(self.item)):
            yield from (f"{head} {{ match a {{ {arm} _ => {{}} }} }}" for arm in arms)
        else:
            yield f"{head} {{ match a {{ {' '.join(arms)} }} }}"

    def impls_on_dyn(self) -> list[int]:
        def is_on_dyn(impl: Json) -> bool:
            traits = impl["for"].get("dyn_trait", {"traits": []})["traits"]
            return any(it["trait"]["id"] == self.item.id for it in traits)

        index = self.api.crates[self.item.crate]["index"].values()
        impls = (node for node in index if "impl" in node["inner"])
        return [node["id"] for node in impls if is_on_dyn(node["inner"]["impl"])]

    def impls(self, ids: list[int | None]) -> Iterator[str]:
        for impl in (node["inner"]["impl"] for node in self.children(ids)):
            if impl["blanket_impl"] or impl["is_negative"]:
                continue
            printer = replace(self.print, self_type=self.print.type(impl["for"]))
            if impl["trait"]:
                yield from self.trait_impl(printer, impl)
            else:
                yield from self.inherent_impl(printer, impl)

    def inherent_impl(self, printer: Printer, impl: Json) -> Iterator[str]:
        for member in self.children(impl["items"]):
            path = f"<{printer.self_type}>::{member['name']}"
            kind, inner = variant(member["inner"])
            if kind == "function":
                yield self.call(printer, path, inner, impl["generics"])
            else:
                yield f"const _: {printer.type(inner['type'])} = {path};"

    def trait_impl(self, printer: Printer, impl: Json) -> Iterator[str]:
        trait = printer.path(impl["trait"])
        if INTERNAL_TRAITS.search(trait) or (impl["is_synthetic"] and trait not in AUTO_TRAITS):
            return
        generics = printer.generics(impl["generics"])
        if impl["is_synthetic"]:
            # rustdoc leaves out the type's own bounds.
            definition = variant(self.api.node(self.item)["inner"])[1]
            generics.declarations = printer.generics(definition["generics"]).declarations
            generics.conditions = [re.sub(r" \+ \?\S+|\?\S+", "", it) for it in generics.conditions]
        bounds = [re.sub(r"'_|(?<=&)(?!')", "'static ", f"{printer.self_type}: {trait}")]
        for member in self.children(impl["items"]):
            if associated := member["inner"].get("assoc_type"):
                actual = f"<{printer.self_type} as {trait}>::{member['name']}"
                bounds.append(f"{actual}: Same<{printer.type(associated['type'])}>")
        bounds[1:] = [bound for bound in bounds[1:] if "unnamed" not in bound]
        yield (
            f"fn holds{generics.parameters}(){generics.where(*bounds)} {{}} "
            f"fn f{generics.parameters}(){generics.where()} {{ holds{generics.turbofish}() }}"
        )

    def trait(self, trait: Json) -> Iterator[str]:
        generics = self.print.generics(trait["generics"])
        named = self.path + generics.arguments
        members = self.children(trait["items"])
        if trait["is_dyn_compatible"]:
            yield f"fn f{generics.parameters}(_: &dyn {named}){generics.where()} {{}}"
        caller = replace(self.print, self_type="This")
        parameters = angled([*generics.declarations, f"This: {named}"])
        for supertrait in map(caller.bound, trait["bounds"]):
            yield f"fn holds<T: {supertrait}>() {{}} fn f{parameters}() {{ holds::<This>() }}"
        for member in members:
            if function := member["inner"].get("function"):
                path = f"<This as {named}>::{member['name']}"
                yield self.call(caller, path, function, trait["generics"])
        if NOT_IMPLEMENTED.search(self.path):
            return
        required = [it for it in members if not it["inner"].get("function", {}).get("has_body")]
        generics.declare("Any", "Any")
        supertraits = self.print.bounds(trait["bounds"])
        where = generics.where(*[f"Self: {supertraits}"] * bool(supertraits))
        head = f"struct Own<T>(T); impl{generics.parameters} {named} for Own<Any>{where}"
        for chosen in (required, members):
            yield f"{head} {{ {' '.join(map(self.definition, chosen))} }}"

    def definition(self, member: Json) -> str:
        kind, inner = variant(member["inner"])
        if kind == "assoc_const":
            return f"const {member['name']}: {self.print.type(inner['type'])} = panic!();"
        generics = self.print.generics(inner["generics"])
        inputs = ", ".join(
            f"{name if name == 'self' else '_'}: {self.print.type(type_)}"
            for name, type_ in inner["sig"]["inputs"]
        )
        output = self.print.type(inner["sig"]["output"]) if inner["sig"]["output"] else "()"
        head = f"fn {member['name']}{generics.parameters}({inputs}) -> {output}"
        return f"{head}{generics.where()} {{ panic!() }}"


def document() -> Path:
    target = ROOT / "target/api"
    scope = ["--workspace", "--lib", "--no-deps", "--target-dir", str(target)]
    # rustdoc's JSON is unstable. Only a release needs it: the check itself is plain Rust.
    flags = {"RUSTC_BOOTSTRAP": "1", "RUSTDOCFLAGS": "-Zunstable-options --output-format json"}
    subprocess.run(["cargo", "doc", *scope], cwd=ROOT, env=os.environ | flags, check=True)
    return target / "doc"


def main() -> None:
    api = Api(document())
    uses = [f"use {path} as _;" for path in api.paths]
    for item in api.names:
        if item.crate in api.crates and api.node(item):
            uses += Uses(api, item).lines()
    lines = PROGRAM.read_text().splitlines()
    for use in uses:
        gate = '#[cfg(feature = "default")] ' * bool(NEEDS_DEFAULT_FEATURES.search(use))
        if "unnamed" in use:
            print(f"left out, because it has a type that is not exported: {use}")
        else:
            lines.append(f"{gate}const _: () = {{ {use} }};")
    PROGRAM.write_text("\n".join(dict.fromkeys(lines)) + "\n")


if __name__ == "__main__":
    main()
