"""Read a large project's indexes in the background, before the pages that need them are opened."""

import threading
from contextlib import suppress

from lexicon.errors import LexiconError
from lexicon.project.review.pools import pool_sizes
from lexicon.project.store.database import Project

LARGE = 50_000  # candidates; a smaller project is read in a moment
DELAY = 2.0  # seconds, which the page that was asked for has to itself

_begun: set[Project] = set()


def preload(project: Project) -> None:
    if project not in _begun and sum(pool_sizes(project).values()) > LARGE:
        _begun.add(project)
        timer = threading.Timer(DELAY, _read, [project])
        timer.daemon = True
        timer.start()


def _read(project: Project) -> None:
    import plotly.graph_objects as go

    from lexicon.project.dictionary.wordlist import wordlist
    from lexicon.project.senses.articles import open_article
    from lexicon.project.senses.cache import load_index
    from lexicon.project.senses.corpus import open_corpus
    from lexicon.senses.clusters import THRESHOLD
    from lexicon.senses.methods import SenseMethod

    go.Figure([go.Bar(), go.Scatter(), go.Treemap()]).to_json()  # Plotly loads on first use
    with suppress(LexiconError):  # the page will say so
        wordlist(project)
        if stored := load_index(project):
            corpus = open_corpus(project, stored, False)
            for first in corpus.ambiguous[:1]:
                open_article(corpus, first.word, SenseMethod.DEFAULT, THRESHOLD)
