"""Translation memories and translated files: TMX 1.1 to 1.4, and XLIFF 1 and 2."""

import re
from collections.abc import Iterator

from lexicon.formats.files.xml_files import (
    LANG,
    Element,
    XmlFile,
    children,
    inherited,
    name_of,
    words,
)
from lexicon.formats.language_choice import LanguageChoice, Pair
from lexicon.formats.reading import Skipped

# These hold the codes of the original file, or stand for them. Other inline tags hold words.
_CODES = ("bpt", "ept", "ph", "it", "ut", "x", "bx", "ex", "sc", "ec", "cp")
_BREAK = re.compile(
    r"(?:x-)?(?:lb|pb|br|tab|break|xlf:[lp]b)|<(?:\w+:)?(?:br|tab)\b.*|\\(?:n|t|line|tab|par)|\s+",
    re.I | re.S,
)
_BREAK_ATTRIBUTES = ("type", "ctype", "subType", "equiv", "equiv-text")
_OMEGAT_TAG = re.compile(r"</?[a-z]{1,2}\d+/?>")
_UNTRANSLATED = ("new", "needs-translation")


def tmx_pairs(file: XmlFile, choice: LanguageChoice) -> Iterator[Pair | Skipped]:
    original, is_omegat = "", False
    for unit in file.elements("header", "tu"):
        if name_of(unit) == "header":
            original, is_omegat = unit.get("srclang", ""), unit.get("creationtool") == "OmegaT"
            continue
        variants = [
            (variant.get(LANG) or variant.get("lang") or "?", segment)
            for variant in unit.iterchildren("{*}tuv")
            for segment in variant.iterchildren("{*}seg")
        ]
        picked = choice.pick(tuple(tag for tag, _ in variants), unit.get("srclang") or original)
        if isinstance(picked, str):
            yield Skipped(unit.sourceline, picked)
            continue
        source, target = (words(variants[index][1], _without_code) for index in picked)
        if is_omegat:  # which writes its own inline tags, such as <f0>, as text
            source, target = _OMEGAT_TAG.sub("", source), _OMEGAT_TAG.sub("", target)
        yield source, target, unit.sourceline, ""


def xliff_pairs(file: XmlFile, choice: LanguageChoice) -> Iterator[Pair | Skipped]:
    for unit in file.elements("trans-unit", "unit"):
        if unit.get("restype") == "x-gettext-domain-header":
            continue
        is_old, document = name_of(unit) == "trans-unit", inherited(unit, "original")
        attributes = ("source-language", "target-language") if is_old else ("srcLang", "trgLang")
        stated = [inherited(unit, attribute) for attribute in attributes]
        for segment in [unit] if is_old else children(unit, "segment"):
            source, target = (segment.find(f"{{*}}{side}") for side in ("source", "target"))
            tags = (
                tag or ("" if side is None else side.get(LANG, ""))
                for tag, side in zip(stated, (source, target), strict=True)
            )
            picked = choice.pick(tuple(tags))
            if isinstance(picked, str):
                yield Skipped(segment.sourceline, picked)
            elif cause := _unfit(segment, source, target):
                yield Skipped(segment.sourceline, cause)
            else:
                for texts in _sentences(segment, source, target):
                    yield texts[picked[0]], texts[picked[1]], segment.sourceline, document


def _unfit(segment: Element, source: Element, target: Element) -> str:
    if inherited(segment, "translate") == "no":
        return "it is marked as not to be translated"
    if source is None or target is None:
        return "it is not translated"
    state = "" if segment.get("approved") == "yes" else target.get("state", "")
    if state in _UNTRANSLATED or (
        segment.get("state") == "initial" and words(source) == words(target)
    ):
        return "it is not translated"
    return f"the translation is fuzzy ({state})" if state.startswith("needs-") else ""


def _sentences(unit: Element, source: Element, target: Element) -> list[tuple[str, str]]:
    """Split a paragraph where both sides are marked into the same sentences, as Trados does."""
    segmented = unit.find("{*}seg-source")
    if segmented is not None:
        left, right = (
            {m.get("mid"): m for m in side.iter("{*}mrk") if m.get("mtype") == "seg"}
            for side in (segmented, target)
        )
        if left and left.keys() == right.keys():
            return [(words(left[n], _without_code), words(right[n], _without_code)) for n in left]
    return [(words(source, _without_code), words(target, _without_code))]


def _without_code(tag: Element) -> str | None:
    name = name_of(tag)
    if name not in _CODES:
        return "" if tag.get("mtype") == "x-sdl-deleted" else None
    # Words can stand within a code, as the text of a footnote or the title of a link does.
    if inside := [words(flow, _without_code) for flow in children(tag, "sub")]:
        return f" {' '.join(inside)} "
    signs = (tag.text or "", *(tag.get(attribute, "") for attribute in _BREAK_ATTRIBUTES))
    return " " if name == "cp" or any(map(_BREAK.fullmatch, signs)) else ""
