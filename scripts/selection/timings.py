"""The time of each configuration on each formula, kept as a line of JSON for each formula."""
import json
import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

from benchmarking.running import read_list, read_rows

FORMS = ("cnf", "circuit")


@dataclass
class Pace:
    """Relates the seconds of a configuration to its weighted seconds, in which each turn is divided by its promise. The
    portfolio shares out the weighted ones."""
    # Pairs of both, which rise from (0, 0).
    points: list[tuple[float, float]]
    has_given_up: bool

    def seconds_by(self, weighted: float) -> float:
        (seconds_before, weighted_before), (seconds_after, weighted_after) = self.points[-2:]
        for before, after in zip(self.points, self.points[1:]):
            if weighted <= after[1]:
                (seconds_before, weighted_before), (seconds_after, weighted_after) = before, after
                break
        if self.has_given_up and weighted > weighted_after:
            return seconds_after
        slope = (seconds_after - seconds_before) / (weighted_after - weighted_before)
        return seconds_before + slope * (weighted - weighted_before)


def pace_of(record: dict[str, Any], name: str, follows_promise: bool) -> Pace:
    measured = record.get("paces", {}).get(name) or [[1, 1]]
    points = [(0.0, 0.0)]
    for seconds, weighted in measured:
        # A time below the resolution of the clock still needs a slope.
        points.append((max(seconds, points[-1][0] + 1e-4),
                       max(weighted if follows_promise else seconds, points[-1][1] + 1e-4)))
    return Pace(points, name in record.get("given_up", []))


@dataclass
class Formula:
    family: str
    preprocessing_seconds: float
    features: dict[str, float]
    # The weighted seconds to an answer, for the configurations that suit the formula. Infinite for one that has
    # not finished.
    seconds: dict[str, float]
    # From there to a validated circuit, while no other configuration runs any more.
    seconds_after: dict[str, float]
    paces: dict[str, Pace]


def parse(output: str, name: str, family: str) -> dict[str, Any]:
    record: dict[str, Any] = {"formula": name, "family": family, "preprocessing": 0, "features": {}, "seconds": {},
                              "paces": {}, "given_up": []}
    for kind, *fields in (line.split("\t") for line in output.splitlines()):
        if kind == "preprocessing":
            record[kind] = float(fields[0])
        elif kind == "feature":
            record["features"][fields[0]] = float(fields[1])
        elif kind == "pace":
            record["paces"].setdefault(fields[0], []).append([float(field) for field in fields[1:]])
        elif kind == "given up":
            record["given_up"].append(fields[0])
        else:
            if fields[1] == "failed":
                print(f"warning: {fields[0]} has failed on {name}", file=sys.stderr)
            record["seconds"][fields[0]] = [float(field) for field in fields[1:]] if len(fields) > 2 else None
    return record


def records_in(path: Path) -> list[dict[str, Any]]:
    return [json.loads(line) for line in path.read_text().splitlines()]


def measure(program: Path, listing: Path, folder: Optional[Path], limit: float, jobs: int, results: Path) -> None:
    known = {record["formula"] for record in records_in(results)} if results.exists() else set()

    def measure_one(row: list[str], formula: Path) -> Optional[dict[str, Any]]:
        if row[0] in known:
            return None
        ended = subprocess.run([program, formula, str(limit)], stdout=subprocess.PIPE, text=True)
        # Without a family in the list, a formula is one of its own.
        return parse(ended.stdout, row[0], row[1] if len(row) > 1 else row[0]) if ended.returncode == 0 else None

    with ThreadPoolExecutor(jobs) as pool, results.open("a") as file:
        for record in filter(None, pool.map(measure_one, read_rows(listing), read_list(listing, folder))):
            print(json.dumps(record, separators=(",", ":")), file=file, flush=True)


def read(path: Path, follows_promise: bool = True) -> dict[str, list[Formula]]:
    """By form. The model is not asked about a formula with one block, or one that preprocessing decides."""
    by_form: dict[str, list[Formula]] = {}
    for record in records_in(path):
        if record["features"].get("blocks", 0) <= 1:
            continue
        seconds, after = ({name: times[stage] if times else math.inf for name, times in record["seconds"].items()}
                          for stage in range(2))
        paces = {name: pace_of(record, name, follows_promise) for name in seconds}
        for name in record.get("paces", {}):
            if seconds[name] < math.inf:
                seconds[name] = paces[name].points[-1][1]
        by_form.setdefault("circuit" if "and_gates" in record["features"] else "cnf", []).append(
            Formula(record["family"], record["preprocessing"], record["features"], seconds, after, paces))
    return by_form
