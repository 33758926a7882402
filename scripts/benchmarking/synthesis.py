"""Synthesises functions for relations, beside `cadet -f`."""
import argparse
import statistics
import tempfile
from pathlib import Path
from typing import Optional

from .running import Programs, print_table, read_list, run as run_program, unpacked


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("list", type=Path, help="forall-exists formulas in QDIMACS")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each run (default: 10)")


def gates_read(circuit: Path) -> int:
    """The distinct AND gates that the outputs of an ASCII AIGER file read. CADET writes many others too."""
    lines = circuit.read_text().splitlines()
    inputs, _, outputs, count = map(int, lines[0].split()[2:6])
    first_gate = 1 + inputs + outputs
    gates = {row[0] // 2: row[1:] for row in ([*map(int, line.split())] for line in lines[first_gate:][:count])}
    copies = {0: 0}
    distinct: dict[tuple[int, ...], int] = {}
    pending = [int(line) // 2 for line in lines[1 + inputs:first_gate]]
    while pending:
        node = pending[-1]
        missing = [literal // 2 for literal in gates.get(node, []) if literal // 2 not in copies]
        pending += missing
        if missing:
            continue
        pending.pop()
        copies[node] = 2 * node
        if node in gates:
            low, high = sorted(copies[literal // 2] ^ literal % 2 for literal in gates[node])
            if low == 0 or low == high ^ 1:
                copies[node] = 0
            else:
                copies[node] = high if low in (1, high) else distinct.setdefault((low, high), 2 * node)
    return len(distinct)


def measure(command: list[object], circuit: Path, limit: float) -> Optional[tuple[float, int]]:
    """The seconds and the gates, if it has finished."""
    circuit.unlink(missing_ok=True)
    outcome = run_program(command, wall_limit=limit)
    if outcome.timed_out or not circuit.exists() or circuit.stat().st_size == 0:
        return None
    return outcome.seconds, gates_read(circuit)


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    cadet = programs.peer("cadet")
    results = {}
    for formula in read_list(arguments.list, arguments.formulas):
        with tempfile.TemporaryDirectory() as folder:
            plain, circuit = unpacked(formula, folder), Path(folder) / "functions.aag"
            ours = [programs.ours("qbf-certify"), plain, "--synthesis", "--threads", "1", "--optimise", "none",
                    "-o", circuit]
            results[plain.stem] = (measure(ours, circuit, arguments.limit),
                                   measure([cadet, "-f", circuit, plain], circuit, arguments.limit) if cadet else None)
    print_table(["relation", "QWitness", "CADET"],
                [[name, *(f"{one[0]:.2f} s, {one[1]} gates" if one else "-" for one in pair)]
                 for name, pair in results.items()])
    finished = [sum(pair[tool] is not None for pair in results.values()) for tool in (0, 1)]
    print(f"Of {len(results)}, QWitness synthesises and validates {finished[0]}, and CADET synthesises {finished[1]}.")
    ratios = [(ours[1] + 1) / (theirs[1] + 1) for ours, theirs in results.values() if ours and theirs]
    if ratios:
        print(f"Where both finish, ours has {statistics.median(ratios):.2f} times the gates in the median, and no more "
              f"in {sum(ratio <= 1 for ratio in ratios)} of {len(ratios)}.")
    return 0
