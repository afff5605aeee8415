"""The system of Sato and Saito (2002), on examples small enough to work by hand."""

from itertools import product

import numpy as np
import pytest
from sklearn.svm import SVC

import lexicon
from lexicon.cli import main
from lexicon.pairs.induction import Knowledge
from lexicon.pairs.learning.analyses import paper_ablation
from lexicon.pairs.paper import extraction, features, svm
from lexicon.pairs.paper.features import Encoder, dimensions_of
from lexicon.pairs.paper.phrases import in_context
from lexicon.pairs.queries import Query
from lexicon.text.dictionary import Dictionary

KNOWN, NO_CORPUS, NO_DICTIONARY = Knowledge("en", "ja"), ((), ()), Dictionary()


def described(queries, corpus=NO_CORPUS, dictionary=NO_DICTIONARY):
    """Return the features of the first pair by name."""
    samples = in_context(queries, corpus, KNOWN)
    dimensions = dimensions_of(samples, dictionary)
    row = Encoder(samples, dimensions).vectors(samples).toarray()[0]
    return {" ".join(filter(None, d)): v for d, v in zip(dimensions, row, strict=True) if v}


@pytest.fixture
def every_word(monkeypatch):
    monkeypatch.setattr(features, "RARE", 0)


def test_the_ten_kinds_of_feature(every_word):
    query = Query(
        "red flower", "赤い花", "Cats love red flower gardens.", "猫は今日赤い花が好きだ。"
    )
    dictionary = Dictionary.of([("red", "赤い"), ("flower", "花"), ("cat", "猫"), ("dog", "犬")])
    assert described([query], dictionary=dictionary) == {
        **dict.fromkeys(["1a red 赤い", "1a flower 花"], 1),
        **dict.fromkeys(["1b red 赤い", "1b flower 花", "1b cat 猫"], 1),
        **dict.fromkeys(["2a", "2b"], 2),
        **dict.fromkeys(["3a adjective", "3a noun", "3b adjective", "3b noun"], 0.5),
        **dict.fromkeys(["4a red", "4a flower", "4b 赤い", "4b 花"], 1),
        **dict.fromkeys(["5a love", "5a garden", "5b 今日"], 1),
    }


@pytest.mark.parametrize(
    ("context", "expected"),
    [
        ("The party discussed modern art", {"4a art", "5a modern"}),
        ("Fine arts and modern art", {"4a art", "5a modern"}),
        ("We like fine arts", {"4a art", "5a fine"}),
        ("Loud party music", set()),  # it has no neighbours there, and no use in the corpus
    ],
)
def test_a_phrase_is_found_as_whole_words(every_word, context, expected):
    found = described([Query("art", "芸術", context, "芸術")])
    assert {name for name in found if name[:2] in ("4a", "5a")} == expected


def test_a_pair_without_contexts_takes_the_sentences_that_have_both(every_word):
    corpus = ["An old dog.", "A big dog.", "A cat."], ["年寄り。", "大きい犬。", "小さい犬。"]
    assert {"5a big", "5b 大きい"} <= described([Query("dog", "犬")], corpus).keys()


@pytest.mark.parametrize(("further", "counts"), [(2, False), (3, True)])
def test_a_word_counts_if_the_corpus_has_it_more_than_three_times(further, counts):
    # Five rows share one sentence, which is also in the corpus. That is one use.
    queries = [Query("dog", target, "A dog ran.", "犬が走った。") for target in "犬猫鳥馬牛"]
    sentences = ["A dog ran.", *["I like dogs."] * further]
    assert ("4a dog" in described(queries, (sentences, ["はい。"] * len(sentences)))) == counts


def test_only_noun_and_verb_phrases_of_under_eight_words_are_candidates():
    phrases = [  # the first five are those of Table 2
        *("chairman of a special program committee", "officially retired as"),
        *("would like to say an official farewell", "my thirty years of experience"),
        *("sharpen up on my golf", "big " * 6 + "dog"),
    ]
    others = ["of the", "of the dog", "dog of", "dog in", "dog and", "very big", "big " * 7 + "dog"]
    queries = [Query(text, "犬") for text in (*phrases, *others, "<b>")]
    queries[1] = queries[1]._replace(source_context="He officially retired as chairman.")
    queries += [Query("dog", text) for text in ("犬の", "犬を", "の犬")]
    fits = in_context(queries, NO_CORPUS, KNOWN).are_candidates()
    assert [query.source for query, fit in zip(queries, fits, strict=True) if fit] == phrases


# Model-written.
ANIMALS = {"dog": "犬", "cat": "猫", "horse": "馬", "bird": "鳥"}
THINGS = {"water": "水", "meat": "肉", "fish": "魚"}
WORDS = ANIMALS | THINGS
SENTENCES = [
    (f"The {a} wants the {b}.", f"{ANIMALS[a]}は{THINGS[b]}を求める。")
    for a, b in product(ANIMALS, THINGS)
]
DICTIONARY = Dictionary.of(WORDS.items())
SAMPLES = [
    Query(source, target, *pair)
    for pair in SENTENCES * 12  # with C = 0.01 it takes many samples to learn anything
    for source, target in product(WORDS, WORDS.values())
    if source in pair[0] and target in pair[1]
]
LABELS = np.array([WORDS[query.source] == query.target for query in SAMPLES])


@pytest.fixture(scope="module")
def samples():
    documents = [[" ".join(side[:5]), " ".join(side[5:])] for side in zip(*SENTENCES, strict=True)]
    return in_context(SAMPLES, documents, KNOWN, unaligned=True)


@pytest.fixture(scope="module")
def model(samples):
    return svm.learn(samples, LABELS, DICTIONARY)


def test_margins_are_those_of_the_squared_polynomial_kernel(samples, model):
    rows = Encoder(samples, model.dimensions).vectors(samples).toarray()
    peer = SVC(C=0.01, kernel="poly", degree=2, gamma=1, coef0=1).fit(rows, LABELS)
    assert model.margins(samples) == pytest.approx(peer.decision_function(rows), abs=0.01)
    stored = svm.PaperModel.from_arrays(model.arrays())
    assert stored.margins(samples) == pytest.approx(model.margins(samples))


def test_table_3_leaves_out_whole_groups(samples):
    ablation, rows = paper_ablation(samples, LABELS, DICTIONARY), np.arange(len(LABELS))
    assert list(ablation.groups) == [kind + side for kind in "12345" for side in ("a", "b", "")]

    def said(*without, dictionary=None):
        return ablation.build(without, dictionary)(rows, rows).tolist()

    assert said() == said("4", "5") == LABELS.tolist()
    # Without the words, only the dictionary tells the pairs apart.
    assert said("1", "4") == said("1a", "1b", "4a", "4b") != LABELS.tolist()
    assert said("1", "4") == said("4", dictionary=NO_DICTIONARY)


@pytest.mark.parametrize("most", [1000, 9])
def test_extraction_agrees_with_classifying_every_combination(samples, model, monkeypatch, most):
    for name, value in (("TILE", 7), ("SHARD", 1), ("MOST_PAIRS", most)):
        monkeypatch.setattr(extraction, name, value)
    # With a higher bias the model accepts wrong pairs too, so that there are some to cut.
    model = svm.PaperModel(model.dimensions, model.support._replace(bias=model.support.bias + 3))
    sides = list(map(extraction._phrases, (each.side for each in samples), ("en", "ja")))
    rows = np.nonzero(sides[0].segment[:, None] == sides[1].segment)
    every = type(samples)(*(side.places.take(own) for side, own in zip(sides, rows, strict=True)))
    widest = {}
    keys = (side.spans.phrase[own] for side, own in zip(sides, rows, strict=True))
    for source, target, margin in zip(*keys, model.margins(every), strict=True):
        if margin > 0:
            own = widest.setdefault(source, {})
            own[target] = max(margin, own.get(target, 0))
    found = extraction.extract_pairs(model, samples, ("en", "ja"))
    assert (found.tried, found.kept) == (len(rows[0]), 1 if most == 9 else None)
    expected = [m for own in widest.values() for m in sorted(own.values())[::-1][: found.kept]]
    margins = [np.log(score / (1 - score)) for _, _, score, _ in found.rows]
    assert margins == pytest.approx(sorted(expected, reverse=True), abs=1e-3)


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    english, japanese = zip(*SENTENCES, strict=True)
    labelled = [(*query, int(label)) for query, label in zip(SAMPLES, LABELS, strict=True)]
    tables = {
        "corpus": [("en", "ja"), *SENTENCES],
        "documents": [("en", "ja"), (" ".join(english), "".join(japanese[::-1]))],
        "words": [("en", "ja"), *WORDS.items()],
        "train": [(*Query._fields, "label"), *labelled],
        "right": [("source", "target", "label"), *((*pair, 1) for pair in WORDS.items())],
        "unfit": [("source", "target", "label"), *(("of the", "の", n % 2) for n in range(4))],
    }
    for name, rows in tables.items():
        text = "".join("\t".join(map(str, row)) + "\n" for row in rows)
        (tmp_path / f"{name}.tsv").write_text(text, "utf-8")


@pytest.mark.parametrize(("text", "count"), [("corpus.tsv", 3), ("documents.tsv", 1)])
def test_induce_extracts_from_aligned_and_unaligned_text(files, text, count):
    flags = {"method": "paper", "train": "train.tsv", "unaligned": text == "documents.tsv"}
    rows = lexicon.induce(text, "en", "ja", dictionary="words.tsv", **flags)
    counts = {row[:2]: row.count for row in rows}
    assert counts.keys() >= set(WORDS.items()) and counts["dog", "犬"] == count
    assert ("dog", "肉") not in counts and min(row.score for row in rows) > 0.5


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--method paper", "give them with --train"),
        ("--train train.tsv", "--train goes with --method paper"),
        ("--method paper --train train.tsv --order terms", "has no order terms"),
        ("--method paper --train train.tsv --project new", "cannot fill a project"),
        ("--method paper --train right.tsv", "right.tsv: 4 pairs or more are needed"),
        ("--method paper --train unfit.tsv", "unfit.tsv: Sato and Saito's model learns only"),
    ],
)
def test_induce_says_what_is_wrong(files, capsys, flags, message):
    assert main(f"induce corpus.tsv --from en --to ja --dictionary none {flags}".split()) == 1
    assert message in capsys.readouterr().err


def test_classify_uses_its_corpus(files):
    def scores(**corpus):
        flags = {"method": "paper", "dictionary": "words.tsv"} | corpus
        return [
            row["score"] for row in lexicon.classify("right.tsv", "train.tsv", "en", "ja", **flags)
        ]

    assert scores() != scores(corpus="corpus.tsv")
    rows = lexicon.classify("unfit.tsv", "train.tsv", "en", "ja", method="paper", dictionary="none")
    assert {(row["score"], row["label"]) for row in rows} == {("0.000000", "0")}
