"""The packages of the build in $QWITNESS_BIN, used from outside the checkout."""

import subprocess
import tarfile
import unittest

from support import ARBITER, BIN, ROOT, STONES, TOOLS, ToolTest, needs


class Package(ToolTest):
    def build_example(self, *options):
        self.call("cmake", "-S", ROOT / "examples/api", "-B", "example", *options)
        self.call("cmake", "--build", "example", "--parallel", 2)
        self.assertIn("The formula is true", self.call(self.folder / "example/certify", ARBITER, "c.aig").out)
        self.call("strategy-check", ARBITER, "c.aig")

    def build_manual_as_shared_object(self, prefix):
        """All of the manual's program, even its main, is in the shared object."""
        manual = (ROOT / "docs/library.md").read_text()
        (self.folder / "shared").mkdir()
        self.write("shared/program.cpp", manual.split("```cpp\n")[1].split("```")[0])
        self.write("shared/empty.cpp", "")
        self.write("shared/CMakeLists.txt", "\n".join([
            "cmake_minimum_required(VERSION 3.22)", "project(shared CXX)", "set(CMAKE_CXX_STANDARD 17)",
            "add_library(program SHARED program.cpp)", "target_link_options(program PRIVATE LINKER:--no-undefined)",
            manual.split("```cmake\n")[1].split("```")[0],
            "add_executable(launcher empty.cpp)", "target_link_libraries(launcher program)"]))
        self.call("cmake", "-S", "shared", "-B", "shared/build", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "shared/build")
        self.assertEqual(self.call(self.folder / "shared/build/launcher").out, "-answer\n")

    @needs("dpkg-deb", "dpkg-shlibdeps", "file", "man")
    def test_the_deb_has_the_tools_their_manuals_and_the_library(self):
        self.call("cpack", "--config", BIN.parent / "CPackConfig.cmake", "-B", self.folder)
        self.assertEqual(len(list(self.folder.glob("qwitness*.tar.gz"))), 1)
        self.call("dpkg-deb", "--extract", next(self.folder.glob("qwitness*.deb")), "root")
        prefix = self.folder / "root/usr"
        for tool in TOOLS:
            page = self.call("man", "--warnings", "-l", prefix / f"share/man/man1/{tool}.1")
            self.assertEqual(("EXIT STATUS" in page.out, page.err), (True, ""))
            self.assertTrue((prefix / "share/bash-completion/completions" / tool).exists())
        with tarfile.open(next(self.folder.glob("qwitness*.tar.gz"))) as tarball:
            packed = {name.rpartition("third-party/")[2] for name in tarball.getnames()}
        for library, holder in (("cadical", "Biere"), ("fmt", "Zverovich"), ("nlohmann-json", "Lohmann"), ("boost", "Boost"),
                                ("zlib", "Gailly"), ("bzip2", "Seward"), ("xz", "Collin"), ("zstd", "Collet"),
                                ("gcc-runtime", "Runtime Library Exception")):
            self.assertIn(holder.encode(), (prefix / f"share/doc/qwitness/third-party/{library}.txt").read_bytes())
            self.assertIn(f"{library}.txt", packed)
        self.call(prefix / "bin/qbf-certify", STONES, "--expect", "true")
        self.call(prefix / "bin/qbf-audit", prefix / "share/doc/qwitness/examples", "--solve")
        self.assertEqual([header.name for header in (prefix / "include").rglob("*.*")], ["qwitness.hpp"])
        self.build_example(f"-DCMAKE_PREFIX_PATH={prefix}")
        self.build_manual_as_shared_object(prefix)

    @unittest.skipUnless((ROOT / ".git").exists(), "this is no git checkout")
    def test_the_library_comes_through_fetchcontent(self):
        commit = subprocess.check_output(["git", "-C", ROOT, "rev-parse", "HEAD"], text=True).strip()
        self.build_example(f"-DQWITNESS_URL={ROOT.as_uri()}", f"-DQWITNESS_TAG={commit}")
