"""The Dictionary page at 100,000 entries, and the concordance up to a million pairs."""

import shutil
import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.browser import Server, launch_chromium
from benchmarks.harness import Bench, Figure
from lexicon.formats import read_corpus
from lexicon.formats.dictionaries.builtin import BUILTINS
from lexicon.formats.termbases.export import FORMATS
from lexicon.project.dictionary.concordance import concordance
from lexicon.project.dictionary.search import Search, find
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decisions import Action, Decision, Origin, Verdict, record
from lexicon.project.log.entries import Entry
from lexicon.project.review.pools import load_pool
from lexicon.project.store.database import Project, create_project, open_project
from lexicon.project.store.sources import SourceKind, insert_source
from lexicon.ui.dictionary.listing import PAGE

CORPUS = "tatoeba/corpus.tsv.gz"
ENTRIES = 100_000
COPIES = 10  # of the corpus, to make a million pairs
PATIENCE = 300_000  # milliseconds
SEARCHES = ("library", "図書館", "e", "でんしゃ", "take", "の", "umbrella", "s", "約束", "water")
PHRASES = ("the", "library", "give up", "translat*", "図書館", "café", "no such phrase")


def run(bench: Bench) -> Iterator[Figure]:
    folder = bench.scratch / "tatoeba"
    bench.lexicon(f"induce {CORPUS} --from en --to ja --project", folder)
    project = open_project(folder)
    fill_dictionary(project)
    yield from page_figures(project, bench.scratch / "home")
    words = wordlist(project)
    times = _times(lambda text: find(words, Search(text)).page(slice(PAGE)), SEARCHES)
    yield Figure("Dictionary search, without the browser", _spread(times))
    for name in ("tsv", "xlsx", "tbx"):
        cost = bench.lexicon(f"export --format {name}", folder)
        yield Figure(f"Export as {FORMATS[name].title}", str(cost))
    yield _concordance(project, "100,000 pairs")
    yield _concordance(_million(bench), "a million pairs")


def fill_dictionary(project: Project) -> None:
    """Accept every candidate, and make up the number with pairs from JMdict."""
    pool = load_pool(project, "corpus")
    methods = {pool.entry(row): pool.method for row in range(len(pool))} if pool else {}
    for source, target in BUILTINS["jmdict"].pairs("en"):
        if len(methods) >= ENTRIES:
            break
        methods.setdefault(Entry.typed(source, target), "")
    decisions = [Decision(entry, Verdict.ACCEPT, method) for entry, method in methods.items()]
    record(project, Action("benchmark", Origin.THRESHOLD, decisions))


def page_figures(project: Project, home: Path) -> Iterator[Figure]:
    server = Server(home, project.folder)
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page()
        page.set_default_timeout(PATIENCE)
        try:
            server.start()
            yield Figure("Dictionary opens, with an empty cache", f"{_opening(page, server):.2f} s")
            server.settle()
            server.kill()
            seconds = _opening(page, server.start())
            yield Figure("Dictionary opens, after a restart", f"{seconds:.2f} s")
            server.kill()
            yield _after_bulk_acceptance(page, server, project)
            times = [_opening(page, server) for _ in range(5)]
            yield Figure(f"Dictionary opens, {ENTRIES:,} entries", _spread(times))
            times = []
            for number in range(5):
                decision = Decision(Entry(f"one more {number}", "もう一つ"), Verdict.ACCEPT)
                record(project, Action("benchmark", Origin.DICTIONARY, [decision]))
                times.append(_opening(page, server))
            yield Figure("Dictionary opens, after one more decision", _spread(times))
            times = [_searching(page, text) for text in SEARCHES]
            yield Figure("Dictionary search, from Enter to the list", _spread(times))
        finally:
            server.kill()


def _after_bulk_acceptance(page: Page, server: Server, project: Project) -> Figure:
    """Leave a server with entries that it has never seen, as accepting them on a page does."""
    shutil.rmtree(project.cache / "dictionary")
    page.goto(f"{server.start().url}/Team")
    page.get_by_text("Agreement overall").wait_for()
    started = time.perf_counter()
    while not any(project.cache.glob("dictionary/wordlist-*")):
        assert time.perf_counter() < started + PATIENCE / 1000, "The server saved no snapshot."
        time.sleep(0.1)
    beside = f"prepared in the background in {time.perf_counter() - started:.1f} s"
    server.settle()
    seconds = _opening(page, server)
    return Figure("Dictionary opens, first time once prepared", f"{seconds:.2f} s", beside)


def _opening(page: Page, server: Server) -> float:
    """Time a click on the page's link, from the home page."""
    page.goto(server.url)
    link = page.get_by_test_id("stSidebar").get_by_role("link", name="Dictionary")
    link.wait_for()
    page.wait_for_selector('[data-test-script-state="notRunning"]')
    started = time.perf_counter()
    link.click()
    page.wait_for_function("document.querySelector('.dict article')")
    return time.perf_counter() - started


def _searching(page: Page, text: str) -> float:
    before = page.locator(".dict").text_content()
    box = page.get_by_label("Search", exact=True)
    box.fill(text)
    started = time.perf_counter()
    box.press("Enter")
    page.wait_for_function(
        "old => (document.querySelector('.dict')?.textContent ?? old) !== old", arg=before
    )
    seconds = time.perf_counter() - started
    page.wait_for_selector('[data-test-script-state="notRunning"]')
    return seconds


def _million(bench: Bench) -> Project:
    project = create_project(bench.scratch / "million", "en", "ja")
    (reading,) = read_corpus([bench.data / CORPUS], "en", "ja")
    with project.writing() as database:
        for copy in range(COPIES):  # each a line shorter, since the same file is stored only once
            shorter = replace(reading, segments=reading.segments[copy:])
            insert_source(database, project.pair, SourceKind.CORPUS, shorter, 0)
    return project


def _concordance(project: Project, size: str) -> Figure:
    times = _times(lambda text: concordance(project, text), PHRASES)
    return Figure(f"Concordance search, {size}", _spread(times))


def _times(search: Callable[[str], object], texts: Sequence[str]) -> list[float]:
    times = []
    for text in texts:
        started = time.perf_counter()
        search(text)
        times.append(time.perf_counter() - started)
    return times


def _spread(times: list[float]) -> str:
    return f"median {statistics.median(times):.2f} s, slowest {max(times):.2f} s"
