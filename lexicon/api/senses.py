"""Cluster translations into senses, and choose among them in context."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import isfinite
from pathlib import Path
from typing import NamedTuple

from lexicon.api.inputs import (
    File,
    Files,
    Options,
    as_one,
    forbidden_in,
    log,
    method_named,
    names_of,
    paths_of,
    read_dictionaries,
    read_options,
    report_skipped,
)
from lexicon.cache import cache_folder
from lexicon.errors import InputError, LexiconError
from lexicon.formats import Reading, ReadOptions, read_columns, read_corpus, read_words
from lexicon.formats.dictionaries.builtin import Builtin
from lexicon.formats.dictionaries.thesauri import read_thesaurus
from lexicon.pairs.induction import Knowledge, align_translations
from lexicon.progress import Progress, silent, tracked
from lexicon.senses.clusters import THRESHOLD
from lexicon.senses.given import Given
from lexicon.senses.grouping import Grouping, group, group_all
from lexicon.senses.index import Index, index_of
from lexicon.senses.methods import SenseMethod
from lexicon.senses.parts_of_speech import labelled, split_label
from lexicon.senses.selection import Selector, lack
from lexicon.senses.study import by_part_of_speech, study_of
from lexicon.senses.thesaurus import Resources
from lexicon.senses.translations import AlignedTranslation
from lexicon.text.analysis import analyse
from lexicon.text.dictionary import Dictionary
from lexicon.text.languages.tags import canonical
from lexicon.text.spelling import fold, normalise

NOISE = "noise"  # stands for the sense of a translation that is set aside


class SenseRow(NamedTuple):
    word: str
    sense: str  # its number, by falling frequency from 1, or `NOISE`
    target: str
    count: int  # type: ignore[assignment]


def cluster_senses(
    corpus: Files,
    words: File,
    source: str,
    target: str,
    *,
    thesaurus: Files | None = None,
    threshold: float = THRESHOLD,
    noise: bool = False,
    parts_of_speech: bool = False,
    dictionary: Files | None = None,
    method: str = "default",
    options: Options = None,
    progress: Progress = silent,
) -> list[SenseRow]:
    """Return each spelling of each translation of the words in a file, with its sense.

    `thesaurus` takes files, or "corpus" for codes from the corpus alone. With `noise`, what is set
    aside is listed too. The published method sets nothing aside, and clusters each part of speech
    apart. `parts_of_speech` does that with either method, and names the words as "call [verb]".
    """
    source, target, chosen = canonical(source), canonical(target), method_named(method, SenseMethod)
    _check_threshold(threshold)
    encoding = read_options(options).encoding
    listed = list(dict.fromkeys(read_words(Path(words), languages=[source], encoding=encoding)))
    dictionaries = read_dictionaries(dictionary, source, target)
    resources = _resources(source, target, dictionaries, thesaurus, encoding)
    index, rows = _index(corpus, source, target, dictionaries, options, progress), []
    is_paper = chosen == SenseMethod.PAPER
    grouped = group_all if is_paper else group
    for word in tracked(listed, len(listed), "Grouping translations", progress):
        study = study_of(index, resources, word)
        if not study.translations:
            log.warning("%s: %s.", word, lack(study))
        studies = by_part_of_speech(study) if parts_of_speech or is_paper else {"": study}
        found = {part: grouped(own, chosen, threshold) for part, own in studies.items()}
        if parts_of_speech:
            for part, own in found.items():
                rows += _sense_rows(labelled(split_label(word)[0], part), [own], noise)
        else:
            rows += _sense_rows(word, list(found.values()), noise)
    return list(dict.fromkeys(rows))


def _sense_rows(word: str, groupings: Sequence[Grouping], noise: bool) -> list[SenseRow]:
    """List each spelling once, under the translation that it spells most often."""
    counts, owners = Counter[str](), dict[str, AlignedTranslation]()
    for translation in (one for found in groupings for one in found.study.translations):
        counts.update(translation.spellings)
        for spelling, count in translation.spellings.items():
            if count > owners.setdefault(spelling, translation).spellings[spelling]:
                owners[spelling] = translation

    def spellings(found: Grouping, members: Sequence[int]) -> list[str]:
        own = {found.study.translations[member] for member in members}
        return [spelling for spelling, _ in counts.most_common() if owners[spelling] in own]

    senses = [(s.uses, spellings(found, s.members)) for found in groupings for s in found.senses]
    senses.sort(key=lambda sense: -sense[0])
    named = {str(n): texts for n, texts in enumerate((texts for _, texts in senses if texts), 1)}
    named[NOISE] = [text for one in groupings if noise for text in spellings(one, one.noise)]
    return [
        SenseRow(word, sense, text, counts[text])
        for sense, texts in named.items()
        for text in texts
    ]


def choose_words(
    queries: File,
    corpus: Files,
    source: str,
    target: str,
    *,
    senses: File | None = None,
    thesaurus: Files | None = None,
    threshold: float = THRESHOLD,
    dictionary: Files | None = None,
    method: str = "default",
    options: Options = None,
    progress: Progress = silent,
) -> list[dict[str, str]]:
    """Return the rows of `queries`, each with the translation that fits its sentence and a score.

    A word that `senses` lacks is clustered first. What a `dictionary` forbids is never chosen.
    A row without a translation says why in `note`.
    """
    source, target, chosen = canonical(source), canonical(target), method_named(method, SenseMethod)
    _check_threshold(threshold)
    settings = ReadOptions(encoding=read_options(options).encoding)
    asked = read_columns(Path(queries), ["word", "sentence"], languages=[source], options=settings)
    rows_of = defaultdict(list)
    for number, word in enumerate(map(normalise, asked.column("word"))):
        if not word:
            raise InputError(asked.name, "the word is empty.", asked.rows[number].line)
        rows_of[word].append(number)
    given = _read_senses(Path(senses), [source, target], settings) if senses else {}
    dictionaries = read_dictionaries(dictionary, source, target)
    resources = _resources(source, target, dictionaries, thesaurus, settings.encoding)
    index = _index(corpus, source, target, dictionaries, options, progress)
    text = analyse(asked.column("sentence"), source)
    rows = [dict(zip(asked.header, row.cells, strict=True)) for row in asked.rows]
    selector = Selector(index, resources, chosen, threshold, given, forbidden_in(dictionaries))
    for word, numbers in tracked(rows_of.items(), len(rows_of), "Choosing words", progress):
        sentences = [[token.word for token in text.tokens(number)] for number in numbers]
        selections = selector.select(word, sentences)
        for note in dict.fromkeys(one.note for one in selections if one.note):
            log.warning("%s: %s.", word, note)
        for number, (translation, score, note) in zip(numbers, selections, strict=True):
            rows[number] |= {"target": translation, "score": f"{score:.6f}"}
            rows[number] |= {"note": note} if note else {}
    # The column is there only when it has something to say, and then in every row.
    noted = any("note" in row for row in rows)
    return [row | {"note": row.get("note", "")} for row in rows] if noted else rows


def _check_threshold(threshold: float) -> None:
    if not 0 <= threshold <= 1:
        raise LexiconError(f"The threshold is {threshold}, where 0 to 1 is needed.")


def _index(
    corpus: Files,
    source: str,
    target: str,
    dictionaries: Sequence[Builtin | Reading],
    options: Options,
    progress: Progress,
) -> Index:
    readings = read_corpus(paths_of(corpus), source, target, read_options(options))
    segments = [row for reading in readings for row in reading.segments]
    for reading in readings:
        report_skipped(reading.name, reading.skipped)
    known = Knowledge(source, target, as_one(dictionaries, source, target), cache=cache_folder())
    sides = [row.source for row in segments], [row.target for row in segments]
    return index_of(align_translations(*sides, known, progress), source, target)


def _resources(
    source: str,
    target: str,
    dictionaries: Sequence[Builtin | Reading],
    thesaurus: Files | None,
    encoding: str | None,
) -> Resources:
    glosses = [
        part.load(target, source)
        if isinstance(part, Builtin)
        else Dictionary.of((segment.target, segment.source) for segment in part.segments)
        for part in dictionaries
    ]
    codes: dict[str, set[str]] = defaultdict(set)
    for name in names_of(thesaurus):
        if name != "corpus":
            for word, own in read_thesaurus(Path(name), [target, source], encoding).items():
                codes[word].update(own)
    return Resources(glosses, dict(codes), "corpus" in names_of(thesaurus))


def _read_senses(path: Path, languages: list[str], options: ReadOptions) -> dict[str, Given]:
    names = ["word", "sense", "target"]
    table = read_columns(path, names, ["count"], languages=languages, options=options)
    given: dict[str, dict[str, dict[str, float]]] = defaultdict(lambda: defaultdict(dict))
    for row, *cells, count in zip(table.rows, *map(table.column, [*names, "count"]), strict=True):
        for name, cell in zip(names, cells, strict=True):
            if not fold(cell):
                raise InputError(table.name, f"the {name} is empty.", row.line)
        try:
            number = float(count.replace(",", "") or 0)
        except ValueError:
            number = -1
        if number < 0 or not isfinite(number):
            raise InputError(
                table.name, f'the count is "{count}", where a number is needed.', row.line
            )
        word, sense, target = map(normalise, cells)
        if sense != NOISE:
            given[word][sense][target] = number
    return dict(given)
