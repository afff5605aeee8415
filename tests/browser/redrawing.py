"""Act on a page as a person does: once it has answered the action before.

Streamlit leaves the widgets of the last run on the page until the next has drawn its own, and
Playwright is quick enough to use one that is about to go. So every action of a locator first waits
for the runs that the browser has asked for. Keys, `page.mouse` and `dispatch_event` do not wait.
"""

import time
from functools import wraps
from math import inf
from weakref import WeakKeyDictionary

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

PATIENCE = 120_000  # milliseconds; only a failing test waits so long, or a very busy machine
POLL = 20  # milliseconds
UNANSWERED = 5  # seconds; the server drops a request for a fragment that has gone, and says nothing
ACTIONS = "check", "click", "dblclick", "fill", "hover", "press", "set_input_files"

_runs = WeakKeyDictionary()


class _Runs:
    """Follows one connection from a request for a run, over its start, to its end."""

    def __init__(self, socket):
        self.socket, self.running, self.drawn = socket, False, False
        self.asked_until = inf  # the time until which a run is expected to start
        socket.on("framesent", lambda frame: self._sent(BackMsg.FromString(frame)))
        socket.on("framereceived", lambda frame: self._received(ForwardMsg.FromString(frame)))

    @property
    def pending(self):
        return (self.running or time.monotonic() < self.asked_until) and not self.socket.is_closed()

    def _sent(self, message):
        # A progress bar asks for runs all the time, and they move nothing.
        if message.HasField("rerun_script") and not message.rerun_script.is_auto_rerun:
            patience = UNANSWERED if message.rerun_script.fragment_id else inf
            self.asked_until = max(self.asked_until, time.monotonic() + patience)

    def _received(self, message):
        if message.HasField("new_session"):
            self.running |= bool(self.asked_until) or not message.metadata.run.fragment_ids
            self.asked_until = 0
        elif message.HasField("script_finished") and self.running:
            self.running = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
            self.drawn = False


def follow_runs(page):
    page.on("websocket", lambda socket: _runs.update({page: _Runs(socket)}))


def redrawn(page):
    """Wait until the runs that were asked for have ended, and what they drew is on the page."""
    deadline = time.monotonic() + PATIENCE / 1000
    while (runs := _runs.get(page)) and (runs.pending or not runs.drawn):
        assert time.monotonic() < deadline, "The page is still running."
        runs.drawn = True
        if runs.pending:
            page.wait_for_timeout(POLL)  # events are only handled while Playwright waits
        elif not runs.socket.is_closed():
            page.wait_for_selector("[data-test-script-state=notRunning]", state="attached")


def after_redraw(action):
    @wraps(action)
    def waiting(locator, *arguments, **options):
        locator.first.wait_for(state="attached")  # by then a new page has its connection
        redrawn(locator.page)
        return action(locator, *arguments, **options)

    return waiting
