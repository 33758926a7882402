"""What the classes share that wrap an object of the C++ library."""

from typing import NoReturn, TypeVar

Same = TypeVar("Same")


class Wrapper:
    __slots__ = ()

    def __reduce__(self) -> NoReturn:
        # With the oldest protocols, pickle would reach pybind11, which then aborts the interpreter.
        raise TypeError(f"a {type(self).__name__} cannot be pickled; pass on the file of a formula or a certificate")


class Immutable(Wrapper):
    __slots__ = ()

    def __copy__(self: Same) -> Same:
        return self

    def __deepcopy__(self: Same, memo: object) -> Same:
        return self
