"""The public names and their arguments, to a type checker and at run time."""

import ast
import inspect
import io
import runpy
import shutil
import subprocess
import sys
from pathlib import Path
from typing import get_args

import pymarc
import pytest
from batches import book, files_here

import marcbridge
from marcbridge import Level, OptionError, control

SCRIPT = Path(__file__).with_name("every_name.py")
BOOK = book().encode()


@pytest.mark.parametrize("module", [marcbridge, control])
def test_the_script_uses_every_public_name(module):
    name = module.__name__.rpartition(".")[2]
    nodes = ast.walk(ast.parse(SCRIPT.read_text(encoding="utf-8")))
    attributes = (node for node in nodes if isinstance(node, ast.Attribute))
    used = {node.attr for node in attributes if ast.unparse(node.value).endswith(name)}
    assert used == set(module.__all__)


def test_the_script_runs():
    runpy.run_path(str(SCRIPT), run_name="__main__")
    assert "out.xml" in files_here()


def test_the_script_passes_mypy_strict():
    pytest.importorskip("mypy")
    # mypy cannot follow an editable install of a folder that has another name.
    shutil.copytree(Path(marcbridge.__file__).parent, "marcbridge")
    shutil.copy(SCRIPT, "script.py")
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", "script.py"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("name", ["Dialect", "Keep", "Holdings", "Unwritable", "Level"])
def test_the_words_of_an_option_are_those_of_its_enum(name):
    assert get_args(getattr(marcbridge, f"{name}Name")) == tuple(getattr(marcbridge, name))


def test_the_words_for_formats_are_those_of_the_containers():
    writable = {container for container in marcbridge.Container if container.writable}
    endings = {"xml", "mrc", "jsonl"}
    assert set(get_args(marcbridge.InputFormatName)) == {*marcbridge.Container, *endings}
    assert set(get_args(marcbridge.OutputFormatName)) == writable | endings


def test_words_in_capitals_still_work():
    options = {"source": "MARC21", "target": "RusMarc", "keep": "EXACT", "normalize": "nfc"}
    assert marcbridge.convert_file(BOOK, "out", output_format="MARCXML", **options).written == 1


RIGHT_ARGUMENTS = {
    marcbridge.Converter: {"target": "rusmarc"},
    marcbridge.Converter(target="rusmarc").convert: {"record": pymarc.Record()},
    marcbridge.Writer: {"target": io.BytesIO()},
    marcbridge.Writer(io.BytesIO()).write: {"record": pymarc.Record()},
    marcbridge.check: {"record": pymarc.Record()},
    marcbridge.convert_each: {"inputs": BOOK, "target": "rusmarc"},
    marcbridge.convert_file: {"inputs": BOOK, "output": "out.mrc", "target": "rusmarc"},
    marcbridge.list_values: {"inputs": BOOK},
    marcbridge.load_profile: {"path": "koha"},
    marcbridge.read: {"source": BOOK},
    control.order_subfields: {"field": pymarc.Field("500"), "dialect": "marc21"},
}


@pytest.mark.parametrize(
    ("function", "name"),
    [
        (function, name)
        for function in RIGHT_ARGUMENTS
        for name, parameter in inspect.signature(function).parameters.items()
        if not isinstance(parameter.default, bool)
    ],
    ids=lambda value: getattr(value, "__name__", value),
)
def test_a_wrong_argument_is_our_own_error_at_the_call(function, name):
    for wrong in object(), -1.5, [5]:
        with pytest.raises(OptionError):
            function(**{**RIGHT_ARGUMENTS[function], name: wrong})
    assert files_here() == []


def test_levels_compare_by_gravity():
    assert Level.INFO < Level.WARNING <= Level.WARNING < Level.ERROR
    assert Level.ERROR > "warning" >= Level.INFO
    assert not Level.INFO >= Level.ERROR
    assert max(Level) is Level.ERROR
    with pytest.raises(TypeError):
        assert Level.INFO < 1
