"""Tell a header of unknown words from a first entry, by how it differs from the rows below."""

import re
from collections.abc import Sequence
from itertools import permutations

from lexicon.formats.columns.labels import Heading
from lexicon.formats.columns.profiles import ColumnProfile
from lexicon.formats.tables.scripts import contradicts, foreign_share
from lexicon.text.languages.identification import evidence, sample_words, word_model

_FOREIGN_WORD = 3.0  # the evidence, for each word, that a heading is not in its column's language
_STRAY_SHARE = 0.1  # of the cells of a column, which may be names in another script
_NUMBERED = re.compile(
    r"(?:col(?:umn)?|field|text|sentence|lang(?:uage)?|spalte|l)?[ _]?[\da-z]", re.I
)
# The signs on cars, with which people in Europe also head a language.
_COUNTRY_SIGNS = frozenset(
    ["GB", "UK", "US", "USA", "D", "F", "E", "I", "P", "S", "N", "H", "NL", "CZ", "PL", "DK"]
)


def is_numbering(cells: Sequence[str], profiles: Sequence[ColumnProfile]) -> bool:
    """Recognise "Column1, Column2", "0, 1", and a word at the top of a column of numbers."""
    labels = [cell.strip() for cell in cells if cell.strip()]
    if all(map(_NUMBERED.fullmatch, labels)) and len({label[:-1] for label in labels}) == 1:
        ends = [ord(label[-1]) for label in labels]
        if labels[0][-1] in "01aA" and ends == list(range(ends[0], ends[0] + len(ends))):
            return len(labels[0]) > 1 or not any(p.is_numeric for p in profiles[1:])
    return len(cells) > 2 and any(
        p.is_numeric and len(p.texts) == p.rows > 1 and cell.strip(" .#").isalpha()
        for cell, p in zip(cells, profiles, strict=True)
    )


def stands_out(
    cells: Sequence[str],
    found: Sequence[Heading],
    profiles: Sequence[ColumnProfile],
    languages: Sequence[str],
) -> bool:
    """It takes two signs of these: a header's word, capitals, and the other column's language."""
    tops = [(c.strip(), p) for c, p in zip(cells, profiles, strict=True) if c.strip() and p.texts]
    if len(_COUNTRY_SIGNS.intersection(cell for cell, _ in tops)) == len(tops) > 1:
        return True
    meanings = [h.language or h.meaning for h in found if h.is_known]
    has_capitals = any(cell[0].isupper() and profile.is_lower_case for cell, profile in tops)
    has_capitals &= not any(cell[0].islower() for cell, _ in tops)
    if len(set(meanings)) < len(meanings) == len(tops):  # a word and its translation
        return has_capitals and set(meanings) <= {"term", ""}
    has_word = any(h.is_known and (h.language or h.role is not None) for h in found)
    folded = [cell.casefold() for cell, _ in tops]
    foreign = max(
        (
            _foreignness(cell, profile, own, other)
            for cell, profile in tops
            if sum(cell.casefold() in each for each in folded) == 1  # no name that both sides keep
            for own, other in permutations(languages, 2)
        ),
        default=0,
    )
    return has_word + has_capitals + foreign >= 2


def _foreignness(cell: str, profile: ColumnProfile, own: str, other: str) -> int:
    """Return 2 if a cell is in the script of the other side, and 1 if it is in its words."""
    if len(profile.texts) < 2 or foreign_share(profile.texts, own) > _STRAY_SHARE:
        return 0
    if cell.isupper() or contradicts([cell], other) or not (words := sample_words([cell])):
        return 0
    if contradicts([cell], own) and contradicts(profile.texts, other):
        # A Russian or Japanese column may well begin with a Latin name.
        model = word_model(other)
        return 2 if not cell.isascii() else int(model is not None and model.coverage(words) == 1)
    is_foreign = evidence(words, other, own) >= _FOREIGN_WORD * len(words)
    return int(is_foreign and evidence(profile.words, own, other) > 0)
