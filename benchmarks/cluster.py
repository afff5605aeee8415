"""Induction on a Dask cluster of two worker processes: what is left for the caller."""

import os
import shutil
import time
from collections.abc import Iterator
from typing import Any
from unittest.mock import patch

import psutil
from distributed import Client, LocalCluster

from benchmarks.corpora import mixed_corpus
from benchmarks.harness import Bench, Figure

INDUCE = "induce --from en --to ja"
SIZES = (200_000, 1_000_000)


def run(bench: Bench) -> Iterator[Figure]:
    bench.warm_up()
    for size in SIZES:
        corpus = mixed_corpus(bench, size)
        shutil.rmtree(bench.cache / "text", ignore_errors=True)
        alone, expected = bench.lexicon(INDUCE, corpus), bench.output.read_bytes()
        with _two_workers() as cluster, Client(cluster) as client:
            before = time.process_time() + _workers_seconds(client)
            caller = bench.lexicon(INDUCE, corpus, "--scheduler", cluster.scheduler_address)
            others = time.process_time() + _workers_seconds(client) - before
            peaks = sorted(client.run(_peak_gigabytes).values())
        share = caller.own_seconds / (caller.own_seconds + others)
        same = "the same output" if bench.output.read_bytes() == expected else "ANOTHER OUTPUT"
        yield Figure(
            f"{size:,} pairs", f"{caller.seconds:.0f} s, {same}", f"without a cluster {alone}"
        )
        yield Figure(
            "Of that, the caller",
            f"{caller.gigabytes:.2f} GB; {caller.own_seconds:.0f} s of processor time, {share:.0%}",
            f"workers and scheduler {others:.0f} s; a worker {peaks[-1]:.2f} GB",
        )


def _two_workers() -> Any:
    """The scheduler runs in this process. The settings that Dask leaves for its workers must not
    reach the commands that are measured."""
    with patch.dict(os.environ):
        return LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        )


def _workers_seconds(client: Any) -> float:
    return sum(sum(psutil.Process(pid).cpu_times()[:2]) for pid in client.run(os.getpid).values())


def _peak_gigabytes() -> float:
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 / 1e9
