"""String resources in XML: Android's strings.xml and .NET's .resx."""

import re
from collections.abc import Iterator

from lexicon.formats.files.xml_files import Element, XmlFile, children, name_of
from lexicon.formats.strings.messages import KeyedString
from lexicon.formats.strings.properties import unescaped

_REFERENCE = re.compile(r"[@?](?:[\w.]+:)?\w+/[\w.]+")
# Quotation marks only keep the spaces between them, unless they have a backslash.
_QUOTE = re.compile(r'(\\.)|"', re.S)


def android_strings(file: XmlFile) -> Iterator[KeyedString]:
    for element in file.elements("string", "plurals", "string-array"):
        key = element.get("name", "")
        if (product := element.get("product", "default")) != "default":
            key = f"{key} ({product})"
        fixed = element.get("translatable") == "false"
        items = {
            f"{key}[{item.get('quantity', index)}]": item
            for index, item in enumerate(children(element, "item"))
        }
        for name, item in ({key: element} if name_of(element) == "string" else items).items():
            text = " ".join(_inside(item).split())
            unfit = "it only refers to another string" * bool(_REFERENCE.fullmatch(text))
            unfit = "it is marked as not to be translated" if fixed else unfit
            text = unescaped(_QUOTE.sub(lambda found: found[1] or "", text))
            yield KeyedString(name, text, item.sourceline, unfit)


def _inside(element: Element) -> str:
    inner = (" " * (name_of(tag) == "br") + _inside(tag) + (tag.tail or "") for tag in element)
    return (element.text or "") + "".join(inner)


def resx_strings(file: XmlFile) -> Iterator[KeyedString]:
    for element in file.elements("data"):
        key = element.get("name", "")
        # The others are pictures, sizes, and the names of a form's controls.
        if not (element.get("type") or element.get("mimetype") or key.startswith(">>")):
            text = "".join(value.text or "" for value in children(element, "value"))
            yield KeyedString(key, text, element.sourceline)
