"""A workbench server and a Chromium to drive it, for the benchmarks and the browser tests."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Playwright

STARTUP = 120  # seconds
QUIET, IDLE = 1.0, 5  # for so many seconds, a server that has no work takes under this percentage
# Chromium heeds only the last such list, so this one also names what Playwright switches off.
_UNWANTED_FEATURES = (
    # Pages of the browser's own, which take a third of the processor time of opening a window.
    *("InitialWebUI", "PreloadTopChromeWebUI", "WebUIOmniboxPopup", "WebUIOmniboxAimPopup"),
    "SpareRendererForSitePerProcess",
    # These would use the network.
    *("AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying"),
    *("OptimizationHints", "Translate", "HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable"),
    # These disturb automation.
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding"),
    "ThirdPartyStoragePartitioning",
)


class Server:
    """`lexicon app` on a free loopback port, with a workspace of its own."""

    def __init__(
        self, home: Path, project: Path | None = None, environment: Mapping[str, str] | None = None
    ) -> None:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port: int = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = home / "server.log"
        self.command: Sequence[str] = [
            *(sys.executable, "-m", "lexicon", "app", "--port", str(self.port)),
            *([str(project)] if project else []),
        ]
        self.environment = {**os.environ, "LEXICON_HOME": str(home), **(environment or {})}
        self.process: psutil.Process | None = None
        home.mkdir(parents=True, exist_ok=True)

    def launch(self) -> int:
        """Start the process, and return its id."""
        with self.log.open("ab") as log:
            self._child = subprocess.Popen(
                self.command, env=self.environment, cwd=self.log.parent, stdout=log, stderr=log
            )
        return self._child.pid

    def start(self) -> "Server":
        self.process = psutil.Process(self.launch())
        deadline = time.monotonic() + STARTUP
        while self._is_alive() and time.monotonic() < deadline:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return self
            time.sleep(0.05)
        self.kill()
        raise RuntimeError(f"The server did not start:\n{self.log.read_text('utf-8')}")

    def __enter__(self) -> "Server":
        return self.start()

    def __exit__(self, *fault: object) -> None:
        self.kill()

    def kill(self) -> None:
        """End the server and its jobs at once, as a power cut would."""
        if self.process and self._is_alive():
            for process in [self.process, *self.process.children(recursive=True)]:
                with contextlib.suppress(psutil.NoSuchProcess):
                    process.kill()
            self.process.wait()

    def settle(self) -> float:
        """Wait until the work in the background has ended, and return for how long it went on."""
        assert self.process is not None
        started = time.perf_counter()
        while self.process.cpu_percent(QUIET) > IDLE:
            pass
        return time.perf_counter() - started - QUIET

    def _is_alive(self) -> bool:
        with contextlib.suppress(psutil.NoSuchProcess):
            return self.process is not None and self.process.status() != psutil.STATUS_ZOMBIE
        return False


def launch_chromium(playwright: Playwright, *flags: str) -> Browser:
    names = os.environ.get("LEXICON_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"
    path = next(filter(None, map(shutil.which, filter(None, names))), None)
    if path is None:
        raise RuntimeError("No Chromium is on PATH, and LEXICON_CHROMIUM names none.")
    return playwright.chromium.launch(
        executable_path=path,
        args=[
            "--disable-gpu",
            "--disable-quic",
            f"--disable-features={','.join(_UNWANTED_FEATURES)}",
            *flags,
        ],
    )
