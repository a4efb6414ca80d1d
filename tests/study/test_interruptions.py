"""Runs that are stopped, or that lose their workers."""

import signal
import subprocess
import time
from pathlib import Path

import psutil
import pytest

import rcframe as rc
from rcframe.study import execution
from support.command import BEAM, RCFRAME, posix_only
from support.members import beam

LONG = (
    BEAM + "sweep: {member.concrete.fc: {from: 30, to: 90, count: 8000}}\nplots: {kind: section}\n"
)


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """What the long recipe prints when nothing stops it."""
    folder = tmp_path_factory.mktemp("whole")
    (folder / "recipe.yaml").write_text(LONG)
    command = [*RCFRAME, "run", "recipe.yaml", "--format", "csv"]
    return subprocess.check_output(command, cwd=folder, text=True)


def wait_for_rows(process, journal, size):
    deadline = time.monotonic() + 120
    while not (journal.exists() and journal.stat().st_size > size):
        assert process.poll() is None
        assert time.monotonic() < deadline
        time.sleep(0.005)


@pytest.mark.usefixtures("no_figures")
@posix_only("Windows has no such signals")
@pytest.mark.parametrize(("stop", "jobs"), [("SIGKILL", "1"), ("SIGKILL", "2"), ("SIGINT", "2")])
def test_resume_loses_and_doubles_nothing(cli, whole, stop, jobs):
    Path("recipe.yaml").write_text(LONG)
    process = subprocess.Popen(
        [*RCFRAME, "run", "recipe.yaml", "--out", "out", "--jobs", jobs],
        stderr=subprocess.PIPE,
        text=True,
        # A shell starts a background job with Ctrl-C ignored, and children inherit that.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_for_rows(process, Path("out/rows.jsonl"), 20_000)
    workers = psutil.Process(process.pid).children(recursive=True)
    process.send_signal(signal.Signals[stop])
    messages = process.communicate(timeout=60)[1]
    assert stop == "SIGKILL" or (
        process.returncode == 130 and "--resume" in messages and "Traceback" not in messages
    )
    psutil.wait_procs(workers, timeout=3)
    assert not [
        worker
        for worker in workers
        if worker.is_running() and worker.status() != psutil.STATUS_ZOMBIE
    ]
    with pytest.raises(rc.InputError, match="--resume"):
        rc.load_results("out")
    with Path("out/rows.jsonl").open("a") as journal:
        journal.write('[[99, "torn')
    refused = cli.run(LONG.replace("460", "500"), "--out", "out", "--resume")
    assert (refused.status, "changed" in refused.err) == (2, True)
    resumed = cli.run(
        LONG + "# a remark changes nothing",
        "--out",
        "out",
        "--resume",
        "--format",
        "csv",
        "--max-curves",
        "0",
    )
    assert resumed.out == whole == Path("out/results.csv").read_text()


def test_a_cluster_gives_the_same_rows_though_a_worker_is_killed(cli, whole):
    distributed = pytest.importorskip("distributed")
    Path("recipe.yaml").write_text(LONG)
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        flags = ["--out", "out", "--max-curves", "0", "--scheduler", cluster.scheduler_address]
        process = subprocess.Popen([*RCFRAME, "run", "recipe.yaml", *flags])
        wait_for_rows(process, Path("out/rows.jsonl"), 20_000)
        psutil.Process(cluster.workers[0].pid).kill()
        assert len(Path("out/rows.jsonl").read_text().splitlines()) < 8000
        assert process.wait(timeout=180) == 0
    assert Path("out/results.csv").read_text() == whole


def test_a_run_ends_when_every_worker_is_lost(monkeypatch, caplog):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(execution, "WORKER_SECONDS", 1)
    study = rc.Study(
        beam(),
        {"m": {"concrete": "mander"}},
        sweep={"member.concrete.fc": {"from": 30, "to": 50, "count": 20_000}},
    )
    options = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "silence_logs": 50,
        "protocol": "tcp",
    }
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, processes=False, **options
    ) as cluster:
        rows = execution.run_cases(study, 1, scheduler=cluster.scheduler_address)
        next(rows)
        cluster.scale(0)
        with pytest.raises(rc.RcframeError, match="no worker for 1 s"):
            list(rows)
    assert "waiting up to 1 s" in caplog.text
