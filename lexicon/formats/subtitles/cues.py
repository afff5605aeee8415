"""The cues of a subtitle file: SubRip, WebVTT, SBV, SubStation Alpha and MicroDVD.

pysubs2 reads the last two. It will not do for the others: it takes the names and notes of WebVTT
for speech, drops a line that is only a number, and gives no line for a damaged time.
"""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from lexicon.errors import InputError
from lexicon.formats.documents.wrapping import joined
from lexicon.formats.files.lines import TextFile
from lexicon.formats.reading import Skipped

_TIME = r"(?:(\d{1,4}):)?(\d{1,2}):(\d{1,2})(?:[.,:](\d{1,3}))?"
_TIMING = re.compile(rf"\s*{_TIME}(?:\s*-{{1,2}}>\s*|(?<=\.\d{{3}}),){_TIME}(?:\s.*)?")
_OPENING = re.compile(
    rf"\s*(?:WEBVTT\b|\[Script Info\]|\{{\d+\}}\{{\d*\}}|(?:.*\n){{0,6}}?{_TIME}\s*-->\s*{_TIME}"
    r"(?: +\w+:\S+)*[ \t,;]*\n"
    r"|\d:\d\d:\d\d\.\d{3},\d:\d\d:\d\d\.\d{3}\s)"
)
_FRAMES = re.compile(r"\s*\{\d+\}\{\d*\}")
_NOT_A_CUE = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)")
# Readings above characters, tags, the override codes of SubStation Alpha, and [door slams].
_UNSPOKEN = re.compile(
    r"<rt>.*?</rt>|</?(?:[ibusc]|v|font|span|ruby|lang)(?:[\s.][^<>]*)?>|<[\d:.]+>"
    r"|\{[\\yY][^{}]*\}|\[[^\[\]]*\]|[♪♫\u200e\u200f\u202a-\u202e]"
)
_LONE_DASH = re.compile(r"^[-–\s]*$")
_USUAL_FIELDS = ["Layer", "Start", "End", "Style", "Name", "L", "R", "V", "Effect", "Text"]
_USUAL_FRAME_RATE = 25.0  # where a file states none; pairing finds the true speed


class Cue(NamedTuple):
    start: float  # seconds
    end: float
    text: str
    line: int


def is_subtitles(head: str) -> bool:
    return _OPENING.match(head.replace("\r", "\n").replace("\n\n", "\n")) is not None


def read_cues(file: TextFile) -> tuple[list[Cue], list[Skipped]]:
    """Return the cues in order of time, and those that cannot be used."""
    first = next(line.strip() for line in file.lines if line.strip())
    is_scripted = first.startswith("[Script Info]") or _FRAMES.match(first)
    cues, skipped = [], []
    for cue in _library_cues(file) if is_scripted else _plain_cues(file):
        if isinstance(cue, Skipped):
            skipped.append(cue)
        elif not cue.text:
            skipped.append(Skipped(cue.line, "the cue holds no speech"))
        elif cue.end <= cue.start:
            skipped.append(Skipped(cue.line, "the cue ends before it starts"))
        else:
            cues.append(cue)
    if not cues:
        line, cause = (skipped[0].line, skipped[0].cause) if skipped else (1, "this is no cue")
        raise InputError(file.name, f"{cause}, and the file has no other subtitles.", line)
    return sorted(cues), skipped


def _plain_cues(file: TextFile) -> Iterator[Cue | Skipped]:
    lines = [line.strip() for line in file.lines]
    timed = [index for index, line in enumerate(lines) if "-->" in line or _TIMING.fullmatch(line)]
    is_vtt = next(filter(None, lines)).startswith("WEBVTT")
    for index, following in zip(timed, [*timed[1:], len(lines)], strict=False):
        body = lines[index + 1 : following]
        # The number or name of the next cue stands right above its times.
        is_named = body[-2:-1] == [""] if is_vtt else "".join(body[-1:]).isdecimal()
        if following < len(lines) and is_named:
            body.pop()
        said = _said(body, is_vtt)
        if times := _TIMING.fullmatch(lines[index]):
            start, end = _seconds(*times.groups()[:4]), _seconds(*times.groups()[4:])
            yield Cue(start, end, _speech(body[:said]), index + 1)
        else:
            yield Skipped(index + 1, "the times of the cue cannot be read")
        rest = [(place, line) for place, line in enumerate(body[said:], index + said + 2) if line]
        if rest and not _NOT_A_CUE.match(rest[0][1]):
            yield Skipped(rest[0][0], "this text has no times that can be read")


def _said(body: list[str], is_vtt: bool) -> int:
    """Return how many lines belong to a cue. In SubRip a blank line may stray into one."""
    for index, line in enumerate(body):
        following = "".join(body[index + 1 : index + 2])
        if not line and (is_vtt or following.isdecimal() or re.match(_TIME, following)):
            return index
    return len(body)


def _seconds(hours: str | None, minutes: str, seconds: str, fraction: str | None) -> float:
    return int(hours or 0) * 3600 + int(minutes) * 60 + float(f"{seconds}.{fraction or 0}")


def _speech(lines: list[str]) -> str:
    text = re.sub(r"(?i)<br\s*/?>|\\N", "\n", "\n".join(lines))
    spoken = (" ".join(line.split()) for line in _UNSPOKEN.sub("", text).split("\n"))
    text = joined([line for line in spoken if not _LONE_DASH.match(line)])
    return re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), text).strip()


def _usual_event(line: str, fields: list[str]) -> str:
    """pysubs2 takes the fields to be in their usual order, whatever the file says."""
    event = dict(zip(fields, line.partition(":")[2].split(",", len(fields) - 1), strict=False))
    start, end, text = (event.get(name, "").strip() for name in ("Start", "End", "Text"))
    return f"[Events]\nDialogue: 0,{start},{end},,,0,0,0,,{text}"


def _library_cues(file: TextFile) -> Iterator[Cue | Skipped]:
    """Read a line at a time, so that a damaged one is named and the others are kept."""
    import pysubs2

    fields = _USUAL_FIELDS
    for number, line in enumerate(map(str.strip, file.lines), 1):
        if line.startswith("Format:") and line.endswith("Text"):
            fields = [name.strip() for name in line.removeprefix("Format:").split(",")]
        kind = "microdvd" if _FRAMES.match(line) else "ass"
        if kind == "ass" and not line.startswith("Dialogue:"):
            continue
        script = line if kind == "microdvd" else _usual_event(line, fields)
        try:
            (event,) = pysubs2.SSAFile.from_string(script, kind, fps=_USUAL_FRAME_RATE)
        except (ValueError, pysubs2.Pysubs2Error):
            yield Skipped(number, "the cue cannot be read")
            continue
        lines = [] if event.is_drawing else event.plaintext.split("\n")
        yield Cue(event.start / 1000, event.end / 1000, _speech(lines), number)
