"""Join lines that were only wrapped, and words that were broken at their ends."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import regex

from lexicon.text.frequencies import zipf
from lexicon.text.languages.tags import primary
from lexicon.text.scripts import UNSPACED

# With katakana, and the full-width punctuation of Chinese and Japanese.
_NEEDS_NO_SPACE = regex.compile(rf"{UNSPACED}|[\u3000-\u30ff！-｠]")
_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_BROKEN = re.compile(r"(?<![^\W_])(?<!-)((?:[^\W_]++-)*[^\W_]++)[-‐]$")
_OPEN_RANGE = re.compile(r"\d–$")
_LETTERS = re.compile(r"[^\W_]+")
# After these a hyphen stands for a part left out, as in "Ein- und Ausgang".
_CONJUNCTIONS = ("and", "or", "und", "oder", "bzw", "sowie", "och", "og", "eller")
# These write a compound as one word, so two words at a break are no sign of a hyphen.
_CLOSED_COMPOUNDS = ("da", "de", "et", "fi", "hu", "is", "nb", "nl", "no", "sv")
# Zipf frequencies: a word that is in common use, and one that is more than a misprint.
_COMMON, _ESTABLISHED = 2.5, 2.0
_LINES_TO_A_BREAK = 150  # hyphenation breaks a word far more often


def is_unspaced(sign: str) -> bool:
    """Return whether a character is of a script that has no spaces between its words."""
    return _NEEDS_NO_SPACE.match(sign) is not None


class Dehyphenator:
    """Tells "exam-ple" from "well-known": by the rest of the document, else by the language."""

    def __init__(self, lines: Sequence[str], languages: Sequence[str]) -> None:
        words = [word.casefold() for line in lines for word in _WORD.findall(line)]
        self._lines = lines
        self._words = Counter(words)
        self._words.update("-".join(two) for word in words for two in pairwise(word.split("-")))
        self._languages = [primary(tag) for tag in languages] or ["en"]
        self._language: str | None = None

    def seam(self, start: str, rest: str) -> str:
        """Return what stands between the two parts of a word that a line ends in."""
        whole, hyphenated = f"{start}{rest}".casefold(), f"{start}-{rest}".casefold()
        if self._words[whole] or self._words[hyphenated]:
            return "-" * (self._words[hyphenated] > self._words[whole])
        is_new_word = rest[0].isupper() != start[-1].isupper()
        is_acronym = start.isupper() and not rest.isupper()
        # A word is not broken after one letter, nor elsewhere if it has a hyphen or a digit.
        if len(start) == 1 or not whole.isalpha() or is_new_word or is_acronym:
            return "-"
        if self._frequency(whole) >= _ESTABLISHED:
            return ""
        if rest in _CONJUNCTIONS:
            return "- "
        if not self._is_hyphenated:
            return "-"
        are_words = min(self._frequency(start), self._frequency(rest)) >= _COMMON
        is_long = min(len(start), len(rest)) > 2
        return "-" * (are_words and is_long and self._language not in _CLOSED_COMPOUNDS)

    @cached_property
    def _is_hyphenated(self) -> bool:
        """A long text that breaks no common word is set without hyphenation, as Word does."""
        ends = ((_BROKEN.search(a), _LETTERS.match(b)) for a, b in pairwise(self._lines))
        joins = (start[1] + rest[0] for start, rest in ends if start and rest)
        common = sum(self._frequency(word) >= _COMMON for word in joins)
        return common >= len(self._lines) // _LINES_TO_A_BREAK

    def _frequency(self, word: str) -> float:
        if self._language is None:
            common = [word for word, _ in self._words.most_common(30)]
            self._language = max(
                self._languages, key=lambda language: sum(zipf(word, language) for word in common)
            )
        return zipf(word, self._language)


def joined(lines: Sequence[str], dehyphenator: Dehyphenator | None = None) -> str:
    """Return lines as one, with a space between them where the script has spaces."""
    pieces = []
    for line, following in pairwise(lines):
        broken, rest = _BROKEN.search(line), _LETTERS.match(following)
        if line.endswith("\xad"):
            pieces.append(line)
        elif dehyphenator and broken and rest:
            pieces.append(line[:-1] + dehyphenator.seam(broken[1], rest[0]))
        else:
            is_tight = is_unspaced(line[-1]) and is_unspaced(following[0])
            pieces.append(line if is_tight or _OPEN_RANGE.search(line) else f"{line} ")
    return "".join([*pieces, *lines[-1:]]).replace("\xad", "")
