"""Tell the language of a few words: a unigram model that backs off to character trigrams.

The word lists are wordfreq's short ones. A glossary's terms are often too rare for them, so the
spelling of a word counts as well. All scores are log-likelihood ratios, in nats.
"""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import chain, islice
from unicodedata import normalize

import regex

from lexicon.text.languages.tags import primary, script

# Languages with a word list, by script. Chinese and Japanese are told by their characters.
_LISTED = {
    "Latn": "en de fr es it pt nl pl cs tr sv da nb fi hu ro sk sl hr ca lt lv is id ms fil vi",
    "Cyrl": "ru uk bg mk",
    "Arab": "ar fa ur",
}
_OTHER_LISTS = "el he hi bn ta ko"
_LIST_NAMES = {"hr": "sh", "bs": "sh", "sr": "sh", "no": "nb", "nn": "nb", "tl": "fil"}
# Scripts that in practice mean one language.
_OWN_SCRIPTS = {
    "Hira": "ja", "Kana": "ja", "Hang": "ko", "Hani": "zh", "Thai": "th", "Grek": "el",
    "Hebr": "he", "Deva": "hi", "Beng": "bn", "Taml": "ta", "Telu": "te", "Gujr": "gu",
    "Guru": "pa", "Knda": "kn", "Mlym": "ml", "Sinh": "si", "Geor": "ka", "Armn": "hy",
    "Khmr": "km", "Laoo": "lo", "Mymr": "my", "Ethi": "am",
}  # fmt: skip
_WORD = regex.compile(r"(?<![\w%$<&/\\.{-])\p{L}[\p{L}\p{M}]*+(?![\w>=]|://|\.\w)")
_UNWRITTEN = re.compile("[\u064b-\u0652\u0640\u0307]")  # Arabic vowels, and the dot of İ
_COMMAS = str.maketrans("şţ", "șț")  # which Turkish and Romanian each type both ways
_SAMPLE_TEXTS, _SAMPLE_CHARACTERS, _SAMPLE_WORDS = 200, 300, 600
_SPELLING_WORDS = 6_000  # enough to learn a language's spelling from, in a hundredth of a second
_UNLISTED = 0.2  # the share of a glossary's words that no short list has
_ANY_LETTER = 3.1  # the cost of a letter in a language of which nothing is known
_RARE_LETTER, _SMOOTHING = 1e-5, 8
# No single word, which may be a name or a loan, counts for more than this.
_MOST_EVIDENCE = 4.0
DECISIVE = 6.0
_NOISE = 1.0  # by this much for each word, two columns differ even if they are in one language
# Below this share of listed words, a text is in a language that has no list, or in none.
_LEAST_COVERAGE = 0.45
_SHORTEST_PART = 4  # of a compound


@dataclass(frozen=True)
class WordModel:
    frequencies: dict[str, float]  # the most frequent first

    @cached_property
    def _ngrams(self) -> tuple[Counter[str], int]:
        text = f"  {'  '.join(islice(self.frequencies, _SPELLING_WORDS))} "
        pairs = list(map(str.__add__, text, text[1:]))
        return Counter(chain(text, pairs, map(str.__add__, pairs, text[2:]))), len(text)

    def letter_probability(self, letter: str) -> float:
        counts, size = self._ngrams
        return counts[letter] / size

    def log_probability(self, word: str) -> float:
        spelled = _UNLISTED * math.exp(max(self._spelling(word), -600))
        return math.log(self.frequencies.get(word, 0.0) + spelled)

    def coverage(self, words: Collection[str]) -> float:
        """Return the share of these words that are on the list, or compounds of two that are."""
        return sum(map(self._is_listed, words)) / max(len(words), 1)

    def _is_listed(self, word: str) -> bool:
        listed = self.frequencies
        return word in listed or any(
            word[cut:] in listed and (word[:cut] in listed or word[: cut - 1] in listed)
            for cut in range(_SHORTEST_PART + 1, len(word) - _SHORTEST_PART + 1)
        )

    def _spelling(self, word: str) -> float:
        """Trigrams with Dirichlet smoothing towards bigrams and single letters."""
        (counts, size), padded, total = self._ngrams, f"  {word} ", 0.0
        for end in range(3, len(padded) + 1):
            gram = padded[end - 3 : end]
            probability = counts[gram[2]] / size + _RARE_LETTER
            for start in (1, 0):
                seen = counts[gram[start:]] + _SMOOTHING * probability
                probability = seen / (counts[gram[start:2]] + _SMOOTHING)
            total += math.log(probability)
        return total


def word_model(language: str) -> WordModel | None:
    """Return the model of a language, if there is a word list in the script that it is in."""
    code = primary(language)
    name = _LIST_NAMES.get(code, code)
    if name == "sh":
        return _model(name) if script(language) == "Latn" else None
    listed = _LISTED.get(script(language) or "", _OTHER_LISTS).split()
    return _model(name) if name in listed else None


@lru_cache(maxsize=6)
def _model(name: str) -> WordModel:
    frequencies: dict[str, float] = {}
    for centibels, words in enumerate(_bands(name)):
        frequencies |= dict.fromkeys(words, 10 ** (-centibels / 100))
    return WordModel(frequencies)


def _bands(name: str) -> list[list[str]]:
    """Return a list in bands of falling frequency. wordfreq's own cache would keep all of them."""
    import wordfreq

    bands: list[list[str]] = wordfreq.read_cBpack(wordfreq.available_languages("small")[name])
    if name != "tr":  # the Romanian list has its commas already
        return bands
    return [_with_commas("\n".join(words)).split() for words in bands]


def _with_commas(text: str) -> str:
    return text.translate(_COMMAS)


def sample_words(texts: Sequence[str]) -> set[str]:
    """Return distinct words from all over a column, without acronyms, code and addresses."""
    spread = texts[:: len(texts) // _SAMPLE_TEXTS + 1]
    sample = normalize("NFC", "\n".join(map(_middle, spread)))
    has_case = not sample.isupper()
    words = (word for word in _WORD.findall(sample) if not (has_case and word.isupper()))
    folded = (_UNWRITTEN.sub("", _with_commas(word.casefold())) for word in words if len(word) > 1)
    return set(islice(dict.fromkeys(folded), _SAMPLE_WORDS))


def _middle(text: str) -> str:
    """A translated document may well begin with a title page in the original language."""
    start = max(len(text) - _SAMPLE_CHARACTERS, 0) // 2
    return text[start : start + _SAMPLE_CHARACTERS]


def evidence(words: Iterable[str], language: str, rival: str = "und") -> float:
    """Return how strongly words speak for a language against a rival, which may be unknown."""
    ours, theirs = word_model(language), word_model(rival)
    if ours is theirs:
        return 0.0
    written = [_letter(code) for tag in (language, rival) if (code := script(tag)) in _LISTED]
    if len(written) == 2:  # a word in a third script says nothing of either
        words = (word for word in words if any(letter.match(word) for letter in written))
    ratios = (_log_probability(word, ours) - _log_probability(word, theirs) for word in words)
    return sum(max(-_MOST_EVIDENCE, min(_MOST_EVIDENCE, ratio)) for ratio in ratios)


def _log_probability(word: str, model: WordModel | None) -> float:
    return model.log_probability(word) if model else -_ANY_LETTER * (len(word) + 1)


def direction_evidence(
    first: Sequence[str], second: Sequence[str], source: str, target: str
) -> float:
    """Return how strongly words say that the first texts are the source; below 0, the target.

    A word on both sides, as a brand or a Latin name is, says nothing.
    """
    left, right = sample_words(first), sample_words(second)
    left, right = left - right, right - left
    if not left or not right:
        return 0.0
    # By the mean, so that a wordy side does not win for being longer.
    means = [evidence(words, source, target) / len(words) for words in (left, right)]
    gap = means[0] - means[1]
    # It counts half unless each side speaks for a language of its own, and both have a list.
    is_mutual = means[0] * means[1] < 0 and min(map(abs, means)) >= _NOISE
    weight = 1.0 if is_mutual and word_model(source) and word_model(target) else 0.5
    return weight * math.copysign(max(abs(gap) - _NOISE, 0.0), gap) * min(len(left), len(right))


def identify(texts: Sequence[str], beside: Sequence[str] = ()) -> str | None:
    """Return the language of some texts, or None if they leave doubt.

    Words that also stand in the texts `beside` them, their translations, are passed over.
    """
    words = sample_words(texts) - sample_words(beside)
    written = _main_script(words)
    if written not in _LISTED:
        return _OWN_SCRIPTS.get(written)
    words = {word for word in words if _letter(written).match(word)}
    hits = {
        language: len(words.intersection(chain(*_bands(_LIST_NAMES.get(language, language)))))
        for language in _LISTED[written].split()
    }
    best, *rivals = sorted(hits, key=lambda language: -hits[language])[:4]
    for rival in list(rivals):
        if evidence(words, rival, best) > 0:
            rivals[rivals.index(rival)], best = best, rival
    is_clear = all(evidence(words, best, rival) >= DECISIVE for rival in rivals)
    model = word_model(best)
    return best if is_clear and model and model.coverage(words) >= _LEAST_COVERAGE else None


def _main_script(words: Collection[str]) -> str:
    counts = {
        code: sum(_letter(code).search(word) is not None for word in words)
        for code in (*_OWN_SCRIPTS, *_LISTED)
    }
    best = max(counts, key=lambda code: counts[code])
    if best == "Hani" and 10 * (counts["Hira"] + counts["Kana"]) > counts[best]:
        return "Hira"
    # A few Japanese terms may well have no kana.
    return best if counts[best] >= (10 if best == "Hani" else 1) else ""


@cache
def _letter(code: str) -> "regex.Pattern[str]":
    return regex.compile(rf"\p{{Script={code}}}")
