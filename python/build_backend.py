"""Builds the package for pip, by the hooks of PEP 517.

It needs only the standard library and CMake, so that pip works in a bare virtual environment without a network.
The usual backends for CMake are not in Debian 12, and setuptools needs the package `wheel`.

The setting `build-dir` names a folder that keeps the build for the next time. CMAKE_ARGS goes to CMake.
"""

import base64
import csv
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Optional

Settings = Optional[dict[str, str]]

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ("pyproject.toml", "CMakeLists.txt", "LICENSE", "README.md", "CONTRIBUTING.md", "CITATION.cff", "api",
           "cmake", "docs", "examples", "formats", "lib", "pipeline", "python")
VERSION = re.findall(r"project\(qwitness VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))[0]
STEM = f"qwitness-{VERSION}"


def metadata() -> str:
    manual = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    return (f"Metadata-Version: 2.2\nName: qwitness\nVersion: {VERSION}\n"
            "Summary: Solves quantified Boolean formulas, and validates their winning strategies\n"
            "License: MIT\nRequires-Python: >=3.9\nClassifier: Typing :: Typed\n"
            f"Description-Content-Type: text/markdown\n\n{manual}")


def wheel_tag() -> str:
    """The wheel suits only this version of CPython, on a system like this one."""
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub(r'[-.]', '_', sysconfig.get_platform())}"


def cmake(*arguments: object) -> None:
    if not shutil.which("cmake"):
        sys.exit("qwitness needs CMake to build; on Debian, run scripts/install-packages python")
    if subprocess.run(["cmake", *map(str, arguments)]).returncode != 0:
        sys.exit("CMake has failed. If something is missing: on Debian, run scripts/install-packages python")


def pybind11_from_pip() -> Optional[str]:
    """The folder of its CMake files. While pip builds, it hides the installed packages by variables in the
    environment, so the second try is with an interpreter that ignores those."""
    for interpreter in ([sys.executable], [sys.executable, "-E"]):
        asked = subprocess.run([*interpreter, "-c", "import pybind11; print(pybind11.get_cmake_dir())"],
                               capture_output=True, text=True)
        if asked.returncode == 0:
            return asked.stdout.strip()
    return None


def build_into(staging: Path, build: Path) -> None:
    options = ["-DCMAKE_BUILD_TYPE=Release", f"-DPython_EXECUTABLE={sys.executable}"]
    if folder := pybind11_from_pip():
        options.append(f"-Dpybind11_ROOT={folder}")
    cmake("-S", ROOT / "python", "-B", build, *options, *shlex.split(os.environ.get("CMAKE_ARGS", "")))
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1
    cmake("--build", build, "--parallel", jobs)
    cmake("--install", build, "--prefix", staging, "--strip")


def pack_wheel(staging: Path, wheel: Path) -> None:
    record = io.StringIO()
    rows = csv.writer(record, lineterminator="\n")
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for file in sorted(path for path in staging.rglob("*") if path.is_file()):
            name, content = file.relative_to(staging).as_posix(), file.read_bytes()
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            rows.writerow([name, f"sha256={digest}", len(content)])
            archive.write(file, name)
        rows.writerow([f"{STEM}.dist-info/RECORD", "", ""])
        archive.writestr(f"{STEM}.dist-info/RECORD", record.getvalue())


def write_dist_info(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    (folder / "METADATA").write_text(metadata(), encoding="utf-8")
    (folder / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: qwitness\nRoot-Is-Purelib: false\nTag: {wheel_tag()}\n")


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    """Without this hook, pip would compile everything only to learn the version."""
    write_dist_info(Path(metadata_directory, f"{STEM}.dist-info"))
    return f"{STEM}.dist-info"


def build_wheel(wheel_directory: str, config_settings: Settings = None,
                metadata_directory: Optional[str] = None) -> str:
    name = f"{STEM}-{wheel_tag()}.whl"
    with tempfile.TemporaryDirectory() as work:
        staging = Path(work, "staging")
        build_into(staging, Path((config_settings or {}).get("build-dir", Path(work, "build"))))
        write_dist_info(staging / f"{STEM}.dist-info")
        pack_wheel(staging, Path(wheel_directory, name))
    return name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{STEM}/{source}",
                        filter=lambda member: None if "__pycache__" in member.name else member)
        content = metadata().encode()
        entry = tarfile.TarInfo(f"{STEM}/PKG-INFO")
        entry.size = len(content)
        archive.addfile(entry, io.BytesIO(content))
    return name
