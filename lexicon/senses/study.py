"""All that a corpus says about one headword, whatever the threshold and the corrections."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array

from lexicon.senses.contexts import matrix_of, topics, windowed_terms
from lexicon.senses.index import CorpusSide, Index
from lexicon.senses.occurrences import Context, Occurrences, contexts_at, find
from lexicon.senses.parts_of_speech import in_part, parts_of_speech, split_label
from lexicon.senses.thesaurus import Resources
from lexicon.senses.translations import AlignedTranslation, translations_of
from lexicon.text.spelling import normalise
from lexicon.vectors import unit_sparse_rows

EXAMPLES = 3_000  # about so many are compared and learnt from; counts are of all uses
EXAMPLES_EACH = 20  # but so many of every translation
COMMON_TERM = 0.2  # the weight of a term that every example has
IDEAL_LENGTH = 9  # tokens, for a line of a concordance


@dataclass(frozen=True, eq=False)
class Study:
    index: Index
    resources: Resources
    headword: Occurrences
    translations: Sequence[AlignedTranslation]

    @cached_property
    def counts(self) -> NDArray[np.int64]:
        return np.array([translation.count for translation in self.translations], np.int64)

    @cached_property
    def examples(self) -> NDArray[np.intp]:
        """A row for each example: a use, and the number of its translation."""
        share, rows = EXAMPLES / max(self.counts.sum(), 1), [np.zeros((0, 4), np.intp)]
        for number, translation in enumerate(self.translations):
            uses = translation.sample(max(EXAMPLES_EACH, ceil(share * translation.count)))
            rows.append(np.column_stack([uses, np.full(len(uses), number)]))
        return np.concatenate(rows)

    @property
    def owners(self) -> NDArray[np.intp]:
        """The translation of each example."""
        return self.examples[:, 3]

    @cached_property
    def members(self) -> csr_array:
        """The examples of each translation."""
        cells = self.owners, np.arange(len(self.owners))
        return csr_array((np.ones(len(cells[0])), cells), (len(self.translations), len(cells[0])))

    @cached_property
    def contexts(self) -> list[Context]:
        return contexts_at(self.index.source, self.examples[:, 0], self.headword.length)

    @cached_property
    def vectors(self) -> csr_array:
        return example_vectors(self.contexts)

    @cached_property
    def topics(self) -> NDArray[np.floating]:
        return centred_topics(self.index.source, self.contexts)

    def uses_of(self, members: Iterable[int]) -> NDArray[np.intp]:
        """Return all uses of these translations, taking turns, the easiest to read first."""
        text, rows, turns = self.index.source.text, [np.zeros((0, 3), np.intp)], [np.zeros(0)]
        for member in members:
            uses = self.translations[member].uses
            sentences = self.index.source.sentences_of(uses[:, 0])
            lengths = text.bounds[sentences + 1] - text.bounds[sentences]
            rows.append(uses[np.argsort(np.abs(lengths - IDEAL_LENGTH), kind="stable")])
            turns.append(np.arange(len(uses)) / max(len(uses), 1))
        return np.concatenate(rows)[np.argsort(np.concatenate(turns), kind="stable")]


def study_of(index: Index, resources: Resources, word: str) -> Study:
    """Study a word in all its uses, or as "call [verb]" in those of one part of speech."""
    word, part = split_label(normalise(word))
    headword = in_part(index.source, find(index.source, word), part)
    return Study(index, resources, headword, translations_of(index, headword))


def by_part_of_speech(study: Study) -> dict[str, Study]:
    """Return a study for each part of speech; where none is known, the whole one under ""."""
    index, found = study.index, {}
    for part in parts_of_speech(index.source, study.headword):
        headword = in_part(index.source, study.headword, part)
        found[part] = replace(
            study, headword=headword, translations=translations_of(index, headword)
        )
    return found or {"": study}


def example_vectors(contexts: Sequence[Context]) -> csr_array:
    """Return each example as a unit vector, in which what all examples share counts little."""
    terms = matrix_of([windowed_terms(context) for context in contexts])
    idf = np.log((len(contexts) + 1) / terms.sign().sum(axis=0).clip(1))
    return unit_sparse_rows(terms @ diags_array(idf + COMMON_TERM))


def centred_topics(side: CorpusSide, contexts: Sequence[Context]) -> NDArray[np.floating]:
    """Return how the subject of each example departs from their usual one."""
    found = topics(side, contexts)
    return found - found.sum(axis=0) / max(len(found), 1)
