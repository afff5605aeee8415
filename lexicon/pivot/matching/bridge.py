"""Two lexicons joined on their pivot terms: exact matching and unique matching."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Flags, Ints, Reals, best_of, lookup, matrix, scaled
from lexicon.errors import LexiconError
from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.indexing import STEM_SLOTS, IndexedLexicon, index_lexicon
from lexicon.text.languages.tags import language_name

# A pivot term with more words than this behind it is followed only to the commonest.
MOST_HEADWORDS_A_PIVOT = 150


@dataclass(frozen=True, eq=False)
class Bridge:
    """The source lexicon on the left and the target lexicon on the right."""

    left: IndexedLexicon
    right: IndexedLexicon
    via: str

    @classmethod
    def of(cls, left: Lexicon, right: Lexicon, source: str, via: str, target: str) -> "Bridge":
        bridge = cls(
            index_lexicon(left, source, via), index_lexicon(right.turned(), target, via), via
        )
        stems = (side.glosses.term_stems.indices for side in (bridge.left, bridge.right))
        if not np.isin(*stems).any() and not (bridge.right_key >= 0).any():
            raise LexiconError(
                f"The two lexicons share no {language_name(via)} words, so nothing leads from "
                f"{language_name(source)} to {language_name(target)}; check that both have "
                f"{language_name(via)} as one side."
            )
        return bridge

    @cached_property
    def right_key(self) -> Ints:
        """For each left row, the number of its pivot term on the right; -1 if it is not there."""
        numbers = {key: n for n, key in enumerate(self.right.glosses.keys)}
        there = [numbers.get(key, -1) for key in self.left.glosses.keys]
        return np.array([*there, -1], np.int64)[self.left.key]

    @cached_property
    def _by_pivot(self) -> tuple[Ints, Ints]:
        right = self.right
        rows = np.flatnonzero(right.rows["usual"] & (right.key >= 0))
        likely = right.weight[rows] + right.rows["frequency"][rows]
        rows = rows[best_of(right.key[rows], likely, MOST_HEADWORDS_A_PIVOT)]
        return right.key[rows], rows

    def paths(self, left_rows: Ints) -> tuple[Ints, Ints]:
        """Return each pair of a place in `left_rows` and a right row with the same pivot term."""
        keys, rows = self._by_pivot
        place, found = lookup(keys, self.right_key[left_rows])
        return place, rows[found]

    @cached_property
    def matched(self) -> Flags:
        """Say of each source headword, and last of a missing one, whether it matches exactly."""
        found = np.zeros(len(self.left.headwords) + 1, np.bool_)
        found[self.left.headword[np.isin(self.right_key, self._by_pivot[0])]] = True
        return found

    def is_unique(self, left_rows: Ints, right_rows: Ints) -> Flags:
        """Say of paths whether source, pivot and target each stand only once in their lexicon."""
        unique = np.ones(len(left_rows), np.bool_)
        for side, rows in ((self.left, left_rows), (self.right, right_rows)):
            unique &= side.gloss_counts[side.headword[rows]] == 1
            unique &= side.headword_counts[side.key[rows]] <= 1
        return unique

    @cached_property
    def primary_paths(self) -> tuple[Ints, Ints]:
        """The left and the right row of every exact match between primary spellings."""
        rows = np.flatnonzero(self.left.primary)
        place, there = self.paths(rows)
        primary = self.right.primary[there]
        return rows[place[primary]], there[primary]

    @cached_property
    def idf(self) -> Reals:
        """The inverse frequency of each stem among the glosses of both lexicons."""
        stems = [side.glosses.stems for side in (self.left, self.right)]
        counts = sum(np.bincount(table.indices, minlength=STEM_SLOTS) for table in stems)
        glosses = sum(table.shape[0] for table in stems)
        return np.log1p(glosses / (1 + counts)).astype(np.float32)

    def gloss_vectors(self, side: IndexedLexicon, owners: Ints, rows: Ints, size: int) -> csr_array:
        """Return for each owner the unit tf-idf vector of the words in its rows' glosses."""
        shape = size, len(side.glosses.terms)
        words = matrix(owners, side.rows["target"][rows], side.weight[rows], shape)
        words = words @ side.glosses.stems
        words.data = np.sqrt(words.data) * self.idf[words.indices]
        words.sort_indices()
        return scaled(words, np.sqrt(words.power(2).sum(axis=1)))

    @cached_property
    def target_vectors(self) -> csr_array:
        right = self.right
        rows = np.arange(len(right.rows))
        return self.gloss_vectors(right, right.headword, rows, len(right.headwords))

    @cached_property
    def sense_vectors(self) -> csr_array:
        senses, rows = self.right.rows["sense"], np.flatnonzero(self.right.rows["form_number"] == 0)
        return self.gloss_vectors(self.right, senses[rows], rows, senses.max(initial=0) + 1)

    @cached_property
    def by_stem(self) -> csr_array:
        """For each stem, the right rows whose gloss holds it."""
        rows = self.right.rows
        glosses = np.flatnonzero(rows["usual"])
        chosen = matrix(
            glosses, rows["target"][glosses], 1, (len(rows), len(self.right.glosses.terms))
        )
        return csr_array((chosen @ self.right.glosses.stems).T)
