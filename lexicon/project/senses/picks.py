"""The examples that a person has picked for each sense of one translation."""

from collections.abc import Container, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.cache import digest
from lexicon.project.log.details import PICKED
from lexicon.project.senses.corpus import DirectedCorpus, QuotedPair
from lexicon.project.senses.said import Said
from lexicon.senses.division import PartLabels, divide
from lexicon.senses.study import Study
from lexicon.senses.translations import AlignedTranslation
from lexicon.text.spelling import fold

REMEMBERED = 8  # translations
IDEAL_EXAMPLE = 80  # characters


class Picks(NamedTuple):
    uses: frozenset[str] = frozenset()  # their fingerprints
    sentences: frozenset[str] = frozenset()

    @classmethod
    def of(cls, said: Said) -> "Picks":
        """An entry that was put into a second concept elsewhere has only its examples to go by."""
        if PICKED in said.fields:
            return cls(frozenset(said.fields[PICKED]))
        return cls(sentences=frozenset(one[0] for one in said.fields.get("examples", ())))


def fingerprint(line: QuotedPair) -> str:
    """Name a use by its sentence and its place in it, which are the same in any project."""
    before, headword, after = line.source
    return digest([before, headword + after])[:12]


@lru_cache(maxsize=REMEMBERED)
def quoted_uses(
    corpus: DirectedCorpus, study: Study, translation: AlignedTranslation
) -> list[QuotedPair]:
    return corpus.lines(study, translation.uses)


def uses_with(
    corpus: DirectedCorpus, study: Study, member: int, words: str
) -> dict[int, QuotedPair]:
    """Return, by their first tokens, a translation's uses that have these words on either side."""
    translation, wanted = study.translations[member], fold(words)
    lines = zip(
        translation.uses[:, 0].tolist(), quoted_uses(corpus, study, translation), strict=False
    )
    return {at: line for at, line in lines if any(wanted in fold("".join(side)) for side in line)}


@lru_cache(maxsize=REMEMBERED)
def division(
    corpus: DirectedCorpus, study: Study, translation: AlignedTranslation, picks: Sequence[Picks]
) -> PartLabels:
    """Return for each use of a translation the number of the picks that it goes with."""
    by_use = {use: part for part, own in enumerate(picks) for use in own.uses}
    by_sentence = {text: part for part, own in enumerate(picks) for text in own.sentences}
    picked: NDArray[np.intp] = np.full(translation.count, -1, np.intp)
    for at, line in enumerate(quoted_uses(corpus, study, translation)):
        picked[at] = by_use.get(fingerprint(line), by_sentence.get("".join(line.source), -1))
    return divide(study, translation, picked)


def repicked(
    corpus: DirectedCorpus,
    study: Study,
    translation: AlignedTranslation,
    parts: Sequence[Said],
    starts: Container[int],
    goal: int,
) -> list[dict[str, Any]]:
    """Return the details of each part once these uses are picked for the part `goal`.

    Each keeps the examples that are still its own. With none left it takes one that it has,
    since the corpus's best for the pair may be of the other sense.
    """
    lines, before = quoted_uses(corpus, study, translation), list(map(Picks.of, parts))
    uses = zip(translation.uses[:, 0].tolist(), lines, strict=False)
    moving = frozenset(fingerprint(line) for start, line in uses if start in starts)
    picks = []
    for part, own in enumerate(before):
        shown = {fingerprint(line) for line in lines if "".join(line.source) in own.sentences}
        kept = own.uses | shown
        picks.append(Picks(kept | moving if part == goal else kept - moving))
    labels, found = division(corpus, study, translation, tuple(picks)).tolist(), []
    for part, (said, own) in enumerate(zip(parts, picks, strict=True)):
        held = [line for line, label in zip(lines, labels, strict=False) if label == part]
        lost = {"".join(line.source) for line in lines} - {"".join(line.source) for line in held}
        examples = [one for one in said.fields.get("examples", ()) if one[0] not in lost]
        held.sort(key=lambda line: (fingerprint(line) not in own.uses, _unwieldiness(line)))
        fields: dict[str, Any] = {PICKED: sorted(own.uses)}
        if examples := examples or [list(map("".join, line)) for line in held[:1]]:
            fields["examples"] = examples
        found.append(fields)
    return found


def _unwieldiness(line: QuotedPair) -> int:
    return abs(len("".join(line.source)) - IDEAL_EXAMPLE)
