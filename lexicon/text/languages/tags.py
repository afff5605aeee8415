"""Language tags (BCP 47), and the names by which people write them.

langcodes is imported inside each function, so that a command which never needs it starts fast.
"""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from lexicon.errors import LexiconError

_FIRST = ("en", "ja", "zh")
_OTHERS = (
    "af ar bg bn ca cs cy da de el eo es et eu fa fi fil fr ga gl gu he hi hr hu hy id is it ka kk "
    "km ko la lo lt lv mk ml mn mr ms my nb ne nl pa pl pt ro ru si sk sl sq sr sv sw ta te th tr "
    "uk ur uz vi yue"
)
# Codes that in a header or a file name are far more often ordinary words or abbreviations.
_WORDLIKE_CODES = (
    "am an as be id is my no or so to "
    "aka arg arm ave bam bar bat bis bur cat cos div est fin fry geo her ice ind kin lit log mac "
    "mal mar may mon nav nor pan per roh run sag san sin sun tam tel ton ven vol"
)
# Country codes that people write for the language, and that no language has as its own code.
_COUNTRY_CODES = {"jp": "ja", "cn": "zh", "cz": "cs", "dk": "da", "gr": "el", "ua": "uk"}
# The three letters by which Windows and its localisers know a language, where ISO has others.
_WINDOWS_CODES = {"enu": "en-US", "chs": "zh-Hans", "cht": "zh-Hant", "ptb": "pt-BR", "esn": "es"}
# Everyday names that the Unicode locale data lacks.
_INFORMAL_NAMES = {
    "mandarin": "zh",
    "汉语": "zh",
    "漢語": "zh",
    "中国语": "zh",
    "英文": "en",
    "日文": "ja",
    "和文": "ja",
    "英訳": "en",
    "英译": "en",
    "英譯": "en",
    "和訳": "ja",
    "邦訳": "ja",
    "韩文": "ko",
    "韓文": "ko",
    "영문": "en",
    "국문": "ko",
    "한글": "ko",
    "farsi": "fa",
    "castellano": "es",
    "bahasa indonesia": "id",
    "bahasa melayu": "ms",
}
_INFORMAL_REGIONS = {"UK": "GB", "PRC": "CN", "USA": "US"}
# Besides its own name, a language is recognised by its name in these and in those asked for.
_NAMING_LANGUAGES = ("en", "ja", "zh", "zh-Hant", "de", "fr", "es")
# Words that may stand beside a language in a header without changing what the column holds.
_FILLER = re.compile(
    r"(?<![^\W_])(?:source|target|src|tgt|trg|text|term|sentence|segment|word|phrase|translation)"
    r"s?(?![^\W_])",
    re.IGNORECASE,
)
_TAG = re.compile(r"([a-z]{2,3})(?:[-_][a-z]{4})?(?:[-_](?:[a-z]{2}|\d{3}))?", re.I | re.ASCII)
_QUALIFIED = re.compile(r"(.+?) ?\((.+)\)")
_LONGEST_LABEL = 60


@lru_cache(maxsize=1024)
def canonical(tag: str) -> str:
    """Return the canonical form of a tag: `EN_us` gives `en-US`, and `jpn` gives `ja`."""
    import langcodes

    try:
        if langcodes.tag_is_valid(tag.strip()):
            return langcodes.standardize_tag(tag.strip())
    except ValueError:
        pass
    meant = _COUNTRY_CODES.get(tag.strip().lower()) or _named(tag.strip(), ())
    advice = f'did you mean "{meant}"?' if meant else "use one such as en, ja or pt-BR."
    raise LexiconError(f'"{tag}" is not a language code; {advice}')


@lru_cache(maxsize=1024)
def primary(tag: str) -> str:
    """Return the language alone: `en-US` gives `en`, and `cmn` gives `zh`."""
    if tag in _FIRST:  # which spares an analyser's process the import
        return tag
    import langcodes

    return langcodes.Language.get(canonical(tag)).prefer_macrolanguage().language or "und"


@lru_cache(maxsize=1024)
def script(tag: str) -> str | None:
    """Return the ISO 15924 code of the script that a tag states or implies, such as `Jpan`."""
    import langcodes

    language = langcodes.Language.get(canonical(tag)).prefer_macrolanguage()
    if language.script or not language.language:
        return language.script
    if not _is_well_known(language.language):
        return None  # langcodes answers "Latn" for any language that it knows nothing about
    return language.maximize().script


def direction(tag: str) -> str:
    """Return "rtl" for a language that is written from right to left, and else "ltr"."""
    leftwards = ("Arab", "Aran", "Hebr", "Syrc", "Thaa", "Nkoo", "Adlm", "Rohg", "Mand")
    return "rtl" if script(tag) in leftwards else "ltr"


def language_name(tag: str) -> str:
    """Return the English name of a language, with its region or script if the tag has one."""
    import langcodes

    return langcodes.Language.get(canonical(tag)).display_name("en")


def common_languages() -> list[str]:
    """Return tags for a drop-down: those with their own analysers, then others by name."""
    return [*_FIRST, *sorted(_OTHERS.split(), key=language_name)]


def recognise(label: str, wanted: Sequence[str] = ()) -> str | None:
    """Return the tag that a column header or a part of a file name stands for, if any.

    Rare languages, and codes that are also words ("id", "no"), count only when they are `wanted`.
    """
    if len(label) > _LONGEST_LABEL:
        return None
    label = " ".join(unicodedata.normalize("NFKC", label).split())
    asked = tuple(primary(tag) for tag in wanted)
    for tag in wanted:
        if label.replace("_", "-").casefold() == tag.casefold():
            return canonical(tag)
    label = _FILLER.sub("", label).strip(" _-.:")
    if label.startswith(("(", "[")) and label.endswith((")", "]")):
        label = label[1:-1]
    return _coded(label, asked) or _named(label, asked) or _qualified(label, asked)


@lru_cache(maxsize=1024)
def read_tag(label: str) -> str | None:
    """Return the tag that a file means by what it gives as a language: `EN_us`, `jp`, `German`."""
    if not label.strip() or len(label) > _LONGEST_LABEL:
        return None
    try:
        return canonical(label)
    except LexiconError:
        return recognise(label) or read_tag(label.replace("_", "-").rpartition("-")[0])


def _is_well_known(language: str) -> bool:
    return len(language) == 2 or language in _OTHERS.split()


def _coded(label: str, asked: tuple[str, ...]) -> str | None:
    import langcodes

    label = (_COUNTRY_CODES | _WINDOWS_CODES).get(label.lower(), label)
    if not _TAG.fullmatch(label) or not langcodes.tag_is_valid(label):
        return None
    language = primary(label)
    if language in asked:
        return canonical(label)
    if label.lower() in _WORDLIKE_CODES.split() or not _is_well_known(language):
        return None
    return canonical(label)


def _named(label: str, asked: tuple[str, ...]) -> str | None:
    import langcodes

    folded = label.casefold()
    if folded in _INFORMAL_NAMES:
        return _INFORMAL_NAMES[folded]
    try:
        found = langcodes.find(label)
    except LookupError:
        return None
    if not found.language or not (found.language in asked or _is_well_known(found.language)):
        return None  # there are languages called Label, Even and Are
    # The search also matches prefixes, and names in hundreds of languages, so check its answer.
    locales = (*_NAMING_LANGUAGES, *asked, found.to_tag())
    from language_data.names import code_to_names

    names = code_to_names(found.to_tag())
    if any(names.get(locale, "").casefold() == folded for locale in locales):
        return found.to_tag()
    return None


def _qualified(label: str, asked: tuple[str, ...]) -> str | None:
    """Recognise "English (US)", "Chinese (Traditional)" and "Japanese (ja-JP)"."""
    import langcodes

    match = _QUALIFIED.fullmatch(label)
    language = match and (_coded(match[1], asked) or _named(match[1], asked))
    if not match or not language:
        return None
    qualifier = match[2].strip()
    repeated = _coded(qualifier, asked) or _named(qualifier, asked)
    if repeated and primary(repeated) == primary(language):
        return repeated
    if regional := _coded(f"{language}-{_INFORMAL_REGIONS.get(qualifier, qualifier)}", asked):
        return regional
    for kind in ("territory", "script"):
        try:
            subtag = getattr(langcodes.Language.find_name(kind, qualifier), kind)
        except LookupError:
            continue
        return _coded(f"{language}-{subtag}", asked)
    return None
