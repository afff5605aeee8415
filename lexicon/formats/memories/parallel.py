"""Line-parallel text: two files in which line n of one translates line n of the other."""

from collections.abc import Sequence
from pathlib import Path

from lexicon.errors import InputError
from lexicon.formats.files.file_names import target_comes_first
from lexicon.formats.files.lines import TextFile, encodings_of
from lexicon.formats.reading import Layout, Reading, collect
from lexicon.wording import counted


def read_parallel(
    paths: Sequence[Path], files: Sequence[TextFile], languages: tuple[str, str]
) -> Reading:
    """Pair the lines of two files. Only blank lines at the end may differ in number."""
    length = max(file.length for file in files)
    if any(len(file.lines) < length for file in files):
        first, second = files
        counts = counted(first.length, "line")
        cause = f"the file has {counts} but {second.name} has {second.length:,}"
        advice = "if they are not aligned, read them as documents"
        raise InputError(first.name, f"{cause}; parallel files need the same number; {advice}.")
    turned = target_comes_first(paths, [file.lines for file in files], languages)
    source, target = reversed(files) if turned else files
    rows = ((source.lines[i], target.lines[i], i + 1, "") for i in range(length))
    layout = Layout("Line-parallel text", encodings_of([source, target]), source.name, target.name)
    return collect(f"{source.name} and {target.name}", rows, layout)
