"""Check translations against a glossary or a project's dictionary."""

from pathlib import Path
from typing import NamedTuple

from lexicon.api.inputs import (
    File,
    Files,
    Options,
    as_one,
    log,
    paths_of,
    read_dictionaries,
    read_options,
    report_skipped,
)
from lexicon.api.projects import chosen_pair
from lexicon.cache import cache_folder
from lexicon.check.files import check_segments, located, read_translations
from lexicon.errors import LexiconError
from lexicon.formats.corpus import read_whole
from lexicon.pairs.induction import Knowledge
from lexicon.progress import Progress, silent
from lexicon.project.check.running import check_in_project
from lexicon.project.check.verdicts import Ruling, rulings
from lexicon.text.languages.tags import canonical
from lexicon.wording import counted


class FindingRow(NamedTuple):
    file: str
    line: int
    term: str  # as the glossary spells it
    problem: str  # "forbidden" or "missing"
    expected: str  # the allowed translations, the preferred one first, between "; "
    found: str  # what stands in their place; empty if nothing seems to
    source: str
    target: str


def check_translations(
    files: Files,
    source: str,
    target: str,
    *,
    project: File | None = None,
    glossary: File | None = None,
    options: Options = None,
    progress: Progress = silent,
) -> list[FindingRow]:
    """Return a row for each term of a segment that is not translated as it should be.

    The terms are those of a `project` or of a `glossary` file. What a person has called fine in the
    project is left out. `options` say how to read the `files`, whose drafts are checked too.
    """
    source, target = canonical(source), canonical(target)
    if (project is None) == (glossary is None):
        raise LexiconError("Give either a project or a glossary to check against.")
    opened = None if project is None else chosen_pair(Path(project), source, target)
    readings = read_translations(paths_of(files), source, target, read_options(options))
    for reading in readings:
        report_skipped(reading.name, reading.skipped)
    segments = located(readings)
    if opened:
        findings, uses = check_in_project(opened, segments, progress)
        said = rulings(opened)
        kept = [one for one in findings if one.id not in said or said[one.id].ruling != Ruling.FINE]
        if fine := len(findings) - len(kept):
            log.info("Left out %s called fine in the project.", counted(fine, "finding"))
    else:
        terms, reading = read_whole(Path(glossary or ""), source, target)
        report_skipped(reading.name, reading.skipped)
        builtin = as_one(read_dictionaries(None, source, target), source, target)
        known = Knowledge(source, target, builtin, cache=cache_folder())
        kept, uses = check_segments(segments, terms.records, known, progress=progress)
    log.info(
        "%s in %s, which use %s %s.",
        counted(len(kept), "finding"),
        counted(len(segments), "segment"),
        counted(len(uses), "term"),
        counted(uses.total(), "time"),
    )
    return [FindingRow(*finding.row()) for finding in kept]
