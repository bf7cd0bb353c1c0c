#!/usr/bin/env python3
"""Dispatches a scenario anew each morning, drives only the first day, and sets that against its schedule.

Each day's sales are drawn uniformly within --spread of the forecast, and what is not in stock is lost. The
schedule, driven unchanged, meets the same sales. Trucks are paid on every day for the most that any day used.
The scenario must have one holding cost, on mean stock, and one vehicle type. Options after `--` go to
`milkrun dispatch`.
"""

import argparse
import datetime
import json
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from runs import DEFAULT_PROGRAM, measure, print_header, print_row

FIRST_MONDAY = datetime.date(2027, 1, 4)
ROUNDING = 1e-4  # Of a day's sales.


@dataclass
class Ledger:
    """What one way of working has come to."""

    stock: dict[str, float]
    driving: float = 0
    held: float = 0
    trucks: int = 0
    stock_outs: int = 0
    below_safety: int = 0

    def drive(self, trips: list[Any], sales: dict[str, float], safety: dict[str, float]) -> None:
        self.driving += sum(trip["cost"] for trip in trips)
        self.trucks = max(self.trucks, len({trip["truck"] for trip in trips}))
        for trip in trips:
            for stop in trip["stops"]:
                self.stock[stop["retailer"]] += stop["quantity"]
        for retailer, wanted in sales.items():
            opening = self.stock[retailer]
            self.stock_outs += opening - wanted < -ROUNDING * wanted
            self.below_safety += opening - wanted < safety[retailer] - ROUNDING * wanted
            self.stock[retailer] = max(0.0, opening - wanted)
            self.held += (opening + self.stock[retailer]) / 2

    def daily_cost(self, schedule: Any, mornings: int) -> float:
        holding = schedule["cost"]["holding"] / schedule["activity"]["mean_stock"]
        per_truck = schedule["cost"]["trucks"] / len(schedule["trucks"])
        return float((self.driving + holding * self.held) / mornings + per_truck * self.trucks)


def trips_on(result: Any, day: int) -> list[Any]:
    return [trip for trip in result["trips"] if trip["day"] == day]


def todays_trips(command: list[object], date: datetime.date, stock: dict[str, float]) -> list[Any]:
    readings = [f"--set=retailers.{retailer}.stock={level:.12f}" for retailer, level in stock.items()]
    words = [*map(str, command), f"--set=dispatch.start={date}", *readings]
    run = subprocess.run(words, capture_output=True, check=False)
    if run.returncode not in (0, 1):  # With a shortage, there is still a plan.
        sys.exit(run.stderr.decode())
    return trips_on(json.loads(run.stdout), 0)


def live_through(schedule: Any, command: list[object], mornings: int, spread: float) -> dict[str, Ledger]:
    cycle, stocks = schedule["cycle"], schedule["stocks"]
    cycle_sales = sum(day["sales"] for day in cycle)
    demand = {entry["retailer"]: sum(entry["drops"]) / cycle_sales for entry in stocks}
    safety = {entry["retailer"]: entry["safety_stock"] for entry in stocks}
    opening = {entry["retailer"]: entry["opening_stock"] for entry in stocks}
    unchanged, dispatched = Ledger(dict(opening)), Ledger(dict(opening))
    draws = random.Random(1)
    for morning in range(mornings):
        turn, day = divmod(morning, len(cycle))
        date = datetime.date.fromisoformat(cycle[day]["date"])
        date += datetime.timedelta(weeks=turn * cycle[-1]["week"])
        factor = cycle[day]["sales"]
        sales = {name: rate * factor * draws.uniform(1 - spread, 1 + spread) for name, rate in demand.items()}
        unchanged.drive(trips_on(schedule, day), sales, safety)
        dispatched.drive(todays_trips(command, date, dispatched.stock), sales, safety)
    return {"schedule": unchanged, "dispatch": dispatched}


def main() -> None:
    cut = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenario", type=Path)
    parser.add_argument("--mornings", type=int, default=40)
    parser.add_argument("--spread", type=float, nargs="+", default=[0, 0.3])
    parser.add_argument("--program", type=Path, default=DEFAULT_PROGRAM)
    options = parser.parse_args(sys.argv[1:cut])

    common = [options.scenario, f"--set=calendar.start={FIRST_MONDAY}", "--format", "json", "--quiet"]
    with tempfile.TemporaryDirectory() as scratch:
        week = Path(scratch) / "week.json"
        schedule = measure([options.program, "schedule", *common, "-o", week]).json()
        command = [options.program, "dispatch", *common, "--follow", week, *sys.argv[cut + 1:]]
        print_header("Spread", "Driven by", "Cost a day", "Trucks", "Stock-outs", "Below safety", "Closing")
        for spread in options.spread:
            for name, ledger in live_through(schedule, command, options.mornings, spread).items():
                cost = f"{ledger.daily_cost(schedule, options.mornings):.1f}"
                counts = (ledger.trucks, ledger.stock_outs, ledger.below_safety)
                print_row(f"{spread:.0%}", name, cost, *counts, f"{sum(ledger.stock.values()):.1f}")


if __name__ == "__main__":
    main()
