"""Run the benchmarks and print one Markdown table."""

import argparse
import os
import platform
import tempfile
from importlib import import_module
from pathlib import Path

from benchmarks.harness import Bench

NAMES = (
    *("induction", "terms", "adoption", "forms", "pairs", "precision", "senses", "pivot"),
    *("termlists", "check", "dictionary", "workbench", "growth", "scale", "cluster", "kills"),
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("folder", type=Path, help="the folder that holds data/ and score")
    parser.add_argument("names", nargs="*", help=f"some of {', '.join(NAMES)}; by default all")
    args = parser.parse_args()
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Measure | Result | Beside it |\n|---|---|---|")
    for name in args.names or NAMES:
        with tempfile.TemporaryDirectory(prefix="lexicon-benchmark-") as scratch:
            bench = Bench(args.folder.resolve(), Path(scratch))
            os.environ.update(
                LEXICON_CACHE=str(bench.cache), LEXICON_HOME=str(bench.scratch / "home")
            )
            for figure in import_module(f"benchmarks.{name}").run(bench):
                print(f"| {' | '.join(figure)} |", flush=True)


if __name__ == "__main__":
    main()
