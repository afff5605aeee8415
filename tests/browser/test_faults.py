"""Each test brings a fault about, and finds every decision afterwards."""

import sys
import time

import psutil
import pytest
from playwright.sync_api import expect
from reviewing import go, press, saved, shown

from lexicon.bundle import bundled
from lexicon.project.jobs.control import current_job
from lexicon.project.log.rows import log
from lexicon.project.review.pools import pool_sizes
from lexicon.project.store.sources import list_sources


def entries(project):
    return [row[:3] for row in log(project)]


def test_the_server_is_killed_while_labelling(serve, page, demo):
    server = serve(demo)
    page.goto(f"{server.url}/Label")
    pressed = [press(page, key) for key in "axaxa"]
    saved(page)
    server.kill()
    assert entries(demo) == pressed
    pressed += [press(page, key) for key in "axa"]
    expect(page.get_by_test_id("save-state")).to_contain_text("3 decisions waiting in this browser")

    # The tab is closed too, and the person comes back to another page.
    again = page.context.new_page()
    page.close()
    again.goto(f"{server.start().url}/Team")
    again.wait_for_function("!Object.keys(localStorage).some((key) => key.startsWith('lexicon/'))")
    assert entries(demo) == pressed
    go(again, "Label")
    assert shown(again) not in pressed


@pytest.mark.thorough
def test_two_tabs_of_one_person(serve, page, demo):
    tabs, url = [page, page.context.new_page()], f"{serve(demo).url}/Label"
    for tab in tabs:
        tab.goto(url)
        shown(tab)
    pressed = [press(tab, "a") for _ in range(8) for tab in tabs]
    for tab in tabs:
        saved(tab)
    assert sorted(entries(demo)) == sorted(set(pressed)) and len(set(pressed)) == 16


@pytest.mark.skipif(sys.platform != "linux", reason="limits the size of another process's files")
@pytest.mark.thorough
def test_the_disk_is_full_for_a_while(serve, page, demo):
    server = serve(demo)
    page.goto(f"{server.url}/Label")
    pressed = [press(page, "a")]
    saved(page)
    process = psutil.Process(server.process.pid)
    process.rlimit(psutil.RLIMIT_FSIZE, (1, psutil.RLIM_INFINITY))
    pressed += [press(page, "a"), press(page, "a")]
    state = page.get_by_test_id("save-state")
    expect(state).to_contain_text("it may be full")
    assert "saved" not in state.inner_text().lower() and entries(demo) == pressed[:1]
    process.rlimit(psutil.RLIMIT_FSIZE, (psutil.RLIM_INFINITY,) * 2)
    saved(page)
    assert entries(demo) == pressed


@pytest.mark.thorough
def test_an_import_is_cancelled_and_then_killed(serve, page, project):
    server = serve(project)

    def start_import():
        page.goto(f"{server.url}/Import")
        page.locator("input[type=file]").set_input_files(bundled("data") / "phrasebook.tsv")
        page.get_by_role("button", name="Import and propose entries").click()
        deadline = time.monotonic() + 60
        while not ((job := current_job(project)) and job.active and job.stage):
            assert time.monotonic() < deadline
            time.sleep(0.01)
        # Hold the job, so that it cannot finish before the fault.
        (worker,) = [
            p
            for p in psutil.Process(server.process.pid).children()
            if p.status() != psutil.STATUS_ZOMBIE
        ]
        worker.suspend()
        return worker

    worker = start_import()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_text("Cancelling")).to_be_visible()
    worker.resume()
    expect(page.get_by_text("Cancelled. The project is as it was.")).to_be_visible()
    start_import()
    server.kill()
    page.goto(f"{server.start().url}/Import")
    expect(page.get_by_text("It was stopped before it could finish")).to_be_visible()
    assert (list_sources(project), pool_sizes(project)) == ([], {})
