"""Term lists: the re-translation set, the search's speed, and real translation into Japanese."""

import gzip
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

import lexicon
from benchmarks.harness import Bench, Figure
from lexicon.cache import digest
from lexicon.formats import read_corpus
from lexicon.formats.dictionaries.builtin import BUILTINS
from lexicon.termlists.corpus import PassageCorpus, analyse_documents, corpus_of
from lexicon.termlists.evidence import EvidenceFinder
from lexicon.termlists.keywords import draw_lists
from lexicon.termlists.methods import ListMethod
from lexicon.termlists.storage import cached_space
from lexicon.termlists.term_bank import TermBank, builtin_entries, entries_of
from lexicon.termlists.translation import ListTranslation, translate
from lexicon.text.analysers import analyser

COMMAND = (
    "termlist termlists/lists.txt --corpus termlists/documents.txt.gz"
    " --dictionary termlists/dictionary.tsv --from und --to en --method"
)
METHODS = ("default", "paper", "baseline")
TERMS, ALTERNATIVES, TRIES = 12, 20, 20
LIST_LENGTH, EVERY = 6, 8  # every eighth article gives a list, and the others the word space


def run(bench: Bench) -> Iterator[Figure]:
    bench.warm_up()
    costs, scores = {}, {}
    for method in METHODS:
        costs[method] = bench.lexicon(COMMAND, method)
        scores[method] = bench.score("termlists", "termlists/lists.gold.txt")["accuracy"]
    yield Figure(
        "Term lists, re-translation accuracy",
        f"{scores['default']:.3f}",
        f"`--method paper` {scores['paper']:.3f}; most frequent word {scores['baseline']:.3f}",
    )
    again = bench.lexicon(COMMAND, "default")
    yield Figure("That run, from raw text", str(costs["default"]), f"cached: {again}")
    yield _search_speed(bench)
    yield _real_translation(bench)


def _search_speed(bench: Bench) -> Figure:
    """Time lists of unrelated words, the hardest for the search, with none looked up before."""
    packed = (bench.data / "termlists" / "documents.txt.gz").read_bytes()
    documents = gzip.decompress(packed).decode().splitlines()
    space = cached_space(
        bench.cache, digest(documents), lambda: documents, "en", ListMethod.DEFAULT
    )
    words = sorted({word for drawn in draw_lists(space.corpus, 20) for word in drawn})
    random, seconds, exact = np.random.default_rng(0), [], 0
    for _ in range(TRIES):
        drawn = random.choice(words, TERMS * ALTERNATIVES, replace=False).tolist()
        entries = entries_of((str(at % TERMS), word) for at, word in enumerate(drawn))
        started = time.perf_counter()
        found = translate(list(entries), TermBank("und", [entries]), EvidenceFinder(space), best=8)
        seconds.append(time.perf_counter() - started)
        exact += found.exact
    return Figure(
        f"{TERMS} terms with {ALTERNATIVES} alternatives each, slowest of {TRIES}",
        f"{max(seconds):.2f} s",
        f"median {np.median(seconds):.2f} s; {exact} exact",
    )


def _real_translation(bench: Bench) -> Figure:
    """A choice is right if the Japanese article uses it.

    As in the paper, a word is ambiguous if it has both a right and a wrong alternative.
    """
    sentences = defaultdict(list)
    for row in read_corpus([bench.data / "kyoto" / "corpus.tsv.gz"], "en", "ja")[0].segments:
        sentences[row.document].append(row)
    english = [" ".join(row.source for row in rows) for rows in sentences.values()]
    japanese = [" ".join(row.target for row in rows) for rows in sentences.values()]
    corpus = bench.scratch / "japanese.txt"
    rest = (text for number, text in enumerate(japanese) if number % EVERY)
    corpus.write_text("\n".join(rest), "utf-8")
    jmdict = TermBank("en", [builtin_entries(BUILTINS["jmdict"], "en", "ja")])
    originals = corpus_of("en", *analyse_documents(english[::EVERY], "en"))
    lists = draw_lists(originals, LIST_LENGTH, wanted=jmdict.listed)
    articles = corpus_of("ja", *analyse_documents(japanese[::EVERY], "ja"))
    default, paper, baseline = (
        _judged(lexicon.translate_lists(lists, corpus, "en", "ja", method=method), articles)
        for method in METHODS
    )
    return Figure(
        "English term lists into Japanese through JMdict, ambiguous words",
        default,
        f"`--method paper` {paper}; most frequent word {baseline}",
    )


def _judged(translations: Sequence[ListTranslation], articles: PassageCorpus) -> str:
    def using(text: str) -> set[int]:
        words = [token.word for token in analyser("ja").analyse([text]).tokens(0)]
        starts = articles.find_word(text)
        if not len(starts) and len(words) > 1:
            starts = articles.find_phrase(words)
        return set(articles.passage_of[starts].tolist())

    texts = {each.text for found in translations for c in found.choices for each in c.alternatives}
    used = {text: using(text) for text in texts}
    marks = [
        [article in used[each.text] for each in choice.alternatives]
        for article, found in enumerate(translations)
        for choice in found.choices
    ]
    right = [each[0] for each in marks if any(each) and not all(each)]
    return f"{sum(right):,} of {len(right):,} ({sum(right) / len(right):.3f})"
