"""Induction on a Dask cluster of separate processes on this machine."""

import os
import signal
import socket

import numpy as np
import pytest
from distributed import Client, LocalCluster

import lexicon
from lexicon.align.batches import Links
from lexicon.align.training import STAGE as ALIGNING
from lexicon.bundle import bundled
from lexicon.cache import load
from lexicon.pairs.induction import PHRASE_STAGE
from lexicon.progress import silent
from lexicon.project.imports.job import SCHEDULER_VARIABLE, induction_job, run_task
from lexicon.project.review.pools import load_pool
from lexicon.project.store.database import open_project
from lexicon.project.store.sources import SourceKind
from lexicon.sharding import cluster
from lexicon.sharding.records import mapped
from lexicon.text.corpus.shards import TokenPairs
from lexicon.text.phrases import Spans
from lexicon.text.tokens import Tokens

PHRASEBOOK = bundled("data") / "phrasebook.tsv"
ON_LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
}


def induce(**options):
    return lexicon.induce(PHRASEBOOK, "en", "ja", dictionary="none", **options)


def stored(folder):
    """Return every number that an import leaves in a project's pool and in its sense index."""
    project = open_project(folder)
    index = load(next((project.cache / "senses").iterdir()))
    found = load_pool(project, SourceKind.CORPUS).candidates
    return [
        found.features,
        found.examples,
        *found.term_evidence.values(),
        *(index[name] for name in index if name != "run"),
    ]


def test_a_cluster_gives_the_same_entries_even_if_workers_die(tmp_path, monkeypatch):
    """One test, since starting the workers takes most of its time."""
    monkeypatch.setattr("lexicon.text.analysis.SHARD", 400)
    expected = induce(project=tmp_path / "here")
    arrived, run = [], cluster.DaskCluster.run

    def watched(*arguments):
        for kept, result in run(*arguments):
            for kind in (Tokens, TokenPairs, Links, Spans):
                mapped(result, kind, arrived.append)
            yield kept, result

    monkeypatch.setattr(cluster.DaskCluster, "run", watched)
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **ON_LOOPBACK) as local,
        Client(local, set_as_default=False) as client,
    ):
        address = local.scheduler_address
        assert induce(scheduler=address) == expected
        assert arrived == []
        tasks = local.scheduler.task_prefixes.keys()
        assert {"analysed", "expect", "link", "find", "match", "count"} <= tasks

        moments, killed = [(ALIGNING, 0.5), (PHRASE_STAGE, 0.5)], set()

        def kill_a_worker(stage, share):
            if moments and stage == moments[0][0] and share >= moments[0][1]:
                del moments[0]
                holding = {
                    w: keys
                    for w, keys in client.has_what().items()
                    if any(k.startswith("kept") for k in keys)
                }
                (pid,) = client.run(os.getpid, workers=[min(holding)]).values()
                os.kill(pid, signal.SIGKILL)
                killed.add(pid)

        assert (
            induce(scheduler=address, project=tmp_path / "there", progress=kill_a_worker)
            == expected
        )
        assert len(killed) == 2 and arrived
        assert all(map(np.array_equal, stored(tmp_path / "here"), stored(tmp_path / "there")))

        monkeypatch.setattr(cluster, "code_version", os.getpid)
        client.wait_for_workers(1)
        with pytest.raises(lexicon.LexiconError, match="does not have this version"):
            induce(scheduler=address)


def test_a_cluster_without_workers_is_refused(monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 1)
    with (
        LocalCluster(n_workers=0, **ON_LOOPBACK) as local,
        pytest.raises(lexicon.LexiconError, match="has no workers"),
    ):
        induce(scheduler=local.scheduler_address)


def test_a_job_uses_the_named_scheduler_unless_told_not_to(project, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv(
            SCHEDULER_VARIABLE, address := f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        )
        there, here = (induction_job(project, SourceKind.CORPUS, (), on) for on in (True, False))
        with pytest.raises(lexicon.LexiconError, match=f"No Dask scheduler answers at {address}"):
            run_task(project, there.arguments, tmp_path, silent)
        assert run_task(project, here.arguments, tmp_path, silent)["candidates"] == 0
