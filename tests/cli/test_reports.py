"""The reports of qbf-audit keep names as text."""

import csv
import io
import json
import os
import re
import shutil
import urllib.request
from xml.etree import ElementTree

from support import ToolTest, case, needs

SOLVER = '=1+1 "</td><img src=x onerror=alert(1)>'


class Reports(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("<script>.qdimacs", case("ld-merge")[0])
        self.write("good.qrp", case("ld-merge")[1])
        self.write("bad.qrp", case("bad-cycle")[1])
        with open(self.folder / "m.csv", "w", newline="") as manifest:
            csv.writer(manifest).writerows([["solver", "formula", "answer", "proof", "seconds"],
                                            ["honest", "<script>.qdimacs", "false", "good.qrp", 2],
                                            [SOLVER, "<script>.qdimacs", "true", "bad.qrp", 1],
                                            [SOLVER, "\x01]]>&.qdimacs", "true", "", 1],
                                            [SOLVER, "<script>.qdimacs", "false", "", 30]])
        self.call("qbf-audit", "m.csv", "--csv", "r.csv", "--junit", "r.xml", "--html", "r.html", code=1)

    def test_csv(self):
        rows = list(csv.DictReader(io.StringIO(self.read("r.csv").decode(), newline="")))
        self.assertEqual([(row["name"], row["solver"], row["status"]) for row in rows[:2]],
                         [("<script>", "honest", "verified"), ("<script>", "'" + SOLVER, "invalid")])

    def test_junit(self):
        suites = ElementTree.fromstring(self.read("r.xml"))
        self.assertEqual([suites.get(key) for key in ("tests", "failures", "errors", "skipped")], ["4", "1", "1", "0"])
        self.assertEqual([(test.get("name"), test.get("classname"), [child.tag for child in test]) for test in suites[0]],
                         [("<script>", SOLVER, ["failure"]), ("\ufffd]]>&", SOLVER, ["error"]), ("<script> (<script>.qdimacs)", SOLVER, ["system-out"])])

    def test_a_name_that_is_no_unicode(self):
        self.write(os.fsdecode(b"in/\xff.qdimacs"), case("ld-merge")[0])
        self.assertEqual(self.report("qbf-audit", "in", "--solve", "--junit", "r.xml")["entries"][0]["name"], "\ufffd")
        self.assertEqual(ElementTree.fromstring(self.read("r.xml"))[0][0].get("name"), "\ufffd")

    def test_junit_names_are_unique(self):
        rows = [f"{solver},{name}" for solver in ("a\x01", "a\x02") for name in ("f", "f", "f", "d/f", "f (f)", "\x01", "\x02")]
        self.call("qbf-audit", self.write("m.csv", "\n".join(rows)), "--junit", "r.xml", code=2)
        names = {(test.get("classname"), test.get("name")) for test in ElementTree.fromstring(self.read("r.xml")).iter("testcase")}
        self.assertEqual(len(names), len(rows))

    def open_browser(self):
        """Returns a function that sends a WebDriver command."""
        driver = self.start("chromedriver", "--port=0", text=True)
        port = next(found[1] for line in driver.stdout if (found := re.search(r"successfully on port (\d+)", line)))
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

        def send(path, body=None, method="POST"):
            request = urllib.request.Request(f"http://127.0.0.1:{port}/session{path}", json.dumps(body or {}).encode(), method=method)
            with opener.open(request) as response:
                return json.load(response)["value"]

        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", f"--user-data-dir={self.folder}/profile"]
        options = {"binary": shutil.which("chromium"), "args": flags + ["--no-sandbox"] * (os.geteuid() == 0)}
        session = "/" + send("", {"capabilities": {"alwaysMatch": {"goog:chromeOptions": options}}})["sessionId"]
        self.addCleanup(send, session, method="DELETE")
        return lambda path, body=None: send(session + path, body)

    @needs("chromium", "chromedriver")
    def test_the_page_in_a_browser(self):
        send = self.open_browser()

        def texts(selector):
            script = "return [...document.querySelectorAll(arguments[0])].map(element => element.textContent)"
            return send("/execute/sync", {"script": script, "args": [selector]})

        def element(selector):
            return "/element/" + next(iter(send("/element", {"using": "css selector", "value": selector}).values()))

        statuses = "section:not([hidden]) tbody tr:not([hidden]) td:nth-child(2)"
        send("/url", {"url": (self.folder / "r.html").as_uri()})
        self.assertEqual((len(texts("script")), texts("img, [src], [href]")), (1, []))
        self.assertEqual(texts("h3"), [SOLVER, "honest"])
        self.assertEqual(texts("svg title"), [SOLVER, "honest"])
        self.assertEqual(texts("#disagreements td:is(:first-child, :last-child)"), ["<script>.qdimacs", SOLVER])
        self.assertEqual(texts("#ranking td:nth-child(2)"), ["honest", SOLVER + " wrong"])
        self.assertEqual(texts("#wrong td:nth-child(-n+2)"), [SOLVER, "<script>.qdimacs"])
        send(element("#grounds option:nth-child(2)") + "/click")
        self.assertEqual(texts("section:not([hidden]) h3"), ["honest"])
        send(element("#grounds option:first-child") + "/click")
        self.assertEqual(texts(statuses), ["invalid", "error", "verified", "verified"])
        send(element("#text") + "/value", {"text": "<SCRIPT>"})
        self.assertEqual(texts(statuses), ["invalid", "verified", "verified"])
        send(element("#status option:nth-child(2)") + "/click")
        self.assertEqual(texts(statuses), ["verified", "verified"])
        send(element("#solver option:last-child") + "/click")
        self.assertEqual((texts("section:not([hidden]) h3"), texts("#shown")), (["honest"], ["1 shown"]))
