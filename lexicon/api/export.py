"""Take a project's dictionary or decisions out of it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from lexicon.api.inputs import File, log
from lexicon.api.projects import chosen_pair
from lexicon.errors import LexiconError
from lexicon.formats import write_table
from lexicon.formats.termbases.articles import grouped
from lexicon.formats.termbases.export import FORMATS, output_format, write_glossary
from lexicon.formats.termbases.selection import Deliverable, field_names
from lexicon.progress import Progress, silent
from lexicon.project.dictionary.delivery import WhichExamples, delivery, rows_found
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log import rows
from lexicon.project.log.decisions import Verdict, tally
from lexicon.project.store.database import Project
from lexicon.wording import counted


def export(
    project: File,
    output: File | None = None,
    *,
    decisions: bool = False,
    format: str | None = None,
    reverse: bool = False,
    source: str | None = None,
    target: str | None = None,
    search: str = "",
    where: Mapping[str, str] | None = None,
    fields: Iterable[str] | None = None,
    examples: str = "all",
    progress: Progress = silent,
) -> None:
    """Write a project's dictionary, or its log of decisions, to a file or to standard output.

    The format is the one named, or else that of the file's ending, or else TSV. `reverse` makes
    the translations the headwords. The languages choose among the project's language pairs.
    `search` and `where`, such as `{"domain": "medicine"}`, choose entries as the Dictionary page
    does. `fields` names the fields to write, and `examples` is "all", "picked" or "none".
    """
    opened, path = chosen_pair(Path(project), source, target), Path(output) if output else None
    if decisions:
        if reverse or output_format(None, format) != "tsv":
            raise LexiconError("The log of decisions is written as TSV, and is not reversed.")
        if search or where or fields is not None or examples != "all":
            raise LexiconError("The log of decisions is written whole, with all of its columns.")
        write_table(rows.LogRow._fields, rows.log(opened), path)
    else:
        chosen = output_format(path, format)
        if examples not in list(WhichExamples):
            raise LexiconError(f'The examples are {", ".join(WhichExamples)}, not "{examples}".')
        names = None if fields is None else field_names(fields)
        words = wordlist(opened, progress)
        found = rows_found(words, search, where or {}, reverse)
        deliverable = delivery(
            words, chosen, found, reverse, names, WhichExamples(examples), progress
        )
        write_deliverable(deliverable, path, chosen)
        if not words.rows:
            log.warning(
                'The dictionary is empty. Accept proposed entries with: lexicon app "%s"', project
            )
        elif found == []:
            log.warning("No entry matches the search and the filters.")
        elif path:
            log.info("%s: %s written.", path, counted(len(deliverable.glossary.records), "entry"))
        if disputed := tally(opened)[Verdict.DISPUTED]:
            log.warning("Left out %s on which reviewers disagree.", counted(disputed, "entry"))
    if not (source and target):
        _report_other_pairs(opened)


def write_deliverable(deliverable: Deliverable, path: Path | None, format_name: str) -> None:
    """Write a dictionary, and say what its file could not hold."""
    write_glossary(deliverable.glossary, path, format_name)
    for pairs in grouped(deliverable.left_out, lambda pair: pair.cause):
        log.warning("Left out %s: %s.", counted(len(pairs), "entry"), pairs[0].cause)
        for source, target, _, instead in pairs:
            log.warning("  %s → %s%s", source, target, instead and f" (the file has {instead})")
    if FORMATS[format_name].choose and (credits := deliverable.glossary.credits):
        log.warning("The file has no place for credits; pass these on: %s.", "; ".join(credits))


def _report_other_pairs(project: Project) -> None:
    others = [
        f"--from {pair.source} --to {pair.target} ({counted(accepted, 'entry')})"
        for pair in project.pairs()
        if pair != project.pair and (accepted := tally(replace(project, pair=pair))[Verdict.ACCEPT])
    ]
    if others:
        written = f"{project.pair.source} to {project.pair.target}"
        log.warning("This is %s only. The project also has: %s.", written, "; ".join(others))
