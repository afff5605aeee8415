"""Extend trained models to the words and word forms that the lexicons do not translate."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array

from lexicon.arrays import Ints, distinct, matrix
from lexicon.pivot.cognates.guessing import (
    Guess,
    Guesser,
    GuessTrial,
    Translations,
    is_spelt_out,
    learn_guesser,
)
from lexicon.pivot.smt.surface import train_surface_models
from lexicon.pivot.smt.training import Backoff, SmtModels
from lexicon.pivot.words.detokeniser import names_in
from lexicon.pivot.words.lemmas import through_lemmas
from lexicon.pivot.words.units import Units
from lexicon.pivot.words.vocabulary import TokenisedLexicons

LEAST_LINK_SHARE = 0.15  # of a word's links; fainter translations are mostly misalignments


SOURCE, PIVOT, TARGET = range(3)


def with_unseen_words(models: SmtModels, sources: Ints, pivots: Ints) -> SmtModels:
    """Return models that can back off to lemmas and cognates for the words of these terms."""
    languages = models.languages
    words = [_words_of(languages.source, sources), _words_of(languages.pivot, pivots)]
    links = {side: link_counts(models, side) for side in (SOURCE, PIVOT) if words[side]}
    guesses = {}
    for side, counts in links.items():
        learned = guesser_for(models, side, counts)
        guesses[side] = learned[0].guess(words[side]) if learned else []
    extended = models.with_target_words(_new_words(languages, guesses))
    target = extended.languages.target
    backoffs = {
        side: _backoff(languages, side, links[side], guesses[side], target) for side in links
    }
    extended = replace(
        extended, source_backoff=backoffs.get(SOURCE), pivot_backoff=backoffs.get(PIVOT)
    )
    if not languages.is_spaced:
        return extended
    recased = extended.languages.detokeniser.recased(target, models.targets, languages.tags[TARGET])
    return replace(
        extended,
        languages=replace(extended.languages, detokeniser=recased),
        surface_models=train_surface_models(target, models.targets),
    )


def link_counts(models: SmtModels, side: int) -> csr_array:
    """Return how often each unit of the source, or of the pivot, is linked to each target unit."""
    to_target = models.right.aligned.counts[:-1, :-1]
    if side == PIVOT:
        return to_target
    left, known = models.left.aligned, models.known.aligned
    # A path through the pivot counts for no more than its weaker half.
    halves = left.counts[:-1, :-1].sum(axis=1), left.forward[:-1, :-1] @ to_target.sum(axis=1)
    seen = np.maximum(np.minimum(*halves), known.counts[:-1, :-1].sum(axis=1))
    return csr_array(models.source_words[0].multiply(seen[:, None]))


def _word_translations(units: Units, target: Units, links: csr_array) -> Translations:
    found, totals = links.tocoo(), links.sum(axis=1)
    strong = found.data >= LEAST_LINK_SHARE * totals[found.row]
    columns = (column[strong].tolist() for column in (found.row, found.col, found.data))
    translations: dict[str, dict[str, float]] = defaultdict(dict)
    for row, column, count in zip(*columns, strict=True):
        translations[units.keys[row]][target.keys[column]] = count
    return dict(translations)


def guesser_for(
    models: SmtModels, side: int, links: csr_array
) -> tuple[Guesser, GuessTrial] | None:
    """Learn the cognates that the target language has in the source or in the pivot language."""
    languages, target = models.languages, models.languages.target
    translations = _word_translations(languages.units[side], target, links)
    vocabulary = dict(zip(target.keys, models.unit_counts.tolist(), strict=True))
    return learn_guesser(translations, vocabulary, (languages.tags[side], languages.tags[TARGET]))


def _words_of(units: Units, terms: Ints) -> list[str]:
    position = units.of(terms)[1]
    tokens = distinct(units.tokens[position[~units.codes[position]]])
    return [word for n in tokens.tolist() if is_spelt_out(word := units.keys[n])]


def _new_words(
    languages: TokenisedLexicons, guesses: Mapping[int, Sequence[Guess]]
) -> dict[str, str]:
    """Return the guesses that the target lexicon lacks, as written: a name keeps its capital."""
    new: dict[str, str] = {}
    for side, found in guesses.items():
        names = names_in(languages.units[side]) if found else ()
        for word, translation, _ in found:
            if translation not in languages.target.numbers:
                new.setdefault(translation, translation)
                if word in names:
                    new[translation] = translation.capitalize()
    return new


def _backoff(
    languages: TokenisedLexicons,
    side: int,
    links: csr_array,
    guesses: Sequence[Guess],
    target: Units,
) -> Backoff:
    """Return one language's back-off tables, into a target vocabulary that has the guesses."""
    units = languages.units[side]
    shape = len(units.keys), len(target.keys)
    rows = np.array([units.numbers[guess.word] for guess in guesses], np.int64)
    columns = np.array([target.numbers[guess.translation] for guess in guesses], np.int64)
    cognates = matrix(rows, columns, np.array([guess.probability for guess in guesses]), shape)
    forms = csr_array(shape, dtype=np.float32)
    if languages.is_spaced:
        lemmas = languages.lemmas[side], languages.lemmas[TARGET]
        forms = through_lemmas(links, (units.keys, languages.target.keys), lemmas)
        forms.resize(shape)
    return Backoff(cognates, forms, links.sum(axis=1))
