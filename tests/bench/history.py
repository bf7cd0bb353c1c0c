#!/usr/bin/env python3
"""Times the reading of synthetic invoice lines against sort on the same file, and gives its peak memory."""

import argparse
import datetime
import os
import random
import subprocess
import tempfile
import time
from pathlib import Path

STORES = 2000
DAYS = 730
SCENARIO = """
depot: {x: 0, y: 0}
retailers: {file: stores.csv, history: {file: lines.csv, where: {Status: posted}}}
costs: {holding: 1}
fleet: {capacity: 10000}
policy: {max_frequency: 1}
"""


def write_tables(folder: Path, lines: int) -> None:
    chance = random.Random(1)
    stores = "".join(f"S{at:05},{at % 50},{at // 50}\n" for at in range(STORES))
    (folder / "stores.csv").write_text("Store,x,y\n" + stores)
    (folder / "s.yaml").write_text(SCENARIO)
    dates = [f"{datetime.date(2025, 1, 1) + datetime.timedelta(day):%d/%m/%Y}" for day in range(DAYS)]
    with (folder / "lines.csv").open("w", newline="\r\n") as file:
        file.write("Invoice,Date,Store,Article,Description,Qty,Price,Status\n")
        for line in range(lines):
            draw = chance.getrandbits(48)
            file.write(f'{line},{dates[draw % DAYS]},S{(draw >> 10) % STORES:05},{(draw >> 22) % 9999},'
                       f'"Milk, whole",{(draw >> 36) % 400 / 4},{draw % 9973 / 100},posted\n')


def measure(*command: str | Path) -> tuple[float, float]:
    """Seconds, and peak megabytes."""
    start = time.monotonic()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env={**os.environ, "LC_ALL": "C"})
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{command[0]} failed")
    return time.monotonic() - start, usage.ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("milkrun")
    parser.add_argument("--lines", type=int, default=5_000_000)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_tables(folder, options.lines)
        sorting, _ = measure("sort", folder / "lines.csv")
        reading, megabytes = measure(options.milkrun, "bounds", folder / "s.yaml", "--quiet")
        size = (folder / "lines.csv").stat().st_size / 2**20
    print(f"{size:.0f} MB: {reading:.1f} s, {reading / sorting:.1f} times sort, in {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
