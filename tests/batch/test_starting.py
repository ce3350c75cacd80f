"""Workers that cannot start are not blamed on memory."""

import os
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import pytest
from batches import book, save

from marcbridge import MarcbridgeError, OptionError, __version__, convert_file

CALL = 'marcbridge.convert_file("in.mrc", "out.mrc", {})'
IN_A_DAEMON = """
import multiprocessing, marcbridge
from marcbridge.batch import workers
workers.LARGE_INPUT, workers.cores = 0, lambda: 2

def work():
    return {}.written

if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(pool.apply(work))
"""
MISSING = "raise ModuleNotFoundError(\"No module named 'marcbridge'\")"


@pytest.fixture(autouse=True)
def _a_batch(_in_an_empty_folder):
    save("in.mrc", book())


def script(text, from_file=True):
    Path("script.py").write_text(text)
    command = [sys.executable, "script.py" if from_file else "-"]
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)


def last_line(done):
    assert "memory" not in done.stderr
    assert [path.name for path in Path().glob("*out.mrc*")] == []
    return done.stderr.splitlines()[-1]


def test_a_script_with_no_guard_is_told_so_once():
    done = script(f"import marcbridge\n{CALL.format('jobs=2')}")
    assert "MarcbridgeError: cannot start workers: the script has no __main__" in last_line(done)
    assert done.stderr.count("Traceback") == 1


def test_a_script_that_workers_cannot_import():
    done = script(f"import marcbridge\n{CALL.format('jobs=2')}", from_file=False)
    assert "run the script from a file" in last_line(done)


def test_a_pool_of_the_callers_in_a_script_with_no_guard():
    pool = "concurrent.futures.ProcessPoolExecutor(1, multiprocessing.get_context('spawn'))"
    call = CALL.format(f"executor={pool}")
    done = script(f"import concurrent.futures, multiprocessing, marcbridge\n{call}")
    assert '__name__ == "__main__"' in last_line(done)


def test_a_daemon_process_is_named():
    done = script(IN_A_DAEMON.format(CALL.format("jobs=2")))
    assert "MarcbridgeError: cannot start workers from a daemon process" in last_line(done)


def test_a_daemon_process_that_leaves_the_choice_to_us_works_alone():
    assert script(IN_A_DAEMON.format(CALL.format("jobs=0"))).stdout == "1\n"


def test_an_executor_with_another_release():
    class Elsewhere:
        def submit(self, *_):
            (future := Future()).set_result("0.0.9")
            return future

    with pytest.raises(MarcbridgeError, match=r"version of marcbridge is 0\.0\.9 on the executor"):
        convert_file("in.mrc", "out.mrc", executor=Elsewhere())


def test_an_executor_that_was_shut_down():
    (executor := ThreadPoolExecutor()).shutdown()
    with pytest.raises(MarcbridgeError, match=r"cannot start work \(.* after shutdown\)\.$"):
        convert_file("in.mrc", "out.mrc", executor=executor)


@pytest.mark.parametrize("option", [{"jobs": "2"}, {"executor": 5}, {"scheduler": 8786}])
def test_a_wrong_argument_is_our_own_error(option):
    with pytest.raises(OptionError, match="must be"):
        convert_file("in.mrc", "out.mrc", **option)


def test_each_part_of_a_cluster_that_lacks_this_release_is_named():
    distributed = pytest.importorskip("distributed")

    def start(folder, marcbridge, *arguments):
        """A process of Dask's that finds this text in place of the package."""
        Path(folder).mkdir()
        Path(folder, "marcbridge.py").write_text(marcbridge)
        command = [sys.executable, "-m", f"distributed.cli.dask_{folder}", *arguments]
        command += ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
        command += ["--scheduler-file=cluster.json"]
        environment = {**os.environ, "PYTHONPATH": str(Path(folder).resolve())}
        process = subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL)
        running.callback(process.wait)
        running.callback(process.kill)

    with ExitStack() as running:
        start("scheduler", MISSING, "--port=0")
        start("worker", '__version__ = "0.0.9"', "--no-nanny", "--local-directory=.")
        client = distributed.Client(scheduler_file="cluster.json", timeout=90, set_as_default=False)
        running.enter_context(client).wait_for_workers(1, timeout=90)
        for option in {"scheduler": client.scheduler.address}, {"executor": client.get_executor()}:
            with pytest.raises(MarcbridgeError) as raised:
                convert_file("in.mrc", "out.mrc", **option)
            assert str(raised.value) == (
                "marcbridge is not installed on the Dask scheduler; the version of marcbridge is "
                f"0.0.9 on the Dask worker {next(iter(client.nthreads()))}. "
                f"Install marcbridge {__version__} there, as it is here."
            )
