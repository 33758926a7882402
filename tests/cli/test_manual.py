"""The links of the manual lead to files and headings that exist, and the citation names this release."""

import re
import unittest
from pathlib import Path

from support import ROOT


def prose_of(page: Path) -> str:
    return re.sub(r"(?ms)^```.*?^```$", "", page.read_text(encoding="utf-8"))


def anchors_of(page: Path) -> list[str]:
    """The anchors that GitHub gives to the headings."""
    headings = re.findall(r"(?m)^#+ (.+)$", prose_of(page))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


class Manual(unittest.TestCase):
    def test_each_link_has_its_target(self) -> None:
        for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
                with self.subTest(page=page.name, path=path, anchor=anchor):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_the_readme_lists_each_page(self) -> None:
        readme = prose_of(ROOT / "README.md")
        for page in ROOT.glob("docs/*.md"):
            self.assertIn(f"](docs/{page.name})", readme)

    def test_the_citation_has_the_version_of_the_project(self) -> None:
        version = re.findall(r"project\(qwitness VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
        self.assertIn(f"\nversion: {version}\n", (ROOT / "CITATION.cff").read_text())
