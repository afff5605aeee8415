"""PowerPoint presentations: the paragraphs of each slide and of its notes, in the order shown."""

import posixpath
from collections.abc import Iterator

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input, part_of
from lexicon.formats.files.xml_files import Element, XmlFile, name_of

_PRESENTATION = "ppt/presentation.xml"
# Placeholders that repeat on every slide: its number, the date, the header and the footer.
_FURNITURE = ("sldNum", "dt", "hdr", "ftr")
_RELATED = ("diagramData", "notesSlide")  # SmartArt, and what the speaker says


def slide_paragraphs(file: Input) -> list[str]:
    found: list[str] = []
    for slide in _slides(file):
        related = list(_relations(file, slide).values())
        parts = [part for wanted in _RELATED for kind, part in related if kind == wanted]
        for part in dict.fromkeys([slide, *parts]):
            found += _paragraphs(file, part)
    return found


def _slides(file: Input) -> list[str]:
    """The names of the slides tell the order in which they were made, not that of the talk."""
    relations = _relations(file, _PRESENTATION)
    keys = [
        next((key for name, key in slide.attrib.items() if name.endswith("}id")), "")
        for slide in _elements(file, _PRESENTATION, "sldId")
    ]
    return list(dict.fromkeys(relations[key][1] for key in keys if key in relations))


def _relations(file: Input, part: str) -> dict[str, tuple[str, str]]:
    """Return the kind and name of each part that another refers to, by its key."""
    folder, name = posixpath.split(part)
    listing = part_of(file, f"{folder}/_rels/{name}.rels")
    return {
        relation.get("Id", ""): (
            relation.get("Type", "").rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, relation.get("Target", ""))).lstrip("/"),
        )
        for relation in (XmlFile(listing).elements("Relationship") if listing else ())
        if relation.get("TargetMode") != "External"
    }


def _elements(file: Input, part: str, *names: str) -> Iterator[Element]:
    found = part_of(file, part)
    if found is None:
        raise InputError(file.name, f"the presentation lacks its part {part}; save it again.")
    return XmlFile(found).elements(*names)


def _paragraphs(file: Input, part: str) -> Iterator[str]:
    # A fallback is a second copy of a shape, for older programs.
    for shape in _elements(file, part, "sp", "tc", "pt", "Fallback"):
        repeats = any(mark.get("type") in _FURNITURE for mark in shape.iter("{*}ph"))
        if name_of(shape) != "Fallback" and not repeats:
            for paragraph in shape.iter("{*}p"):
                runs = paragraph.iter("{*}t", "{*}br")
                text = "".join(" " if name_of(run) == "br" else run.text or "" for run in runs)
                if text.strip():
                    yield " ".join(text.split())
