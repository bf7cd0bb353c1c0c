#!/usr/bin/env python3
"""Plans every scenario in a folder, beside HGS-CVRP and FILO2 where it is a plain .vrp instance.

Prints a Markdown table of means over the seeds. Gaps are against the reference's best cost, or else
against the cheapest in this run. The peers' solutions are priced by `milkrun check`. Options after
`--` go to `milkrun plan`, or with --schedule to `milkrun schedule`.
"""

import argparse
import csv
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean
from typing import Callable, NamedTuple

from runs import DEFAULT_PROGRAM, measure, print_header, print_row


class Result(NamedTuple):
    cost: float
    seconds: float
    bound_gap: float = 0
    v2_gap: float = 0


Solver = Callable[[Path, int], Result]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", default="*", help="a pattern for the files, such as 'x*'")
    parser.add_argument("--reference", type=Path, help="a TSV file with the columns case and best")
    parser.add_argument("--seconds", type=float, help="the time limit; FILO2 stops by iterations instead")
    parser.add_argument("--schedule", action="store_true", help="make schedules, in place of plans")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time, for single-thread runs")
    parser.add_argument("--milkrun", type=Path, default=DEFAULT_PROGRAM)
    parser.add_argument("--hgs", type=Path, help="the executable of HGS-CVRP")
    parser.add_argument("--filo2", type=Path, help="the executable of FILO2")
    parser.add_argument("--filo2-iterations", type=int, default=30_000, help="about 10 s of FILO2")
    words = sys.argv[1:]
    end = words.index("--") if "--" in words else len(words)
    return parser.parse_args(words[:end], argparse.Namespace(extra=words[end + 1:]))


def make_solvers(options: argparse.Namespace) -> dict[str, Solver]:
    def milkrun(case: Path, seed: int) -> Result:
        limit = ["--time-limit", options.seconds] if options.seconds else []
        command = "schedule" if options.schedule else "plan"
        run = measure([options.milkrun, command, case, "--format", "json", "--seed", seed,
                       *limit, *options.extra])
        if options.schedule:
            return Result(run.total(), run.seconds)
        cost, bounds = run.total(), run.json()["bounds"]
        return Result(cost, run.seconds, bounds["gap"] or 0, 1 - (bounds["v2"] or 0) / cost)

    def peer(command: Callable[[Path, int, str], list[object]]) -> Solver:
        def solve(case: Path, seed: int) -> Result:
            with tempfile.TemporaryDirectory() as folder:
                seconds = measure(command(case, seed, folder)).seconds
                solution = next(Path(folder).glob("*.sol"))
                checked = measure([options.milkrun, "check", case, solution, "--format", "json"])
            return Result(checked.total(), seconds)

        return solve

    solvers: dict[str, Solver] = {"milkrun": milkrun}
    if options.hgs:
        solvers["HGS-CVRP"] = peer(lambda case, seed, folder: [
            options.hgs, case, f"{folder}/a.sol", "-seed", seed, "-t", options.seconds or 10, "-log", 0])
    if options.filo2:
        solvers["FILO2"] = peer(lambda case, seed, folder: [
            options.filo2, case, "--seed", seed, "--outpath", f"{folder}/",
            "--coreopt-iterations", options.filo2_iterations])
    return solvers


def main() -> None:
    options = parse_arguments()
    solvers = make_solvers(options)
    best = {}
    if options.reference:
        with options.reference.open() as file:
            best = {row["case"]: float(row["best"]) for row in csv.DictReader(file, delimiter="\t")}
    cases = sorted(path for path in options.folder.glob(options.only) if path.suffix in (".yaml", ".vrp"))
    gaps: dict[str, list[float]] = {name: [] for name in solvers}
    print_header("Case", "Solver", "Cost", "Gap", "Worst seed", "Seconds", "Gap to the bound", "Gap to V2")
    for case in cases:
        with ThreadPoolExecutor(options.jobs) as pool:
            started = {
                name: [pool.submit(solve, case, seed + 1) for seed in range(options.seeds)]
                for name, solve in solvers.items() if name == "milkrun" or case.suffix == ".vrp"
            }
        results = {name: [run.result() for run in runs] for name, runs in started.items()}
        target = best.get(case.stem, min(run.cost for runs in results.values() for run in runs))
        for name, runs in results.items():
            cost, seconds, bound_gap, v2_gap = (mean(column) for column in zip(*runs))
            gaps[name].append(cost / target - 1)
            has_bounds = name == "milkrun" and not options.schedule
            bounds = [f"{gap:.2%}" if has_bounds else "" for gap in (bound_gap, v2_gap)]
            print_row(case.stem, name, f"{cost:.2f}", f"{gaps[name][-1]:+.3%}",
                      f"{max(runs).cost / target - 1:+.3%}", f"{seconds:.2f}", *bounds)
    for name, found in gaps.items():
        if found:
            print_row("Mean", name, "", f"{mean(found):+.3%}", "", "", "", "")


if __name__ == "__main__":
    main()
