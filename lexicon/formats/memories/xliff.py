"""Translated files: XLIFF 1 and 2, also as Trados, memoQ and Phrase write them."""

from collections import ChainMap
from collections.abc import Iterator, Mapping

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
from lexicon.formats.memories.confirmation import PHRASE, SegmentStatus, segment_status
from lexicon.formats.memories.inline import (
    PHRASE_PLACEHOLDER,
    html_text,
    segment_text,
    without_marks,
)
from lexicon.formats.reading import Skipped

_HTML = ("html", "xhtml", "htmlbody")
_LOCKED_TEXT = "lockTU_"  # opens the id of a unit that Trados refers to from within a segment


def xliff_pairs(file: XmlFile, choice: LanguageChoice) -> Iterator[Pair | Skipped]:
    file_codes: dict[str, str] = {}
    for unit in file.elements("trans-unit", "unit", "tag-defs"):
        if (name := name_of(unit)) == "tag-defs":  # where Trados keeps what its tags stand for
            file_codes = {
                tag.get("id"): code.text or "" for tag in unit for code in children(tag, "ph")
            }
        elif unit.get("id", "").startswith(_LOCKED_TEXT):
            file_codes[unit.get("id")] = "".join(map(segment_text, children(unit, "source")))
        elif unit.get("restype") != "x-gettext-domain-header":
            own = _own_codes(unit) if name == "unit" or len(unit) > 2 else {}
            yield from _unit_pairs(unit, ChainMap(own, file_codes) if own else file_codes, choice)


def _own_codes(unit: Element) -> dict[str, str]:
    """Return the native codes of XLIFF 2's `originalData`, or of Phrase's marks."""
    codes = {}
    for code in unit.iter("{*}data", f"{PHRASE}mark"):
        content = code.find(f"{PHRASE}content")
        # A control character in XLIFF 2 is an element.
        codes[code.get("id")] = (
            content.text if content is not None else code.text or " " * len(code)
        )
    return {name: code or "" for name, code in codes.items()}


def _unit_pairs(
    unit: Element, codes: Mapping[str, str], choice: LanguageChoice
) -> Iterator[Pair | Skipped]:
    is_old, document = name_of(unit) == "trans-unit", inherited(unit, "original")
    attributes = ("source-language", "target-language") if is_old else ("srcLang", "trgLang")
    stated = [inherited(unit, attribute) for attribute in attributes]
    for segment in [unit] if is_old else children(unit, "segment"):
        line = segment.sourceline
        parts = {name_of(part): part for part in reversed(segment)}
        source, target = parts.get("source"), parts.get("target")
        tags = (
            tag or ("" if side is None else side.get(LANG, ""))
            for tag, side in zip(stated, (source, target), strict=True)
        )
        picked = choice.pick(tuple(tags))
        if isinstance(picked, str):
            yield Skipped(line, picked)
        elif _is_protected(segment):
            yield Skipped(line, "it is marked as not to be translated")
        elif source is None or target is None:
            yield Skipped(line, "it is not translated")
        else:
            for sides in _sentences(segment, source, target):
                texts = [_text(side, unit, codes) for side in sides]
                status = segment_status(segment, target, sides[0].get("mid"))
                skipped = _withheld(status, texts, line, choice)
                yield skipped or (texts[picked[0]], texts[picked[1]], line, document)


def _is_protected(segment: Element) -> bool:
    return inherited(segment, "translate") == "no" and not any(
        mark.get("translate") == "yes" for mark in segment.iter("{*}mrk")
    )


def _sentences(unit: Element, source: Element, target: Element) -> list[tuple[Element, Element]]:
    """Split a paragraph where both sides are marked into sentences, as Trados does."""
    segmented = unit.find("{*}seg-source") if len(unit) > 2 else None
    if segmented is not None:
        left, right = (
            {m.get("mid"): m for m in side.iter("{*}mrk") if m.get("mtype") == "seg"}
            for side in (segmented, target)
        )
        if right and right.keys() <= left.keys():
            return [(left[n], right.get(n, target.makeelement("mrk"))) for n in left]
    return [(source, target)]


def _text(side: Element, unit: Element, codes: Mapping[str, str]) -> str:
    text = segment_text(side, codes)
    if unit.get(f"{PHRASE}confirmed") is not None:
        return without_marks(text, PHRASE_PLACEHOLDER, codes)
    # Where tags are elements, as they should be, whatever else looks like HTML is text.
    if ("<" in text or "&" in text) and not len(side) and inherited(unit, "datatype") in _HTML:
        return html_text(words(side))
    return text


def _withheld(
    status: SegmentStatus, texts: list[str], line: int, choice: LanguageChoice
) -> Skipped | None:
    if status.is_rejected:
        return Skipped(line, f"the translation is rejected ({status.name})")
    if status.is_confirmed:
        return None
    if not texts[1] and texts[0]:
        return Skipped(line, "it is not translated")
    is_copy = texts[0] == texts[1] and (status.is_draft or _is_prose(texts[0]))
    if is_copy and not choice.options.copies:
        return Skipped(line, "the translation is a copy of the source")
    return choice.unconfirmed(line, f"not confirmed ({status.name})") if status.is_draft else None


def _is_prose(text: str) -> bool:
    """With no status to go by, a name or a single word may well be its own translation."""
    return any(word.strip(".,!?:").isalpha() and word.islower() for word in text.split()[1:])
