"""Whether anyone has confirmed a segment, as XLIFF and each CAT tool record it."""

from functools import lru_cache
from typing import NamedTuple

from lexicon.formats.files.xml_files import Element
from lexicon.formats.termbases.statuses import is_rejected, is_unconfirmed

PHRASE = "{http://www.memsource.com/mxlf/2.0}"
_TRADOS = "{http://sdl.com/FileTypes/SdlXliff/1.0}"
_MEMOQ = "{MQXliff}"
_CHECKED = ("final", "signed-off", "reviewed")
_SUGGESTED = ("fuzzy-match", "mt-suggestion", "tm-suggestion", "leveraged-mt")


class SegmentStatus(NamedTuple):
    """A segment about which a file says nothing is neither confirmed, a draft nor rejected."""

    name: str = ""
    is_confirmed: bool = False
    is_draft: bool = False
    is_rejected: bool = False


def segment_status(unit: Element, target: Element, sentence: str | None) -> SegmentStatus:
    """Return the status of a unit, or of one `sentence` of it. A tool's own outranks XLIFF's."""
    if stated := unit.get(f"{_MEMOQ}status"):
        return _named(stated)
    if (level := unit.get(f"{PHRASE}confirmed")) is not None:
        return _named("unconfirmed" if level in ("0", "false", "") else "confirmed")
    # In the id of a sentence that was split, the marks have _x0020_ for a space.
    name = sentence and sentence.replace("_x0020_", " ")
    for definition in unit.iter(f"{_TRADOS}seg"):
        if name is None or definition.get("id") in (name, sentence):
            return _named(definition.get("conf", "Not translated"))
    state = target.get("state") or unit.get("state", "")
    return _standard(state, target.get("state-qualifier", ""), unit.get("approved") == "yes")


@lru_cache(maxsize=256)
def _named(status: str) -> SegmentStatus:
    is_draft, rejected = is_unconfirmed(status), is_rejected(status)
    return SegmentStatus(status, not (is_draft or rejected), is_draft, rejected)


@lru_cache(maxsize=256)
def _standard(state: str, qualifier: str, is_approved: bool) -> SegmentStatus:
    if rejection := next(filter(is_rejected, (qualifier, state)), None):
        return SegmentStatus(rejection, is_rejected=True)
    if is_approved or state in _CHECKED:
        return SegmentStatus(state, is_confirmed=True)
    if state in ("new", "initial") or state.startswith("needs-"):
        return SegmentStatus(state, is_draft=True)
    if qualifier in _SUGGESTED:
        return SegmentStatus(qualifier, is_draft=True)
    return _named(state.removeprefix("x-")) if state else SegmentStatus()
