"""Concepts: what makes one, and merging, splitting and linking them. The text is model-written."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from lexicon.errors import LexiconError
from lexicon.formats import read_corpus
from lexicon.formats.records import group_concepts
from lexicon.project.dictionary import concept_editing as edit
from lexicon.project.dictionary import editing
from lexicon.project.dictionary.abbreviations import bracketed
from lexicon.project.dictionary.articles import glossary
from lexicon.project.dictionary.bulk_editing import change_all, merge_all, withdraw_all
from lexicon.project.dictionary.concepts import concepts, forbidden_pairs
from lexicon.project.dictionary.merge_suggestions import Ground, following, refusal, suggestions
from lexicon.project.dictionary.search import Search, find
from lexicon.project.dictionary.wordlist import wordlist
from lexicon.project.log.decisions import Detail, Verdict, judged_by_people, undo
from lexicon.project.log.entries import Entry
from lexicon.project.store.sources import SourceKind, insert_source

BANK, HOUSE, SHORE = ("bank", "Bank"), ("bank", "Geldhaus"), ("bank", "Ufer")
LENDER = ("lender", "Kreditgeber")


@pytest.fixture
def desk(new_desk):
    return new_desk("en", "de")


def concept(desk, *entry):
    words = wordlist(desk.project)
    return concepts(words).of(words.row(Entry(*entry)))


def do(desk, changes, decisions=()):
    editor = desk.editor()
    editor.record(decisions, changes)
    return editor.action


def merge(desk, *pairs):
    return do(desk, edit.merged(wordlist(desk.project), [concept(desk, *pair) for pair in pairs]))


def split(desk, *pairs):
    entries = [Entry(*pair) for pair in pairs]
    return do(desk, edit.split(wordlist(desk.project), concept(desk, *pairs[0]), entries))


def grouping(desk):
    held = group_concepts(glossary(desk.project).records)
    return sorted(sorted((one.source, one.target) for one in each.records) for each in held)


def test_a_headword_is_one_concept_with_one_definition(desk):
    desk.decide(BANK, HOUSE, LENDER)
    desk.edit(*BANK, definition="It keeps money.", status="preferred")
    desk.decide(("bank", "Kreditinstitut"))
    assert grouping(desk) == [[BANK, HOUSE, ("bank", "Kreditinstitut")], [LENDER]]
    assert desk.read("definition", "status") == [
        ("It keeps money.", "preferred"),
        *[("It keeps money.", "")] * 2,
        ("", ""),
    ]
    desk.edit(*HOUSE, definition="It lends money.")
    editing.withdraw(desk.editor(), Entry(*HOUSE))
    assert desk.read("definition") == [("It lends money.",)] * 2 + [("",)]


def test_entries_that_were_described_one_by_one_keep_every_detail(desk):
    said = [
        (BANK, "definition", "Money."),
        (SHORE, "definition", "River."),
        (HOUSE, "note", "Old."),
    ]
    said.append((("bank", "Pank"), "status", "forbidden"))
    pairs = [pair for pair, *_ in said]
    desk.decide(*pairs, details=[Detail(Entry(*pair), *field) for pair, *field in said])
    before = [[BANK, ("bank", "Pank")], [HOUSE], [SHORE]]
    assert grouping(desk) == before
    assert desk.read("target", "definition", "note") == [
        ("Bank", "Money.", ""),
        ("Pank", "", ""),
        ("Geldhaus", "", "Old."),
        ("Ufer", "River.", ""),
    ]
    desk.edit(*HOUSE, domain="finance")
    assert grouping(desk) == before


def test_each_term_keeps_its_own_status_and_gender_when_reversed(desk):
    desk.decide(HOUSE)
    desk.edit(
        *HOUSE, status="forbidden", grammar="neuter", register="dated", source_term_type="variant"
    )
    (turned,) = glossary(desk.project, reverse=True).records
    assert turned.term("source") == ("Geldhaus", "", "", "forbidden", "", "neuter", "dated")
    assert turned.term("target") == ("bank", "", "", "", "variant", "", "")
    assert [turned.reversed()] == glossary(desk.project).records


def test_a_merger_keeps_both_definitions_and_is_undone_or_split(desk):
    desk.decide(BANK, LENDER)
    desk.edit(*BANK, definition="It keeps money.", domain="finance")
    desk.edit(*LENDER, definition="It lends.")
    before = glossary(desk.project).records
    undo(desk.project, "one", merge(desk, BANK, LENDER))
    assert glossary(desk.project).records == before
    merge(desk, BANK, LENDER)
    assert desk.read("definition", "domain") == [("It keeps money.\nIt lends.", "finance")] * 2
    assert find(wordlist(desk.project), Search(domain="finance")).size == 2
    split(desk, LENDER)
    assert desk.read("definition", "sense") == [("It keeps money.", 0), ("It lends.", 0)]


def test_splitting_a_headword_numbers_its_senses_and_merging_joins_them(desk):
    desk.decide(BANK, HOUSE, SHORE)
    split(desk, SHORE)
    assert desk.read("target", "sense") == [("Bank", 1), ("Geldhaus", 1), ("Ufer", 2)]
    desk.edit(*HOUSE, sense=2)
    assert grouping(desk) == [[BANK], [HOUSE, SHORE]]
    merge(desk, BANK, SHORE)
    assert desk.read("sense") == [(1,)] * 3
    with pytest.raises(LexiconError, match="leave at least one"):
        split(desk, BANK, HOUSE, SHORE)


def test_a_corrected_term_stays_in_its_concept(desk):
    desk.decide(BANK, ("lendr", "Kreditgeber"))
    merge(desk, BANK, ("lendr", "Kreditgeber"))
    desk.edit("lendr", "Kreditgeber", source="lender", note="Mended.")
    desk.edit(*BANK, target="Banken")
    assert grouping(desk) == [[("bank", "Banken"), LENDER]]
    assert desk.read("note") == [("Mended.",)] * 2


def test_a_forbidden_term_is_forbidden_for_its_whole_concept_and_no_other(desk):
    desk.decide(BANK, LENDER, ("casino", "Geldhaus"))
    merge(desk, BANK, LENDER)
    words, held = wordlist(desk.project), concept(desk, *BANK)
    decision, changes = edit.new_term(words, held, "target", "Geldhaus", {"status": "forbidden"})
    do(desk, changes, [decision])
    assert forbidden_pairs(desk.project) == {HOUSE, ("lender", "Geldhaus")}
    with pytest.raises(LexiconError, match="Geldhaus is forbidden in one"):
        merge(desk, BANK, ("casino", "Geldhaus"))


def test_one_pair_can_stand_in_two_senses(desk):
    desk.decide(BANK, SHORE)
    split(desk, SHORE)
    words = wordlist(desk.project)
    decision, changes = edit.new_term(
        words, concept(desk, *SHORE), "target", "Bank", {"status": "forbidden"}
    )
    do(desk, changes, [decision])
    assert desk.read("homograph", "sense", "target", "status") == [
        ("", 1, "Bank", ""),
        ("", 2, "Ufer", ""),
        ("", 2, "Bank", "forbidden"),
    ]
    assert forbidden_pairs(desk.project) == set()
    desk.edit(*decision.entry, status="admitted")
    editing.withdraw(desk.editor(), Entry(*BANK))
    assert desk.read("target", "status") == [("Ufer", ""), ("Bank", "admitted")]
    assert judged_by_people(desk.project, Verdict.REJECT) == []


def test_links_run_both_ways_and_follow_a_merger(desk):
    desk.decide(BANK, LENDER, coin := ("coin", "Münze"))
    do(desk, edit.linked([concept(desk, *coin), concept(desk, *LENDER)]))
    merge(desk, BANK, LENDER)
    ours, theirs = concept(desk, *BANK), concept(desk, *coin)
    assert (ours.see_also, theirs.see_also) == ((theirs.id,), (ours.id,))
    do(desk, edit.unlinked(ours, [theirs]))
    assert desk.read("see_also") == [((),)] * 3


def test_many_entries_change_in_one_action(desk):
    desk.decide(BANK, HOUSE, LENDER)
    editor, entries = desk.editor(), [Entry(*HOUSE), Entry(*LENDER)]
    change_all(editor, entries, {"domain": " finance ", "status": "admitted"})
    assert desk.read("domain", "status") == [("finance", ""), *[("finance", "admitted")] * 2]
    withdraw_all(second := desk.editor(), entries)
    assert desk.read("target", "domain") == [("Bank", "finance")]
    undo(desk.project, "one", second.action)
    undo(desk.project, "one", editor.action)
    assert desk.read("domain", "status") == [("", "")] * 3


def test_mergers_in_one_action_leave_out_what_overlaps(desk):
    mail, colour = (
        [("e-mail", "Mail"), ("email", "Mail")],
        [("color", "Farbe"), ("colour", "Farbe")],
    )
    desk.decide(BANK, *mail, *colour)
    groups = [[Entry(*pair) for pair in group] for group in (mail, [BANK, mail[1]], colour)]
    merge_all(desk.editor(), groups)
    assert grouping(desk) == [[BANK], colour, mail]


@pytest.mark.parametrize(
    ("text", "defined"),
    [
        ("They saw heat pump faults (HPFs; table 2).", [("HPFs", "heat pump faults")]),
        ("Ask the HPU (heat pump unit) first.", [("HPU", "heat pump unit")]),
        ("Это тепловой насос (ТН).", [("ТН", "тепловой насос")]),
        ("Close the valve (DIN) and the pump (see below).", []),
    ],
)
def test_what_brackets_define(text, defined):
    assert [(one.short, full) for one in bracketed(text) for full in one.full_forms()] == defined


def test_suggestions_are_followed_or_refused_for_good(desk, tmp_path):
    (path := tmp_path / "memory.tsv").write_text(
        "The heat pump (HP) is running.\tDie Wärmepumpe (WP) ist in Betrieb.\n"
        "Open the safety valve (SV) now.\tÖffnen Sie jetzt das Sicherheitsventil (SiV).\n",
        "utf-8",
    )
    (reading,) = read_corpus([path], "en", "de")
    with desk.project.writing() as database:
        insert_source(database, desk.project.pair, SourceKind.CORPUS, reading, 0)
    desk.decide(("heat pump", "Wärmepumpe"), ("HP", "WP"), ("safety valve", "Sicherheitsventil"))
    desk.decide(("colour", "Farbe"), ("color", "Farbe"), BANK, ("bench", "Bank"))
    found = suggestions(wordlist(desk.project))
    assert [(one.ground, len(one.rows), one.missing) for one in found] == [
        (Ground.ABBREVIATION, 2, None),
        (Ground.ABBREVIATION, 1, Entry("SV", "SiV")),
        (Ground.SPELLING, 2, None),
        (Ground.TRANSLATION, 2, None),
    ]
    for one in found[:3]:
        words = wordlist(desk.project)
        decisions, changes = following(words, one, concepts(words).holding(one.rows))
        do(desk, changes, decisions)
    do(desk, refusal(wordlist(desk.project), found[3]))
    assert suggestions(wordlist(desk.project)) == []
    assert len(grouping(desk)) == 5
    assert [row for row in desk.read("source", "source_term_type", "term_type") if row[1]] == [
        ("heat pump", "full form", "full form"),
        ("HP", "abbreviation", "abbreviation"),
        ("safety valve", "full form", "full form"),
        ("SV", "abbreviation", "abbreviation"),
    ]


PAIRS = [(source, target) for source in "ab" for target in "xyz"]


@settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(st.booleans(), st.sets(st.sampled_from(PAIRS), min_size=1)), max_size=5))
def test_merging_and_splitting_do_to_concepts_what_they_do_to_sets(new_desk, steps):
    desk = new_desk("en", "de")
    desk.decide(*PAIRS)
    expected = [set(PAIRS[:3]), set(PAIRS[3:])]
    for merging, chosen in steps:
        touched = [part for part in expected if part & chosen]
        others = [part for part in expected if not part & chosen]
        if merging and len(touched) > 1:
            merge(desk, *map(min, touched))
            expected = [*others, set().union(*touched)]
        elif not merging and touched[0] - chosen:
            split(desk, *(touched[0] & chosen))
            expected = [*others, *touched[1:], touched[0] & chosen, touched[0] - chosen]
        assert grouping(desk) == sorted(map(sorted, expected))
    senses = {(r.source, r.sense): r.concept for r in glossary(desk.project).records}
    assert all(senses[r.source, r.sense] == r.concept for r in glossary(desk.project).records)
