"""Glossaries for DeepL and Google Cloud Translation, which take one translation for each term.

Neither knows statuses or senses, so whatever stands in the file is forced into every translation.
"""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from lexicon.errors import LexiconError
from lexicon.formats.records import SIDES, Glossary, Record, Term, status_rank
from lexicon.formats.termbases.articles import concepts_of, grouped, terms_of
from lexicon.formats.termbases.selection import Deliverable, LeftOut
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


def one_translation_each(glossary: Glossary) -> Deliverable:
    """Choose for each headword the best translation that is not forbidden."""
    meanings: dict[Record, _Meaning] = {}
    for concept in concepts_of(glossary.records):
        headwords, translations = (terms_of(concept, side) for side in SIDES)
        meaning = _Meaning(
            {term.text for term in headwords if term.status == "forbidden"},
            {term.text: term for term in translations},
        )
        meanings |= dict.fromkeys(concept.records, meaning)
    kept, left_out = [], []
    for records in grouped(glossary.records, lambda record: _plain(record.source)):
        chosen, causes = _choose([(record, meanings[record]) for record in records])
        if chosen:
            kept.append(Record(_plain(records[0].source), chosen))
        for record, cause in zip(records, causes, strict=True):
            if cause:
                left_out.append(LeftOut(record.source, record.target, cause, chosen))
    return Deliverable(replace(glossary, records=kept), left_out)


@dataclass(frozen=True, eq=False)
class _Meaning:
    forbidden_headwords: set[str]
    translations: dict[str, Term]  # the best first


def _choose(pairs: Sequence[tuple[Record, _Meaning]]) -> tuple[str, list[str]]:
    """Return the translation of one headword, and for each of its pairs why it is left out."""
    # What is forbidden in one meaning would be forced on that meaning too.
    terms = (term for _, meaning in pairs for term in meaning.translations.values())
    banned = {_plain(term.text) for term in terms if term.status == "forbidden"}

    def obstacle(record: Record, meaning: _Meaning, translation: str) -> str:
        if record.source in meaning.forbidden_headwords:
            return FORBIDDEN_HEADWORD
        if _plain(translation) in banned:
            return FORBIDDEN_TRANSLATION
        return "" if _fits(record.source) and _fits(translation) else UNUSABLE

    own = [(record, meaning, meaning.translations[record.target]) for record, meaning in pairs]
    # A headword whose own translations are all forbidden takes another of its concept.
    others = ((r, meaning, term) for r, meaning in pairs for term in meaning.translations.values())
    for offers in (own, others):
        if usable := [offer for offer in offers if not obstacle(*offer[:2], offer[2].text)]:
            break
    else:
        return "", [obstacle(record, meaning, record.target) for record, meaning in pairs]
    _, best_meaning, best = min(usable, key=lambda offer: _rank(offer[0], offer[2]))
    causes = []
    for record, meaning, term in own:
        cause = obstacle(record, meaning, term.text)
        if not cause and _plain(term.text) != _plain(best.text):
            is_worse = status_rank(term.status) > status_rank(best.status)
            cause = NOT_PREFERRED if is_worse else UNDECIDED
            cause = cause if meaning is best_meaning else OTHER_MEANING
        causes.append(cause)
    return _plain(best.text), causes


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


def _rank(record: Record, term: Term) -> tuple[int, bool]:
    """Of two with one status, an abbreviation translates an abbreviation. Then the order holds."""
    is_short = [kind == "abbreviation" for kind in (record.source_term_type, term.term_type)]
    return status_rank(term.status), is_short[0] != is_short[1]


def _plain(term: str) -> str:
    return _CONTROLS.sub(" ", term).strip()


def _fits(term: str) -> bool:
    return 0 < len(_plain(term).encode("utf-8")) <= LONGEST_TERM
