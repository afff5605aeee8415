"""How similar a headword's translations are: the paper's measure, and the default's."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
import regex
from numpy.typing import NDArray

from lexicon.senses.contexts import cosines, matrix_of
from lexicon.senses.study import Study
from lexicon.senses.thesaurus import (
    back_translations,
    codes_of,
    glosses_of,
    listed_codes,
    synonym_groups,
)
from lexicon.senses.translations import AlignedTranslation
from lexicon.text.languages.tags import primary
from lexicon.text.spelling import fold
from lexicon.text.words import sounds_of
from lexicon.vectors import unit_rows

# What each cosine adds to the similarity, on a scale that keeps the paper's threshold of 0.5.
CONTEXTS, TOPICS = 1.3, 0.4
MEANING = 0.7  # for each of dictionary glosses, back-translations and synonym groups
CHARACTERS, SOUND = 0.8, 0.4
LISTED = 0.14  # for two words that a dictionary gives for the headword, and so are no noise
SOUND_RUN = 4  # letters
REMEMBERED = 4  # headwords: the threshold moves, and the similarity stays

Similarities = NDArray[np.float64]

_HAN = regex.compile(r"\p{Han}")


def code_cosines(codes: Iterable[Iterable[str]]) -> Similarities:
    """Return the cosines between words' code vectors (Sumita 2000, 3.2.1)."""
    return cosines(matrix_of([dict.fromkeys(sorted(own), 1.0) for own in codes]))


@lru_cache(maxsize=REMEMBERED)
def paper_similarity(study: Study) -> Similarities:
    codes = codes_of(study.index, study.resources)
    return code_cosines(codes(_spellings(translation)) for translation in study.translations)


@lru_cache(maxsize=REMEMBERED)
def default_similarity(study: Study) -> Similarities:
    """Add up what sentences, meanings and spellings say; a user's thesaurus has half the say."""
    similarity = _by_sentences(study) + _by_meaning(study) + _by_spelling(study)
    codes = [listed_codes(study.resources.thesaurus, _spellings(t)) for t in study.translations]
    listed = np.array([bool(own) for own in codes])
    return np.where(np.outer(listed, listed), similarity / 2 + code_cosines(codes), similarity)


def _by_sentences(study: Study) -> Similarities:
    subjects = unit_rows(study.members @ study.topics)
    return CONTEXTS * cosines(study.members @ study.vectors) + TOPICS * subjects @ subjects.T


def _by_meaning(study: Study) -> Similarities:
    """Compare what else the translations mean. The headword is left out, since all mean that."""
    headword, translations = fold(study.headword.term), study.translations
    own = {headword, *map(fold, study.headword.variants)}
    glosses = [glosses_of(study.resources.glosses, _spellings(t)) for t in translations]
    back_translated = [
        {
            word: n**0.5
            for word, n in back_translations(study.index, t.keys).items()
            if word not in own
        }
        for t in translations
    ]
    # A word has many glosses and shares few even with a synonym, so small cosines are raised.
    similarity = np.sqrt(code_cosines(each - own for each in glosses))
    similarity += np.sqrt(cosines(matrix_of(back_translated)))
    if primary(study.index.target.language) == "ja" and not study.resources.from_corpus:
        similarity += code_cosines(synonym_groups(_spellings(t)) for t in translations)
    listed = np.array([headword in each for each in glosses])
    return MEANING * similarity + LISTED * np.outer(listed, listed)


def _by_spelling(study: Study) -> Similarities:
    characters = (
        set(_HAN.findall("".join([t.text, *t.keys]))) - set(study.headword.term)
        for t in study.translations
    )
    sounds = (_sound_runs(study, translation) for translation in study.translations)
    return CHARACTERS * code_cosines(characters) + SOUND * code_cosines(sounds)


def _sound_runs(study: Study, translation: AlignedTranslation) -> set[str]:
    text = study.index.target.text
    numbers = (n for _, first, last in translation.uses[:1] for n in text.ids[first : last + 1])
    words = [text.words[number] for number in numbers]
    sound = "^" + "".join(
        own or word.key for own, word in zip(sounds_of(words), words, strict=True)
    )
    return {sound[at : at + SOUND_RUN] for at in range(len(sound) - SOUND_RUN + 1)}


def _spellings(translation: AlignedTranslation) -> set[str]:
    return {translation.text, *translation.spellings}
