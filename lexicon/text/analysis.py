"""Analyse any number of sentences in any language: a shard at a time, on all cores, cached."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from importlib import metadata
from pathlib import Path

import numpy as np

from lexicon.cache import Arrays, cached, digest, store
from lexicon.parallel import in_processes, on_cluster
from lexicon.progress import Progress, silent, tracked
from lexicon.text.analysers import analyser
from lexicon.text.masking.segments import analyse_prose
from lexicon.text.words import Tag, Text, Word, join

SHARD = 12_500  # sentences
WORTH_PROCESSES = 500_000  # characters; for fewer, starting the processes takes longer


def analyse(
    sentences: Sequence[str],
    language: str,
    cache: Path | None = None,
    progress: Progress = silent,
    stage: str = "Analysing the text",
) -> Text:
    """Return the tokens of the sentences' prose, without the capitals that only open one."""
    shards = _shards(sentences)
    results = _analyse_shards(shards, language, cache, _prose_columns)
    return _whole(tracked(results, len(shards), stage, progress), language)


def analyse_terms(terms: Sequence[str], language: str, cache: Path | None = None) -> Text:
    """Like `analyse`, but mask nothing: all of a term counts, even if it looks like code."""
    return _whole(_analyse_shards(_shards(terms), language, cache, _term_columns), language)


def _whole(shards: Iterable[Arrays], language: str) -> Text:
    return analyser(language).learn(_truecase(join(map(Text.from_arrays, shards))))


def _shards(sentences: Sequence[str]) -> list[Sequence[str]]:
    return [sentences[start : start + SHARD] for start in range(0, len(sentences), SHARD)]


def _analyse_shards(
    shards: list[Sequence[str]],
    language: str,
    cache: Path | None,
    columns: Callable[[str, Sequence[str]], Arrays],
) -> Iterator[Arrays]:
    """Yield each shard's columns. Only this process uses the cache: workers may be elsewhere."""
    work, name = partial(columns, language), [_version(language), language, columns.__name__]
    paths = [cache and cache / "text" / f"{digest([*name, *shard])}.npz" for shard in shards]
    held = [bool(path and path.is_file()) for path in paths]
    new = [shard for shard, found in zip(shards, held, strict=True) if not found]
    large = sum(len(sentence) for shard in new for sentence in shard) > WORTH_PROCESSES
    results = in_processes(work, new) if large or on_cluster() else map(work, new)
    for shard, path, found in zip(shards, paths, held, strict=True):
        if path is None:
            yield next(results)
        else:
            yield cached(path, partial(work, shard)) if found else store(path, next(results))
    next(results, None)  # lets joblib close its batch


def _prose_columns(language: str, sentences: Sequence[str]) -> Arrays:
    return analyse_prose(sentences, language, analyser(language).analyse).to_arrays()


def _term_columns(language: str, terms: Sequence[str]) -> Arrays:
    return analyser(language).analyse(terms).to_arrays()


@cache
def _version(language: str) -> str:
    """Name the code and the models, so that a change to either outdates the cache."""
    code = [path.read_text("utf-8") for path in sorted(Path(__file__).parent.rglob("*.py"))]
    models = analyser(language).packages
    return digest([*code, *map(metadata.version, models)])


def _truecase(text: Text) -> Text:
    """Lower an opening capital unless the word keeps it inside sentences too."""
    inside: Counter[str] = Counter()
    for word, count in zip(
        text.words, np.bincount(text.ids, minlength=len(text.words)).tolist(), strict=True
    ):
        if not word.opens:
            inside[word.form] += count
    capital_nouns = sum(
        (1 if word.form[:1].isupper() else -1) * inside[word.form]
        for word in text.words
        if word.tag == Tag.NOUN and not word.opens
    )

    def plain(word: Word) -> Word:
        if not word.opens:
            return word
        lowered = word.form[:1].lower() + word.form[1:]
        capital, small = inside[word.form], inside[lowered]
        if word.tag == Tag.NAME:
            keeps = capital > 0 or small == 0
        else:
            keeps = capital > small or (word.tag == Tag.NOUN and capital_nouns > 0 and not small)
        if keeps or any(map(str.isupper, word.form[1:])) or lowered == word.form:
            return word._replace(opens=False)
        tag = Tag.NOUN if word.tag == Tag.NAME else word.tag
        return Word(lowered, word.lemma[:1].lower() + word.lemma[1:], word.key, tag, word.reading)

    return text.with_words([plain(word) for word in text.words])
