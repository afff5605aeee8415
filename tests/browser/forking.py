"""Servers that are forked from one process, which spares each some seconds of imports."""

import multiprocessing
import os
import sys
from unittest import mock

from benchmarks.browser import Server
from lexicon.cli import main


class ForkedServer(Server):
    """Still a process of its own, with nothing of any other server or test in its memory."""

    def launch(self):
        if "forkserver" not in multiprocessing.get_all_start_methods():
            return super().launch()
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(["preloaded"])
        arguments = self.command[self.command.index("app") :]
        process = context.Process(target=_serve, args=[arguments, self.environment, self.log])
        # Streamlit's test harness leaves a page as the main module, which the child would run.
        with (
            mock.patch.dict(os.environ, PYTHONPATH=os.pathsep.join(sys.path)),
            mock.patch.object(sys.modules["__main__"], "__file__", None, create=True),
        ):
            process.start()
        return process.pid


def _serve(arguments, environment, log):
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(log.parent)
    with log.open("ab") as file:
        for stream in (sys.stdout, sys.stderr):
            os.dup2(file.fileno(), stream.fileno())
    sys.exit(main(arguments))
