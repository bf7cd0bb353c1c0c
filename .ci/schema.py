#!/usr/bin/env python3
"""Fails if the JSON Schema refuses a scenario that milkrun reads, or accepts one of some that it refuses.

usage: schema.py MILKRUN
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import jsonschema  # type: ignore[import]
import yaml  # type: ignore[import]

SCHEMA = json.loads(Path("scenarios/scenario.schema.json").read_text(encoding="utf-8"))
BASE = """
depot: {lat: 52, lon: 5}
retailers: [{id: A, lat: 52.1, lon: 5.1, demand: 4}]
costs: {holding: 1}
fleet: {capacity: 30}
policy: {max_frequency: 1}
"""
TABLE = "id,lat,lon,demand,date,storage\nA,52.1,5.1,4,2027-01-04,90\n"
CHANGES = """
- {version: "1", name: 2027, units: {currency: 1}, what_if: {cases: []}}
- {depot: {id: 7, lat: 52 N, lon: "5°00'E", opens: "07:30", closes: 5 pm}}
- {retailers: [{id: 1, name: null, lat: "52.1", lon: 5.1, demand: "4", storage: null, days: [mon, Wed]}]}
- {retailers: {file: t.csv, skip_incomplete: "yes", decimal: Point, where: {id: [A]}, defaults: {days: MWF}}}
- {retailers: {file: t.csv, columns: {storage: null}, join: t.csv, history: {from: 2027-01-01}}}
- {retailers: {file: t.csv, join: [{file: t.csv, columns: {stock: demand}}], history: t.csv, demand_per: Day}}
- {costs: {holding: 1e-3, per_route: null, per_distance: "2", holding_on: Closing}, calendar: null}
- {fleet: [{name: 1, capacity: "30", trucks: 4.0, max_routes: "2", shift: "8:30", speed: 50}]}
- {policy: {max_frequency: 1, split_deliveries: "No", intervals: Power of two}, solver: {iterations: 1e3}}
- {policy: {max_frequency: 1, intervals: ["1", 2]}, calendar: {start: 4 Jan 2027, workdays: Mon-Sat}}
- {costs: {holding: -1}}
- {costs: {holding: cheap}}
- {costs: {holding: 1, holdng: 1}}
- {fleet: {name: van}}
- {solver: {method: guess}}
"""


def schema_accepts(scenario: object) -> bool:
    as_json = json.loads(json.dumps(scenario, default=str))
    return bool(jsonschema.Draft7Validator(SCHEMA).is_valid(as_json))


def main() -> None:
    shipped = [*Path("scenarios").rglob("*.yaml"), *Path("tests/released").rglob("*.yaml")]
    faults = [str(path) for path in shipped if not schema_accepts(yaml.safe_load(path.read_bytes()))]
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "t.csv").write_text(TABLE)
        path = Path(folder) / "s.yaml"
        for change in yaml.safe_load(CHANGES):
            scenario = yaml.safe_load(BASE) | change
            for text in (yaml.safe_dump(scenario), json.dumps(scenario, default=str)):
                path.write_text(text)
                read = subprocess.run([sys.argv[1], "bounds", path], capture_output=True, text=True)
                if schema_accepts(scenario) != (read.returncode == 0):
                    faults.append(f"{change}: {read.stderr or 'milkrun reads it'}")
    if faults:
        sys.exit("The schema and the reader disagree on:\n" + "\n".join(faults))
    print("The schema and the reader agree")


if __name__ == "__main__":
    main()
