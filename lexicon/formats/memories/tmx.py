"""Translation memories: TMX 1.1 to 1.4."""

import re
from collections.abc import Iterator

from lexicon.formats.files.xml_files import LANG, Element, XmlFile, name_of
from lexicon.formats.language_choice import LanguageChoice, Pair
from lexicon.formats.memories.inline import segment_text, without_marks
from lexicon.formats.reading import Skipped

_OMEGAT_TAG = re.compile(r"</?[a-z]{1,2}\d+/?>")
_PHRASE = re.compile("memsource|phrase", re.IGNORECASE)
# Properties such as x-document, filename, and Trados's fields x-File name:SingleString.
_DOCUMENT = re.compile(r"(?:x-|txt::|att::)?(?:document|doc|file)[ _-]?(?:name)?(?::\w+)?", re.I)
_NUMBERED = re.compile(r"([^\W\d_].*):\d+")  # an id such as manual:12


def tmx_pairs(file: XmlFile, choice: LanguageChoice) -> Iterator[Pair | Skipped]:
    original, is_omegat, is_phrase = "", False, False
    for unit in file.elements("header", "tu"):
        if name_of(unit) == "header":
            original, tool = unit.get("srclang", ""), unit.get("creationtool", "")
            is_omegat, is_phrase = tool == "OmegaT", bool(_PHRASE.match(tool))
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
        source, target = (segment_text(variants[index][1]) for index in picked)
        # These two write their own inline tags, such as <f0> and {1>, as text.
        if is_omegat:
            source, target = _OMEGAT_TAG.sub("", source), _OMEGAT_TAG.sub("", target)
        elif is_phrase:
            source, target = without_marks(source), without_marks(target)
        yield source, target, unit.sourceline, _document(unit)


def _document(unit: Element) -> str:
    """TMX has no place for the document that a unit comes from, so each tool has its own."""
    for prop in unit.iterchildren("{*}prop"):
        if _DOCUMENT.fullmatch(prop.get("type", "")) and (name := (prop.text or "").strip()):
            return name
    numbered = _NUMBERED.fullmatch(unit.get("tuid", ""))
    return numbered[1] if numbered else ""
