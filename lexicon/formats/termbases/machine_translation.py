"""Glossaries for DeepL and Google Cloud Translation, which take one translation for each term.

Neither knows statuses or senses, so whatever stands in the file is forced into every translation.
"""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import replace

from lexicon.errors import LexiconError
from lexicon.formats.records import Glossary, Record, status_rank
from lexicon.formats.termbases.articles import concepts_of, grouped, terms_of
from lexicon.formats.termbases.selection import LeftOut, Selection
from lexicon.text.languages.tags import primary

# In bytes of UTF-8. Both services document these limits; Google's for a term is exclusive.
LONGEST_TERM, LARGEST_FILE = 1023, 10 * 2**20

FORBIDDEN_HEADWORD, FORBIDDEN_TRANSLATION = (
    f"the {side} is forbidden" for side in ("headword", "translation")
)
UNUSABLE = f"a term has no printable text, or more than {LONGEST_TERM:,} bytes"
OTHER_MEANING = "the headword has several meanings, and one translation must serve for all"
NOT_PREFERRED = "another translation has a better status"
UNDECIDED = "no one translation is marked as preferred, so the first was taken"

# DeepL refuses a whole glossary for one control character or line separator.
_CONTROLS = re.compile("[ \x00-\x1f\x7f-\x9f\u2028\u2029]+")
_DEEPL_CODES = {"no": "nb"}


def one_translation_each(glossary: Glossary) -> Selection:
    """Choose for each headword the best translation that is not forbidden."""
    causes, meanings = {}, {}
    for number, concept in enumerate(concepts_of(glossary.records)):
        headwords, translations = (
            {term.text for term in terms_of(concept, side) if term.status == "forbidden"}
            for side in ("source", "target")
        )
        for record in concept.records:
            meanings[record] = number
            if record.source in headwords:
                causes[record] = FORBIDDEN_HEADWORD
            elif record.target in translations:
                causes[record] = FORBIDDEN_TRANSLATION
    kept, left_out = [], []
    for rivals in grouped(glossary.records, lambda record: _plain(record.source)):
        # What is forbidden in one meaning would be forced on that meaning too.
        banned = {_plain(r.target) for r in rivals if causes.get(r) == FORBIDDEN_TRANSLATION}
        for record in rivals:
            if _plain(record.target) in banned:
                causes.setdefault(record, FORBIDDEN_TRANSLATION)
            elif not (_fits(record.source) and _fits(record.target)):
                causes.setdefault(record, UNUSABLE)
        best = min((record for record in rivals if record not in causes), key=_rank, default=None)
        chosen = _plain(best.target) if best else ""
        for record in rivals:
            cause = causes.get(record, "")
            if best and not cause and _plain(record.target) != chosen:
                is_worse = status_rank(record.status) > status_rank(best.status)
                is_alike = meanings[record] == meanings[best]
                cause = (NOT_PREFERRED if is_worse else UNDECIDED) if is_alike else OTHER_MEANING
            if cause:
                left_out.append(LeftOut(record.source, record.target, cause, chosen))
        if best:
            kept.append(Record(_plain(best.source), chosen))
    return Selection(replace(glossary, records=kept), left_out)


def deepl_bytes(glossary: Glossary) -> bytes:
    """Return CSV without a header, in which each line ends with its two languages."""
    tags = [primary(tag) for tag in (glossary.source, glossary.target)]
    codes = [] if "und" in tags else [_DEEPL_CODES.get(tag, tag).upper() for tag in tags]
    return _csv_bytes(glossary, codes)


def google_bytes(glossary: Glossary) -> bytes:
    """Return a unidirectional glossary: CSV in two columns, without a header."""
    return _csv_bytes(glossary, [])


def _csv_bytes(glossary: Glossary, codes: Sequence[str]) -> bytes:
    records = one_translation_each(glossary).glossary.records
    text = io.StringIO(newline="")
    csv.writer(text, lineterminator="\n").writerows([r.source, r.target, *codes] for r in records)
    content = text.getvalue().encode("utf-8")
    if len(content) > LARGEST_FILE:
        size = f"{len(content) / 2**20:.1f} MiB, and may have {LARGEST_FILE // 2**20}"
        raise LexiconError(f"The glossary has {size}; export a part of it, such as one domain.")
    return content


def _rank(record: Record) -> tuple[int, bool]:
    """Of two with one status, an abbreviation translates an abbreviation. Then the order holds."""
    is_short = [kind == "abbreviation" for kind in (record.source_term_type, record.term_type)]
    return status_rank(record.status), is_short[0] != is_short[1]


def _plain(term: str) -> str:
    return _CONTROLS.sub(" ", term).strip()


def _fits(term: str) -> bool:
    return 0 < len(_plain(term).encode("utf-8")) <= LONGEST_TERM
