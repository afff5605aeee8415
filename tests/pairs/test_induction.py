import random

import numpy as np
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from lexicon.align.bitext import Bitext
from lexicon.align.corpus import bitext_of
from lexicon.bundle import bundled
from lexicon.formats import read_corpus
from lexicon.formats.dictionaries.builtin import BUILTINS
from lexicon.pairs.extraction import passes, units
from lexicon.pairs.induction import (
    Knowledge,
    align_corpus,
    align_translations,
    described,
    propose,
    scored,
)
from lexicon.pairs.learning.first_model import first_model
from lexicon.pairs.proposals import propose_from_shards
from lexicon.pairs.unaligned import propose_from_documents
from lexicon.progress import silent
from lexicon.sharding import local
from lexicon.sharding.records import stacked
from lexicon.text.analysers import analyser
from lexicon.text.analysis import analyse
from lexicon.text.corpus.shards import Vocabularies, analyse_pairs
from lexicon.text.corpus.strings import PackedStrings
from lexicon.text.masking.capitals import truecase
from lexicon.text.tokens import join

SEGMENTS = read_corpus([bundled("data") / "phrasebook.tsv"], "en", "ja")[0].segments
ENGLISH, JAPANESE = [s.source for s in SEGMENTS], [s.target for s in SEGMENTS]
PLAIN = Knowledge("en", "ja")
KNOWN = {
    "give up": "諦める",
    "ice cream": "アイスクリーム",
    "Kyoto University": "京都大学",
    "credit card": "クレジットカード",
    "hot spring": "温泉",
    "so far": "今のところ",
    "passport": "パスポート",
    "eat": "食べる",
}


def induced(sources, targets, known=PLAIN):
    return list(propose(align_corpus(sources, targets, known), known))


def best(candidates):
    return {c.source: c.target for c in reversed(list(candidates))}


@pytest.fixture(scope="module")
def candidates():
    return induced(ENGLISH, JAPANESE)


def test_words_and_phrases_are_found_with_no_dictionary(candidates):
    assert {source: best(candidates).get(source) for source in KNOWN} == KNOWN


def test_the_other_direction():
    found = best(induced(JAPANESE, ENGLISH, Knowledge("ja", "en")))
    assert [found[word] for word in ("諦める", "温泉", "食べる")] == [
        "give up",
        "hot spring",
        "eat",
    ]


def test_no_candidate_is_a_fragment(candidates):
    for c in candidates:
        words = c.source.split()
        assert words[0] != "the"
        assert words[-1] not in ("the", "a", "and", "my", "your")
        assert not c.target.endswith(("を", "ます", "です", "。", "、")), c


def test_candidates_are_ranked_counted_and_distinct(candidates):
    assert [c.score for c in candidates] == sorted((c.score for c in candidates), reverse=True)
    assert len({c[:2] for c in candidates}) == len(candidates)
    passport = next(c for c in candidates if c[:2] == ("passport", "パスポート"))
    assert passport.count == sum(
        "passport" in s.source.lower() and "パスポート" in s.target for s in SEGMENTS
    )


def test_examples_point_at_both_phrases(candidates):
    assert all(c.examples for c in candidates)
    examples = next(c for c in candidates if c[:2] == ("give up", "諦める")).examples
    assert len({e.source_segment for e in examples}) == 5
    for n, a, b, m, c, d in examples:
        assert ENGLISH[n][a:b].lower().startswith(("giv", "gave")) and ENGLISH[n][a:b].endswith(
            "up"
        )
        assert JAPANESE[m][c:d].startswith("諦め")


def test_a_spelling_that_was_decided_on_stays():
    english = ["I give up."] * 4 + ["I eat."]
    japanese = ["私はあきらめる。"] * 3 + ["私は諦める。", "私は食べる。"]
    assert best(induced(english, japanese))["give up"] == "あきらめる"
    decided = Knowledge("en", "ja", accepted=[("give up", "諦める")])
    assert best(induced(english, japanese, decided))["give up"] == "諦める"


@pytest.mark.parametrize(
    "pairs", [[("dog", "犬")], [("!", "。")], [("12", "12"), ("of the", "の")]]
)
def test_the_smallest_corpora(pairs):
    sides = list(zip(*pairs, strict=True))
    expected = {"dog": "犬"} if pairs[0][0] == "dog" else {}
    assert best(induced(*sides)) == expected
    assert best(propose_from_documents(*sides, PLAIN)) == expected


def test_a_language_with_no_tagger():
    nouns = {
        "dog": "chien",
        "cat": "chat",
        "horse": "cheval",
        "potato": "pomme de terre",
        "bird": "oiseau",
    }
    frames = {
        "I see a {}.": "Je vois un {}.",
        "She wants a {}.": "Elle veut un {}.",
        "A {} falls.": "Un {} tombe.",
    }
    pairs = [
        (a.format(noun), b.format(nom)) for noun, nom in nouns.items() for a, b in frames.items()
    ]
    found = best(induced(*zip(*pairs, strict=True), Knowledge("en", "fr")))
    assert {noun: found[noun] for noun in nouns} == nouns


def chapters(shuffled):
    draw, sides = random.Random(1), ([], [])
    for chapter in dict.fromkeys(s.document for s in SEGMENTS):
        for side, documents in enumerate(sides):
            lines = [s[side] for s in SEGMENTS if s.document == chapter]
            documents.append(
                "\n".join(draw.sample(lines, len(lines) * 9 // 10) if shuffled else lines)
            )
    return sides


def test_documents_in_any_order():
    sources, targets = chapters(shuffled=True)
    known = Knowledge("en", "ja", BUILTINS["jmdict"].load("en", "ja"))
    found = propose_from_documents(sources, targets, known)
    for source in ("Kyoto University", "credit card", "hot spring", "give up"):
        assert best(found)[source] == KNOWN[source]
    for n, a, b, m, c, d in next(c for c in found if c[:2] == ("passport", "パスポート")).examples:
        assert (sources[n][a:b].lower()[:8], targets[m][c:d], n) == ("passport", "パスポート", m)


def test_two_texts_in_order_need_no_dictionary():
    sources, targets = (["\n".join(side)] for side in chapters(shuffled=False))
    found = best(propose_from_documents(sources, targets, PLAIN))
    assert [found[word] for word in ("passport", "hot spring", "eat")] == [
        "パスポート",
        "温泉",
        "食べる",
    ]


def test_a_sample_of_a_frequent_headword_stands_for_all_of_it(monkeypatch):
    sides = ENGLISH[:200] * 20, JAPANESE[:200] * 20
    whole = {c[:2]: c.count for c in induced(*sides)[:100] if c.count >= 60}
    monkeypatch.setattr(passes, "EVIDENCE", 1000)
    sampled = {c[:2]: c.count for c in induced(*sides)}
    assert {pair: sampled[pair] for pair in whole} == pytest.approx(whole, rel=0.6)
    assert sum(sampled[pair] for pair in whole) == pytest.approx(sum(whole.values()), rel=0.1)
    assert {pair: sampled[pair] for pair in whole} != whole


def test_a_huge_corpus_keeps_its_commonest_headwords(monkeypatch, candidates):
    monkeypatch.setattr(units, "MOST_HEADWORDS", 200)
    kept = best(induced(ENGLISH, JAPANESE))
    assert 100 < len(kept) <= 200
    assert {c.source for c in candidates if c.count >= 12} <= kept.keys()
    assert (
        not {
            c.source
            for c in candidates
            if c.count == 1 and best(candidates)[c.source] == c.target and " " in c.source
        }
        & kept.keys()
    )


@pytest.mark.parametrize("languages", [("en", "ja"), ("sv", "ja")])
def test_shards_add_up_to_the_whole(languages, monkeypatch):
    """The second source language has no file, so its lemmas are learnt from all the shards."""
    known = Knowledge(*languages)
    monkeypatch.setattr(local, "IN_MEMORY", 0)
    shards = [
        (PackedStrings.of(ENGLISH[at : at + 400]), PackedStrings.of(JAPANESE[at : at + 400]))
        for at in range(0, len(ENGLISH), 400)
    ]
    proposals = propose_from_shards(shards, known)
    corpus = proposals.corpus
    parts = [
        bitext_of(corpus.vocabularies, *shard)
        for shard in zip(corpus.tokens, corpus.links, strict=True)
    ]
    source, target = (join(getattr(part, side) for part in parts) for side in ("source", "target"))
    expected = align_translations(ENGLISH, JAPANESE, known)
    for ours, theirs in ((source, expected.source), (target, expected.target)):
        assert all(ours.tokens(n) == theirs.tokens(n) for n in range(len(ENGLISH)))

    links = [
        part.links._replace(
            source=part.links.source + np.int32(source.bounds[400 * n]),
            target=part.links.target + np.int32(target.bounds[400 * n]),
        )
        for n, part in enumerate(parts)
    ]
    whole = propose(Bitext(source, target, stacked(links), corpus.counts, expected.aligned), known)
    ours, theirs = (
        found.take(np.lexsort((found.targets, found.sources)))
        for found in (proposals.candidates, whole)
    )
    assert len(ours) > 1000 and (ours.sources, ours.targets) == (theirs.sources, theirs.targets)
    assert ours.morphologies == theirs.morphologies and (ours.counts == theirs.counts).all()
    assert np.allclose(ours.features, theirs.features, atol=1e-4)
    assert (ours.examples == theirs.examples).all(axis=(1, 2)).mean() > 0.99
    for name, values in theirs.term_evidence.items():
        assert np.isclose(ours.term_evidence[name], values, atol=1e-4).mean() > 0.99, name


# Model-written. Each language has something that only the contexts in all the shards show.
REVISED = {
    "de": ["Prüfen Sie das Ventil.", "Kleines Ventil", "Ventile der Pumpe", "Die Pumpe läuft."],
    "fr": ["Voici le filtre.", "Filtres et sondes", "Voici la sonde.", "Une sonde neuve"],
    "tr": ["Toplam değer var.", "Toplam değer yok.", "Veri tablosu", "Toplam değer"] * 2,
    "ar": ["الشرق الأوسط", "في الشرق الأوسط", "من الشرق الأوسط", "البيت الكبير"] * 2,
}


@pytest.mark.parametrize("language", REVISED)
def test_shards_are_revised_as_the_whole_text_is(language):
    sentences, whole = REVISED[language], analyse(REVISED[language], language)
    unrevised = truecase(analyser(language).analyse(sentences))
    assert set(whole.words) - set(unrevised.words)
    shards = [(PackedStrings.of(["犬"]), PackedStrings.of([sentence])) for sentence in sentences]
    vocabularies, tokens = analyse_pairs(shards, Vocabularies.empty("ja", language), None, silent)
    expected = [whole.tokens(n) for n in range(len(whole))]
    assert [vocabularies.texts(shard)[1].tokens(0) for shard in tokens] == expected
    grown, (last,) = analyse_pairs(shards[:1], vocabularies, None, silent)
    assert grown.texts(last)[1].tokens(0) == expected[0]


def test_the_scores_do_not_depend_on_the_threads_of_linear_algebra():
    known = Knowledge("en", "ja", BUILTINS["jmdict"].load("en", "ja"))
    found, grid = described(align_translations(ENGLISH, JAPANESE, known), known)
    threads = []

    def learn(candidates):
        threads.extend(pool["num_threads"] for pool in threadpool_info())
        return first_model(candidates)

    with threadpool_limits(2):
        assert scored(found, grid, learn=learn).first_model
    assert set(threads) == {1}
