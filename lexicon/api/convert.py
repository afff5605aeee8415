"""Turn a file in one format into another."""

from pathlib import Path

from lexicon.api.inputs import File, Options, log, read_options, report_skipped
from lexicon.formats.corpus import read_whole
from lexicon.formats.tables.writing import table_bytes, write_bytes
from lexicon.formats.termbases.export import output_format, write_glossary
from lexicon.wording import counted


def convert(
    file: File,
    output: File | None = None,
    *,
    source: str | None = None,
    target: str | None = None,
    to_format: str | None = None,
    details: bool = False,
    options: Options = None,
) -> int:
    """Write the pairs of any readable file to a file or to standard output, and count them.

    The format is `to_format`, else the one that `output` ends in, else TSV, which has only `source`
    and `target` unless `details` are wanted. A file in exactly two languages needs none given.
    Pairs with a deprecated term are written with that status, and left out of two bare columns.
    """
    path = Path(output) if output else None
    name = output_format(path, to_format)
    is_bare = name == "tsv" and not details
    glossary, reading = read_whole(
        Path(file), source, target, read_options(options), forbidden=not is_bare
    )
    report_skipped(reading.name, reading.skipped)
    if is_bare:
        pairs = ((record.source, record.target) for record in glossary.records)
        write_bytes(table_bytes(("source", "target"), pairs), path)
    else:
        write_glossary(glossary, path, name)
    size = len(glossary.records)
    log.info("%s: %s read (%s).", reading.name, counted(size, "pair"), reading.layout.describe())
    return size
