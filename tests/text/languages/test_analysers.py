from collections import namedtuple

import numpy as np
import pytest
from HanTa.HanoverTagger import HanoverTagger
from hypothesis import given
from hypothesis import strategies as st

from lexicon.bundle import bundled
from lexicon.formats import read_corpus
from lexicon.text import analysis
from lexicon.text.analysers import analyser
from lexicon.text.analysis import analyse, analyse_terms
from lexicon.text.grammar import Kind
from lexicon.text.languages import en, ja
from lexicon.text.languages.tagger import Tagger
from lexicon.text.phrases import citations, find_spans
from lexicon.text.romanise import romanise
from lexicon.text.sentences import sentence_spans
from lexicon.text.spaced import split
from lexicon.text.spelling import fold, fold_han, normalise

Phrase = namedtuple("Phrase", "text kind start end")


def phrases(text, grammar):
    spans = find_spans(text, grammar)
    return map(
        Phrase,
        citations(text, spans),
        spans.kind,
        text.starts[spans.start],
        text.ends[spans.end - 1],
    )


def lemmas(sentence, language):
    return " ".join(token.word.lemma for token in analyse([sentence], language).tokens(0))


def headwords(sentence, language):
    return {p.text: p for p in phrases(analyse([sentence], language), analyser(language).grammar)}


@pytest.mark.parametrize(
    ("language", "sentence", "expected"),
    [
        ("en", "The children didn't buy ice creams.", "the child do not buy ice cream ."),
        ("en-GB", "She can’t see capillaries.", "she can not see capillary ."),
        ("ja", "彼は図書館で本を読んだ。", "彼 は 図書館 で 本 を 読む だ 。"),
        ("zh", "我们在图书馆学习。", "我们 在 图书馆 学习 。"),
        ("zh-Hant", "我們在圖書館學習。", "我們 在 圖書館 學習 。"),
        ("de", "Die Hunde geben nie auf.", "der Hund aufgeben nie auf ."),
        ("fr", "Les chiens mangent de l'herbe.", "le chien manger de le herbe ."),
        ("haw", "Aloha kāua", "aloha kāua"),
        ("hi", "मैं किताब", "मैं किताब"),
    ],
)
def test_lemmas(language, sentence, expected):
    assert lemmas(sentence, language) == expected


@pytest.mark.parametrize(
    ("language", "sentence", "headword", "kind", "written"),
    [
        ("en", "He gave up at last.", "give up", Kind.VERB, "gave up"),
        ("en", "He gave it up.", "give up", Kind.VERB, "gave it up"),
        ("en", "We bought two ice creams.", "ice cream", Kind.NOUN, "ice creams"),
        ("en", "I study at Kyoto University.", "Kyoto University", Kind.NOUN, "Kyoto University"),
        ("en", "At present, we are full.", "at present", Kind.EXPRESSION, "At present"),
        ("en", "Nobody has called so far.", "so far", Kind.EXPRESSION, "so far"),
        ("ja", "とうとう諦めました。", "諦める", Kind.VERB, "諦め"),
        ("ja", "毎日勉強しています。", "勉強する", Kind.VERB, "勉強し"),
        ("ja", "車に気をつけて。", "気をつける", Kind.VERB, "気をつけ"),
        ("zh", "他放弃了。", "放弃", Kind.VERB, "放弃"),
        ("fr", "Une pomme de terre.", "pomme de terre", Kind.NOUN, "pomme de terre"),
    ],
)
def test_phrases_are_cited_in_dictionary_form(language, sentence, headword, kind, written):
    found = headwords(sentence, language)[headword]
    assert (found.kind, sentence[found.start : found.end]) == (kind, written)


@pytest.mark.parametrize(
    ("language", "sentence", "fragments"),
    [
        ("en", "It is the end of the line.", {"of the", "end of", "the end", "end of the", "the"}),
        ("ja", "京都の駅で待っている。", {"京都の", "駅で", "の", "待って", "待っている"}),
        ("fr", "La fin de la ligne.", {"de la", "fin de", "fin de la"}),
    ],
)
def test_fragments_are_no_phrases(language, sentence, fragments):
    assert not fragments & headwords(sentence, language).keys()


def test_a_capital_that_only_opens_a_sentence_is_dropped():
    sentences = ["May I come in May?", "You may.", "Dogs like Kyoto.", "Kyoto likes dogs."]
    text = analyse(sentences, "en")
    assert [text.tokens(n)[0].word.lemma for n in range(4)] == ["may", "you", "dog", "Kyoto"]
    assert text.tokens(0)[4].word.lemma == "May"


@pytest.mark.parametrize("language", ["en", "ja", "zh", "de", "fr", "th"])
@given(
    st.lists(
        st.text(st.characters(codec="utf-8") | st.sampled_from("ab 語の。'ﾃ㍿ก"), max_size=30),
        max_size=3,
    )
)
def test_offsets_point_at_each_token(language, sentences):
    text = analysis.analyse_terms(sentences, language)
    for number, sentence in enumerate(sentences):
        end = 0
        for word, start, stop in text.tokens(number):
            assert end <= start < stop <= len(sentence)
            assert fold(word.form) == fold(sentence[start:stop])
            end = stop
    assert all(phrase.text for phrase in phrases(text, analyser(language).grammar))


def test_japanese_longer_than_sudachi_takes():
    tokens = analyse(["犬が走る。" * 5000], "ja").tokens(0)
    assert (len(tokens), tokens[-1].end) == (20_000, 25_000)


def test_the_compiled_decoder_tags_as_hanta_does():
    segments = read_corpus([bundled("data") / "phrasebook.tsv"], "en", "ja")[0].segments[:150]
    sentences = [
        [*s.source[:-1].split(), s.source[-1]]
        for s in segments
        if s.source[:-1].replace(" ", "").isalpha()
    ]
    tagger, hanta = Tagger("en"), HanoverTagger("morphmodel_en.pgz")
    options = [
        tagger.packed(tagger.options(word, at == 0))
        for words in sentences
        for at, word in enumerate(words)
    ]
    bounds = np.cumsum([0, *map(len, sentences)])
    ours = [
        tagger.names[n]
        for n in tagger.decode(options, np.arange(len(options), dtype=np.int32), bounds)
    ]
    theirs = [tag for words in sentences for tag in hanta.tag_sent(words, taglevel=0)]
    assert len(ours) > 400
    assert np.mean(np.array(ours) == theirs) > 0.995


@pytest.mark.parametrize("model", ["en", "ger"])
def test_unseen_words_get_the_tags_that_hanta_gives_them(model):
    ours = Tagger(model)._hanta
    for word in ("a", "zq", "qqq", "glorped", "unfrobnicating", "x86", "kreuzschlitzschrauben"):
        tags, scores = zip(*HanoverTagger.analyze_forward(ours, word), strict=True)
        assert ours.analyze_forward(word) == list(
            zip(tags, map(pytest.approx, scores), strict=True)
        )


def test_japanese_is_analysed_alike_whatever_came_before():
    """Sudachi gives one id to all widths and cases of a word."""
    sentences = ["ＣＤを買った。", "CDを買った。", "cdを買った。", "ｶﾒﾗとカメラ", "123と45"]
    together = analyse_terms(sentences, "ja")
    for n, sentence in enumerate(sentences):
        ja._morphemes.cache_clear()
        tokens = together.tokens(n)
        assert tokens == analyse_terms([sentence], "ja").tokens(0)
        assert "".join(sentence[start:end] for _, start, end in tokens) == sentence
    assert [together.tokens(n)[0].word.form for n in range(3)] == ["CD", "CD", "cd"]


@given(st.lists(st.text("ab1 .'(\"-\n\0é", max_size=12), max_size=5))
def test_splitting_each_run_once_finds_what_the_pattern_does(sentences):
    text = split(sentences, en._TOKEN)
    for n, sentence in enumerate(sentences):
        expected, opens = [], True
        for found in en._TOKEN.finditer(sentence):
            expected.append((found[0], opens, *found.span()))
            opens = found[0] in (".", '"') or (opens and found[0] in ("'", "(", "-"))
        assert [(w.form, w.opens, start, end) for w, start, end in text.tokens(n)] == expected


def test_shards_processes_and_a_damaged_cache_change_nothing(tmp_path, monkeypatch):
    sentences = ["犬が走った。", "", "猫は寝ている。"] * 3
    expected = [analyse(sentences, "ja").tokens(n) for n in range(9)]
    monkeypatch.setattr(analysis, "SHARD", 2)
    monkeypatch.setattr(analysis, "WORTH_PROCESSES", 0)
    analyse(sentences, "ja", tmp_path)
    for number, file in enumerate(sorted(tmp_path.rglob("*.npz"))):
        data = file.read_bytes()
        file.write_bytes([b"", data[:200], data[:200] + b"\xff" * 9 + data[209:], data][number])
    text = analyse(sentences, "ja", tmp_path)
    assert [text.tokens(n) for n in range(9)] == expected


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("cafe\u0301", "café"),
        (" ice\u00a0 cream\n", "ice cream"),
        ("ＡＴＭ", "ATM"),
        ("ｶﾞｽ", "ガス"),
        ("m²", "m²"),
        ("May", "May"),
    ],
)
def test_normalise(typed, expected):
    assert normalise(typed) == expected


@given(st.text())
def test_normalising_twice_changes_nothing(text):
    assert normalise(normalise(text)) == normalise(text)


def test_folding():
    assert fold("Ice-Cream") == fold("ice cream")
    assert fold_han("図書館") == fold_han("圖書館") == "图书馆"
    assert (
        romanise(["トウキョウ", "Tōkyō", "しんばし", "Shimbashi"])
        == ["tokyo"] * 2 + ["shinbashi"] * 2
    )


def test_sentences():
    text = 'Mr. Sato came. "Why?" he asked, and\nleft.\n雨だ。「行く？」と聞いた。'
    assert [text[a:b] for a, b in sentence_spans(text)] == [
        "Mr. Sato came.",
        '"Why?" he asked, and\nleft.',
        "雨だ。",
        "「行く？」と聞いた。",
    ]
