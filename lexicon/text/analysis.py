"""Analyse any number of sentences in any language: a shard at a time, on all cores, cached."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from functools import cache, partial
from importlib import metadata
from pathlib import Path

import numpy as np

from lexicon.cache import Arrays, cached, code_version, digest, store
from lexicon.parallel import in_processes, standing_by
from lexicon.progress import Progress, Reporter, part_of, silent, unreported
from lexicon.sharding.shards import Sharded, fetch, on_cluster, sharded
from lexicon.text.analysers import analyser
from lexicon.text.corpus.strings import PackedStrings
from lexicon.text.masking.capitals import truecase, with_headings_opened
from lexicon.text.masking.segments import analyse_prose
from lexicon.text.tokens import Text, join

STAGE = "Analysing the text"
SHARD = 12_500  # sentences
WORTH_PROCESSES = 500_000  # characters; for fewer, starting the processes takes longer
LARGE_FILES = 1_000_000  # bytes, which surely hold that many
_RARE_WORDS = "Two zorblets"  # some models are loaded only for a word that the others lack

Columns = Callable[[str, PackedStrings], Arrays]


def analyse(
    sentences: Sequence[str],
    language: str,
    cache: Path | None = None,
    progress: Progress = silent,
    stage: str = STAGE,
) -> Text:
    """Return the tokens of the sentences' prose, without the capitals that only open one."""
    return _whole(prose_columns, sentences, language, cache, part_of(progress, stage, 0, 1))


def analyse_terms(terms: Sequence[str], language: str, cache: Path | None = None) -> Text:
    """Like `analyse`, but mask nothing: all of a term counts, even if it looks like code."""
    return _whole(_term_columns, terms, language, cache, unreported)


def analysers_loading(
    languages: Sequence[str], files: Sequence[Path | str]
) -> AbstractContextManager[None]:
    """Have the processes that will analyse these sentence pairs load their models meanwhile."""
    size = sum(path.stat().st_size for path in map(Path, files) if path.is_file())
    return standing_by([partial(_load, own) for own in languages] if size > LARGE_FILES else [])


def _load(language: str) -> None:
    analyse_prose([_RARE_WORDS], language, analyser(language).analyse)


def _whole(
    columns: Columns, sentences: Sequence[str], language: str, cache: Path | None, report: Reporter
) -> Text:
    shards = [
        PackedStrings.of(sentences[at : at + SHARD]) for at in range(0, len(sentences), SHARD)
    ]
    if on_cluster():
        results = fetch(columns, language, sharded(shards), report=report)
    else:
        results = (own for (own,) in analysed_here(columns, [language], [shards], cache, report))
    text = settled(join(map(Text.from_arrays, results)), language)
    reviser = analyser(language).reviser
    return reviser.revised(text) if reviser else text


def settled(text: Text, language: str) -> Text:
    """Return a text with its words as their counts show them to be. Its tokens are not read."""
    text, learn = truecase(text), analyser(language).learn
    return text.with_words(learn(text.word_list, text.statistics)) if learn else text


def analysed_here(
    columns: Columns,
    languages: Sequence[str],
    texts: Sequence[Sequence[PackedStrings]],
    cache: Path | None,
    report: Reporter,
) -> Iterator[tuple[Arrays, ...]]:
    """Yield the columns of each shard of some parallel texts, which are analysed side by side.

    The processes may run far apart, so each result waits for its turn, on disk if need be.
    """
    tasks = [
        [partial(columns, own, shard) for shard in text]
        for own, text in zip(languages, texts, strict=True)
    ]
    paths = [[cache and _path(cache, task) for task in own] for own in tasks]
    new = [[n for n, path in enumerate(own) if not (path and path.is_file())] for own in paths]
    sizes = [[int(text[n].bounds[-1]) for n in own] for own, text in zip(new, texts, strict=True)]
    todo = [[own[n] for n in numbers] for own, numbers in zip(tasks, new, strict=True)]
    total, done, places = sum(map(sum, sizes)), 0, []

    def finished() -> Iterator[Arrays]:
        nonlocal done
        for side, place, arrays in in_processes(todo, worthwhile=total > WORTH_PROCESSES):
            if path := paths[side][new[side][place]]:
                store(path, arrays)
            places.append((side, new[side][place]))
            done += sizes[side][place]
            report(done / max(total, 1))
            yield arrays

    report(0.0)
    waiting: Sharded[Arrays] = sharded(finished())
    held = {place: number for number, place in enumerate(places)}

    def result(side: int, n: int) -> Arrays:
        if (path := paths[side][n]) and (side, n) not in held:
            return cached(path, tasks[side][n])
        return waiting[held[side, n]]

    for n in range(len(texts[0])):
        yield tuple(result(side, n) for side in range(len(texts)))
    report(1.0)


def prose_columns(language: str, sentences: PackedStrings) -> Arrays:
    text = analyse_prose(sentences.strings(), language, analyser(language).analyse)
    text = with_headings_opened(text)
    counts, closing = (
        own.astype(np.int32) for own in (text.statistics.counts, text.statistics.closing)
    )
    return text.to_arrays() | {"counts": counts, "closing": closing}


def _term_columns(language: str, terms: PackedStrings) -> Arrays:
    return analyser(language).analyse(terms.strings()).to_arrays()


def _path(cache: Path, task: partial[Arrays]) -> Path:
    language, shard = task.args
    name = [analysis_version(language), language, task.func.__name__, shard.digest()]
    return cache / "text" / f"{digest(name)}.npz"


@cache
def analysis_version(language: str) -> str:
    """Name the code and the models, so that a change to either outdates the cache."""
    return digest([code_version("text"), *map(metadata.version, analyser(language).packages)])
