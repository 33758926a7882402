import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, Optional, Union

from . import _native
from ._arguments import Path, count, limits, of_type, thread_count
from ._certificate import Certificate
from ._errors import InputError
from ._formula import Formula
from ._stages import Proof

Literals = Iterable[Union[int, str]]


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
        is_true: The truth value of the formula, under the assumptions if there are any; None after synthesis.
        certificate: The winner's strategy, or the synthesised functions. The opponent's strategy under assumptions
            wins only against the moves that keep to them.
        report: What the JSON report of qbf-certify holds.
        first_move: The winner's values for the outermost block, which are the best if that was asked. Empty if the
            block is the loser's.
        moves: Of `all_moves`, the winning moves.
        complete: False if that list has ended at `max_moves`.
    """

    is_true: Optional[bool]
    certificate: Certificate = field(repr=False)
    report: dict[str, Any] = field(repr=False)
    first_move: list[int] = field(default_factory=list, repr=False)
    moves: list[list[int]] = field(default_factory=list, repr=False)
    complete: bool = field(default=True, repr=False)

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


def numbers_of(formula: Formula, name: str, given: Union[Literals, Mapping[str, bool], None]) -> list[int]:
    """The library takes an empty list for none, so only assumptions may be empty."""
    if given is None:
        return []
    if isinstance(given, (str, bytes)) or not isinstance(given, Iterable):
        raise TypeError(f"{name}: expected an iterable of literals or names, found {type(given).__name__}")
    if isinstance(given, Mapping):
        given = [formula.literal(key) * (1 if of_type(bool, name, value) else -1) for key, value in given.items()]
    numbers = [formula.literal(item) if isinstance(item, str) else item for item in given]
    if not numbers and name != "assume":
        raise InputError(f"{name} names no variable")
    return numbers


def require_callable(name: str, function: object) -> None:
    if not (function is None or callable(function)):
        raise TypeError(f"{name}: expected a callable, found {type(function).__name__}")


def one_spelling(optimise: Optional[str], optimize: Optional[str]) -> str:
    if optimise is not None and optimize is not None:
        raise TypeError("optimise and optimize are one argument, so give only one of them")
    given = optimize if optimise is None else optimise
    return "fast" if given is None else given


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
    engine: Literal["auto", "qcdcl", "abstraction", "expansion", "definitions", "sat", "synthesis", "bdd",
                    "minimax"] = "auto",
    preprocess: bool = True,
    synthesis: bool = False,
    seed: int = 0,
    conflict_limit: Optional[int] = None,
    threads: int = 1,
    time_limit: Optional[float] = None,
    memory_limit: Optional[int] = None,
    progress: Optional[Callable[[Progress], object]] = None,
    assume: Union[Literals, Mapping[str, bool], None] = None,
    all_moves: bool = False,
    show: Optional[Literals] = None,
    max_moves: Optional[int] = None,
    least: Optional[Literals] = None,
    greatest: Optional[Literals] = None,
    on_move: Optional[Callable[[list[int]], object]] = None,
    keep: Optional[Path] = None,
    optimise: Optional[Literal["none", "fast", "full"]] = None,
    optimize: Optional[Literal["none", "fast", "full"]] = None,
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
        assume: Literals of the outermost block, by number or by name, or a mapping from names to values. The answer
            is that of the formula under them.
        all_moves: List the winning first moves, and prove that no other wins.
        show: The variables on which those moves are projected; by default the whole outermost block.
        max_moves: End that list after so many moves.
        least: Find the winning move in which these variables, the most significant first, are the least number.
        greatest: The same for the greatest number.
        on_move: Is called as `progress` is, with each listed move or each that is the best so far.
        keep: A folder, which gets each formula, circuit and proof that the answer rests on.
        optimise: How hard to shrink the circuit before it is validated; by default "fast". "full" may change its
            functions.
        optimize: The same.

    Raises:
        Invalid: The evidence is wrong.
        InputError: The arguments do not go together, or a file cannot be read.
        Undecided: A limit was hit, or the evidence settles nothing.
    """
    of_type(Formula, "formula", formula)
    require_callable("progress", progress)
    require_callable("on_move", on_move)
    flags = {"strict_move": strict_move, "allow_search": allow_search, "preprocess": preprocess, "synthesis": synthesis,
             "all_moves": all_moves}
    lists = {"assume": assume, "show": show, "least": least, "greatest": greatest}
    choices: dict[str, object] = {
        "evidence": (evidence._handle if isinstance(evidence, (Proof, Certificate))
                     else optional_path("evidence", evidence, "a path, a Proof or a Certificate")),
        "map": optional_path("map", map),
        "solver_log": optional_path("solver_log", solver_log),
        "system": system,
        "scheme": scheme,
        "validator": validator,
        "optimise": one_spelling(optimise, optimize),
        "engine": engine,
        "seed": count("seed", seed, 0),
        "conflict_limit": 0 if conflict_limit is None else count("conflict_limit", conflict_limit, 1),
        "threads": thread_count(threads),
        "max_moves": 0 if max_moves is None else count("max_moves", max_moves, 1),
        "keep": optional_path("keep", keep),
        **{name: numbers_of(formula, name, given) for name, given in lists.items()},
        **{name: of_type(bool, name, value) for name, value in flags.items()},
    }

    def tell(stage: str, seconds: float, conflicts: int) -> None:
        if progress is not None:
            progress(Progress(stage, seconds, conflicts))

    handle, fields, first_move, moves, complete = _native.certify(formula._handle, choices,
                                                                  limits(time_limit, memory_limit), tell, on_move)
    if all_moves:
        fields["moves"] = [[formula.name(literal) for literal in move] for move in moves]
    return Result(fields["answer"], Certificate(formula, handle), nested(fields), first_move, moves, complete)
