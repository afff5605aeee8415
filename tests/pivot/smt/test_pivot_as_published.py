"""Where `--method paper` follows Tsunakawa et al. (2008) and the default does not."""

import numpy as np
import pytest

from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.matching.bridge import Bridge
from lexicon.pivot.matching.retrieval import SourceTerms
from lexicon.pivot.smt import phrase_tables
from lexicon.pivot.smt.composing import compose
from lexicon.pivot.smt.proposals import UNSEEN, additional_lexicon
from lexicon.pivot.smt.reranking import LEAST_SHARE
from lexicon.pivot.smt.routes import SmtRoute
from lexicon.pivot.smt.system import paper_system
from lexicon.pivot.smt.training import default_model, paper_model
from lexicon.pivot.smt.translator import Translator
from lexicon.pivot.words.units import by_words

MERGED = SmtRoute.MERGED


def batch_of(left, right, terms, extra=()):
    bridge = Bridge.of(Lexicon.of(left), Lexicon.of(right), "de", "en", "fr")
    asked = SourceTerms(terms, bridge.left.find(terms))
    return Translator(bridge, asked, extra, "paper").batch(np.arange(len(terms)), [MERGED])


def options_of(batch, feature):
    options, target = batch.routes[MERGED].options, batch.models.languages.target
    spellings = map(target.text, options.spans.first, options.spans.last)
    return zip(options.spans.term.tolist(), spellings, options.feature(feature), strict=True)


@pytest.mark.parametrize("at_once", [1, 1000])
def test_equation_1_sums_over_every_pivot_phrase(monkeypatch, at_once):
    monkeypatch.setattr(phrase_tables, "MERGED_AT_ONCE", at_once)
    # Each of 25 pivot words leads to "objet" and to a word of its own, with one half each.
    words = [f"wo{letter}" for letter in "abcdefghijklmnopqrstuvwxy"]
    left = [("Haus", "house"), *(("Ding", word) for word in words)]
    right = [("house", "maison"), *((w, t) for w in words for t in ("objet", f"fr{w}"))]
    found = options_of(batch_of(left, right, ["Ding", "Haus"]), "forward")
    probabilities = {(term, text): np.exp(log) for term, text, log in found}
    assert probabilities.pop((0, "objet")) == pytest.approx(1 / 2)
    assert probabilities.pop((1, "maison")) == pytest.approx(1)
    # Only the merged table is cut to 20. Had the first been, these would have 1/40.
    assert list(probabilities.values()) == pytest.approx([1 / 50] * 19)


def test_a_term_of_one_word_keeps_the_links_of_grow_diag_final(colours):
    # "the" stands in every term, and so translates nothing.
    pairs = [(de, f"the {en}") for de, en in [*colours[0], ("Haus", "house")]]
    source, pivot = (by_words([p[n] for p in pairs], tag) for n, tag in enumerate(["de", "en"]))
    numbers = np.repeat(np.arange(len(pairs)), 2).reshape(-1, 2)

    def last_links(trainer):
        links = trainer(source, pivot, numbers).aligned.links
        return links[links[:, 0] == len(pairs) - 1, 1:].tolist()

    assert last_links(paper_model) == [[0, 1]]
    assert last_links(default_model) == [[0, 0], [0, 1]]


def scores(batch, *extras):
    found, _ = batch.decode(paper_system(MERGED, *extras).routes)[MERGED]
    return sorted(found.score.tolist())


def test_the_additional_lexicon_counts_only_through_equation_4(colours):
    foreign = [("Scheune", "grange rouge"), ("Zelt", "tente rouge maison")]
    alone, beside, knowing = (
        batch_of(*colours[:2], ["rot Haus"], extra)
        for extra in ([], foreign, [("Haus", "maison"), ("Haus", "logis")])
    )
    assert scores(alone) == pytest.approx(scores(beside)) == scores(knowing)
    assert scores(alone) == pytest.approx(scores(beside, "additional"))
    found = {text.lower(): log for _, text, log in options_of(knowing, "additional")}
    assert found == pytest.approx({"maison": np.log(1 / 2), "rouge": np.log(UNSEEN)})


def test_equation_4_has_no_floor_for_a_listed_pair():
    logs, listed = np.log([0.5, 1, 1e-4, 1e-5, 1, 1]), np.array([1, 0, 1, 1, 0, 0], bool)
    found = additional_lexicon(logs, listed, np.array([0, 0, 1, 1, 1, 2]))
    assert np.exp(found) == pytest.approx([0.5, UNSEEN, 1e-4, 1e-5, 5e-6, 1])


def test_translations_keep_the_order_of_equation_2_however_far_behind():
    # The more letters a word shares with "abcdefgh", the higher its eq. 3.
    targets = ["abcdefgh", "abcyyyyy", "abyyyyyy", "ayyyyyyy", "yyyyyyyy"]
    batch = batch_of([("abcdefgh", "thing")], [("thing", t) for t in targets[::-1]], ["abcdefgh"])
    system = paper_system(MERGED, "similarity")
    system.routes[MERGED]["similarity"] = 11.5
    *behind, best = sorted(batch.decode(system.routes)[MERGED][0].score)
    assert sum(score - best < LEAST_SHARE for score in behind) == 3
    rows = compose(system, batch, 10)
    assert rows.target.tolist() == targets and (np.diff(rows.score) < 0).all()
