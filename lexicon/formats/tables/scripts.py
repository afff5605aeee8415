"""What the script of a text, or else its words, say about which of two languages it is in."""

import re
from collections.abc import Sequence
from functools import cache

import regex

from lexicon.text.languages.identification import DECISIVE, direction_evidence
from lexicon.text.languages.tags import canonical, primary, script

_COMPOSITE = {"Jpan": "Hani Hira Kana", "Kore": "Hang Hani", "Hans": "Hani", "Hant": "Hani"}
# These are commonly written in more than one script, so only a tag that names one says anything.
_SEVERAL_SCRIPTS = ("az", "bs", "kk", "ks", "ku", "mn", "pa", "pi", "sa", "sd", "sr", "tt", "uz")
_KANA = re.compile("[ぁ-ゖァ-ヺ]")
_HAN = regex.compile(r"\p{Han}")
# National standards, each of which has the characters of one way of writing.
_HAN_CODECS = {"Hans": "gb2312", "Hant": "big5", "Jpan": "cp932"}
_SAMPLE = 200
# Names and abbreviations stay in their own script, so a few foreign cells prove nothing.
_DECISIVE = 0.2
_PLAINLY_FOREIGN = 0.9


def is_reversed(
    first: Sequence[str],
    second: Sequence[str],
    source: str,
    target: str,
    stated: Sequence[str] = (),
) -> bool:
    """Return whether the first texts are the target, and not the source.

    Their scripts decide, else their words, else the order that a name or a title has `stated`.
    """
    as_given = foreign_share(first, source) + foreign_share(second, target)
    turned = foreign_share(first, target) + foreign_share(second, source)
    if abs(as_given - turned) > _DECISIVE:
        return as_given > turned
    if abs(misfit := _misfits(first, second, source, target)) > 1:
        return misfit > 0
    letters = {_letters(source), _letters(target)}
    may_share_script = None in letters or len(letters) == 1
    if (
        may_share_script
        and abs(words := direction_evidence(first, second, source, target)) > DECISIVE
    ):
        return words < 0
    order = [primary(target), primary(source)]
    return order[0] != order[1] and list(map(primary, stated)) == order


def _misfits(first: Sequence[str], second: Sequence[str], source: str, target: str) -> int:
    """Count how many more Han characters are foreign to their side as given than turned round."""
    codecs = [_HAN_CODECS.get(script(language) or "") for language in (source, target)]
    if not (codecs[0] and codecs[1]):
        return 0
    left, right = ({*_HAN.findall("".join(t[:: len(t) // _SAMPLE + 1]))} for t in (first, second))

    def foreign(characters: set[str], codec: str) -> int:
        return sum(not character.encode(codec, "ignore") for character in characters)

    as_given = foreign(left, codecs[0]) + foreign(right, codecs[1])
    return as_given - foreign(left, codecs[1]) - foreign(right, codecs[0])


def contradicts(texts: Sequence[str], language: str) -> bool:
    """Return whether next to none of the texts can be in this language."""
    return foreign_share(texts, language) > _PLAINLY_FOREIGN


def foreign_share(texts: Sequence[str], language: str) -> float:
    """Return the share of texts that have no letter of a language's script."""
    letters = _letters(language)
    spread = texts[:: len(texts) // _SAMPLE + 1]
    sample = [text for text in spread if any(map(str.isalpha, text))]
    if letters is None or not sample:
        return 0.0
    # Japanese has Han characters too, so it is the kana that show that it is not Chinese.
    chinese = script(language) in ("Hans", "Hant")
    foreign = sum(
        not letters.search(text) or (chinese and _KANA.search(text) is not None) for text in sample
    )
    return foreign / len(sample)


@cache
def _letters(language: str) -> "regex.Pattern[str] | None":
    code = script(language)
    if code is None or (primary(language) in _SEVERAL_SCRIPTS and code not in canonical(language)):
        return None
    classes = "".join(rf"\p{{Script={part}}}" for part in _COMPOSITE.get(code, code).split())
    try:
        return regex.compile(f"[{classes}]")
    except regex.error:  # ISO 15924 has codes, such as Latf for Fraktur, that Unicode has not
        return None
