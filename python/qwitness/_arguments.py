"""Checks of arguments, whose errors name them."""

import numbers
import operator
import os
from typing import Optional, TypeVar, Union

from . import _native
from ._errors import InputError

Path = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]
Text = Union[str, bytes]
Kind = TypeVar("Kind")


def of_type(kind: type[Kind], name: str, value: object) -> Kind:
    if not isinstance(value, kind):
        raise TypeError(f"{name}: expected {kind.__name__}, found {type(value).__name__}")
    return value


def encoded(text: Text) -> bytes:
    return text if isinstance(text, bytes) else of_type(str, "text", text).encode(errors="surrogateescape")


def count(name: str, value: int, least: int, most: int = 2**64 - 1) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name}: expected int, found {type(value).__name__}")
    if not least <= operator.index(value) <= most:
        raise InputError(f"{name} must be from {least} to {most}")
    return operator.index(value)


def thread_count(threads: int) -> int:
    return count("threads", threads, 1, 1024)


def limits(time_limit: Optional[float], memory_limit: Optional[int]) -> _native.Limits:
    given: object = time_limit
    if isinstance(given, bool) or not (given is None or isinstance(given, numbers.Real)):
        raise TypeError(f"time_limit: expected float, found {type(given).__name__}")
    return _native.Limits(None if time_limit is None else float(time_limit),
                          None if memory_limit is None else count("memory_limit", memory_limit, 1))
