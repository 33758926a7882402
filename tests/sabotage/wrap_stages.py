"""Prepares the object file of broken_stages.cpp for the linker's --wrap, which needs mangled names.

The object takes the address of each stage, so the compiler has put its mangled name among the undefined symbols.

Usage: wrap_stages.py NM OBJCOPY OBJECT RENAMED_OBJECT LINKER_OPTIONS
"""

import subprocess
import sys
from pathlib import Path

REAL = "qwitness_real_"


def undefined_symbols(nm: str, object_file: str, *options: str) -> list[str]:
    lines = subprocess.check_output([nm, "--undefined-only", "--no-sort", *options, object_file], text=True)
    return [line.split(maxsplit=1)[1] for line in lines.splitlines()]


def main(nm: str, objcopy: str, object_file: str, renamed_object: str, linker_options: str) -> None:
    mangled = undefined_symbols(nm, object_file)
    readable = undefined_symbols(nm, object_file, "--demangle")
    renamings, wraps = [], []
    for stage in (symbol.removeprefix(REAL) for symbol in mangled if symbol.startswith(REAL)):
        found = [symbol for symbol, name in zip(mangled, readable)
                 if name.startswith((f"qwitness::{stage}(", f"qwitness::{stage}[abi:"))]
        if len(found) != 1:
            sys.exit(f"the stage {stage} must be one function of qwitness that is not inline, but there are: {found}")
        renamings += [f"--redefine-sym={REAL}{stage}=__real_{found[0]}",
                      f"--redefine-sym=qwitness_broken_{stage}=__wrap_{found[0]}"]
        wraps.append(f"-Wl,--wrap={found[0]}\n")
    subprocess.check_call([objcopy, *renamings, object_file, renamed_object])
    Path(linker_options).write_text("".join(wraps))


if __name__ == "__main__":
    main(*sys.argv[1:])
