"""No file reaches beyond its layer, and scripts/check-layers notices one that does."""

import os
import shutil
import sys

from support import BIN, ROOT, ToolTest, needs

CHECK = [sys.executable, ROOT / "scripts/check-layers", os.environ["QWITNESS_LAYERS"]]


class Layers(ToolTest):
    def test_the_sources_keep_to_their_layers(self):
        self.assertEqual(self.call(*CHECK).err, "")

    def test_each_way_out_of_a_layer_is_named(self):
        for folder in ("lib", "formats", "pipeline", "process", "audit", "api", "python", "tools"):
            shutil.copytree(ROOT / folder, self.folder / folder)
        for name, line, message in (
                ("lib/validate/new.cpp", '#include "sat/sat_solver.hpp"', "validate may not include sat/"),
                ("lib/validate/new.hpp", "#  include <proof/check/checker.hpp>", "validate may not include proof/"),
                ("lib/validate/new.cpp", '#include "../witness/witness.hpp"', "validate may not include ../"),
                ("lib/validate/new.cpp", '#include "cadical/cadical_judge.hpp"', "validate may not include cadical/"),
                ("lib/validate/new.cpp", "#include <cadical.hpp>", "only lib/sat may include CaDiCaL"),
                ("lib/engines/qcdcl/new.cpp", '#include "proof/check/checker.hpp"', "qcdcl may not include proof/"),
                ("lib/core/new.cpp", '#include "formats/io/file.hpp"', "core may not include formats/"),
                ("formats/new.cpp", '#include "witness/witness.hpp"', "formats may not include witness/"),
                ("tools/qrp2rup/new.cpp", '#include "witness/rup/linear_proof.hpp"',
                 "qrp2rup may not include witness/"),
                ("lib/certify/new.cpp", 'f(--count, "use --method polarity");', "lib may not name the flag --method"),
                ("pipeline/new.cpp", 'f("--map takes a map");', "pipeline may not name the flag --map"),
                ("python/native/new.cpp", '#include "core/formula.hpp"', "python may not include core/"),
                ("audit/plan/new.cpp", '#include "tools/common/run.hpp"', "audit may not include tools/"),
                ("audit/plan/new.cpp", '#include "certify/certify.hpp"', "audit may not include certify/"),
                ("audit/checks/new.cpp", '#include "audit/plan/plan.hpp"', "audit_checks may not include audit/plan"),
                ("audit/judging/new.cpp", '#include "audit/competition/shards.hpp"', "audit_checks may not include"),
                ("audit/new.cpp", "", "belongs to no component"),
                ("lib/unknown/new.cpp", "", "belongs to no component")):
            with self.subTest(line=line):
                (self.folder / name).parent.mkdir(exist_ok=True)
                path = self.write(name, line + "\n")
                faults = self.call(*CHECK, "--root", self.folder, code=1).err.splitlines()
                path.unlink()
                self.assertEqual(len(faults), 1)
                self.assertTrue(faults[0].startswith(name))
                self.assertIn(message, faults[0])

    @needs("nm")
    def test_the_part_that_checks_lrat_needs_no_solver(self):
        for library, present in (("validate", False), ("validate_cadical", True)):
            symbols = self.call("nm", "-C", BIN.parent / f"lib/libqwitness_{library}.a").out
            self.assertEqual("SatSolver" in symbols or "CaDiCaL" in symbols, present, library)
