"""A corpus of any size, made from the two public ones."""

import random
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from benchmarks.harness import Bench
from lexicon.formats import read_corpus, write_table

RENAMED = 0.3  # the share of names that are new in each further copy

_NAME = re.compile(r"(?<=\w )[A-Z][a-z]{3,}")
_KATAKANA = re.compile("[ァ-ヴー]{3,}")


def mixed_corpus(bench: Bench, size: int) -> Path:
    return write_pairs(bench, f"mixed-{size}", mixed_pairs(bench, size))


def mixed_pairs(bench: Bench, size: int) -> Iterator[tuple[str, ...]]:
    """Yield `size` pairs, half from Tatoeba and half from Kyoto, shuffled.

    Past their 200,000 the pairs repeat, with some capitalised and katakana words respelt in each
    copy, so that the vocabulary keeps growing as a real one does.
    """
    paths = [bench.data / name / "corpus.tsv.gz" for name in ("tatoeba", "kyoto")]
    pairs = [
        row[:2] for path in paths for row in read_corpus([path], "en", "ja")[0].segments[:100_000]
    ]
    draw = random.Random(0)
    draw.shuffle(pairs)

    def row(number: int) -> tuple[str, ...]:
        copy, (english, japanese) = number // len(pairs), pairs[number % len(pairs)]
        if copy and draw.random() < RENAMED:
            english = _NAME.sub(rf"\g<0>{chr(ord('a') + copy % 26)}o", english)
            japanese = _KATAKANA.sub(rf"\g<0>{chr(ord('カ') + copy % 26)}", japanese)
        return english, japanese

    return map(row, range(size))


def write_pairs(bench: Bench, name: str, pairs: Iterable[tuple[str, ...]]) -> Path:
    write_table(("en", "ja"), pairs, path := bench.scratch / f"{name}.tsv")
    return path
