"""The main job in the browser, on Tatoeba, and how soon the program starts."""

import sys
import time
from collections.abc import Iterator

from playwright.sync_api import sync_playwright

from benchmarks.browser import Server, launch_chromium
from benchmarks.harness import Bench, Figure, measure
from benchmarks.reviewing import PATIENCE, card_wait, open_card
from lexicon.project.log.rows import log
from lexicon.project.store.database import create_project

PRESSES = 100


def run(bench: Bench) -> Iterator[Figure]:
    bench.warm_up()
    helping = min(
        measure([sys.executable, "-m", "lexicon", "--help"], bench.scratch).seconds
        for _ in range(3)
    )
    yield Figure("`lexicon --help`", f"{helping:.2f} s")
    project = create_project(bench.scratch / "tatoeba", "en", "ja")
    server = Server(bench.scratch / "home", project.folder)
    with sync_playwright() as playwright, server:
        page = launch_chromium(playwright).new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(f"{server.url}/Import")
        page.locator("input[type=file]").wait_for(state="attached")
        started = time.perf_counter()
        page.locator("input[type=file]").set_input_files(bench.data / "tatoeba/corpus.tsv.gz")
        page.get_by_role("button", name="Import and propose entries").click()
        page.get_by_role("link", name="Review them").click()
        page.get_by_test_id("review-card").wait_for()
        yield Figure(
            "From uploading 100,000 pairs to the first card",
            f"{time.perf_counter() - started:.0f} s",
        )
        wait = card_wait([page], PRESSES, 0.1)
        kept = f"{len({row.entry for row in log(project)})} of {PRESSES} saved"
        yield Figure("From key press to next card, p95", f"{wait:.0f} ms; {kept}")
        page.goto("about:blank")
        server.kill()
        started = time.perf_counter()
        open_card(page, f"{server.start().url}/Label")
        yield Figure(
            "From a second start to the first card", f"{time.perf_counter() - started:.1f} s"
        )
