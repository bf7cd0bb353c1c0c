#!/usr/bin/env python3
"""Dispatches a seeded sample of the DIMACS inventory-routing instances, and sets it against the best known.

FOLDER holds the challenge's .dat files, at any depth. REFERENCE is a table with tabs and the columns case and
best, and optionally winner. Every solution file goes through `milkrun check`.
"""

import argparse
import csv
import random
import tempfile
from pathlib import Path
from statistics import mean

from runs import DEFAULT_PROGRAM, measure, print_header, print_row

GROUPS = {"large": ("L_", 10.0), "small": ("S_", 5.0)}  # The start of their names, and their seconds.
SAME_COST = 0.005


def is_number(text: str) -> bool:
    return text.replace(".", "", 1).isdigit()


def solve(program: Path, instance: Path, seconds: float, folder: Path) -> float:
    """The total over all days."""
    solution = folder / f"out_{instance.stem}.txt"
    outputs = ["-o", solution, "-o", folder / f"{instance.stem}.json"]
    measure([program, "dispatch", instance, "--time-limit", seconds, *outputs])
    checked = measure([program, "check", instance, solution, "--format", "json"])
    return checked.total() * int(checked.json()["days"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("reference", type=Path)
    parser.add_argument("--groups", nargs="+", choices=GROUPS, default=list(GROUPS))
    parser.add_argument("--count", type=int, default=48, help="instances of each group")
    parser.add_argument("--seed", type=int, default=1, help="of the sample")
    parser.add_argument("--leave-out", nargs="*", default=[], help="cases, such as those tuned on")
    parser.add_argument("--keep", type=Path, help="a folder for the solutions")
    parser.add_argument("--program", type=Path, default=DEFAULT_PROGRAM)
    options = parser.parse_args()

    instances = {path.stem: path for path in options.folder.rglob("*.dat")}
    with options.reference.open(encoding="utf-8") as file:
        known = {row["case"]: row for row in csv.DictReader(file, delimiter="\t") if is_number(row["best"])}
    print_header("Instances", "Mean gap", "Worst", "At or below the best", "The winner's mean gap")
    with tempfile.TemporaryDirectory() as scratch:
        for group in options.groups:
            prefix, seconds = GROUPS[group]
            usable = sorted((known.keys() & instances.keys()) - set(options.leave_out))
            names = [name for name in usable if name.startswith(prefix)]
            gaps, winners, matched = [], [], 0
            for name in random.Random(options.seed).sample(names, min(options.count, len(names))):
                best = float(known[name]["best"])
                total = solve(options.program, instances[name], seconds, options.keep or Path(scratch))
                gaps.append(total / best - 1)
                matched += total <= best + SAME_COST
                if is_number(known[name].get("winner", "")):
                    winners.append(float(known[name]["winner"]) / best - 1)
            winner = f"{mean(winners):+.3%}" if winners else ""
            title = f"{len(gaps)} {group}, {seconds:g} s"
            print_row(title, f"{mean(gaps):+.3%}", f"{max(gaps):+.2%}", matched, winner)


if __name__ == "__main__":
    main()
