"""Fails unless each crate that the shell is built from can be used under a permissive licence."""

import re
import subprocess
import sys

PERMISSIVE = {
    "0BSD",
    "Apache-2.0",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "BSL-1.0",
    "CC0-1.0",
    "ISC",
    "MIT",
    "MIT-0",
    "Unicode-3.0",
    "Unlicense",
    "Zlib",
}


def is_permissive(expression: str) -> bool:
    """Evaluates an SPDX expression, from its innermost brackets outwards."""
    expression = re.sub(r" WITH [\w-]+", "", expression.replace("/", " OR "))
    while group := re.search(r"\(([^()]*)\)", expression):
        expression = expression.replace(group[0], "MIT" if is_permissive(group[1]) else "other")
    choices = (choice.split(" AND ") for choice in expression.split(" OR "))
    return any(all(licence.strip() in PERMISSIVE for licence in choice) for choice in choices)


def main() -> None:
    scope = ["--workspace", "--exclude", "sysui-test*", "--edges", "normal,build", "--no-dedupe"]
    tree = ["cargo", "tree", "--locked", *scope, "--prefix", "none", "--format", "{p}|{l}"]
    lines = subprocess.run(tree, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    crates = dict(line.split("|") for line in lines if line)
    refused = [f"{name}: {it or 'none'}" for name, it in crates.items() if not is_permissive(it)]
    if refused or not crates:
        sys.exit("these licences are not known to be permissive:\n" + "\n".join(refused))
    print(f"{len(crates)} crates, all under permissive licences")


if __name__ == "__main__":
    main()
