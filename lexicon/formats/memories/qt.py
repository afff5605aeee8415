"""Qt Linguist's translation sources (.ts)."""

from collections.abc import Iterator

from lexicon.formats.files.xml_files import Element, XmlFile, children, inherited, name_of, words
from lexicon.formats.language_choice import UNSTATED, LanguageChoice, Pair
from lexicon.formats.memories.accelerators import without_accelerators
from lexicon.formats.reading import Skipped
from lexicon.formats.strings.locales import path_language
from lexicon.text.languages.tags import primary, read_tag

# Qt's first plural form is for one thing, except in Arabic, where it is for none.
_SINGULAR = {"ar": 1}


def qt_pairs(file: XmlFile, choice: LanguageChoice) -> Iterator[Pair | Skipped]:
    """Messages are in English unless the file says otherwise."""
    named = path_language(file.name, choice.asked or ())[0] or UNSTATED
    for message in file.elements("message"):
        target = inherited(message, "language") or named
        language = primary(read_tag(target) or "und")
        source = inherited(message, "sourcelanguage") or (UNSTATED if language == "en" else "en")
        picked = choice.pick((source, target))
        original, translation = (message.find(f"{{*}}{tag}") for tag in ("source", "translation"))
        texts = _text(original, 0), _text(translation, _SINGULAR.get(language, 0))
        state = "" if translation is None else translation.get("type", "")
        if isinstance(picked, str):
            yield Skipped(message.sourceline, picked)
        elif state in ("obsolete", "vanished"):
            yield Skipped(message.sourceline, "the message is obsolete")
        elif not texts[1]:
            yield Skipped(message.sourceline, "the message is not translated")
        elif state == "unfinished" and (skipped := choice.unconfirmed(message.sourceline, state)):
            yield skipped
        else:
            texts = without_accelerators(*texts, "&")
            yield texts[picked[0]], texts[picked[1]], message.sourceline, ""


def _text(element: Element | None, form: int) -> str:
    """Return one plural form, and of its variants for narrow screens the first and longest."""
    if element is None:
        return ""
    if plurals := children(element, "numerusform"):
        element = plurals[min(form, len(plurals) - 1)]
    element = next(iter(children(element, "lengthvariant")), element)
    return words(element, lambda tag: " " if name_of(tag) == "byte" else None)
