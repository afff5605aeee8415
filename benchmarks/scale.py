"""Ten and fifty times the data: induction, then the pages with eight reviewers and a job."""

import os
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

import lexicon
from benchmarks.browser import Server, launch_chromium
from benchmarks.corpora import mixed_corpus
from benchmarks.harness import Bench, Figure
from benchmarks.reviewing import card_wait, open_card, open_page
from lexicon.project.imports.job import induction_job
from lexicon.project.jobs.control import cancel_job, current_job, start_job
from lexicon.project.log.rows import log
from lexicon.project.store.database import Project, open_project
from lexicon.project.store.sources import SourceKind

REVIEWERS = 8
PRESSES = 40
PAUSE = 1.0  # seconds between one reviewer's keys

# What shows that each page is there.
PAGES = {
    "Import": "text=In this project",
    "Label": "[data-testid=review-card]",
    "Tune": ".st-key-line-curve text:text-is('Recall')",
    "Senses": "text=sized by frequency",
    "Pivot": "text=Two dictionaries that share",
    "Term lists": "text=/Type terms|Building the word space/",
    "Dictionary": "button:has-text('Download')",
    "Team": "text=Agreement overall",
    "Home": "text=Next step",
}


def run(bench: Bench) -> Iterator[Figure]:
    bench.warm_up()
    small, large, million = (
        bench.lexicon(
            "induce --from en --to ja",
            mixed_corpus(bench, size),
            "--project",
            bench.scratch / str(size),
        )
        for size in (20_000, 200_000, 1_000_000)
    )
    slower, larger = large.seconds / small.seconds, large.gigabytes / small.gigabytes
    growth = f"{slower:.1f} times the time, {larger:.1f} times the memory"
    yield Figure("From 20,000 pairs to 200,000", growth, f"{small}; {large}")
    yield Figure("A million pairs", str(million))
    yield from in_the_browser(bench, open_project(bench.scratch / str(1_000_000)))


def in_the_browser(bench: Bench, project: Project) -> Iterator[Figure]:
    with sync_playwright() as playwright, Server(bench.scratch / "home", project.folder) as server:
        browser = launch_chromium(playwright)
        page = browser.new_page()
        started = open_card(page, f"{server.url}/Label")
        yield Figure("Its first card, on a fresh server", f"{started:.1f} s")
        card_wait([page], PRESSES, 0.1)
        yield _visits(page, "first visit, straight after the start")
        while (job := current_job(project)) and job.active:  # Term lists builds its word space
            time.sleep(1)
        yield _visits(page, "later visit")
        page.goto("about:blank")
        server.kill()
        page.goto(f"{server.start().url}/Check")
        page.get_by_test_id("stSidebar").get_by_role("link", name="Import").wait_for()
        yield Figure("Its indexes, read in the background", f"{server.settle():.0f} s")
        yield _visits(page, "first visit once they are read")
        page.close()

        elsewhere = launch_chromium(playwright)
        pages = [browser.new_page(), *(elsewhere.new_page() for _ in range(REVIEWERS - 1))]
        for number, page in enumerate(pages):
            link = lexicon.invite(project.folder, f"Reviewer {number + 1}", url=server.url)
            open_card(page, link.replace("/?", "/Label?"))
        start_job(project, induction_job(project, SourceKind.CORPUS))
        yield _crowded("all eight browsers on these cores", project, pages, pages)
        _put_last(elsewhere)
        yield _crowded("the seven other browsers at the lowest priority", project, pages, pages[:1])
        cancel_job(project)


def _visits(page: Page, which: str) -> Figure:
    seconds = {name: open_page(page, name, ready) for name, ready in PAGES.items()}
    listed = ", ".join(f"{name} {taken:.1f}" for name, taken in seconds.items())
    return Figure(f"Its pages, {which}", f"{max(seconds.values()):.1f} s at most", listed)


def _crowded(setting: str, project: Project, pages: list[Page], timed: list[Page]) -> Figure:
    before = len(log(project))
    wait, job = card_wait(pages, PRESSES, PAUSE, timed), current_job(project)
    assert job is not None and job.active
    kept = f"{len(log(project)) - before} of {REVIEWERS * PRESSES} saved"
    return Figure(
        f"Its card with eight reviewers and a job, p95; {setting}", f"{wait:.0f} ms; {kept}"
    )


def _put_last(browser: Browser) -> None:
    """Stand in for browsers on other computers, which load the server but not this processor."""
    for listed in browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")[
        "processInfo"
    ]:
        with suppress(psutil.Error, OSError):
            for thread in psutil.Process(listed["id"]).threads():
                os.setpriority(os.PRIO_PROCESS, thread.id, 19)
            Path(f"/proc/{listed['id']}/autogroup").write_text("19")
