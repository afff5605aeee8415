"""Take a project's dictionary or decisions out of it."""

from dataclasses import replace
from pathlib import Path

from lexicon.api.inputs import File, log
from lexicon.api.projects import chosen_pair
from lexicon.errors import LexiconError
from lexicon.formats import write_table
from lexicon.formats.termbases.export import output_format, write_glossary
from lexicon.progress import Progress, silent
from lexicon.project.dictionary.articles import glossary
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
    progress: Progress = silent,
) -> None:
    """Write a project's dictionary, or its log of decisions, to a file or to standard output.

    The format is the one named, or else that of the file's ending, or else TSV. `reverse` makes
    the translations the headwords. The languages choose among the project's language pairs.
    """
    opened, path = chosen_pair(Path(project), source, target), Path(output) if output else None
    if decisions:
        if reverse or output_format(None, format) != "tsv":
            raise LexiconError("The log of decisions is written as TSV, and is not reversed.")
        write_table(rows.LogRow._fields, rows.log(opened), path)
    else:
        chosen = output_format(path, format)
        write_glossary(glossary(opened, reverse, progress), path, chosen)
        if disputed := tally(opened)[Verdict.DISPUTED]:
            log.warning("Left out %s on which reviewers disagree.", counted(disputed, "entry"))
    if not (source and target):
        _report_other_pairs(opened)


def _report_other_pairs(project: Project) -> None:
    others = [
        f"--from {pair.source} --to {pair.target} ({counted(accepted, 'entry')})"
        for pair in project.pairs()
        if pair != project.pair and (accepted := tally(replace(project, pair=pair))[Verdict.ACCEPT])
    ]
    if others:
        written = f"{project.pair.source} to {project.pair.target}"
        log.warning("This is %s only. The project also has: %s.", written, "; ".join(others))
