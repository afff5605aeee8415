"""What the pages of a large project need in memory, as steps that can be taken ahead of them."""

from collections.abc import Iterator

from lexicon.project.dictionary.coverage import text_coverage
from lexicon.project.dictionary.search import Search, find
from lexicon.project.dictionary.variants import conflicts
from lexicon.project.dictionary.wordlist import keep_snapshot, wordlist
from lexicon.project.review.pools import all_pools
from lexicon.project.review.queues import Queue, queues_of
from lexicon.project.review.termhood import term_odds
from lexicon.project.senses.articles import open_article
from lexicon.project.senses.cache import load_index
from lexicon.project.senses.corpus import open_corpus
from lexicon.project.store.database import Project
from lexicon.project.store.sources import SourceKind
from lexicon.project.termlists.lists import term_bank, usual_dictionaries
from lexicon.project.termlists.texts import own_text
from lexicon.project.termlists.word_spaces import has_spaces, open_space
from lexicon.senses.clusters import THRESHOLD
from lexicon.senses.methods import SenseMethod
from lexicon.termlists.methods import ListMethod


def preloading_steps(project: Project) -> Iterator[object]:
    """Take a step with each item. A page may run in between, and a step that it took is free."""
    yield from _dictionary(project)
    pools = all_pools(project)
    for pool in pools:
        yield pool.standing()
        if Queue.KEY_TERMS in queues_of(pool):
            yield term_odds(pool)
        yield pool.held_back()
    yield from _senses(project)
    for pool in pools:
        yield from pool.indexing_steps()
        if pool.method in (SourceKind.CORPUS, SourceKind.DOCUMENTS):
            yield text_coverage(pool)
    yield from _term_lists(project)


def _dictionary(project: Project) -> Iterator[object]:
    yield wordlist(project)
    yield conflicts(wordlist(project))
    yield find(wordlist(project), Search("a"))
    keep_snapshot(wordlist(project))
    yield None


def _senses(project: Project) -> Iterator[object]:
    yield load_index(project)
    if (stored := load_index(project)) is None:  # anew, since a page may have been quicker
        return
    corpus = open_corpus(project, stored, backwards=False)
    yield corpus.ambiguous
    yield corpus.resources
    yield corpus.index.source.lemmas
    for first in corpus.ambiguous[:1]:
        yield open_article(corpus, first.word, SenseMethod.DEFAULT, THRESHOLD)


def _term_lists(project: Project) -> Iterator[object]:
    """Only for those who use them: nobody else has a word space."""
    if (text := own_text(project)) and has_spaces(project, text):
        finder = open_space(project, text, ListMethod.DEFAULT)
        yield finder
        yield term_bank(project, usual_dictionaries(project))
        yield finder.look_up(finder.space.corpus.lemmas[:1])
