"""Spell a headword's translations as their entries and candidates are spelt."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lexicon.project.senses.said import Said
from lexicon.senses.translations import AlignedTranslation


class Proposed(NamedTuple):
    """A candidate on Review."""

    uses: int
    score: float


def entry_spellings(
    translations: Sequence[AlignedTranslation],
    headword: str,
    said: Mapping[str, Said],
    proposed: Mapping[str, Proposed],
) -> list[list[str]]:
    """Return for each translation the spellings of its entries, the one to show first."""
    return _as_corrected(_spellings(translations, said, proposed), headword, said)


def _as_corrected(
    spellings: list[list[str]], headword: str, said: Mapping[str, Said]
) -> list[list[str]]:
    """Show a respelt translation in its present form, unless another translation has that."""
    taken, found = {text for own in spellings for text in own}, []
    for own in spellings:
        texts = []
        for text in own:
            form = said.get(text, Said()).corrected
            is_free = form and form.source == headword and form.target not in taken - {*own}
            texts.append(form.target if form and is_free else text)
        taken.update(texts)
        found.append(list(dict.fromkeys(texts)))
    return found


def _spellings(
    translations: Sequence[AlignedTranslation],
    said: Mapping[str, Said],
    proposed: Mapping[str, Proposed],
) -> list[list[str]]:
    """Spell each translation as its entry is spelt, or else as its candidate on Review is."""

    def merit(text: str) -> tuple[int, ...]:
        own = said.get(text, Said())
        # Rejecting one of two candidates on Review, such as 電話する beside 電話, leaves the other.
        open_candidate = text in proposed and not own.discarded
        return (
            bool(own.pin),
            own.kept,
            own.placed,
            open_candidate,
            own.discarded,
            proposed[text].uses if text in proposed else 0,
        )

    taken, found = {translation.text for translation in translations}, []
    for translation in translations:
        others = sorted({*translation.spellings, *translation.variants} - taken)
        shown, *rest = sorted([translation.text, *others], key=merit, reverse=True)
        found.append([shown, *(text for text in rest if said.get(text, Said()).kept)])
        taken.update(found[-1])
    return found
