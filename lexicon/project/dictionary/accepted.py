"""One accepted entry, as the wordlist holds it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from lexicon.project.dictionary.spellings import Spelling
from lexicon.project.log.entries import SENSE_MARK, Entry

TYPED = "typed"  # the origin of an entry that no method proposed
NO_FIELDS: Mapping[str, Any] = {}


class Accepted(NamedTuple):
    id: str
    source: Spelling
    target: Spelling
    mark: str  # as `Entry.homograph`
    reviewer: str  # empty where only a threshold has accepted it
    method: str
    fields: Mapping[str, Any]

    @property
    def origin(self) -> str:
        return self.method or TYPED

    @property
    def entry(self) -> Entry:
        return Entry(self.source.text, self.target.text, self.mark)

    @property
    def homograph(self) -> str:
        return self.mark and self.entry.printed_homograph

    def sort_key(self) -> str:
        homograph, _, again = self.mark.partition(SENSE_MARK)
        return f"{self.source.key}\x01{homograph:>3}\x01{self.target.key}{again}"
