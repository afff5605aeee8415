"""What goes to a client: which entries, with which fields and examples, in which format."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from enum import StrEnum

from lexicon.errors import LexiconError
from lexicon.formats.records import Record
from lexicon.formats.termbases.export import FORMATS, selected
from lexicon.formats.termbases.selection import Deliverable, without_examples
from lexicon.progress import Progress, silent
from lexicon.project.dictionary.articles import BY_THRESHOLD, glossary, stamped
from lexicon.project.dictionary.search import Search, Within, find
from lexicon.project.dictionary.wordlist import Accepted, Wordlist
from lexicon.project.team.names import is_account

FILTERS = (
    *("part_of_speech", "gender", "status", "term_type"),
    *("domain", "register", "origin", "accepted_by"),
)


class WhichExamples(StrEnum):
    NONE = "none"
    PICKED = "picked"  # by a person
    ALL = "all"  # and for the other entries, the corpus's best


def delivery(
    words: Wordlist,
    format_name: str,
    rows: Sequence[Accepted] | None = None,
    reverse: bool = False,
    fields: Collection[str] | None = None,
    examples: WhichExamples = WhichExamples.ALL,
    progress: Progress = silent,
) -> Deliverable:
    """Return what a file in this format holds of the entries, or of these, and what it cannot."""
    kind = FORMATS[format_name]
    wanted = examples != WhichExamples.NONE and not kind.choose
    whole = glossary(words.project, reverse, progress, rows, wanted, with_stamps=False)
    if wanted and examples == WhichExamples.PICKED:
        picked = {row.id for row in words.annotated if "examples" in row.fields}
        whole = without_examples(whole, lambda record: record.id in picked)
    if "accepted_by" not in kind.usual_fields:  # a format for clients, to whom "root" says nothing
        whole = replace(whole, records=list(map(_without_login, whole.records)))
    part, left_out = selected(whole, format_name, kind.usual_fields if fields is None else fields)
    # Stamped as the client gets them, or what was held back would seem to be deleted.
    records = [stamped(one, reverse) if one.id and not kind.choose else one for one in part.records]
    return Deliverable(replace(part, records=records), left_out)


def _without_login(record: Record) -> Record:
    return record.amended(accepted_by="") if is_account(record.accepted_by) else record


def rows_found(
    words: Wordlist, text: str, where: Mapping[str, str], reverse: bool
) -> list[Accepted] | None:
    """Return what the Dictionary page shows for a search and filters, or None for everything."""
    if unknown := [name for name in where if name not in FILTERS]:
        raise LexiconError(f'There is no filter "{unknown[0]}"; choose {", ".join(FILTERS)}.')
    if empty := [name for name, value in where.items() if not value]:
        raise LexiconError(f'The filter "{empty[0]}" needs a value, as in {empty[0]}=VALUE.')
    filters = dict(where)
    if reviewer := filters.pop("accepted_by", None):
        filters["reviewer"] = "" if reviewer == BY_THRESHOLD else reviewer
    is_narrowed = text.strip() or filters
    return (
        find(words, Search(text, Within.BOTH, reverse, **filters)).shown() if is_narrowed else None
    )
