"""Counts the conflicts of the solver's variants on each crafted family."""
import json
import subprocess
import sys

from .running import print_table

VARIANTS = {"LD": "--learning long-distance", "QPUP": "--learning qpup", "dep. learning": "--dependencies learning",
            "rrs": "--scheme rrs", "uni-any": "--decision-policy uni-any", "exi-any": "--decision-policy exi-any",
            "no-red": "--reduction no-red", "all-prop": "--reduction no-red --all-prop", "pure": "--pure-literals",
            "dual": "--gates dual"}


def add_arguments(parser):
    parser.add_argument("--size", type=int, default=20, help="of each formula (default: 20)")
    parser.add_argument("--conflicts", type=int, default=5000, help="give up after so many (default: 5000)")


def conflicts(programs, formula, options, limit):
    command = [programs.ours("qbf-certify"), "-", "--json", "-", "--conflict-limit", str(limit), *options.split()]
    report = json.loads(subprocess.run(command, input=formula, capture_output=True, check=False).stdout)
    if report["status"] not in ("verified", "unknown"):
        sys.exit(report["message"])
    return report["solver"]["conflicts"] if report["status"] == "verified" else "-"


def run(arguments, programs):
    rows = []
    for line in subprocess.check_output([programs.ours("qbf-gen"), "--list"], text=True).splitlines():
        family = line.split()[0]
        formula = subprocess.check_output([programs.ours("qbf-gen"), "-q", family, str(arguments.size)])
        rows.append([family, *(conflicts(programs, formula, options, arguments.conflicts) for options in VARIANTS.values())])
    print_table(["family", *VARIANTS], rows)
    return 0
