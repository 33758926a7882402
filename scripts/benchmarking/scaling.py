"""Shows how each stage grows with the proof, on DepQBF traces of Eq and QParity, and on our own of CR under rrs."""
import json
import sys
import tempfile
from pathlib import Path

from .running import DEPQBF_FOR_PROOFS, print_table, run as run_program

STAGES = ["trim", "check", "extract", "validate"]


def add_arguments(parser):
    parser.add_argument("--sizes", type=int, nargs=2, default=[14, 17], help="the two sizes (default: 14 17)")
    parser.add_argument("--scheme-sizes", type=int, nargs=2, default=[70, 150], help="those of CR (default: 70 150)")


def measure(programs, depqbf, family, size, folder):
    formula, trace, report = (Path(folder) / name for name in ("formula", "trace", "report"))
    run_program([programs.ours("qbf-gen"), family, str(size)], formula)
    if family == "CR":
        run_program([programs.ours("qcdcl"), formula, "--scheme", "rrs", "--trace", trace])
    else:
        run_program([depqbf, "--trace", *DEPQBF_FOR_PROOFS, formula], trace)
    reports = []
    for _ in range(7):
        if run_program([programs.ours("qbf-certify"), formula, trace, "--threads", "1", "--json", report]).code != 0:
            sys.exit(f"{family} {size} was not verified")
        reports.append(json.loads(report.read_text()))
    return {"trace bytes": trace.stat().st_size,
            **{stage: min(report["seconds"][stage] for report in reports) for stage in STAGES},
            "memory": reports[0]["peak_memory_mb"], "hints": reports[0]["validation"]["hints"]}


def run(arguments, programs):
    depqbf = programs.peer("depqbf") or sys.exit("DepQBF is needed to make the traces")
    rows = []
    for family, sizes in (("Eq", arguments.sizes), ("QParity", arguments.sizes), ("CR", arguments.scheme_sizes)):
        with tempfile.TemporaryDirectory() as folder:
            small, large = (measure(programs, depqbf, family, size, folder) for size in sizes)
        growth = large["trace bytes"] / small["trace bytes"]
        rows.append([family + ", under rrs" * (family == "CR"),
                     f"{small['trace bytes'] / 1e6:.0f} to {large['trace bytes'] / 1e6:.0f}",
                     *(f"{10 * large[key] / small[key] / growth:.1f}" for key in [*STAGES, "memory", "hints"])])
    print("The factor by which each grows for ten times the proof:\n")
    print_table(["family", "trace MB", *STAGES, "memory", "hints"], rows)
    return 0
