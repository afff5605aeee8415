"""PowerPoint presentations: the paragraphs of each slide and of its notes, in the order shown."""

import posixpath
from collections.abc import Iterator, Mapping

from lexicon.errors import InputError
from lexicon.formats.files.archives import Input, parts_of
from lexicon.formats.files.xml_files import XmlFile, name_of

_PRESENTATION = "ppt/presentation.xml"
# Placeholders that repeat on every slide: its number, the date, the header and the footer.
_FURNITURE = ("sldNum", "dt", "hdr", "ftr")
_RELATED = ("diagramData", "notesSlide")  # SmartArt, and what the speaker says


def slide_paragraphs(file: Input) -> list[str]:
    parts, names = parts_of(file), list[str]()
    for slide in _slides(parts):
        related = _relations(parts, slide).values()
        names += [slide, *(name for wanted in _RELATED for kind, name in related if kind == wanted)]
    if lacking := [name for name in names if name not in parts]:
        raise InputError(file.name, f"the presentation lacks its part {lacking[0]}; save it again.")
    return [text for name in dict.fromkeys(names) for text in _paragraphs(parts[name])]


def _slides(parts: Mapping[str, Input]) -> list[str]:
    """The names of the slides tell the order in which they were made, not that of the talk."""
    relations = _relations(parts, _PRESENTATION)
    keys = [
        next((key for name, key in slide.attrib.items() if name.endswith("}id")), "")
        for slide in XmlFile(parts[_PRESENTATION]).elements("sldId")
    ]
    listed = list(dict.fromkeys(relations[key][1] for key in keys if key in relations))
    stored = (name for name in parts if posixpath.dirname(name) == "ppt/slides")
    return listed or sorted(stored, key=lambda name: (len(name), name))


def _relations(parts: Mapping[str, Input], part: str) -> dict[str, tuple[str, str]]:
    """Return the kind and name of each part that another refers to, by its key."""
    folder, name = posixpath.split(part)
    listing = parts.get(f"{folder}/_rels/{name}.rels")
    return {
        relation.get("Id", ""): (
            relation.get("Type", "").rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, relation.get("Target", ""))).lstrip("/"),
        )
        for relation in (XmlFile(listing).elements("Relationship") if listing else ())
        if relation.get("TargetMode") != "External"
    }


def _paragraphs(part: Input) -> Iterator[str]:
    # A fallback is a second copy of a shape, for older programs.
    for shape in XmlFile(part).elements("sp", "tc", "pt", "Fallback"):
        repeats = any(mark.get("type") in _FURNITURE for mark in shape.iter("{*}ph"))
        if name_of(shape) != "Fallback" and not repeats:
            for paragraph in shape.iter("{*}p"):
                runs = paragraph.iter("{*}t", "{*}br")
                text = "".join(" " if name_of(run) == "br" else run.text or "" for run in runs)
                if text.strip():
                    yield " ".join(text.split())
