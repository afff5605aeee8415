"""Turn a file in one format into another."""

from collections.abc import Iterable
from pathlib import Path

from lexicon.api.export import write_deliverable
from lexicon.api.inputs import File, Options, log, read_options, report_skipped
from lexicon.formats.corpus import read_whole
from lexicon.formats.tables.writing import table_bytes, write_bytes
from lexicon.formats.termbases.export import output_format, selected
from lexicon.formats.termbases.selection import FIELDS, field_names, without_examples
from lexicon.wording import counted


def convert(
    file: File,
    output: File | None = None,
    *,
    source: str | None = None,
    target: str | None = None,
    to_format: str | None = None,
    details: bool = False,
    fields: Iterable[str] | None = None,
    examples: bool = True,
    options: Options = None,
) -> int:
    """Write the pairs of any readable file to a file or to standard output, and count them.

    The format is `to_format`, else the one that `output` ends in, else TSV, which has only `source`
    and `target` unless `details` are wanted. A file in exactly two languages needs none given.
    Pairs with a deprecated term are written with that status, and left out of two bare columns.
    `fields` names the fields to write, where not all are wanted.
    """
    path = Path(output) if output else None
    name = output_format(path, to_format)
    names = FIELDS if fields is None else field_names(fields)
    is_bare = name == "tsv" and not details and fields is None
    glossary, reading = read_whole(
        Path(file), source, target, read_options(options), forbidden=not is_bare
    )
    report_skipped(reading.name, reading.skipped)
    if is_bare:
        pairs = ((record.source, record.target) for record in glossary.records)
        write_bytes(table_bytes(("source", "target"), pairs), path)
    else:
        whole = glossary if examples else without_examples(glossary)
        write_deliverable(selected(whole, name, names), path, name)
    size = len(glossary.records)
    log.info("%s: %s read (%s).", reading.name, counted(size, "pair"), reading.layout.describe())
    return size
