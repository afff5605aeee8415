"""What makes an entry the same entry, whichever run or person proposes it."""

from collections.abc import Iterable
from hashlib import blake2b
from itertools import repeat
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicon.errors import LexiconError
from lexicon.project.store.database import LanguagePair
from lexicon.text.spelling import normalise

LONGEST_TERM = 500  # characters
SENSE_MARK = "§"


class Entry(NamedTuple):
    """A headword and one translation. Homographs of one pair of spellings differ in their mark."""

    source: str
    target: str
    homograph: str = ""

    @classmethod
    def typed(cls, source: str, target: str, homograph: str = "") -> "Entry":
        """Return the entry that a person means by this text."""
        entry = cls(
            *(normalise(t.encode(errors="replace").decode()) for t in (source, target, homograph))
        )
        if not (entry.source and entry.target):
            raise LexiconError("An entry needs both a headword and a translation.")
        if max(map(len, entry)) > LONGEST_TERM:
            raise LexiconError(f"A term can have at most {LONGEST_TERM} characters.")
        return entry

    @property
    def printed_homograph(self) -> str:
        """The mark of the article in which it stands."""
        return self.homograph.partition(SENSE_MARK)[0]

    def in_sense(self, number: int) -> "Entry":
        """Return the entry that lets this pair stand once more in its article. The first is 1."""
        again = f"{SENSE_MARK}{number}" if number > 1 else ""
        return self._replace(homograph=self.printed_homograph + again)

    def id(self, pair: LanguagePair) -> str:
        return _digest(pair, *self).hex()


def entry_numbers(
    pair: LanguagePair, sources: Iterable[str], targets: Iterable[str]
) -> NDArray[np.uint64]:
    """Return as numbers the ids of many entries that have no homograph mark."""
    digests = b"".join(map(_digest, repeat(pair), sources, targets))
    return np.frombuffer(digests, ">u8").astype(np.uint64)


def _digest(pair: LanguagePair, source: str, target: str, homograph: str = "") -> bytes:
    text = f"{pair.source}\0{pair.target}\0{source}\0{target}\0{homograph}"
    return blake2b(text.encode(), digest_size=8).digest()
