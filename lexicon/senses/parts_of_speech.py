"""A headword in one part of speech, written as Sumita (2000, Table 4) does: "call [verb]"."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from lexicon.senses.occurrences import Context, Occurrences
from lexicon.text.term_search import SearchableText
from lexicon.text.words import Tag

OTHER = "other"

_NAMES: dict[str, str] = {
    Tag.NOUN: "noun",
    Tag.NAME: "noun",
    Tag.VERB: "verb",
    Tag.ADJECTIVE: "adjective",
    Tag.QUALITY: "adjective",
    Tag.ADVERB: "adverb",
}
_LABEL = re.compile(rf"(.*\S) ?\[({'|'.join({*_NAMES.values(), OTHER})})\]", re.IGNORECASE)


def labelled(word: str, part: str) -> str:
    return f"{word} [{part}]" if part else word


def split_label(text: str) -> tuple[str, str]:
    """Return the word, and the part of speech that is asked for, if any."""
    found = _LABEL.fullmatch(text)
    return (found[1], found[2].lower()) if found else (text, "")


def parts_of_speech(side: SearchableText, headword: Occurrences) -> dict[str, int]:
    """Count a word's uses in each, the most frequent first. A phrase or untagged word has none."""
    counts = Counter(_parts(side, headword))
    return dict(counts.most_common()) if counts.keys() - {OTHER} else {}


def in_part(side: SearchableText, headword: Occurrences, part: str) -> Occurrences:
    """Keep the uses in one part of speech; all, where they cannot be told apart."""
    if not (part and parts_of_speech(side, headword)):
        return headword
    return replace(headword, starts=headword.starts[np.array(_parts(side, headword)) == part])


def part_in(context: Context) -> str:
    """Return the headword's part of speech in a sentence, if it is there as one word."""
    words, start, end = context
    return _NAMES.get(words[start].tag, OTHER) if end - start == 1 else ""


def _parts(side: SearchableText, headword: Occurrences) -> list[str]:
    tags = side.text.tags[headword.starts].tolist() if headword.length == 1 else []
    return [_NAMES.get(chr(tag), OTHER) for tag in tags]
