"""Making a report in the working folder, and reading its files."""

import csv
import json
from pathlib import Path

import lxml.html

from marcbridge.batch import convert_file


def report(inputs, output="out.xml", **options):
    return convert_file(inputs, output, report="report", **{"target": "rusmarc", **options})


def page():
    return lxml.html.fromstring(Path("report/report.html").read_text(encoding="utf-8"))


def rows():
    with Path("report/findings.csv").open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def totals():
    return json.loads(Path("report/summary.json").read_bytes())


def tasks():
    return {task["code"]: task for task in totals()["tasks"]}


def profile(text):
    Path("own.toml").write_text(text, encoding="utf-8")
    return "own.toml"


def pasted():
    """A profile of all the lines that the page offers, as a reader would copy them."""
    return profile("\n".join(box.text_content() for box in page().xpath("//pre")))
