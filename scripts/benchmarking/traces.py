"""Makes a DepQBF trace of each formula, and checks and certifies it beside the QBFcert chain."""
import json
import statistics
import sys
import tempfile
from pathlib import Path

from .plot import write_cactus
from .running import DEPQBF_FOR_PROOFS, fastest, note_skipped, peak_megabytes, print_table, read_list, run as run_program, unpacked


def add_arguments(parser):
    parser.add_argument("list", type=Path)
    parser.add_argument("--cap", type=float, default=15, help="seconds for each stage of the chain (default: 15)")
    parser.add_argument("--repeats", type=int, default=5, help="the best of so many runs counts (default: 5)")
    parser.add_argument("--plot", type=Path, help="write a cactus plot, as SVG")


def measure_ours(programs, formula, trace, repeats):
    check = [programs.ours("qrpcheck"), formula, trace]
    certify = [programs.ours("qbf-certify"), formula, trace]
    report = trace.with_name("report.json")
    outcomes = {"check": fastest(check, repeats), "certify": fastest(certify, repeats),
                "by_cadical": fastest([*certify, "--validator", "cadical", "--json", report], 1)}
    if any(outcome.code != 0 for outcome in outcomes.values()):
        sys.exit(f"{formula.name} was not verified")
    fields = json.loads(report.read_text())
    return {name: outcome.seconds for name, outcome in outcomes.items()} | {
        "memory": peak_megabytes(check), "gates": fields["circuit"]["gates"], "true": fields["answer"]}


def measure_chain(chain, formula, trace, is_true, arguments):
    qrpcheck, qrpcert, certcheck, cadical = chain
    core, circuit, cnf = (trace.with_name(name) for name in ("core.qrp", "circuit.aag", "circuit.cnf"))
    # It takes the formula only for a proof of truth.
    check = [qrpcheck, *(["-f", formula] if is_true else []), trace]
    checked = fastest(check, arguments.repeats)
    if checked.code != 0:
        sys.exit(f"QBFcert's qrpcheck fails on {formula.name}, so its time would mean nothing")
    row = {"old_check": checked.seconds, "old_memory": peak_megabytes(check), "chain": 0}
    stages = [([*check[:-1], "-p", "qrp", trace], core, 0),
              ([qrpcert, "--simplify", "--aiger-ascii", core], circuit, 0),
              ([certcheck, formula, circuit], cnf, 0), ([cadical, "-q", "-n", cnf], trace.with_name("answer"), 20)]
    for command, output, success in stages:
        outcome = run_program(command, output, wall_limit=arguments.cap)
        row["chain"] += outcome.seconds
        row["chain_done"] = outcome.code == success
        if not row["chain_done"]:
            if not outcome.timed_out:
                print(f"note: {Path(command[0]).name} fails on {formula.name}", file=sys.stderr)
            break
        if output == circuit:
            with circuit.open() as lines:
                row["old_gates"] = int(lines.readline().split()[5])
    return row


def print_ratios(rows):
    def total(key):
        return sum(row[key] for row in rows)

    slower = [row["name"] for row in rows if row["mb"] >= 10 and row["certify"] >= row["solve"]]
    print(f"Totals: DepQBF {total('solve'):.2f} s, wc -l {total('read'):.2f} s, qrpcheck {total('check'):.2f} s, "
          f"qbf-certify {total('certify'):.2f} s, with CaDiCaL {total('by_cadical'):.2f} s")
    print(f"Traces of 10 MB or more that take longer to certify than to write: {', '.join(slower) or 'none'}")
    if "chain" not in rows[0]:
        return
    speedup = statistics.geometric_mean(row["old_check"] / row["check"] for row in rows)
    print(f"qrpcheck is {speedup:.1f} times as fast as QBFcert's (geometric mean)")
    print(f"The chain takes {total('chain'):.1f} s and finishes {sum(row['chain_done'] for row in rows)} of {len(rows)}: "
          f"{total('chain') / total('certify'):.1f} times qbf-certify, {total('chain') / total('by_cadical'):.1f} times with CaDiCaL")
    for truth in (True, False):
        ratios = [row["old_gates"] / max(row["gates"], 1) for row in rows
                  if row["true"] == truth and row.get("old_gates", 0) >= 1000]
        if ratios:
            print(f"QRPcert's gates over ours, on {len(ratios)} {str(truth).lower()} formulas: "
                  f"median {statistics.median(ratios):.1f}, least {min(ratios):.2f}")
    memory = [row["memory"] / row["old_memory"] for row in rows if row["mb"] >= 50]
    if memory:
        print(f"On traces of 50 MB or more, qrpcheck needs at most {max(memory):.0%} of the memory of QBFcert's")


def print_rows(rows):
    columns = [("name", "formula", ""), ("mb", "trace MB", ".0f"), ("solve", "DepQBF", ".3f"), ("read", "wc -l", ".3f"),
               ("check", "qrpcheck", ".3f"), ("old_check", "QBFcert's", ".3f"), ("certify", "qbf-certify", ".3f"),
               ("by_cadical", "with CaDiCaL", ".2f"), ("chain", "chain", ".2f"), ("memory", "qrpcheck MB", ".0f"),
               ("old_memory", "QBFcert's MB", ".0f"), ("gates", "gates", ""), ("old_gates", "QRPcert's", "")]

    def cell(row, key, style):
        unfinished = key == "chain" and not row.get("chain_done", True)
        return (">" if unfinished else "") + format(row[key], style) if key in row else "-"

    print_table([title for _, title, _ in columns], [[cell(row, key, style) for key, _, style in columns] for row in rows])


def run(arguments, programs):
    depqbf = programs.peer("depqbf") or sys.exit("DepQBF is needed to make the traces")
    chain = [programs.peer(name) for name in ("qrpcheck", "qrpcert", "certcheck", "cadical")]
    rows = []
    for packed in read_list(arguments.list, arguments.formulas):
        with tempfile.TemporaryDirectory() as folder:
            formula, trace = unpacked(packed, folder), Path(folder) / "trace.qrp"
            solved = run_program([depqbf, "--trace", *DEPQBF_FOR_PROOFS, formula], trace, wall_limit=60)
            if solved.code not in (10, 20):
                note_skipped(packed.name, solved.describe("DepQBF"))
                continue
            row = {"name": formula.stem if len(formula.stem) < 28 else f"{formula.stem[:12]}..{formula.stem[-13:]}",
                   "mb": trace.stat().st_size / 1e6, "solve": solved.seconds,
                   "read": fastest(["wc", "-l", trace], arguments.repeats).seconds}
            row |= measure_ours(programs, formula, trace, arguments.repeats)
            rows.append(row | (measure_chain(chain, formula, trace, row["true"], arguments) if all(chain) else {}))
    if not rows:
        sys.exit("there is no trace to measure")
    print_rows(rows)
    print_ratios(rows)
    if arguments.plot:
        series = {"qbf-certify": [row["certify"] for row in rows],
                  "QBFcert chain": [row["chain"] for row in rows if row.get("chain_done")],
                  "DepQBF writing the trace": [row["solve"] for row in rows],
                  "qbf-certify --validator cadical": [row["by_cadical"] for row in rows],
                  "wc -l": [row["read"] for row in rows]}
        write_cactus(arguments.plot, f"Wall-clock time on {len(rows)} traces", series)
    return 0
