import numpy as np
import pytest

from lexicon.errors import LexiconError
from lexicon.formats.dictionaries.builtin import BUILTINS
from lexicon.termlists.corpus import index_documents
from lexicon.termlists.evidence import EvidenceFinder
from lexicon.termlists.layout import lay_out
from lexicon.termlists.methods import ListMethod
from lexicon.termlists.retranslation import retranslate, round_trip
from lexicon.termlists.space import build_space
from lexicon.termlists.term_bank import TermBank, builtin_entries, entries_of
from lexicon.termlists.translation import Basis, translate


def marked(found):
    return [choice.marked for choice in found.choices]


@pytest.mark.parametrize("method", [ListMethod.DEFAULT, ListMethod.PAPER])
@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        (["Bank", "Zins", "Kredit"], ["bank", "interest rate", "loan"]),
        (["Bank", "Strom", "Fluss"], ["shore", "current", "river"]),
        (["Bank", "Boot", "Bank"], ["shore", "boat", "shore"]),
    ],
)
def test_the_other_terms_decide(spaces, bank, method, terms, expected):
    assert marked(translate(terms, bank, spaces[method.space], method)) == expected


def test_the_baseline_takes_the_most_frequent_word(spaces, bank):
    found = translate(
        ["Bank", "Strom", "Fluss"], bank, spaces[ListMethod.PAPER], ListMethod.BASELINE
    )
    assert marked(found) == ["bank", "cash", "river"]


def test_a_word_that_goes_with_everything_does_not_win(documents):
    corpus = index_documents([f"{text} It was a thing." for text in documents], "en")
    bank = TermBank("und", [entries_of([("a", "thing"), ("a", "shore"), ("b", "river")])])
    assert (
        marked(translate("ab", bank, EvidenceFinder(build_space(corpus, ListMethod.DEFAULT))))[0]
        == "shore"
    )


def test_what_is_unknown_keeps_its_place_and_says_why(space, bank):
    found = translate(["Xyz", "", "Einhorn", "Boote", "Bank"], bank, space)
    assert marked(found) == ["[Xyz]", "", "unicorn", "boat", "shore"]
    unknown, _, unseen, inflected, chosen = found.choices
    assert (unknown.basis, unseen.basis) == (Basis.UNKNOWN, Basis.NO_EVIDENCE)
    assert (inflected.headword, inflected.basis) == ("Boot", Basis.ONLY)
    assert [(each.text, each.behind is None) for each in chosen.alternatives] == [
        *(("shore", False), ("bank", False), ("settee", True))
    ]
    assert translate(["Xyz", "Einhorn"], bank, space).combinations == []


def test_the_margin_is_the_score_lost_with_the_closest_rival(space, bank):
    found = translate(["Bank", "Fluss"], bank, space, best=5)
    best, second = found.combinations
    assert (found.possible, found.exact, second.translations) == (2, True, ["bank", "river"])
    assert found.choices[0].margin == pytest.approx(best.score - second.score)
    assert best.coherence > second.coherence


@pytest.mark.parametrize(
    ("pin", "other"), [("shore", "current"), ("bank", "cash"), ("fish", "current")]
)
def test_a_pin_solves_the_rest_again(space, bank, pin, other):
    found = translate(["Bank", "Strom"], bank, space, pins={"Bank": pin})
    assert marked(found) == found.combinations[0].translations == [pin, other]
    assert found.choices[0].basis == Basis.PINNED


def test_a_pin_without_evidence_stays_and_its_rivals_keep_theirs(space, bank):
    found = translate(["Bank", "Strom", "Boot"], bank, space, pins={"Bank": "settee"})
    assert marked(found) == ["settee", "current", "boat"]
    assert found.choices[0].alternatives[1].evidence.count > 0


def test_the_map_puts_words_of_one_subject_together(space, bank):
    points = lay_out(translate(["Bank", "Fluss"], bank, space), rivals=3)
    assert [(p.text, p.chosen) for p in points] == [
        ("shore", True),
        ("bank", False),
        ("river", True),
    ]
    shore, money, river = (np.array([point.x, point.y]) for point in points)
    assert np.linalg.norm(shore - river) < np.linalg.norm(money - river)


def test_retranslation_beats_the_baseline_where_frequency_misleads(corpus):
    pairs = [("a", "bank"), ("a", "shore"), ("b", "cash"), ("b", "current")]
    pairs += [(word, word) for word in ("loan", "debt", "account", "river", "boat", "fish")]
    back = TermBank("und", [entries_of(pairs)])
    there = TermBank("en", [entries_of((target, source) for source, target in pairs)])
    assert round_trip("shore", there, back) == ["bank", "shore"]
    trials = {trial.method: trial for trial in retranslate(corpus, there, back, [6])}
    # Each money word stands in 20 documents, and each river word in 10.
    assert trials[ListMethod.BASELINE][2:] == (40, 60, 0)
    assert trials[ListMethod.DEFAULT].successes > 55
    with pytest.raises(LexiconError, match="nothing to test"):
        retranslate(corpus, TermBank("en", []), back)


def test_retranslation_keeps_the_topmost_keywords_and_the_whole_budget(monkeypatch):
    searched = []

    def watched(terms, *arguments, **limits):
        searched.append((terms, limits))
        return translate(terms, *arguments, **limits)

    monkeypatch.setattr("lexicon.termlists.retranslation.translate", watched)
    # By tf-idf: unicorn, which the dictionary lacks; bank, which does not come back; then river.
    text = "The unicorn, the unicorn and the unicorn of the bank and the bank of the river."
    there = TermBank("en", [entries_of([("bank", "a"), ("river", "b")])])
    pairs = [("a", "shore"), ("a", "unicorn"), ("b", "river"), ("b", "stream")]
    trials = retranslate(
        index_documents([text] * 5, "en"), there, TermBank("und", [entries_of(pairs)]), [1, 2, 3]
    )
    assert {trial[1:4] for trial in trials} == {(2, 0, 5), (3, 5, 10)}
    assert {tuple(terms) for terms, _ in searched} == {(), ("bank",), ("bank", "river")}
    assert not any(limits for _, limits in searched)


def test_built_in_translations_keep_their_spelling():
    def listed(source, target, headword):
        entries = builtin_entries(BUILTINS["cedict"], source, target)
        return TermBank(source, [entries]).listed(headword)

    assert "interest rates" in listed("zh", "en", "利率")
    assert "銀行" in listed("en", "zh-TW", "bank")
    with pytest.raises(LexiconError, match="not of German"):
        listed("de", "en", "Bank")


def test_of_two_words_in_like_company_the_one_with_fewer_meanings_wins(space):
    pairs = [("a", "fish"), ("a", "boat"), ("b", "river")]
    for broad, narrow in (("fish", "boat"), ("boat", "fish")):
        bank = TermBank("und", [entries_of([*pairs, *((other, broad) for other in "cdefgh")])])
        assert marked(translate("ab", bank, space))[0] == narrow
