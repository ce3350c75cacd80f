import io
import multiprocessing
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from batches import book, files_here, holdings, iso2709, russian_book, save

from marcbridge.batch import convert_file, inputs, workers
from marcbridge.errors import MarcbridgeError, OptionError

RECORDS = 120


@pytest.fixture(autouse=True)
def _a_batch_of_many_chunks(_in_an_empty_folder, monkeypatch):
    monkeypatch.setattr(inputs, "CHUNK_RECORDS", 3)
    kinds = book, russian_book, lambda name: book(name, f"690 ##$a{name}"), book, holdings
    save("in.mrc", *(kinds[n % len(kinds)](f"id{n}") for n in range(RECORDS)))


def everything_written(name, **options):
    convert_file("in.mrc", f"{name}/out.json", target="unimarc", report=name, **options)
    return {path.name: path.read_bytes() for path in Path(name).iterdir()}


def test_worker_processes_give_the_same_output_and_report():
    alone = everything_written("alone")
    assert len(alone) == 5
    assert everything_written("two", jobs=2) == alone


def test_any_executor_gives_the_same_and_stays_open():
    with ThreadPoolExecutor(3) as executor:
        assert everything_written("threads", executor=executor) == everything_written("alone")
        assert executor.submit(int, "7").result() == 7


def test_reading_stays_a_few_chunks_ahead_of_writing():
    output, ahead = io.BytesIO(), []

    def on_progress(progress):
        ahead.append(progress.records - output.getvalue().count(b"\x1d"))

    with ThreadPoolExecutor(2) as executor:
        convert_file("in.mrc", output, executor=executor, jobs=2, on_progress=on_progress)
    assert 2 * 3 <= max(ahead) <= 8 * 3


@pytest.mark.parametrize(("large", "most"), [(10**6, 0), (5000, 2)])
def test_jobs_0_starts_workers_only_once_a_stream_proves_large(monkeypatch, large, most):
    monkeypatch.setattr(workers, "LARGE_INPUT", large)
    monkeypatch.setattr(workers, "cores", lambda: 2)
    data, output, alive = iso2709(*[book()] * RECORDS), io.BytesIO(), []

    def on_progress(_):
        alive.append(len(multiprocessing.active_children()))

    convert_file(io.BytesIO(data), output, jobs=0, on_progress=on_progress)
    assert (alive[3], max(alive)) == (0, most)
    assert output.getvalue() == data


def test_a_dead_worker_ends_the_run_and_leaves_nothing():
    def kill_a_worker(progress):
        if progress.records == RECORDS // 2:
            multiprocessing.active_children()[0].kill()

    with pytest.raises(MarcbridgeError, match="a worker died"):
        everything_written("out", jobs=2, on_progress=kill_a_worker)
    assert files_here() == ["in.mrc"]
    assert multiprocessing.active_children() == []


def test_a_dask_cluster_gives_the_same_and_survives_the_loss_of_a_worker(tmp_path):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
        local_directory=tmp_path / "dask",
    ) as cluster:
        victim, killed = cluster.workers[0].pid, []

        def kill_a_worker(progress):
            if progress.records == RECORDS // 2:
                os.kill(victim, 9)
                killed.append(victim)

        on_cluster = everything_written(
            "dask-out", scheduler=cluster.scheduler_address, on_progress=kill_a_worker
        )
    assert killed
    assert on_cluster == everything_written("alone")


def test_a_scheduler_without_dask_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(OptionError, match=r"marcbridge\[dask\]"):
        convert_file("in.mrc", "out.mrc", scheduler="tcp://127.0.0.1:8786")
    assert files_here() == ["in.mrc"]
