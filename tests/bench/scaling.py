#!/usr/bin/env python3
"""Measures how milkrun scales, on synthetic networks. Each figure stands beside another from the same run."""

import argparse
import math
import random
import tempfile
from pathlib import Path
from statistics import mean

from runs import DEFAULT_PROGRAM, Run, measure, print_header, print_row


def week_options() -> list[str]:
    truck = "{capacity: 300, per_truck: 250, speed: 90, stop_time: 0.1, load_time: 0.5, shift: 11}"
    rules = [f"fleet={truck}", "policy.safety_cover=0.5", "calendar.sales={fri: 1.2, sat: 1.3}"]
    return ["--format", "json", *(word for rule in rules for word in ("--set", rule))]


class Bench:
    def __init__(self, program: Path, folder: Path) -> None:
        self.program = program
        self.folder = folder

    def network(self, size: int) -> Path:
        """Retailers with decimal demands, uniform in a square around the depot. Writes a .csv and a .yaml."""
        draw = random.Random(size)
        path = self.folder / f"{size}.yaml"
        with path.with_suffix(".csv").open("w") as table:
            table.write("id,x,y,demand\n")
            for index in range(size):
                x, y = draw.uniform(-200, 200), draw.uniform(-200, 200)
                table.write(f"S{index},{x:.3f},{y:.3f},{draw.uniform(0.5, 9.5):.2f}\n")
        path.write_text(
            f"depot: {{x: 0, y: 0}}\nretailers: {size}.csv\ncosts: {{holding: 1, per_route: 100}}\n"
            "fleet: {capacity: 200}\npolicy: {max_frequency: 1}\n")
        return path

    def matrix(self, network: Path) -> Path:
        """Straight lines, each lengthened by up to 30%: asymmetric, and not metric."""
        draw = random.Random(1)
        rows = [line.split(",") for line in network.with_suffix(".csv").read_text().splitlines()[1:]]
        sites = {"depot": (0.0, 0.0)} | {row[0]: (float(row[1]), float(row[2])) for row in rows}
        lines = ["," + ",".join(sites)]
        for name, start in sites.items():
            cells = (f"{math.dist(start, end) * draw.uniform(1, 1.3):.2f}" for end in sites.values())
            lines.append(",".join([name, *cells]))
        path = self.folder / "roads.csv"
        path.write_text("\n".join(lines))
        return path

    def plan(self, scenario: Path, *options: object) -> Run:
        return measure([self.program, "plan", scenario, "--no-certify", *options])

    def threads(self) -> None:
        print_header("Retailers", "One thread", "Two threads", "Ratio", "Same bytes")
        for size in (100, 1_000, 20_000):
            scenario = self.network(size)
            one, two = (self.plan(scenario, "--format", "json", "--threads", count) for count in (1, 2))
            print_row(size, f"{one.seconds:.2f} s", f"{two.seconds:.2f} s",
                      f"{one.seconds / two.seconds:.2f}", one.output == two.output)

    def rules(self) -> None:
        scenario = self.network(1_000)
        fleet = ("[{name: van, capacity: 80, per_route: 30, speed: 80, stop_time: 0.1, shift: 9},"
                 " {name: truck, capacity: 200, max_routes: 15, speed: 70, stop_time: 0.1, shift: 12}]")
        variants: dict[str, list[str]] = {
            "plain": [],
            "no splits": ["policy.split_deliveries=false"],
            "rules and a calendar": [
                f"fleet={fleet}", "costs.per_distance=[{up_to: 150, rate: 1.3}, {rate: 0.9}]",
                "costs.per_stop=3", "policy.intervals=[1,2,5,10]", "retailers.storage=30",
                "calendar.days=20"],
            "asymmetric matrix": [f"distance.matrix={self.matrix(scenario)}"],
            "long routes": ["fleet.capacity=1700", "policy.intervals=[1]"],
        }
        print_header("1,000 retailers", "Stops a route", "Time", "Against plain", "Above 4 times the work")
        plain = 0.0
        for name, changes in variants.items():
            options = ["--format", "json", *(word for change in changes for word in ("--set", change))]
            run, longer = (self.plan(scenario, *options, "--iterations", steps) for steps in ("1e6", "4e6"))
            plain = plain or run.seconds
            print_row(name, 1_000 // len(run.json()["routes"]), f"{run.seconds:.2f} s",
                      f"{run.seconds / plain:.2f}", f"{run.total() / longer.total() - 1:+.2%}")

    def sweep(self) -> None:
        print_header("Retailers", "Sweep", "25 plans", "Time ratio", "Mean cost against the plans")
        holdings, capacities = (0.6, 0.8, 1, 1.25, 1.5), (160, 180, 200, 220, 240)
        scenario = self.network(300)
        swept = measure([self.program, "compare", scenario, "--format", "json",
                         "--vary", "costs.holding=" + ",".join(map(str, holdings)),
                         "--vary", "fleet.capacity=" + ",".join(map(str, capacities))])
        plans = [self.plan(scenario, "--format", "json", "--set", f"costs.holding={holding}",
                           "--set", f"fleet.capacity={capacity}")
                 for holding in holdings for capacity in capacities]
        seconds = sum(run.seconds for run in plans)
        cost = mean(case["plan"]["cost"]["total"] for case in swept.json()["cases"][1:])
        print_row(300, f"{swept.seconds:.1f} s", f"{seconds:.1f} s", f"{swept.seconds / seconds:.2f}",
                  f"{cost / mean(run.total() for run in plans) - 1:+.3%}")

    def million(self) -> None:
        small, large = self.network(100_000), self.network(1_000_000)
        commands: list[list[object]] = [
            ["sort", "-t,", "-k2,2n", large.with_suffix(".csv")],
            [self.program, "plan", small, "--method", "mcrp"],
            [self.program, "plan", large, "--method", "mcrp"],
            [self.program, "plan", large, "--method", "mcrp", "--format", "json"]]
        sort, tenth, *runs = (min((measure(command) for _ in range(3)), key=lambda run: run.seconds)
                              for command in commands)
        print_header("A million retailers, MCRP", "Time", "Against sort", "Against 100,000", "Memory")
        for name, run in zip(("text", "JSON"), runs):
            growth = f"{run.seconds / tenth.seconds:.1f}" if name == "text" else ""
            print_row(name, f"{run.seconds:.2f} s", f"{run.seconds / sort.seconds:.1f}", growth,
                      f"{run.megabytes:.0f} MB")

    def search(self) -> None:
        scenario = self.network(1_000_000)
        print_header("A million retailers, time limit", "Time", "Cost against MCRP", "Memory")
        for limit in (5, 120):
            run = self.plan(scenario, "--format", "json", "--time-limit", limit)
            plan = run.json()
            change = plan["cost"]["total"] / plan["baselines"]["mcrp"] - 1
            print_row(f"{limit} s", f"{run.seconds:.1f} s", f"{change:+.2%}", f"{run.megabytes:.0f} MB")

    def schedule(self) -> None:
        print_header("Retailers", "Effort", "Time", "Memory", "Trucks", "Cost")
        no_search = ["--iterations", "0"]
        runs: list[tuple[int, list[str]]] = [(5_000, no_search), (50_000, no_search), (5_000, [])]
        for size, effort in runs:
            run = measure([self.program, "schedule", self.network(size), *week_options(), *effort])
            print_row(size, "first schedule" if effort else "no options", f"{run.seconds:.2f} s",
                      f"{run.megabytes:.0f} MB", len({trip["truck"] for trip in run.json()["trips"]}),
                      f"{run.total():.0f}")

    def dispatch(self) -> None:
        """From readings of one to four days' demand."""
        network = self.network(5_000)
        draw = random.Random(1)
        header, *rows = network.with_suffix(".csv").read_text().splitlines()
        readings = [f"{row},{float(row.split(',')[3]) * draw.uniform(1, 4):.2f}" for row in rows]
        network.with_suffix(".csv").write_text("\n".join([header + ",stock", *readings]))
        print_header("Retailers", "Follows", "Time", "Memory", "Cost")
        runs = {"a schedule that it plans first": "false", "nothing": "true"}
        for follows, final in runs.items():
            options = ["--set", f"dispatch.final={final}"]
            run = measure([self.program, "dispatch", network, *week_options(), *options])
            print_row(len(rows), follows, f"{run.seconds:.1f} s", f"{run.megabytes:.0f} MB",
                      f"{run.total():.0f}")


def main() -> None:
    studies = ("threads", "rules", "sweep", "million", "search", "schedule", "dispatch")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="+", choices=studies)
    parser.add_argument("--milkrun", type=Path, default=DEFAULT_PROGRAM)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for study in options.studies:
            getattr(Bench(options.milkrun, Path(folder)), study)()
            print()


if __name__ == "__main__":
    main()
