"""Words, phrases, terms, alignment and their speed, beside eflomal."""

import gzip
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from benchmarks.harness import Bench, Cost, Figure, measure
from lexicon.formats import read_corpus, write_lines, write_table
from lexicon.text.analysis import analyse

Links = set[tuple[int, int]]


def run(bench: Bench) -> Iterator[Figure]:
    bench.warm_up()
    ours = bench.lexicon("induce tatoeba/corpus.tsv.gz --from en --to ja --dictionary none")
    words, phrases = (_p1(bench, f"tatoeba/{name}.gold.tsv") for name in ("words", "phrases"))
    tokens = _lemmas(bench, "tatoeba/corpus.tsv.gz")
    theirs, links = _eflomal(bench, tokens)
    _write_linked_words(tokens, links, bench.output)
    peer = bench.score("lexicon", "tatoeba/words.gold.tsv")["p1"]
    yield Figure("Words, p1", words, f"eflomal's links {peer:.3f}")
    yield Figure("Phrases, p1", phrases)
    yield Figure("That run, from raw text", str(ours), f"eflomal on ready tokens {theirs}")

    ours = bench.lexicon("induce kyoto/corpus.tsv.gz --from en --to ja")
    yield Figure("Terms, p1", f"{_p1(bench, 'kyoto/terms.gold.tsv')}; {ours}")

    ours = bench.lexicon(
        "align kyoto/tokens.txt.gz --from ja --to en --tokenized --dictionary none"
    )
    error = bench.score("alignment", "kyoto/tokens.gold.txt")["aer"]
    lines = gzip.decompress((bench.data / "kyoto/tokens.txt.gz").read_bytes()).decode().split("\n")
    theirs, links = _eflomal(bench, list(filter(None, lines)))
    write_lines((" ".join(f"{i}-{j}" for i, j in sorted(line)) for line in links), bench.output)
    peer = bench.score("alignment", "kyoto/tokens.gold.txt")["aer"]
    yield Figure("Alignment, error rate", f"{error:.3f}", f"eflomal {peer:.3f}")
    speed = f"{ours}: {theirs.seconds / ours.seconds:.1f} times as fast"
    yield Figure("Alignment, speed", speed, f"eflomal {theirs}")


def _p1(bench: Bench, gold: str) -> str:
    return f"{bench.score('lexicon', gold)['p1']:.3f}"


def _lemmas(bench: Bench, corpus: str) -> list[str]:
    """Return a corpus as eflomal takes it, with our own lemmas as its tokens."""
    segments = read_corpus([bench.data / corpus], "en", "ja")[0].segments
    sides = []
    for language, sentences in (
        ("en", [s.source for s in segments]),
        ("ja", [s.target for s in segments]),
    ):
        text = analyse(sentences, language, bench.cache)
        lemmas = ["_".join(word.lemma.lower().split()) or "_" for word in text.words]
        ids, bounds = text.ids.tolist(), text.bounds.tolist()
        sides.append([" ".join(lemmas[n] for n in ids[a:b]) for a, b in pairwise(bounds)])
    return [f"{source} ||| {target}" for source, target in zip(*sides, strict=True)]


def _eflomal(bench: Bench, lines: list[str]) -> tuple[Cost, list[Links]]:
    text, forward, backward = (bench.scratch / name for name in ("tokens", "forward", "backward"))
    write_lines(lines, text)
    program = Path(sys.executable).with_name("eflomal-align")
    cost = measure(
        [program, "--overwrite", "-i", text, "-f", forward, "-r", backward], bench.scratch
    )
    both = zip(*(path.read_text().splitlines() for path in (forward, backward)), strict=True)
    return cost, [_grown(_parse(one), _parse(other)) for one, other in both]


def _parse(line: str) -> Links:
    return {(int(i), int(j)) for i, j in (link.split("-") for link in line.split())}


def _grown(one: Links, other: Links) -> Links:
    """Return the links that both directions have, and those of either that touch them."""
    near = {(i + a, j + b) for i, j in one & other for a in (-1, 0, 1) for b in (-1, 0, 1)}
    return near & (one | other)


def _write_linked_words(lines: list[str], links: list[Links], output: Path) -> None:
    counts: Counter[tuple[str, str]] = Counter()
    for line, linked in zip(lines, links, strict=True):
        source, target = (side.split() for side in line.split(" ||| "))
        counts.update((source[i], target[j]) for i, j in linked)
    write_table(("source", "target", "score"), ((*pair, n) for pair, n in counts.items()), output)
