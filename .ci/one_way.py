#!/usr/bin/env python3
"""Fails if folders include each other, directly or in a ring, or if a writer includes a reader.

A folder's own files count apart from those of its subfolders.
"""

import graphlib
import re
import sys
from collections import defaultdict
from pathlib import Path

MODULES = ("routing", "inventory", "planner")
INCLUDE = re.compile(r'^#include ["<]milkrun/(.+)/[^/]+[">]', re.MULTILINE)

# For each folder, the folders that it includes, and a file that does so.
Includes = dict[str, dict[str, Path]]


def read_includes(root: Path) -> Includes:
    includes: Includes = defaultdict(dict)
    for module in MODULES:
        for path in sorted((root / module).rglob("*.[ch]pp")):
            file = path.relative_to(root)
            folder = file.parent.as_posix()
            for other in INCLUDE.findall(path.read_text(encoding="utf-8")):
                if other != folder:
                    includes[folder].setdefault(other, file)
    return includes


def describe(includes: Includes, chain: list[str]) -> str:
    return "\n".join(f"  {includes[a][b]} includes {b}/" for a, b in zip(chain, chain[1:]))


def find_ring(includes: Includes) -> list[str]:
    try:
        graphlib.TopologicalSorter(includes).prepare()
    except graphlib.CycleError as error:
        return list(reversed(error.args[1]))
    return []


def find_chain(includes: Includes, folder: str, target: str) -> list[str]:
    """From the folder to the target or one of its subfolders. There must be no ring."""
    if Path(folder).is_relative_to(target):
        return [folder]
    for other in includes.get(folder, {}):
        chain = find_chain(includes, other, target)
        if chain:
            return [folder, *chain]
    return []


def main() -> None:
    includes = read_includes(Path(sys.argv[1] if len(sys.argv) > 1 else "."))
    ring = find_ring(includes)
    if ring:
        sys.exit(f"These folders include each other:\n{describe(includes, ring)}")
    for folder in includes:
        if not Path(folder).is_relative_to("planner/output"):
            continue
        chain = find_chain(includes, folder, "planner/input")
        if chain:
            sys.exit(f"A writer includes a reader:\n{describe(includes, chain)}")
    print(f"{len(includes)} folders include one way")


if __name__ == "__main__":
    main()
