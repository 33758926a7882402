"""Runs qbf-certify on formulas alone, beside other solvers, on one thread each."""
import json
import shlex
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .pipelines import Pipeline
from .plot import write_cactus
from .running import DEPQBF_FOR_PROOFS, print_table, read_list, run as run_program, unpacked

PEERS = {"depqbf6": [], "qute": [], "depqbf": DEPQBF_FOR_PROOFS}


def add_arguments(parser):
    parser.add_argument("list", type=Path)
    parser.add_argument("--limit", type=int, default=2, help="CPU seconds for each run (default: 2)")
    parser.add_argument("--jobs", type=int, default=1, help="formulas at once")
    parser.add_argument("--only", help="the solvers to run, such as qwitness,rareqs,hqspre+caqe")
    parser.add_argument("--options", default="", help="more options for qbf-certify")
    parser.add_argument("--results", type=Path, help="keep each run in this file, and do not repeat those in it")
    parser.add_argument("--plot", type=Path, help="write a cactus plot, as SVG")


def commands_of(arguments, programs):
    wanted = arguments.only.split(",") if arguments.only else ["qwitness", *PEERS]
    commands = {}
    for name in wanted:
        if name == "qwitness":
            commands[name] = [programs.ours("qbf-certify"), "-q", "--threads", "1", *shlex.split(arguments.options)]
        elif "+" in name:
            stages = [programs.peer(stage) for stage in name.split("+")]
            if all(stages):
                commands[name] = Pipeline(*stages)
        elif peer := programs.peer(name):
            commands[name] = [peer, *PEERS.get(name, [])]
    return commands


def solve(command, formula, limit, folder):
    output = Path(folder) / "output"
    if isinstance(command, Pipeline):
        outcome = command.run(formula, limit, Path(folder))
    else:
        outcome = run_program([*command, formula], output, cpu_limit=limit)
    verdicts = {b"s VERIFIED TRUE\n": True, b"s VERIFIED FALSE\n": False}
    has_verdict = outcome.code == 0 and not isinstance(command, Pipeline)
    answer = verdicts.get(output.read_bytes()) if has_verdict else {10: True, 20: False}.get(outcome.code)
    return {"answer": answer, "seconds": round(outcome.cpu_seconds, 4), "code": outcome.code}


def measure(arguments, commands, formulas):
    known = {}
    if arguments.results and arguments.results.exists():
        for record in map(json.loads, arguments.results.read_text().splitlines()):
            if record["answer"] is not None or record["limit"] >= arguments.limit:
                known[record["solver"], record["formula"]] = record

    def measure_one(formula):
        with tempfile.TemporaryDirectory() as folder:
            missing = [name for name in commands if (name, formula.name) not in known]
            plain = unpacked(formula, folder) if missing else None
            for name in missing:
                record = {"solver": name, "formula": formula.name, "limit": arguments.limit,
                          **solve(commands[name], plain, arguments.limit, folder)}
                known[name, formula.name] = record
                if arguments.results:
                    with arguments.results.open("a") as results:
                        results.write(json.dumps(record) + "\n")

    with ThreadPoolExecutor(arguments.jobs) as pool:
        list(pool.map(measure_one, formulas))
    return known


def run(arguments, programs):
    formulas = read_list(arguments.list, arguments.formulas)
    commands = commands_of(arguments, programs)
    known = measure(arguments, commands, formulas)
    solved = {name: {} for name in commands}
    for (name, formula), record in known.items():
        if name in solved and record["answer"] is not None and record["seconds"] <= arguments.limit:
            solved[name][formula] = record
    names = {formula.name for formula in formulas}
    solved = {name: {formula: record for formula, record in records.items() if formula in names}
              for name, records in solved.items()}
    peers = [records for name, records in solved.items() if name != "qwitness"]
    if len(peers) > 1:
        solved["any peer"] = {formula: min((records[formula] for records in peers if formula in records),
                                           key=lambda record: record["seconds"]) for formula in set().union(*peers)}

    rows = []
    for name, records in solved.items():
        true = sum(record["answer"] for record in records.values())
        penalised = sum(r["seconds"] for r in records.values()) + 2 * arguments.limit * (len(names) - len(records))
        rows.append([name, len(records), true, len(records) - true, f"{penalised / len(names):.2f}"])
    print_table([f"{len(names)} formulas, {arguments.limit} s", "solved", "true", "false", "PAR-2 (s)"], rows)
    if arguments.plot:
        write_cactus(arguments.plot, f"CPU time on {len(names)} formulas",
                     {name: [record["seconds"] for record in records.values()] for name, records in solved.items()})

    disputed = [formula for formula in sorted(names)
                if len({records[formula]["answer"] for records in solved.values() if formula in records}) > 1]
    failed = [formula for (name, formula), record in known.items() if name == "qwitness" and record["answer"] is None
              and record["code"] not in (3, -9, -24)]
    for formula in disputed:
        print(f"the answers differ on {formula}")
    for formula in failed:
        print(f"qbf-certify failed on {formula}")
    return 1 if disputed or failed else 0
