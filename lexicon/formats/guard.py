"""The last check of a reading: that its pairs can be translations between its two languages."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input
from lexicon.formats.language_choice import swapped
from lexicon.formats.reading import Reading, ReadOptions, Segment, log, with_unread
from lexicon.formats.tables.scripts import contradicts
from lexicon.text.languages.identification import (
    DECISIVE,
    direction_evidence,
    evidence,
    identify,
    sample_words,
    word_model,
)
from lexicon.text.languages.tags import language_name, primary, script
from lexicon.wording import counted

_SAMPLE = 200
_NEARLY_ALL = 0.9
_FEWEST_ROWS = 3  # fewer prove nothing
_SHORT_FILE = 20
# To overrule what a file or a person says takes far more evidence than to choose a direction.
_BEYOND_DOUBT, _FOR_EACH_WORD = 3 * DECISIVE, 1.5
_USUAL_COVERAGE = 0.5  # with this share of listed words, a side needs no closer look
_ADVICE = "To read it as it is, name its columns or its format."


def vetted(
    readings: list[Reading],
    groups: Sequence[Sequence[Input]],
    languages: tuple[str, str],
    options: ReadOptions,
) -> list[Reading]:
    """Return the readings of some files checked, and turned round if that is asked."""
    given = {file.name for files in groups for file in files if not file.member}
    readings = _plausible(readings, given, languages, options)
    if count := sum(row.unconfirmed for reading in readings for row in reading.skipped):
        log.warning("%s left out, which --unconfirmed takes.", counted(count, "row"))
    return list(map(swapped, readings)) if options.swapped else readings


def _plausible(
    readings: list[Reading], given: set[str], languages: tuple[str, str], options: ReadOptions
) -> list[Reading]:
    """A sheet or an archived file that fails the guard is named; a file that was `given` stops."""
    kept, errors, unread = [], [], list[str]()
    for reading in readings:
        try:
            _check_pairs(reading, languages, options)
            kept.append(reading)
        except InputError as error:
            if reading.name in given:
                raise
            errors.append(error)
            unread += reading.unread
    if not kept:
        raise errors[0]
    kept[0] = replace(kept[0], unread=(*kept[0].unread, *unread))
    return with_unread(kept, [str(error).removesuffix(".") for error in errors])


def _check_pairs(reading: Reading, languages: tuple[str, str], options: ReadOptions) -> None:
    """Refuse a reading that is evidently wrong, unless a person has said how to read the file."""
    is_told = options.source_column and options.target_column
    if is_told or options.format or options.swapped or len(reading.segments) < _FEWEST_ROWS:
        return
    step = len(reading.segments) // _SAMPLE + 1
    sample = [reading.segments[index] for index in range(0, len(reading.segments), step)]
    cause = _repetition(sample, reading)
    if not cause and len({primary(tag) for tag in languages} - {"und"}) == 2:
        cause = _copies(sample, languages) or _wrong_language(
            sample, languages, bool(reading.layout.columns)
        )
    if cause:
        raise InputError(reading.name, f"{cause}. {_ADVICE}")


def _repetition(sample: Sequence[Segment], reading: Reading) -> str:
    """Only in a table with other columns can the wrong ones have been taken."""
    (source, target), times = Counter(row[:2] for row in sample).most_common(1)[0]
    if len(reading.layout.columns) > 2 and times > _NEARLY_ALL * len(sample):
        return f'nearly every row gives the same pair, "{source[:40]}" and "{target[:40]}"'
    return ""


def _copies(sample: Sequence[Segment], languages: tuple[str, str]) -> str:
    """A list of brands or Latin names is the same on both sides; everyday words are not."""
    copies = [row.source for row in sample if row.source == row.target]
    if len(copies) <= _NEARLY_ALL * len(sample):
        return ""
    models = [model for model in map(word_model, languages) if model]
    everyday = sum(
        any(model.coverage(words) > _USUAL_COVERAGE for model in models)
        for text in copies
        if (words := [word for word in text.rstrip(".!?").split() if word.islower()])
    )
    is_unwritten = any(contradicts(copies, language) for language in languages)
    has_sentences = sum(text.endswith((".", "。")) for text in copies) > len(copies) / 2
    if 2 * everyday > len(copies) or (is_unwritten and has_sentences):
        return "nearly every translation is a copy of its source, so the file is not translated"
    return ""


def _wrong_language(sample: Sequence[Segment], languages: tuple[str, str], is_table: bool) -> str:
    pairs = [row for row in sample if row.source != row.target]
    sides = [[row.source for row in pairs], [row.target for row in pairs]]
    foreign = [
        _other_language(sides[n], sides[1 - n], languages[n], languages[1 - n]) for n in (0, 1)
    ]
    if not any(foreign):
        return ""
    is_turned = all(
        contradicts(sides[n], languages[n]) and not contradicts(sides[n], languages[1 - n])
        for n in (0, 1)
    )
    if is_turned or (
        script(languages[0]) == script(languages[1])
        and direction_evidence(sides[0], sides[1], *languages) < -_BEYOND_DOUBT
    ):
        return "the sides are the other way round from what the file says; --swap turns them"
    side = 0 if foreign[0] else 1
    # Tools write short sample files with one language on both sides.
    if foreign[side] == primary(languages[1 - side]) and not is_table and len(pairs) < _SHORT_FILE:
        return ""
    example = " ".join(sides[side][0].split())[:40]
    found, asked = language_name(foreign[side] or "und"), language_name(languages[side])
    return f'the {("source", "target")[side]} side is {found}, not {asked}, as in "{example}"'


def _other_language(texts: list[str], beside: list[str], language: str, other: str) -> str | None:
    """Return the language that a side is evidently in, if that is not its own.

    Romanised Japanese and the names of species are in no listed language, so they pass.
    """
    model, shares_script = word_model(language), script(language) == script(other)
    is_unwritten = contradicts(texts, language)
    if not (model or is_unwritten or shares_script):
        return None
    words = sample_words(texts) - sample_words(beside)
    if len(words) < _FEWEST_ROWS:
        return None
    if is_unwritten:
        found, rival = identify(texts, beside), "und"
    elif not model:
        # Galician would pass for Spanish, so only the other side's language counts against it.
        listed = word_model(other)
        is_turned = direction_evidence(texts, beside, language, other) < -_BEYOND_DOUBT
        return other if is_turned and listed and listed.coverage(words) > _NEARLY_ALL else None
    elif model.coverage(words) > _USUAL_COVERAGE and (
        not shares_script or evidence(words, language, other) >= 0
    ):
        return None
    else:
        found, rival = identify(texts, beside), language
        # Korean may be in Han characters, and any text may be full of English names.
        found = found if found and script(found) == script(language) else None
    if not found or found == primary(language):
        return None
    needed = max(_BEYOND_DOUBT, _FOR_EACH_WORD * len(words))
    is_clear = (is_unwritten and script(found) != "Latn") or evidence(words, found, rival) >= needed
    return found if is_clear else None
