"""From two subtitle files to pairs of what is said at the same time."""

from collections.abc import Iterator, Sequence

from lexicon.errors import InputError
from lexicon.formats.documents.wrapping import joined
from lexicon.formats.files.lines import TextFile
from lexicon.formats.language_choice import Pair
from lexicon.formats.reading import Skipped
from lexicon.formats.subtitles.cues import Cue, read_cues

_ALONE = "the other file shows nothing at this time"


def subtitle_texts(file: TextFile) -> list[str]:
    return [cue.text for cue in read_cues(file)[0]]


def timed_pairs(source: TextFile, target: TextFile) -> Iterator[Pair | Skipped]:
    """Lines are those of the source, unless a cause names the other file."""
    import numpy as np

    from lexicon.formats.subtitles.timing import linked, synchronised

    (originals, skipped), (translations, others) = read_cues(source), read_cues(target)
    times = np.array([cue[:2] for cue in originals])
    moved = synchronised(times, np.array([cue[:2] for cue in translations]))
    if moved is None:
        cause = f"its times do not fit those of {target.name}, however they are shifted"
        raise InputError(source.name, f"{cause}; check that both are of the same film.")
    yield from skipped
    for left, right in linked(times, moved):
        if left and right:
            yield _text(originals, left), _text(translations, right), originals[left[0]].line, ""
        elif left:
            yield Skipped(originals[left[0]].line, _ALONE)
        else:
            others.append(Skipped(translations[right[0]].line, _ALONE))
    yield from (Skipped(row.line, f"{row.cause} (a line of {target.name})") for row in others)


def _text(cues: Sequence[Cue], chosen: Sequence[int]) -> str:
    # A line is repeated for each layer of an effect, and for each shot that it lasts.
    texts = [cues[index].text for index in sorted(chosen)]
    return joined([text for text, last in zip(texts, ["", *texts], strict=False) if text != last])
