"""Runs a preprocessor and then a solver, within one limit on CPU time."""
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Union

from .running import Outcome, run

ANSWERS = (10, 20)
# HQSpre would often use up the whole limit. On SIGINT it writes what it has.
HQSPRE_SHARE = 0.4


def hqspre_command(hqspre: Path, formula: Path, simplified: Path, limit: float) -> list[Union[str, Path]]:
    seconds = str(math.ceil(limit))
    return ["timeout", "--foreground", "--preserve-status", "--signal=INT", seconds,
            hqspre, "--timeout", seconds, "-o", simplified, formula]


@dataclass
class Pipeline:
    preprocessor: Path
    solver: Path

    def preprocessing_command(self, formula: Path, simplified: Path, limit: int) -> list[Union[str, Path]]:
        if self.preprocessor.name != "hqspre":
            return [self.preprocessor, formula, simplified]
        return hqspre_command(self.preprocessor, formula, simplified, HQSPRE_SHARE * limit)

    def run(self, formula: Path, limit: int, folder: Path) -> Outcome:
        """If the preprocessor fails with time to spare, the solver gets the formula as it was."""
        simplified = folder / f"{self.preprocessor.name}.qdimacs"
        first: Outcome = run(self.preprocessing_command(formula, simplified, limit), cpu_limit=limit)
        if first.code in ANSWERS or first.timed_out or first.cpu_seconds >= limit:
            return first
        task = simplified if first.code == 0 and simplified.exists() else formula
        second: Outcome = run([self.solver, task], cpu_limit=math.ceil(limit - first.cpu_seconds))
        return Outcome(second.code, first.seconds + second.seconds, first.cpu_seconds + second.cpu_seconds,
                       second.timed_out)
