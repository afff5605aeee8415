"""Bring another project's decisions into a project."""

from pathlib import Path

from lexicon.api.inputs import File, Options, log, read_options
from lexicon.api.projects import chosen_pair
from lexicon.errors import LexiconError
from lexicon.formats import write_table
from lexicon.progress import Progress, silent
from lexicon.project.log.changes import CHANGE_COLUMNS, change_rows
from lexicon.project.log.decision_files import read_labels
from lexicon.project.log.decision_import import Merged, import_labels, past_imports, undo_import
from lexicon.wording import counted


def import_decisions(
    project: File,
    decisions: File,
    *,
    dry_run: bool = False,
    undo: bool = False,
    source: str | None = None,
    target: str | None = None,
    options: Options = None,
    progress: Progress = silent,
) -> Merged:
    """Add a log that `export` wrote to a project: all of what it lacks, or nothing.

    `undo` takes back the last import of a file of this name, and returns that import's counts.
    `dry_run` changes nothing, and writes the entries that would change to standard output.
    """
    opened, path = chosen_pair(Path(project), source, target), Path(decisions)
    owner = opened.setting("owner")
    if undo:
        named = (past for past in past_imports(opened) if past.name == path.name)
        if (past := next(named, None)) is None:
            raise LexiconError(f"The project has no import of {path.name} to undo.")
        merged, changes = past.merged, undo_import(opened, owner, past.id, dry_run=dry_run)
        report = f"the import is undone; {counted(len(changes), 'entry')} changed back."
        forecast = f"undoing the import would change {counted(len(changes), 'entry')}."
    else:
        file = read_labels(path, opened.pair, read_options(options))._replace(name=path.name)
        result = import_labels(opened, file, owner, progress, dry_run=dry_run)
        merged, changes, report = result.merged, result.changes, str(result.merged)
        forecast = f"{result.forecast} {counted(len(changes), 'entry')} would change."
    if dry_run:
        write_table(CHANGE_COLUMNS, change_rows(changes), None)
    log.info("%s: %s", path.name, forecast if dry_run else report)
    return merged
