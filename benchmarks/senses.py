"""Sense clusters and word choice beside the paper's method, and the speed of the Senses page."""

import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from benchmarks.browser import Server, launch_chromium
from benchmarks.harness import Bench, Figure
from lexicon.formats import read_words

LANGUAGES = "--from en --to ja"
CLUSTER = f"senses tatoeba/corpus.tsv.gz --words tatoeba/words.txt {LANGUAGES}"
SELECT = f"select tatoeba/queries.tsv --corpus tatoeba/corpus.tsv.gz {LANGUAGES}"
GIVEN = "--senses tatoeba/senses.tsv"


def run(bench: Bench) -> Iterator[Figure]:
    def clusters(flags: str = "") -> str:
        bench.lexicon(f"{CLUSTER} {flags}")
        return f"{bench.score('clusters', 'tatoeba/clusters.gold.tsv')['f1']:.3f}"

    def choices(flags: str = "") -> str:
        bench.lexicon(f"{SELECT} {flags}")
        return f"{bench.score('choices', 'tatoeba/queries.gold.tsv')['accuracy']:.3f}"

    paper, from_corpus = clusters("--method paper"), clusters("--method paper --thesaurus corpus")
    beside = f"the paper's method {paper}; with codes from the corpus {from_corpus}"
    yield Figure("Sense clusters, F1", clusters(), beside)
    yield Figure("The same from the corpus alone", clusters("--dictionary none --thesaurus corpus"))
    beside = f"the paper's method {choices(f'{GIVEN} --method paper')}"
    yield Figure("Word choice, accuracy", choices(GIVEN), beside)
    beside = f"the paper's method {choices('--method paper')}"
    yield Figure("The same among its own clusters", choices(), beside)

    project = bench.scratch / "tatoeba"
    bench.lexicon(f"induce tatoeba/corpus.tsv.gz {LANGUAGES} --project", project)
    yield from page_figures(bench, project)


def page_figures(bench: Bench, project: Path) -> Iterator[Figure]:
    """Time the page in Chromium, from a key press until the new cards are there."""
    server = Server(bench.scratch / "home", project).start()
    opening, regrouping = [], []
    try:
        with sync_playwright() as playwright:
            page = launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 900})
            page.set_default_timeout(120_000)
            page.goto(f"{server.url}/Senses?word=book")
            _shown(page, "book 0.50")
            for word in read_words(bench.data / "tatoeba/words.txt"):
                page.get_by_label("Headword", exact=True).fill(word)
                opening.append(_timed(page, "Enter", f"{word} 0.50"))
                page.get_by_role("slider").focus()
                regrouping.append(_timed(page, "PageUp", f"{word} 0.60"))
                regrouping.append(_timed(page, "PageDown", f"{word} 0.50"))
    finally:
        server.kill()
    for measure, seconds in (
        ("Opening a headword on Senses", opening),
        ("Regrouping it", regrouping),
    ):
        result = f"{statistics.median(seconds):.2f} s (median), {max(seconds):.2f} s at most"
        yield Figure(measure, result)


def _timed(page: Page, key: str, state: str) -> float:
    page.wait_for_timeout(500)
    started = time.perf_counter()
    page.keyboard.press(key)
    _shown(page, state)
    return time.perf_counter() - started


def _shown(page: Page, state: str) -> None:
    """Wait for the line that ends the cards, which names the headword and the threshold."""
    word, threshold = state.split()
    page.wait_for_function(
        """end => [...document.querySelectorAll('.st-key-sense-cards *')].some(
            host => host.shadowRoot?.querySelector('.summary')?.textContent.includes(end))""",
        arg=f"“{word}” at T = {threshold}",
    )
