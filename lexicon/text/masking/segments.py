"""The prose of a segment, analysed at the places where the person wrote it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.typing import NDArray

from lexicon.text.frequencies import zipf
from lexicon.text.masking.code import code_edits
from lexicon.text.masking.edits import MASK, Prose
from lexicon.text.masking.icu import icu_edits
from lexicon.text.masking.markup import entity_edits, markup_edits
from lexicon.text.tokens import Text
from lexicon.text.words import Word

# Most segments are plain prose, which this one quick search lets through.
# It begins with one set of characters, which `re` skips to much faster than it tries alternatives.
_SUSPECT = re.compile(
    r"[-<>&%{}$`*_~\\/@=|\[\u00ad.A-Z(:\d](?:(?<=[<>&%{}$`*_~\\/@=|\[\u00ad])"
    r"|(?<=-)(?<![A-Za-z0-9]-)[A-Za-z]|(?<=\.)[a-z]|(?<=[A-Z]{2}\.)[A-Z]|(?<=[a-z]{2}[A-Z])"
    r"|(?<=\()(?:(?:e?[sn])?\)|\w\)\w)|(?<=:):|(?<=\d:)[A-Z]|(?<=\d)[a-fx][0-9a-f])"
)


def prose_of(segment: str, language: str) -> Prose | None:
    """Return a segment without its markup and code, or None if it has none."""
    if not _SUSPECT.search(segment):
        return None
    written = prose = Prose.of(segment)
    code = partial(code_edits, is_word=lambda word: zipf(word, language) > 0)
    for edits in (entity_edits, markup_edits, icu_edits, code):
        prose = prose.edited(edits(prose.text))
    return None if prose is written else prose


def has_markup(segment: str) -> bool:
    """Say whether a segment holds anything but prose, which makes it unfit to print."""
    return prose_of(segment, "und") is not None


def analyse_prose(
    segments: Sequence[str], language: str, analyse: Callable[[Sequence[str]], Text]
) -> Text:
    """Return the tokens of the segments' prose, with offsets into the segments as written.

    A segment that had markup holds a `MASK`: at its end, if all of it could simply be dropped.
    """
    masked = {
        n: prose if MASK in prose.text else _with_mask(prose, len(segment))
        for n, segment in enumerate(segments)
        if (prose := prose_of(segment, language))
    }
    text = analyse([masked[n].text if n in masked else s for n, s in enumerate(segments)])
    starts, ends = text.starts.copy(), text.ends.copy()
    for n, prose in masked.items():
        tokens = slice(text.bounds[n], text.bounds[n + 1])
        starts[tokens] = [prose.starts[at] for at in starts[tokens].tolist()]
        ends[tokens] = [prose.ends[at - 1] for at in ends[tokens].tolist()]
    return replace(text, starts=starts, ends=ends)


def masks(text: Text) -> NDArray[np.bool_]:
    """Say of each token whether it stands for something that is not prose."""
    return text.marked(_is_mask)


def _is_mask(word: Word) -> bool:
    return MASK in word.form


def _with_mask(prose: Prose, end: int) -> Prose:
    return Prose(f"{prose.text} {MASK}", [*prose.starts, end, end], [*prose.ends, end, end])
