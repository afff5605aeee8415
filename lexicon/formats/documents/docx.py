"""Word documents: their paragraphs, or the rows of their tables."""

from collections.abc import Iterator

from lexicon.formats.files.archives import Input, main_part, part_of
from lexicon.formats.files.xml_files import Element, XmlFile, children, name_of
from lexicon.formats.reading import Row

_SIGNS = {"tab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}
# Properties, tracked deletions, readings above characters, and the second copy of each text box.
_UNSEEN = ("pPr", "rPr", "del", "moveFrom", "rt", "Fallback")


def paragraphs(file: Input) -> list[str]:
    """Return the text as it reads with every change accepted, and then the notes."""
    return [
        line
        for part in ("document", "footnotes", "endnotes")
        for paragraph in _elements(file, part, "p")
        for line in _text(paragraph).split("\n")
        if line.strip()
    ]


def table_rows(file: Input) -> list[Row]:
    """Return the rows of all tables, numbered from 1."""
    return [
        Row(number, [_text(cell).strip() for cell in row.iter("{*}tc") if _row_of(cell) is row])
        for number, row in enumerate(_elements(file, "document", "tr"), 1)
        if not any(children(properties, "del") for properties in children(row, "trPr"))
    ]


def _row_of(cell: Element) -> Element:
    return next(cell.iterancestors("{*}tr"))


def _elements(file: Input, part: str, name: str) -> Iterator[Element]:
    if found := main_part(file) if part == "document" else part_of(file, f"word/{part}.xml"):
        yield from XmlFile(found).elements(name)


def _text(element: Element) -> str:
    name = name_of(element)
    if name == "t":
        return (element.text or "").replace("\n", " ")
    if name in _UNSEEN:
        return ""
    inside = _SIGNS.get(name, "") + "".join(map(_text, element))
    return {"p": f"{inside}\n", "txbxContent": f"\n{inside}"}.get(name, inside)
