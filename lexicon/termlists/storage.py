"""Build a word space once, and keep it in a cache."""

from collections.abc import Callable, Sequence
from pathlib import Path

from lexicon.cache import Arrays, cached, digest
from lexicon.errors import LexiconError
from lexicon.progress import Progress, silent
from lexicon.termlists.corpus import index_documents
from lexicon.termlists.methods import ListMethod
from lexicon.termlists.space import VERSION, WordSpace, build_space, space_from_arrays


def space_file(cache: Path, text: str, language: str, method: ListMethod) -> Path:
    """Return where the space is kept of the text that has this digest."""
    return cache / "word spaces" / f"{digest([text, language, method.space, str(VERSION)])}.npz"


def cached_space(
    cache: Path,
    text: str,
    documents: Callable[[], Sequence[str]],
    language: str,
    method: ListMethod,
    progress: Progress = silent,
) -> WordSpace:
    """Return the space of the text with this digest. Its documents are read only to build it."""

    def compute() -> Arrays:
        corpus = index_documents(documents(), language, cache, progress)
        if not len(corpus.content):
            raise LexiconError("The text has no content words to build a word space from.")
        return build_space(corpus, method, progress).arrays()

    return space_from_arrays(language, cached(space_file(cache, text, language, method), compute))
