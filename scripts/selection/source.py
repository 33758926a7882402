"""The fitted model as C++, with a line for each share."""
from collections.abc import Iterator

from .model import Branch, Tree
from .timings import FORMS

HEAD = """\
// Written by scripts/fit-selection. docs/engines.md says how to fit it again.

#include "engines/portfolio/fitted_shares.hpp"

#include <map>
#include <string>

namespace qwitness {
"""


def lines_of(tree: Tree, indent: str) -> Iterator[str]:
    while isinstance(tree, Branch):
        yield f'{indent}if (features.at("{tree.feature}") <= {tree.threshold:.10g}) {{'
        yield from lines_of(tree.up_to, indent + "  ")
        yield f"{indent}}}"
        tree = tree.above
    yield f"{indent}return {{"
    for name, share in sorted(tree.items(), key=lambda item: (-item[1], item[0])):
        yield f'{indent}    {{"{name}", {share}}},'
    yield f"{indent}}};"


def as_cpp(trees: dict[str, Tree]) -> str:
    lines = [HEAD, "// clang-format off"]
    for form in FORMS:
        parameter = "features" if isinstance(trees[form], Branch) else "/*features*/"
        lines += [f"Shares shares_for_{form}(const std::map<std::string, double>& {parameter}) {{",
                  *lines_of(trees[form], "  "), "}", ""]
    return "\n".join([*lines[:-1], "// clang-format on", "", "}  // namespace qwitness", ""])
