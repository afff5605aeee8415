"""Analyse any number of sentences in any language: a shard at a time, on all cores, cached."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from importlib import metadata
from pathlib import Path

from lexicon.cache import Arrays, cached, digest, store
from lexicon.parallel import in_processes, on_cluster
from lexicon.progress import Progress, silent, tracked
from lexicon.text.analysers import analyser
from lexicon.text.masking.capitals import truecase, with_headings_opened
from lexicon.text.masking.segments import analyse_prose
from lexicon.text.words import Text, join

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
    text = join(map(Text.from_arrays, tracked(results, len(shards), stage, progress)))
    return analyser(language).learn(truecase(with_headings_opened(text)))


def analyse_terms(terms: Sequence[str], language: str, cache: Path | None = None) -> Text:
    """Like `analyse`, but mask nothing: all of a term counts, even if it looks like code."""
    results = _analyse_shards(_shards(terms), language, cache, _term_columns)
    return analyser(language).learn(truecase(join(map(Text.from_arrays, results))))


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
