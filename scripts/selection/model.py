"""A decision tree whose leaves share out the time. Every configuration keeps a share, so a wrong branch only costs
time."""
import math
from dataclasses import dataclass
from typing import Union

from .timings import Formula

Shares = dict[str, int]

LIMIT_SECONDS = 10
LARGEST_SHARE = 32
LEAST_FAMILIES_IN_LEAF = 3
THRESHOLDS_PER_FEATURE = 5


@dataclass(frozen=True)
class Setting:
    depth: int
    # Each configuration is credited with this much before any formula is seen. More makes the shares more equal.
    prior_seconds: float


@dataclass
class Branch:
    feature: str
    threshold: float
    up_to: "Tree"
    above: "Tree"


Tree = Union[Branch, Shares]


def shares_for(tree: Tree, formula: Formula) -> Shares:
    while isinstance(tree, Branch):
        tree = tree.up_to if formula.features[tree.feature] <= tree.threshold else tree.above
    return tree


def seconds_with(shares: Shares, formula: Formula) -> float:
    """All configurations that suit the formula run at their shares, and the first answer is certified."""
    running = {name: share for name, share in shares.items() if name in formula.seconds}
    wait, after = min(((formula.seconds[name] / share, formula.seconds_after[name]) for name, share in running.items()),
                      default=(math.inf, 0))
    if wait == math.inf:
        return math.inf
    race = sum(formula.paces[name].seconds_by(wait * share) for name, share in running.items())
    return formula.preprocessing_seconds + race + after


def equal_shares(formulas: list[Formula]) -> Shares:
    return {name: 1 for formula in formulas for name in formula.seconds}


def cost_of(shares: Shares, formulas: list[Formula]) -> float:
    """PAR-2 without its jump at the limit, to which a fit would cling."""
    return sum(min(seconds_with(shares, formula), 2 * LIMIT_SECONDS) for formula in formulas)


def fit_shares(formulas: list[Formula], prior: dict[str, float]) -> Shares:
    """Credits the time of each formula to the configuration that answers first. The total wait is then least if the
    shares are as the square roots of the credits. That changes who answers first, so it is repeated."""
    weights = {name: math.sqrt(credit) for name, credit in prior.items()}
    for _ in range(5):
        credits = dict(prior)
        for formula in formulas:
            first = min(formula.seconds, key=lambda name: formula.seconds[name] / weights[name])
            credits[first] += formula.seconds[first]
        weights = {name: math.sqrt(credit) for name, credit in credits.items()}
    scale = LARGEST_SHARE / max(weights.values())
    return {name: max(1, round(weight * scale)) for name, weight in weights.items()}


def thresholds(formulas: list[Formula], feature: str) -> list[float]:
    """Quantiles, with two digits so that they can be read."""
    values = sorted(formula.features[feature] for formula in formulas)
    places = (len(values) * k // (THRESHOLDS_PER_FEATURE + 1) for k in range(1, THRESHOLDS_PER_FEATURE + 1))
    return sorted({float(f"{values[place]:.2g}") for place in places})


def split(formulas: list[Formula], feature: str, threshold: float) -> tuple[list[Formula], list[Formula]]:
    return ([formula for formula in formulas if formula.features[feature] <= threshold],
            [formula for formula in formulas if formula.features[feature] > threshold])


def grow(formulas: list[Formula], depth: int, prior: dict[str, float]) -> Tree:
    shares = fit_shares(formulas, prior)
    if depth == 0 or not formulas:
        return shares
    least_cost, best = cost_of(shares, formulas), None
    for feature in formulas[0].features:
        for threshold in thresholds(formulas, feature):
            sides = split(formulas, feature, threshold)
            if any(len({formula.family for formula in side}) < LEAST_FAMILIES_IN_LEAF for side in sides):
                continue
            cost = sum(cost_of(fit_shares(side, prior), side) for side in sides)
            if cost < least_cost:
                least_cost, best = cost, (feature, threshold)
    if best is None:
        return shares
    up_to, above = split(formulas, *best)
    return Branch(*best, grow(up_to, depth - 1, prior), grow(above, depth - 1, prior))


def fit_tree(formulas: list[Formula], setting: Setting) -> Tree:
    solved = [formula for formula in formulas if min(formula.seconds.values()) < math.inf]
    return grow(solved, setting.depth, dict.fromkeys(equal_shares(formulas), setting.prior_seconds))
