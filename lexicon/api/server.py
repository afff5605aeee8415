"""Serve the workbench."""

import os
import runpy
import socket
import sys
from pathlib import Path

from lexicon.addresses import SIGN_IN_VARIABLE, needs_sign_in
from lexicon.api.inputs import File, log
from lexicon.bundle import bundled
from lexicon.errors import LexiconError
from lexicon.preimports import begin_imports
from lexicon.progress import TerminalProgress
from lexicon.project.store.database import open_project
from lexicon.project.workspace import PROJECT_VARIABLE, known_projects, open_demo


def serve(
    project: File | None = None,
    *,
    port: int | None = None,
    host: str = "127.0.0.1",
    sign_in: bool = False,
) -> None:
    """Serve the workbench until it is interrupted; by default on the first free port from 8501.

    On any address but loopback, or with `sign_in`, only invited people are served.
    """
    if sign_in:
        os.environ[SIGN_IN_VARIABLE] = "1"
    if port is not None:
        _check_port(host, port)
    shared = needs_sign_in(host, {})
    if shared:
        log.info("Everyone must sign in. Make a link for each: lexicon invite PROJECT NAME")
    if project is not None:
        os.environ[PROJECT_VARIABLE] = str(open_project(Path(project)).folder)
    elif not shared and not known_projects():
        log.info("Preparing the demo, which happens only once.")
        open_demo(TerminalProgress())
    flags = [f"--server.address={host}", "--browser.gatherUsageStats=false"]
    if port is not None:
        flags.append(f"--server.port={port}")
    if not sys.stdout.isatty():
        flags.append("--server.headless=true")  # nobody is there to see a browser open
    begin_imports()
    command, sys.argv = sys.argv, ["streamlit", "run", str(bundled("app.py")), *flags]
    try:
        runpy.run_module("streamlit", run_name="__main__")
    except SystemExit as end:
        if end.code:
            raise LexiconError("The server could not start; the lines above say why.") from end
    finally:
        sys.argv = command


def _check_port(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError) as error:
        raise LexiconError(
            f"Port {port} on {host} cannot be used; choose another with --port."
        ) from error
