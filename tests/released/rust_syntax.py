"""Prints rustdoc's JSON types, bounds and generics as Rust."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

Json = Any


def variant(value: Json) -> tuple[str, Json]:
    """rustdoc writes an enum as its name, or as an object with one key."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def angled(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


@dataclass(frozen=True)
class Printer:
    # The path by which a user names the item with this id.
    name_of: Callable[[int], str]
    self_type: str = "Self"
    # What an elided lifetime stands for.
    elided: str = ""

    def type(self, node: Json) -> str:
        kind, inner = variant(node)
        match kind:
            case "resolved_path":
                return self.path(inner)
            case "generic":
                return self.self_type if inner == "Self" else str(inner)
            case "primitive":
                return str(inner)
            case "tuple":
                return f"({''.join(self.type(part) + ',' for part in inner)})"
            case "slice":
                return f"[{self.type(inner)}]"
            case "array":
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "impl_trait":
                return f"impl {self.bounds(inner)}"
            case "dyn_trait":
                traits = [self.path(it["trait"]) for it in inner["traits"]]
                return f"dyn {' + '.join(filter(None, [*traits, inner['lifetime']]))}"
            case "borrowed_ref":
                return self.reference(inner)
            case "function_pointer":
                inputs = [type_ for _, type_ in inner["sig"]["inputs"]]
                return f"fn{self.call_signature(inputs, inner['sig']['output'])}"
            case "qualified_path":
                owner = self.type(inner["self_type"])
                if inner["trait"] and (inner["trait"]["args"] or "::" in owner):
                    owner = f"<{owner} as {self.path(inner['trait'])}>"
                return f"{owner}::{inner['name']}"
        raise ValueError(f"cannot print the type {node}")

    def reference(self, node: Json) -> str:
        lifetime = node["lifetime"] or self.elided
        target = self.type(node["type"])
        if variant(node["type"])[0] in ("dyn_trait", "impl_trait") and " + " in target:
            target = f"({target})"
        return f"&{lifetime and lifetime + ' '}{'mut ' * node['is_mutable']}{target}"

    def path(self, node: Json) -> str:
        name = self.name_of(node["id"])
        if not node["args"]:
            return name
        kind, inner = variant(node["args"])
        if kind == "parenthesized":
            return name + self.call_signature(inner["inputs"], inner["output"])
        arguments = [self.argument(it) for it in inner["args"]]
        return name + angled(arguments + [self.constraint(it) for it in inner["constraints"]])

    def call_signature(self, inputs: list[Json], output: Json) -> str:
        inside = replace(self, elided="")
        returns = f" -> {inside.type(output)}" if output else ""
        return f"({', '.join(map(inside.type, inputs))}){returns}"

    def argument(self, node: Json) -> str:
        kind, inner = variant(node)
        if kind == "lifetime":
            return self.elided if inner == "'_" and self.elided else str(inner)
        return self.type(inner) if kind == "type" else str(inner["expr"])

    def constraint(self, node: Json) -> str:
        kind, inner = variant(node["binding"])
        if kind == "equality":
            return f"{node['name']} = {self.type(inner['type'])}"
        return f"{node['name']}: {self.bounds(inner)}"

    def bounds(self, nodes: list[Json]) -> str:
        return " + ".join(map(self.bound, nodes))

    def bound(self, node: Json) -> str:
        kind, inner = variant(node)
        if kind == "outlives":
            return str(inner)
        if kind == "use":
            return f"use<{', '.join(variant(it)[1] for it in inner)}>"
        binder = angled([it["name"] for it in inner["generic_params"]])
        maybe = "?" * (inner["modifier"] == "maybe")
        return f"{binder and f'for{binder} '}{maybe}{self.path(inner['trait'])}"

    def generics(self, *nodes: Json) -> "Generics":
        generics = Generics([], [], [], [])
        for parameter in (it for node in nodes for it in node["params"]):
            name = parameter["name"]
            kind, inner = variant(parameter["kind"])
            if kind == "lifetime":
                generics.lifetimes.append(name)
                generics.conditions.extend(f"{name}: {it}" for it in inner["outlives"])
            elif kind == "const":
                generics.declare(name, f"const {name}: {self.type(inner['type'])}")
            elif not inner["is_synthetic"]:
                bounds = self.bounds(inner["bounds"])
                generics.declare(name, f"{name}: {bounds}" if bounds else name)
        predicates = (it for node in nodes for it in node["where_predicates"])
        generics.conditions.extend(map(self.predicate, predicates))
        return generics

    def predicate(self, node: Json) -> str:
        kind, inner = variant(node)
        if kind == "lifetime_predicate":
            return f"{inner['lifetime']}: {' + '.join(inner['outlives'])}"
        return f"{self.type(inner['type'])}: {self.bounds(inner['bounds'])}"


@dataclass
class Generics:
    lifetimes: list[str]
    names: list[str]
    declarations: list[str]
    conditions: list[str]

    def declare(self, name: str, declaration: str) -> None:
        self.names.append(name)
        self.declarations.append(declaration)

    @property
    def parameters(self) -> str:
        return angled(self.lifetimes + self.declarations)

    @property
    def arguments(self) -> str:
        return angled(self.lifetimes + self.names)

    @property
    def turbofish(self) -> str:
        return f"::{angled(self.names)}" if self.names else ""

    def where(self, *more: str) -> str:
        conditions = [*self.conditions, *more]
        return f" where {', '.join(conditions)}" if conditions else ""
