"""Runs the examples of README.md and of every page in docs/.

Each page's fenced blocks run from top to bottom in a new folder. It holds copies of `fixtures/`
and `docs/`, as a clone does.

console  Each `$ marcbridge ...` line is run; other commands (make, pip) are not. It must exit
         with 0, or with N if the line ends in `# exit status N`. The lines shown below it must
         all be in its output, in that order; in them `...` matches anything.
python   Is run, with the names that the page's earlier blocks defined.
pycon    Is run as a doctest, with the same names.
toml     Is saved if its first line is a comment that holds only a file name: `# library.toml`.

Blocks of any other language (`sh`, `text`) are not run.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from batches import run

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```(console|python|pycon|toml)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [
    page
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
    if BLOCK.search(page.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page_work(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in "fixtures", "docs":
        shutil.copytree(ROOT / folder, folder)
    names = {"__name__": "__main__"}
    for language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "console":
            run_session(text)
        elif language == "python":
            exec(compile(text, page.name, "exec"), names)
        elif language == "pycon":
            run_doctest(text, names, page.name)
        elif name := re.match(r"# (\S+\.toml)\n", text):
            Path(name[1]).write_text(text, encoding="utf-8")


def test_an_example_that_shows_the_wrong_output_fails():
    run_session("$ marcbridge --version\nmarcbridge ...\n")
    with pytest.raises(AssertionError, match="is not in the output"):
        run_session("$ marcbridge --version\nmarcbridge 0.0.0\n")


def run_session(text):
    for example in re.split(r"^\$ ", text.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
        command, *shown = example.splitlines()
        if not command.startswith("marcbridge "):
            continue
        status, output = run_command(command)
        expected = re.search(r"# exit status (\d+)$", command)
        assert status == (int(expected[1]) if expected else 0), f"{command}\n{output}"
        rest = " ".join(output.split())
        for line in shown:
            pattern = ".*?".join(map(re.escape, " ".join(line.split()).split("...")))
            match = re.search(pattern, rest)
            assert match, f"{line!r} is not in the output of {command}:\n{output}"
            rest = rest[match.end() :]


def run_command(command):
    if not re.search("[|<>*]", command):
        done = run(*shlex.split(command, comments=True)[1:])
        return done.exit_code, done.output
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = {**os.environ, "PATH": path, "COLUMNS": "100"}
    done = subprocess.run(command, shell=True, env=env, capture_output=True)
    return done.returncode, (done.stdout + done.stderr).decode(errors="replace")


def run_doctest(text, names, page):
    test = doctest.DocTestParser().get_doctest(text, names, page, page, 0)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    assert doctest.DocTestRunner(optionflags=flags).run(test, clear_globs=False).failed == 0
    names.update(test.globs)
