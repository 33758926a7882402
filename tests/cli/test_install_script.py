"""scripts/install-packages, with stand-ins for the programs of apt."""

from support import ROOT, ToolTest

# It fails as apt does when it is busy, as often as the file `busy-COMMAND` has lines.
APT_GET = """
if [ -s "busy-$2" ]; then
  sed -i 1d "busy-$2"
  echo "E: Could not get lock /var/lib/apt/lists/lock. It is held by process 1 (apt)" >&2
  exit 100
fi
[ ! -e broken ] || { echo "E: The disk is full" >&2; exit 100; }
echo "$@" >>calls
"""
STAND_INS = {"apt-get": APT_GET, "sudo": 'exec "$@"', "dpkg-query": "exit 1",
             "apt-cache": '[ "$2" = libfmt-dev ] || echo "  Candidate: 1.0"'}


class InstallScript(ToolTest):
    def install(self, *settings, code=0):
        for name, script in STAND_INS.items():
            self.write(f"bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)
        path = f"PATH={self.folder}/bin:/usr/bin:/bin"
        return self.call("env", path, *settings, ROOT / "scripts/install-packages", code=code)

    def test_it_waits_while_apt_is_busy(self):
        self.write("busy-update", "\n")
        self.write("busy-install", "\n")
        self.assertIn("Waiting", self.install().err)
        self.assertRegex(self.read("calls"), rb"^-qq update\n-qq install .* cmake .*\n$")

    def test_it_does_not_wait_for_ever_or_for_other_faults(self):
        self.write("busy-update", "\n")
        self.assertIn("Could not get lock", self.install("APT_LOCK_SECONDS=0", code=1).err)
        self.write("broken", "")
        self.assertIn("The disk is full", self.install(code=1).err)

    def test_a_package_that_apt_lacks_is_named_and_the_others_are_installed(self):
        self.assertIn("offers no libfmt-dev; see", self.install("CADICAL_ROOT=/opt/cadical").err)
        self.assertRegex(self.read("calls"), rb"install .* cmake ")
        self.assertNotRegex(self.read("calls"), rb"libfmt-dev|libcadical-dev")
