"""Import slow libraries while a server that has just started waits for its first browser."""

import threading
import time
from importlib import import_module

# Only libraries that are entered by one module. Two threads that enter SciPy by different ones
# can be handed a module that is half made.
LIBRARIES = ("pandas", "numba", "langcodes", "simplemma")
HEAD_START = 0.5  # seconds that the server has to itself, in which it begins to listen

_importing = threading.Lock()


def begin_imports() -> None:
    # First, since it makes a Plotly theme, and Plotly would use pandas while that is half loaded.
    import_module("streamlit")
    threading.Thread(target=_import_all, daemon=True).start()


def finish_imports() -> None:
    """Wait for them all, as a page must before it draws a chart."""
    with _importing:
        pass


def _import_all() -> None:
    with _importing:
        time.sleep(HEAD_START)
        for name in LIBRARIES:
            import_module(name)
