"""Translated lists as one table, a row a term."""

from collections.abc import Iterable
from typing import NamedTuple

from lexicon.termlists.translation import ListTranslation

RIVALS = 5


class TermRow(NamedTuple):
    list: int  # from 1
    source: str
    target: str
    status: str
    margin: float | None
    rivals: str
    coherence: float | None
    search: str


def term_rows(translations: Iterable[ListTranslation]) -> list[TermRow]:
    return [
        TermRow(
            number,
            choice.term,
            choice.translation,
            choice.basis.value,
            None if choice.margin is None else round(choice.margin, 4),
            " | ".join(rival.text for rival in choice.alternatives[1 : RIVALS + 1]),
            round(found.combinations[0].coherence, 4) if found.combinations else None,
            "exact" if found.exact else "bounded",
        )
        for number, found in enumerate(translations, 1)
        for choice in found.choices
        if choice.term
    ]
