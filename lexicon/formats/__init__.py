"""Read corpora, dictionaries and documents as people save them, and write tables."""

from lexicon.formats.corpus import read_corpus, read_dictionary
from lexicon.formats.documents.lists import read_lines, read_words
from lexicon.formats.documents.unaligned import read_documents
from lexicon.formats.reading import READABLE, Layout, Reading, ReadOptions, Row, Segment, Skipped
from lexicon.formats.tables.named_columns import NamedTable, read_columns
from lexicon.formats.tables.writing import table_bytes, write_lines, write_table

__all__ = [
    "READABLE",
    "Layout",
    "NamedTable",
    "ReadOptions",
    "Reading",
    "Row",
    "Segment",
    "Skipped",
    "read_columns",
    "read_corpus",
    "read_dictionary",
    "read_documents",
    "read_lines",
    "read_words",
    "table_bytes",
    "write_lines",
    "write_table",
]
