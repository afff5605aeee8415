"""Choose the legacy encoding in which some bytes make the least surprising text.

Nearly any bytes are valid in several code pages, but only the right one gives everyday characters.
Unlike the letter statistics of charset-normalizer, this works on a file of two lines.
All costs are negative log probabilities.
"""

import re
from collections.abc import Sequence

from lexicon.formats.files.alphabets import SIGN_COSTS, alphabetic_costs, usual_code_pages
from lexicon.formats.files.repertoires import UNHEARD_OF, japanese, simplified, traditional
from lexicon.text.languages.tags import primary, script

_WESTERN = "Windows-1252"
_CODECS = {"CP932": "cp932", "EUC-JP": "euc_jp", "GBK": "gb18030", "Big5": "cp950"}
# Windows-1252 would silently turn the letters of any other Latin alphabet into wrong ones.
_WESTERN_LANGUAGES = (
    "af br ca da de en es eu fi fil fo fr ga gd gl id is it la lb ms nb nl nn no oc pt sq sv sw"
)
_WESTERN_COSTS = {
    **dict.fromkeys("àáâãäåæçèéêëíîïñóôõöøùúüß", 4.5),
    **dict.fromkeys("ìðòûýþœÀÁÂÃÄÅÆÇÈÉÊÍÎÑÓÔÕÖØÚÜÞŒ¡¿ºª", 8.0),
    **SIGN_COSTS,
}
_ASCII_CHARACTER = 3.5
_NON_ASCII = re.compile(r"[^\x00-\x7f]+")
_HIGH_BYTES = re.compile(rb"[\x80-\xff]+")
_HALF_WIDTH = re.compile("[\uff61-\uff9f]")
_KANA = re.compile("[ぁ-ヿ]")

# What it costs for an encoding to be unusual for the languages, or foreign to them.
_UNUSUAL, _FOREIGN = 2.0, 6.0
# Closer than this, two readings are equally good, and choosing would be a guess.
_MARGIN = 1.5
# Text that costs more than this for each character is nonsense, even if nothing reads better.
_NONSENSE = 11.0
_WESTERN_NONSENSE = 8.0
_ALPHABETIC_NONSENSE, _KOREAN_NONSENSE = 7.0, 9.0


def likely_code_pages(sample: bytes, languages: Sequence[str]) -> list[str]:
    """Return the encodings that fit best: one if it is clear, several if not, or none."""
    known = [tag for tag in languages if primary(tag) != "und"]
    priors = _priors(known)
    costs = {}
    for encoding in (*_CODECS, _WESTERN):
        if encoding == _WESTERN:
            text = sample.decode("cp1252", "replace")
            each, limit = _western_costs(text), _WESTERN_NONSENSE
        else:
            text = sample.decode(_CODECS[encoding], "replace")
            each, limit = _east_asian_costs(text, _repertoire(encoding, known)), _NONSENSE
            if _is_plainly_japanese(text) and encoding in ("CP932", "EUC-JP"):
                priors.setdefault(encoding, _UNUSUAL)  # in a column that nobody asked for
            elif _is_plainly_japanese(text) and encoding == "GBK" and "ja" in map(primary, known):
                priors.setdefault(encoding, 2 * _UNUSUAL)  # saved on a Chinese computer
        if encoding == "CP932" and _is_split_in_halves(text, sample):
            continue
        if sum(each) <= limit * len(each):
            # Second bytes that one encoding absorbs are letters to pay for in another.
            plain = _ASCII_CHARACTER * (len(text) - len(each))
            costs[encoding] = sum(each) + plain + priors.get(encoding, _FOREIGN)
    is_japanese = any(
        _is_plainly_japanese(sample.decode(_CODECS[e], "replace"))
        for e in costs
        if e in ("CP932", "EUC-JP")
    )
    pages = {} if is_japanese and not known else _alphabetic_pages(sample, known)
    for encoding, (cost, prior) in pages.items():
        costs[encoding], priors[encoding] = cost + prior, prior
    if _WESTERN in costs and any(_read_alike(sample, _WESTERN, page) for page in pages):
        del costs[_WESTERN]
    best = [encoding for encoding, cost in costs.items() if cost < min(costs.values()) + _MARGIN]
    # An encoding foreign to the languages is never chosen, but it does cast doubt on the others.
    return best if len(best) > 1 or set(best) <= set(priors) else []


def _alphabetic_pages(sample: bytes, languages: Sequence[str]) -> dict[str, tuple[float, float]]:
    """Return the cost and the prior of each further code page in which the text makes sense."""
    found: dict[str, tuple[float, float]] = {}
    for encoding, (rank, written) in usual_code_pages(languages).items():
        text = sample.decode(codec_name(encoding), "replace")
        each = alphabetic_costs(text, written)
        limit = _KOREAN_NONSENSE if encoding == "CP949" else _ALPHABETIC_NONSENSE
        if sum(each) <= limit * len(each) and not any(
            _read_alike(sample, encoding, earlier) for earlier in found
        ):
            cost = sum(each) + _ASCII_CHARACTER * (len(text) - len(each))
            found[encoding] = cost, _UNUSUAL * (2 * bool(rank) + (not languages))
    return found


def _read_alike(sample: bytes, first: str, second: str) -> bool:
    return len({sample.decode(codec_name(page), "replace") for page in (first, second)}) == 1


def codec_name(encoding: str) -> str:
    """Return a name that Python knows; it has no Windows-874."""
    return re.sub("(?i)^windows-(?=874$)", "cp", encoding)


def _priors(languages: Sequence[str]) -> dict[str, float]:
    """Return the encodings that text in these languages is saved in, with the cost of each."""
    if not languages:
        return dict.fromkeys((*_CODECS, _WESTERN), 0.0)
    scripts = {script(tag) for tag in languages}
    latin = [primary(tag) for tag in languages if script(tag) in ("Latn", None)]
    priors = {}
    if latin and set(latin) <= set(_WESTERN_LANGUAGES.split()):
        priors[_WESTERN] = 0.0
    if "Jpan" in scripts:
        priors |= {"CP932": 0.0, "EUC-JP": 0.0}
    if scripts & {"Hans", "Hant"}:
        priors["GBK"] = 0.0 if "Hans" in scripts else _UNUSUAL
        priors["Big5"] = 0.0 if "Hant" in scripts else _UNUSUAL
    return priors


def _repertoire(encoding: str, languages: Sequence[str]) -> list[dict[str, float]]:
    if encoding == "GBK":  # which can also write traditional Chinese and Japanese
        wants_japanese = "ja" in map(primary, languages)
        return [simplified(), traditional(), *([japanese()] if wants_japanese else [])]
    return [traditional() if encoding == "Big5" else japanese()]


def _is_split_in_halves(text: str, sample: bytes) -> bool:
    """CP932 reads each character of a Korean or Chinese code page as two half-width kana."""
    runs = _HIGH_BYTES.findall(sample)
    is_mostly_kana = 2 * len(_HALF_WIDTH.findall(text)) > sum(map(len, _NON_ASCII.findall(text)))
    return is_mostly_kana and all(len(run) % 2 == 0 and min(run) > 0xA0 for run in runs)


def _is_plainly_japanese(text: str) -> bool:
    return 4 * len(_KANA.findall(text)) > sum(map(len, _NON_ASCII.findall(text)))


def _east_asian_costs(text: str, repertoires: list[dict[str, float]]) -> list[float]:
    each = []
    for run in _NON_ASCII.finditer(text):
        # One ideograph stuck to a Latin word is how "don’t" in Windows-1252 reads in CP932.
        if len(run[0]) == 1 and run[0].isalpha() and _touches(run, lower_case_only=True):
            each.append(UNHEARD_OF)
        else:
            readings = ([costs.get(c, UNHEARD_OF) for c in run[0]] for costs in repertoires)
            each += min(readings, key=sum)
    return each


def _western_costs(text: str) -> list[float]:
    """Western text has its accents in ones and twos, among ASCII letters."""
    each = []
    for run in _NON_ASCII.finditer(text):
        length = len(run[0].replace("\xa0", ""))
        in_place = length <= 1 or (length <= 3 and _touches(run, lower_case_only=False))
        each += [_WESTERN_COSTS.get(c, UNHEARD_OF) if in_place else UNHEARD_OF for c in run[0]]
    return each


def _touches(run: re.Match[str], lower_case_only: bool) -> bool:
    neighbours = (run.string[index : index + 1] for index in (run.start() - 1, run.end()))
    return any(map(str.islower if lower_case_only else str.isalpha, neighbours))
