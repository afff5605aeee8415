"""A real server and a real Chromium."""

import pytest
from forking import ForkedServer
from playwright.sync_api import Locator, expect, sync_playwright
from redrawing import ACTIONS, PATIENCE, after_redraw, follow_runs

from benchmarks.browser import launch_chromium

expect.set_options(timeout=PATIENCE)

# Playwright waits for an element to stop moving, and drawing the motion takes the processor.
_SCREEN = {"viewport": {"width": 1366, "height": 900}, "reduced_motion": "reduce"}


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright, pytest.MonkeyPatch.context() as patch:
        for name in ACTIONS:
            patch.setattr(Locator, name, after_redraw(getattr(Locator, name)))
        yield launch_chromium(playwright, "--num-raster-threads=1")


@pytest.fixture
def new_page(browser):
    """Open a page in a browser profile of its own. A script error fails the test."""
    contexts, errors = [], []

    def opened(**options):
        contexts.append(browser.new_context(**_SCREEN | options))
        contexts[-1].set_default_timeout(PATIENCE)
        contexts[-1].on("weberror", lambda error: errors.append(error.error))
        contexts[-1].on("page", follow_runs)
        return contexts[-1].new_page()

    yield opened
    for context in contexts:
        context.close()
    assert not errors


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def serve(tmp_path):
    """Start a server, for a project or for none. A traceback in its log fails the test."""
    servers = []

    def started(project=None, **environment):
        servers.append(ForkedServer(tmp_path / "home", project and project.folder, environment))
        return servers[-1].start()

    yield started
    for server in servers:
        server.kill()
        assert "Traceback" not in server.log.read_text("utf-8")
