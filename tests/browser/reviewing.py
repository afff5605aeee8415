"""What a reviewer does at the card."""

from playwright.sync_api import expect

from lexicon.ui.shared.page import PAGES

PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(() => setTimeout(done))))"


def card(page):
    return page.get_by_test_id("review-card")


def shown(page):
    """Wait until a card has been painted, and return its entry, headword and translation."""
    return tuple(
        card(page).evaluate(
            f"""async (card) => {{
                await {PAINTED};
                const terms = [...card.querySelectorAll(".term")].map((term) => term.textContent);
                return [card.dataset.entry, ...terms];
            }}"""
        )
    )


def press(page, key):
    """Press a key, and return the card that it was meant for."""
    before = shown(page)
    page.keyboard.press(key)
    return before


def saved(page):
    expect(page.get_by_test_id("save-state")).to_have_attribute("data-state", "saved")


def go(page, name):
    """Follow the navigation to the page that has this name in `PAGES`."""
    title = PAGES[name].title
    page.get_by_test_id("stSidebar").get_by_role("link", name=title).click()
    if name != "Home":
        expect(page.get_by_role("heading", name=title, exact=True)).to_be_visible()


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).click()
