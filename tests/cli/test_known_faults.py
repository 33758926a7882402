"""The calls of tests/reports/expected.tsv, each in a copy of its folder."""

import os
import re
import shutil

from support import BIN, ROOT, ToolTest, rows_of

REPORTS = ROOT / "tests/reports"


class KnownFaults(ToolTest):
    def test_every_row_gets_its_right_result(self):
        rows = rows_of(REPORTS / "expected.tsv")
        self.assertGreaterEqual(len(rows), 72)
        environment = os.environ | {"PATH": f"{BIN}:{os.environ['PATH']}"}
        for row in rows:
            with self.subTest(row["name"]):
                shutil.copytree(REPORTS / row["folder"], self.folder / row["name"])
                script = f"exec 2>&1; cd {row['name']}; {row['command']}"
                result = self.call("bash", "-c", script, code=None, env=environment)
                self.assertIn(str(result.returncode), row["exit"].split(), result.out)
                self.assertTrue(re.search(row["output"], result.out, re.DOTALL), result.out)
