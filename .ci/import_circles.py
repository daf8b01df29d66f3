"""Fails if Rust files import each other in a circle, apart from a module and its own children."""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]


def expand(tree: str) -> Iterator[Module]:
    """The paths in a `use` tree such as `a::{b, c::{self, d}}`."""
    tree = re.sub(r" as \w+|\s", "", tree)
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        members = (group[1] + member for member in group[2].split(",") if member)
        tree = tree.replace(group[0], ",".join(members), 1)
    return (tuple(path.split("::")) for path in tree.split(",") if path)


class Crate:
    def __init__(self, folder: Path) -> None:
        self.files: dict[Module, Path] = {}
        for file in folder.rglob("*.rs"):
            parts = file.relative_to(folder).with_suffix("").parts
            self.files[parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts] = file
        self.paths = {module: self.paths_in(file) for module, file in self.files.items()}

    def paths_in(self, file: Path) -> list[Module]:
        code = re.sub(r"//.*", "", file.read_text())
        trees = re.findall(r"\buse ([^;]+);", code)
        inline = re.findall(r"\b(?:crate|super)(?:::\w+)+", re.sub(r"\buse [^;]+;", "", code))
        return [path for tree in trees + inline for path in expand(tree)]

    def resolve(self, module: Module, path: Module) -> Module | None:
        """The file that defines what `module` calls `path`, or None if another crate does."""
        if path[0] not in ("crate", "super") and (*module, path[0]) not in self.files:
            return None
        for word in path:
            if word in ("crate", "super"):
                module = () if word == "crate" else module[:-1]
            elif (*module, word) in self.files:
                module = (*module, word)
            else:
                exports = (it for it in self.paths[module] if it[0] != "crate")
                export = next((it for it in exports if it[-1] == word), None)
                return self.resolve(module, export) if export else module
        return module

    def circle(self) -> list[Path]:
        order: TopologicalSorter[Module] = TopologicalSorter()
        for module, paths in self.paths.items():
            if module:
                order.add(module[:-1], module)
            for target in (self.resolve(module, path) for path in paths):
                is_ancestor = target is not None and module[: len(target)] == target
                if target is not None and not is_ancestor:
                    order.add(module, target)
        try:
            order.prepare()
        except CycleError as error:
            return [self.files[module] for module in reversed(error.args[1])]
        return []


def main() -> None:
    root = Path(__file__).resolve().parents[1]
    folders = [*root.glob("*/src"), *root.glob("*/*/src")]
    circles = [circle for folder in folders if (circle := Crate(folder).circle())]
    for circle in circles:
        print(" -> ".join(str(file.relative_to(root)) for file in circle), file=sys.stderr)
    if circles or not folders:
        sys.exit("these files import each other in a circle")
    print(f"{len(folders)} crates, none with an import circle")


if __name__ == "__main__":
    main()
