"""What follows from adopted and forbidden terms, in the queues and in the other methods."""

import shutil

import numpy as np
import pytest

import lexicon
from lexicon.formats import read_corpus, read_dictionary
from lexicon.project.adoption.forbidden import forbidden
from lexicon.project.adoption.usage import Use, term_finder, term_usages
from lexicon.project.dictionary.articles import evidence
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.imports.induction import import_dictionaries, import_text, knowledge_of
from lexicon.project.log.entries import Entry
from lexicon.project.pivot.merging import merge_into
from lexicon.project.review.cards import cards
from lexicon.project.review.learning import ranking, training_set
from lexicon.project.review.pools import load_pool
from lexicon.project.review.queues import Filters, Queue, matching, of_open_terms, queue_rows
from lexicon.project.review.termhood import term_odds
from lexicon.project.store.sources import SourceKind, list_sources, remove_source
from lexicon.project.termlists.lists import dictionaries, term_bank
from lexicon.text.grammar import Kind

MEMORY = [
    *[("The {} has a mask.", "Le {} a un masque.")] * 2,
    ("The {} buys masks.", "Le {} achète des masques."),
    ("The {} fears the outbreak.", "Le {} craint la flambée."),
    ("The {} sees an outbreak.", "Le {} voit une épidémie."),
    ("The {} studies outbreaks.", "Le {} étudie des épidémies."),
    ("The {} needs a vaccine.", "Le {} a besoin d'un vaccin."),
]
PEOPLE = [("doctor", "médecin"), ("neighbour", "voisin"), ("teacher", "professeur")]
GLOSSARY = """English,French,Do not use (French)
Masks,Masques,
outbreak,flambée,épidémie
vaccines,inoculation,
a vaccine,besoin d'un vaccin,
ventilator,respirateur,
"""
FORBIDDING = "English,French,Status\nmask,masque,preferred\noutbreak,épidémie,deprecated\n"


@pytest.fixture
def save(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def memory(save):
    rows = (f"{a.format(x)}\t{b.format(y)}\n" for a, b in MEMORY for x, y in PEOPLE)
    return save("memory.tsv", "en\tfr\n" + "".join(rows))


def fill(project, memory):
    import_text(project, read_corpus([memory], "en", "fr"), SourceKind.CORPUS)
    return load_pool(project, SourceKind.CORPUS)


def offered(pool):
    ranked = ranking(pool)
    rows = queue_rows(ranked, Queue.LIKELY, matching(ranked, Filters()), len(pool)).tolist()
    rows += np.flatnonzero(pool.open_to_bulk(pool.standing())).tolist()
    return {pool.entry(row)[:2] for row in rows}


def open_headwords(pool):
    return {pool.entry(row).source for row in np.flatnonzero(of_open_terms(pool))}


def test_adopted_terms_meet_a_memory_that_comes_later(french, adopt, memory):
    adopt(french, GLOSSARY)
    assert term_finder(french) is None
    pool, words = fill(french, memory), wordlist(french)
    assert {"mask", "outbreak", "vaccine"} <= set(pool.candidates.sources) - open_headwords(pool)
    assert "doctor" in open_headwords(pool)
    assert not {("mask", "masque"), ("outbreak", "épidémie")} & offered(pool)
    assert knowledge_of(french).dictionary.has("outbreak", "flambée")
    learnt = {pool.entry(row)[:2] for row in training_set(pool)[0]}
    assert ("mask", "masque") in learnt
    assert ("outbreak", "épidémie") not in {*learnt, *knowledge_of(french).accepted}
    (card,) = cards(ranking(pool), pool.locate([Entry("outbreak", "flambée")]))
    assert card.forbidden_rivals == ["épidémie"]
    assert "épidémie" not in [rival.target for rival in card.rivals]

    (phrase,) = words.under("a vaccine")
    assert pool.locate([phrase.entry]) == [-1]
    (found,) = evidence(french, [phrase])
    assert (found.seen, found.examples[0][1][-21:]) == (3, "a besoin d'un vaccin.")
    usages = term_usages(words, term_finder(french), adopted_only=True)
    assert {u.headword: (u.use, u.agreeing, u.occurrences, u.renderings[:1]) for u in usages} == {
        "Masks": (Use.AGREED, 9, 9, []),
        "a vaccine": (Use.AGREED, 3, 3, []),
        "outbreak": (Use.FORBIDDEN, 3, 9, [("épidémie", 6, True)]),
        "vaccines": (Use.OTHERWISE, 0, 3, [("vaccin", 3, False)]),
        "ventilator": (Use.NEVER, 0, 0, []),
    }


def test_a_glossary_brings_forward_the_headwords_that_are_like_its_own(demo, adopt):
    pool = load_pool(demo, SourceKind.CORPUS)
    sources, before = pool.candidates.sources, term_odds(pool).copy()
    verbs = sorted({sources[row] for row in np.flatnonzero(pool.candidates.kinds == Kind.VERB)})
    adopt(
        demo,
        "English,Japanese\n" + "".join(f"{verb},{n}する\n" for n, verb in enumerate(verbs[::2])),
    )
    gain, are_verbs = term_odds(pool) - before, np.isin(sources, verbs[1::2])
    assert gain[are_verbs].mean() > gain[pool.candidates.kinds == Kind.NOUN].mean() + 0.5


def test_counts_outlast_the_cache(french, adopt, memory):
    fill(french, memory)
    shutil.rmtree(french.cache)
    adopt(french, GLOSSARY)
    assert evidence(french, wordlist(french).under("a vaccine"))[0].seen == 3


def test_a_consulted_file_forbids_until_it_goes_or_is_overruled(french, adopt, memory, save):
    pool, pair = fill(french, memory), ("outbreak", "épidémie")
    assert pair in offered(pool)
    files = save("old.csv", "English,French\noutbreak,Épidémie\n"), save("new.csv", FORBIDDING)
    import_dictionaries(french, [read_dictionary(files[1], "en", "fr")])
    assert pair not in offered(pool)
    assert "outbreak" in open_headwords(pool)
    assert forbidden(french).has("Outbreak", "Épidémie")
    remove_source(french, list_sources(french)[-1].id)
    assert pair in offered(pool)
    import_dictionaries(french, [read_dictionary(file, "en", "fr") for file in files])
    assert not knowledge_of(french).dictionary.has(*pair)
    assert not term_bank(french, list(dictionaries(french))).listed("outbreak")
    adopt(french, "English,French,Status\noutbreak,épidémie,admitted\n")
    assert not forbidden(french).has(*pair)


def test_term_lists_offer_the_preferred_term_first_and_no_forbidden_one(french, adopt):
    rows = "email,e-mail,forbidden\nemail,email,admitted\nemail,courriel,preferred\n"
    adopt(french, f"English,French,Status\n{rows}")
    assert term_bank(french, ["accepted"]).listed("email") == ["courriel", "email"]
    assert term_bank(french, ["accepted"], backwards=True).listed("e-mail") == []


def test_a_merge_through_a_pivot_leaves_out_what_is_forbidden(french, adopt, save):
    left = save("left.tsv", "en\tde\noutbreak\tAusbruch\n")
    right = save("right.tsv", "de\tfr\nAusbruch\tépidémie\nAusbruch\tflambée\n")
    extra = save("extra.csv", FORBIDDING)
    rows = lexicon.merge_lexicons(
        left, right, "en", "de", "fr", extra=extra, method="exact", best=1
    )
    assert [row.target for row in rows] == ["flambée"]
    adopt(french, FORBIDDING)
    merge_into(french, ("en", "de", "fr"), (left, right), None, "exact", 5, lambda *_: None)
    assert offered(load_pool(french, "pivot")) == {("outbreak", "flambée")}
    assert load_pool(french, "pivot").candidates.targets == ["flambée"]


def test_commands_leave_out_what_any_of_their_dictionaries_forbids(memory, save):
    old = save("old.csv", "English,French\noutbreak,épidémie\noutbreak,flambée\n")
    files = [old, save("new.csv", FORBIDDING)]
    pairs = {row[:2] for row in lexicon.induce(memory, "en", "fr", dictionary=files)}
    assert {
        pair for pair in pairs if pair[1] in ("épidémie", "flambée") and pair[0] == "outbreak"
    } == {("outbreak", "flambée")}
    text = save("text.txt", "une épidémie avec un masque\nla flambée des prix\n" * 5)
    (found,) = lexicon.translate_lists([["outbreak", "mask"]], text, "en", "fr", dictionary=files)
    assert [choice.translation for choice in found.choices] == ["flambée", "masque"]
