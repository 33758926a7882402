from collections.abc import Iterable
from typing import NoReturn

from . import _native
from ._arguments import of_type
from ._formula import Formula
from ._handles import Immutable, Wrapper


class Term(Immutable):
    """A variable or a gate of a `CircuitBuilder`. The operators `~`, `&`, `|` and `^` make further ones.

    That two terms are equal is `~(a ^ b)`. The operator `==` only compares Python's objects.
    """

    __slots__ = ("_builder", "_handle")

    def __init__(self, builder: "CircuitBuilder", handle: _native.Term) -> None:
        self._builder = builder
        self._handle = handle

    def __invert__(self) -> "Term":
        return Term(self._builder, self._handle.negation())

    def __and__(self, other: "Term") -> "Term":
        return self._builder.all_of([self, other])

    def __or__(self, other: "Term") -> "Term":
        return self._builder.any_of([self, other])

    def __xor__(self, other: "Term") -> "Term":
        return Term(self._builder, self._builder._handle.differ(*handles([self, other])))

    def __bool__(self) -> NoReturn:
        # With `and`, `or` or `not`, Python would drop a part of the formula without a word.
        raise TypeError("a Term has no truth value; use ~, & and | instead of not, and, or")


def handles(terms: Iterable[Term]) -> list[_native.Term]:
    return [of_type(Term, "a gate's input", term)._handle for term in terms]


class CircuitBuilder(Wrapper):
    """Makes a formula of named variables and gates. The variables are quantified in the order of their making.

    As in QCIR, a name has no white space, none of `(),;=#`, and does not begin with `-`.
    """

    def __init__(self) -> None:
        self._handle = _native.CircuitBuilder()

    def exists(self, name: str) -> Term:
        """Appends an existential variable to the prefix."""
        return Term(self, self._handle.quantify("e", of_type(str, "name", name)))

    def forall(self, name: str) -> Term:
        """Appends a universal variable to the prefix."""
        return Term(self, self._handle.quantify("a", of_type(str, "name", name)))

    def all_of(self, terms: Iterable[Term]) -> Term:
        """The conjunction. That of no terms is true."""
        return Term(self, self._handle.all_of(handles(terms)))

    def any_of(self, terms: Iterable[Term]) -> Term:
        """The disjunction. That of no terms is false."""
        return Term(self, self._handle.any_of(handles(terms)))

    def choose(self, condition: Term, if_true: Term, if_false: Term) -> Term:
        """One of two terms, by a third."""
        return Term(self, self._handle.choose(*handles([condition, if_true, if_false])))

    def formula(self, output: Term) -> Formula:
        """The formula in which the existential player wins if `output` is true. The builder can go on afterwards."""
        return Formula(self._handle.formula(of_type(Term, "output", output)._handle))
