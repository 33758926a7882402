import os
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal, Optional, Union

from . import _native
from ._arguments import Path, count, limits, of_type, thread_count
from ._certificate import Certificate
from ._formula import Formula
from ._stages import Proof


@dataclass(frozen=True)
class Progress:
    """Where `certify` stands: its stage, such as "solve", and the seconds and conflicts so far."""

    stage: str
    seconds: float
    conflicts: int


@dataclass(frozen=True)
class Result:
    """An answer whose certificate has been validated. As a condition, it is false only for a false formula.

    Attributes:
        is_true: The truth value of the formula; None after synthesis.
        certificate: The winner's strategy, or the synthesised functions.
        report: What the JSON report of qbf-certify holds.
    """

    is_true: Optional[bool]
    certificate: Certificate = field(repr=False)
    report: dict[str, Any] = field(repr=False)

    def __bool__(self) -> bool:
        return self.is_true is not False


def nested(fields: dict[str, Any]) -> dict[str, Any]:
    report: dict[str, Any] = {}
    for path, value in fields.items():
        *groups, name = path.split("/")
        group = report
        for inner in groups:
            group = group.setdefault(inner, {})
        group[name] = value
    return report


def optional_path(name: str, path: Optional[Path], expected: str = "a path") -> Optional[bytes]:
    if not (path is None or isinstance(path, (str, bytes, os.PathLike))):
        raise TypeError(f"{name}: expected {expected}, found {type(path).__name__}")
    return None if path is None else os.fsencode(path)


def certify(
    formula: Formula,
    evidence: Union[Path, Proof, Certificate, None] = None,
    *,
    map: Optional[Path] = None,
    solver_log: Optional[Path] = None,
    strict_move: bool = False,
    system: Literal["auto", "q", "qu", "ldq", "mldq", "lqu", "reductionless"] = "auto",
    scheme: Literal["auto", "trivial", "standard", "rrs", "pure"] = "auto",
    allow_search: bool = True,
    validator: Literal["lrat", "cadical", "both"] = "lrat",
    engine: Literal["auto", "qcdcl", "abstraction", "expansion", "definitions", "sat", "synthesis"] = "auto",
    preprocess: bool = True,
    synthesis: bool = False,
    seed: int = 0,
    conflict_limit: Optional[int] = None,
    threads: int = 1,
    time_limit: Optional[float] = None,
    memory_limit: Optional[int] = None,
    progress: Optional[Callable[[Progress], object]] = None,
) -> Result:
    """Solves the formula or checks the evidence, builds the winner's circuit, and validates it.

    Args:
        evidence: A proof (QRP, Qute, QRAT) or a circuit, or the path of one. Without any, the formula is solved.
        map: A map of qbf-preprocess, or an unfinished QRAT proof. The evidence is for the formula that this leaves.
        solver_log: What a solver has printed. Its answer and its first move are judged.
        strict_move: Reject a partial move of that log, unless it wins whatever the omitted variables are.
        system: The rules that a resolution proof may use as evidence.
        scheme: The strongest dependency scheme that it may use.
        allow_search: If false, evidence that only a search by CaDiCaL could check is undecided.
        validator: Who checks the RUP proof of the circuit.
        engine: Who solves; "auto" shares the time among all.
        preprocess: Simplify the formula before solving it.
        synthesis: Take a forall-exists formula for a relation, whose functions must be right wherever a solution
            exists. Only a circuit can be evidence for that.
        seed: Shuffles the first order of decisions.
        conflict_limit: For each engine.
        threads: Results do not depend on it.
        time_limit: In seconds of the wall clock.
        memory_limit: By how many megabytes the resident memory of the process may grow.
        progress: Is called for each stage, and five times a second within it, on this thread. What it raises stops
            the work, and reaches the caller.

    Raises:
        Invalid: The evidence is wrong.
        InputError: The arguments do not go together, or a file cannot be read.
        Undecided: A limit was hit, or the evidence settles nothing.
    """
    if not (progress is None or callable(progress)):
        raise TypeError(f"progress: expected a callable, found {type(progress).__name__}")
    flags = {"strict_move": strict_move, "allow_search": allow_search, "preprocess": preprocess, "synthesis": synthesis}
    choices: dict[str, object] = {
        "evidence": (evidence._handle if isinstance(evidence, (Proof, Certificate))
                     else optional_path("evidence", evidence, "a path, a Proof or a Certificate")),
        "map": optional_path("map", map),
        "solver_log": optional_path("solver_log", solver_log),
        "system": system,
        "scheme": scheme,
        "validator": validator,
        "engine": engine,
        "seed": count("seed", seed, 0),
        "conflict_limit": 0 if conflict_limit is None else count("conflict_limit", conflict_limit, 1),
        "threads": thread_count(threads),
        **{name: of_type(bool, name, value) for name, value in flags.items()},
    }

    def tell(stage: str, seconds: float, conflicts: int) -> None:
        if progress is not None:
            progress(Progress(stage, seconds, conflicts))

    handle, fields = _native.certify(of_type(Formula, "formula", formula)._handle, choices,
                                     limits(time_limit, memory_limit), tell)
    return Result(fields["answer"], Certificate(formula, handle), nested(fields))
