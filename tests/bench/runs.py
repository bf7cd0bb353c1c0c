"""Runs a program once, and measures it. Shared by the benchmarks."""

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

DEFAULT_PROGRAM = Path(__file__).resolve().parents[2] / "build" / "milkrun"


@dataclass
class Run:
    output: bytes
    seconds: float
    megabytes: float

    def json(self) -> Any:
        return json.loads(self.output)

    def total(self) -> float:
        return float(self.json()["cost"]["total"])


def measure(command: Sequence[object]) -> Run:
    """Wall time and peak memory, in the C locale. Raises if the command fails."""
    words = [str(word) for word in command]
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        began = time.perf_counter()
        process = subprocess.Popen(words, stdout=output, stderr=errors, env={**os.environ, "LC_ALL": "C"})
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise RuntimeError(f"{' '.join(words)} failed: {errors.read().decode()}")
        return Run(output.read(), seconds, usage.ru_maxrss / 1024)


def print_row(*cells: object) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def print_header(*cells: str) -> None:
    print_row(*cells)
    print("|---" * len(cells) + "|")
