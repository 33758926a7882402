"""Shows how optimising and validating grow with the circuit, on crafted families."""
import argparse

from .lifting import measure
from .running import Programs, print_table

STAGES = ["optimise", "validate"]
# The second size gives about ten times the gates of the first. The options keep to the decision lists of QCDCL.
BY_QCDCL = ["--learning", "qpup"]
CASES: list[tuple[str, tuple[int, int], list[str]]] = [
    ("QParity", (300, 3000), []), ("CR", (100, 316), []),
    ("Eq", (12, 15), BY_QCDCL), ("QParity", (12, 15), BY_QCDCL)]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--repeats", type=int, default=3, help="runs of which the fastest counts (default: 3)")
    parser.add_argument("--effort", choices=["fast", "full"], default="fast")


def run(arguments: argparse.Namespace, programs: Programs) -> int:
    rows = []
    for family, sizes, options in CASES:
        small, large = (measure(programs, family, size, arguments.repeats, [*options, "--optimise", arguments.effort])
                        for size in sizes)
        growth = large["gates"] / small["gates"]
        rows.append([family + (", by QCDCL" if options else ""), f"{small['gates']} to {large['gates']}",
                     f"{large['optimise']:.1f} s, {large['memory']:.0f} MB",
                     *(f"{10 * large[key] / small[key] / growth:.1f}" for key in [*STAGES, "memory"])])
    print("The factor by which each grows for ten times the gates:\n")
    print_table(["family", "gates", "optimising the larger", *STAGES, "memory"], rows)
    return 0
