"""Cross-validation: each family is judged by a model that was fitted to the others."""
import math
from collections.abc import Callable
from functools import partial
from typing import Optional

from benchmarking.running import print_table

from .model import LIMIT_SECONDS, Setting, Tree, equal_shares, fit_tree, seconds_with, shares_for
from .timings import Formula

SETTINGS = [Setting(depth, prior_seconds) for depth in range(3) for prior_seconds in (0.05, 0.5)]
# The best of several settings looks this much better than it is, in PAR-2.
LEAST_GAIN = 0.03


def solved(seconds: list[float]) -> int:
    return sum(time <= LIMIT_SECONDS for time in seconds)


def par2(seconds: list[float]) -> float:
    return sum(time if time <= LIMIT_SECONDS else 2 * LIMIT_SECONDS for time in seconds) / len(seconds)


def single_best(formulas: list[Formula]) -> Tree:
    best = min(equal_shares(formulas), key=lambda name: par2([seconds_with({name: 1}, one) for one in formulas]))
    return {best: 1}


def cross_validate(formulas: list[Formula], fit: Callable[[list[Formula]], Tree]) -> list[float]:
    trees = {family: fit([formula for formula in formulas if formula.family != family] or formulas)
             for family in {formula.family for formula in formulas}}
    return [seconds_with(shares_for(trees[formula.family], formula), formula) for formula in formulas]


def report_configurations(formulas: list[Formula]) -> None:
    finishers = [[name for name, time in formula.seconds.items() if time < math.inf] for formula in formulas]
    print_table(["Configuration", "Solves", "No other does"],
                [[name, sum(name in names for names in finishers), finishers.count([name])]
                 for name in equal_shares(formulas)])


def with_equal_shares(formulas: list[Formula]) -> list[float]:
    return [seconds_with(equal_shares([formula]), formula) for formula in formulas]


def choose_setting(form: str, formulas: list[Formula], without_promise: list[Formula]) -> Optional[Setting]:
    """Gives the best, or None unless that beats equal shares clearly, and prints how they compare."""
    report_configurations(formulas)
    tried = {setting: cross_validate(formulas, partial(fit_tree, setting=setting)) for setting in SETTINGS}
    print_table(["Depth", "Prior (s)", "Solved", "PAR-2 (s)"],
                [[setting.depth, setting.prior_seconds, solved(seconds), f"{par2(seconds):.2f}"]
                 for setting, seconds in tried.items()])
    chosen = min(SETTINGS, key=lambda setting: par2(tried[setting]))
    report(form, formulas, without_promise, tried[chosen])
    return chosen if par2(tried[chosen]) < (1 - LEAST_GAIN) * par2(with_equal_shares(formulas)) else None


def report(form: str, formulas: list[Formula], without_promise: list[Formula], with_model: list[float]) -> None:
    rules = {"Single best": cross_validate(formulas, single_best),
             "Equal shares": with_equal_shares(without_promise),
             "By promise": with_equal_shares(formulas),
             "Model": with_model,
             "Virtual best": [min(seconds_with({name: 1}, one) for name in one.seconds) for one in formulas]}
    worst, best = par2(rules["Single best"]), par2(rules["Virtual best"])
    print_table([f"{len(formulas)} of form {form}", "Solved", "PAR-2 (s)", "Gap closed"],
                [[name, solved(seconds), f"{par2(seconds):.2f}",
                  f"{(worst - par2(seconds)) / (worst - best):.0%}" if worst > best else "-"]
                 for name, seconds in rules.items()])
    rows = []
    for family in sorted({formula.family for formula in formulas}):
        places = [i for i, formula in enumerate(formulas) if formula.family == family]
        rows.append([family, len(places), *(solved([seconds[i] for i in places]) for seconds in rules.values())])
    print_table(["Family", "Formulas", *rules], rows)
