"""The concordance, with and without the index that knows the inflections."""

import shutil

import pytest
from playwright.sync_api import expect


@pytest.mark.thorough
def test_inflections_are_found_once_the_corpus_is_indexed(serve, page, demo):
    shutil.rmtree(demo.cache / "senses")
    page.goto(f"{serve(demo).url}/Dictionary")
    page.get_by_role("tab", name="Concordance").click()
    field, marks = page.get_by_label("Word or phrase"), page.locator(".dict-context mark")
    field.fill("give up")
    field.press("Enter")
    expect(marks.first).to_be_visible()
    expect(marks.filter(has_text="gave up")).to_have_count(0)
    page.get_by_role("button", name="Index it").click()
    expect(marks.filter(has_text="gave up").first).to_be_visible()
    page.get_by_text("Any inflection").click()
    expect(marks.filter(has_text="gave up")).to_have_count(0)
