"""Time the review card and the pages in a real browser."""

import time
from collections.abc import Sequence

import numpy as np
from playwright.sync_api import Page, expect

from lexicon.ui.shared.page import PAGES

PATIENCE = 120_000  # milliseconds
KEYS = "aaxax"

# From the key's own time stamp to the end of the frame that shows another card.
_STOPWATCH = """(card) => {
    const root = card.getRootNode();
    const entry = () => root.querySelector("[data-testid=review-card]")?.dataset.entry;
    const running = Boolean(window.waits);
    window.waits = [];
    if (running) return;
    window.addEventListener("keydown", ({ timeStamp }) => {
        const before = entry();
        const look = () => requestAnimationFrame(() => {
            if (entry() === before || !entry()) return look();
            setTimeout(() => window.waits.push(performance.now() - timeStamp));
        });
        look();
    }, true);
}"""


def open_card(page: Page, url: str) -> float:
    """Go to a page, and return the seconds until it shows a card."""
    started = time.perf_counter()
    page.goto(url)
    page.get_by_test_id("review-card").wait_for(timeout=PATIENCE)
    return time.perf_counter() - started


def card_wait(
    pages: Sequence[Page], presses: int, pause: float, timed: Sequence[Page] = ()
) -> float:
    """Have each page press keys `pause` seconds apart; return the p95 in milliseconds."""
    for page in pages:
        page.get_by_test_id("review-card").evaluate(_STOPWATCH)
    for number in range(presses):
        for page in pages:
            page.keyboard.press(KEYS[number % len(KEYS)])
            time.sleep(pause / len(pages))
    for page in pages:
        expect(page.get_by_test_id("save-state")).to_have_attribute(
            "data-state", "saved", timeout=PATIENCE
        )
    return float(
        np.percentile([wait for page in timed or pages for wait in page.evaluate("waits")], 95)
    )


def open_page(page: Page, name: str, ready: str) -> float:
    """Follow a link of the sidebar, and return the seconds until the page is drawn."""
    started = time.perf_counter()
    page.get_by_test_id("stSidebar").get_by_role("link", name=PAGES[name].title).click()
    page.get_by_test_id("stMain").locator(ready).first.wait_for(timeout=PATIENCE)
    page.locator("[data-testid=stApp][data-test-script-state=notRunning]").wait_for(
        timeout=PATIENCE
    )
    return time.perf_counter() - started
