from dataclasses import replace

import pytest

from lexicon.errors import LexiconError
from lexicon.project.dictionary import editing
from lexicon.project.dictionary.drafts import Draft
from lexicon.project.log.decisions import (
    Origin,
    Verdict,
    judged_by_people,
    last_action,
    tally,
    undo,
)
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import absent, history
from lexicon.project.termlists.lists import ACCEPTED, term_bank

BANK, SHORE = ("bank", "銀行"), ("bank", "土手")


def test_a_typed_entry_is_added_once_with_its_details(desk):
    draft = Draft(
        " ｂａｎｋ ", "銀行", definition="Keeps money. ", examples=(("A", "あ"), ("", ""))
    )
    editing.add(desk.editor(), draft)
    assert desk.read("source", "definition", "examples", "origin", "accepted_by") == [
        ("bank", "Keeps money.", (("A", "あ"),), "typed", "one")
    ]
    with pytest.raises(LexiconError, match="already"):
        editing.add(desk.editor(), draft)
    with pytest.raises(LexiconError, match="both a headword and a translation"):
        editing.add(desk.editor(), Draft("bank", " "))


def test_saving_records_only_what_changed_so_two_editors_keep_their_changes(desk):
    desk.decide(BANK)
    shown, before = desk.draft(*BANK), last_action(desk.project)
    editing.save(desk.editor(), Entry(*BANK), shown, shown)
    assert last_action(desk.project) == before
    desk.edit(*BANK, reviewer="two", domain="finance")
    editing.save(desk.editor(), Entry(*BANK), shown, replace(shown, status="preferred"))
    assert desk.read("domain", "status", "accepted_by") == [("finance", "preferred", "one")]


def test_respelling_carries_the_details_and_the_history_and_is_undone_as_one(desk):
    desk.decide(("bnak", "銀行"))
    desk.edit("bnak", "銀行", note="Check.")
    action = desk.edit("bnak", "銀行", source="bank", register="formal")
    assert desk.read("source", "note", "register") == [("bank", "Check.", "formal")]
    events = history(desk.project, Entry(*BANK))
    assert [(e.entry.source, e.verdict) for e in events] == [
        ("bank", "accept"),
        ("bnak", ""),
        ("bnak", "accept"),
    ]
    undo(desk.project, "one", action)
    assert desk.read("source", "note", "register") == [("bnak", "Check.", "")]
    assert history(desk.project, Entry(*BANK))[0].undone_by == "one"


def test_respelling_into_an_existing_entry_keeps_what_that_one_says(desk):
    desk.decide(BANK, ("Bank", "銀行"))
    desk.edit(*BANK, note="Mine.")
    desk.edit("Bank", "銀行", note="Theirs.", domain="finance")
    desk.edit("Bank", "銀行", source="bank")
    assert desk.read("source", "note", "domain") == [("bank", "Mine.", "finance")]


def test_splitting_into_homographs_rejects_nothing_and_disputes_nothing(desk):
    desk.decide(BANK, SHORE, reviewer="two")
    desk.edit(*SHORE, note="Of a river.")
    desk.edit(*SHORE, homograph="2")
    assert desk.read("homograph", "target", "note", "origin") == [
        ("1", "銀行", "", "corpus"),
        ("2", "土手", "Of a river.", "corpus"),
    ]
    assert judged_by_people(desk.project, Verdict.REJECT) == absent(desk.project) == []
    desk.edit(*SHORE, "2", note="")
    desk.edit(*SHORE, "2", homograph="")
    assert sorted(desk.read("homograph", "target", "note")) == [("", "土手", ""), ("", "銀行", "")]


def test_a_pair_is_rejected_only_once_no_homograph_has_it(desk):
    desk.decide(BANK)
    editing.add(desk.editor(), Draft(*BANK, "2", part_of_speech="verb"))
    editing.withdraw(desk.editor(), Entry(*BANK))
    assert desk.read("homograph", "part_of_speech") == [("2", "verb")]
    assert judged_by_people(desk.project, Verdict.REJECT) == []
    editing.withdraw(desk.editor(), Entry(*BANK, "2"))
    assert desk.read() == judged_by_people(desk.project, Verdict.ACCEPT) == []
    desk.decide(BANK)
    assert desk.read() == [BANK]


def test_withdrawing_what_another_accepted_is_reported_as_a_dispute(desk):
    desk.decide(BANK, reviewer="two")
    desk.decide(SHORE, origin=Origin.THRESHOLD, reviewer="two")
    assert editing.withdraw(desk.editor(), Entry(*BANK)) == [Entry(*BANK)]
    assert editing.withdraw(desk.editor(), Entry(*SHORE)) == []
    assert desk.read() == []
    assert [one.verdict for one in absent(desk.project)] == ["reject", "disputed"]
    editing.accept(desk.editor(), Entry(*SHORE))
    assert desk.read("target", "origin", "accepted_by") == [("土手", "corpus", "one")]


def test_a_withdrawn_entry_cannot_be_saved(desk):
    desk.decide(BANK)
    shown = desk.draft(*BANK)
    editing.withdraw(desk.editor(), Entry(*BANK))
    with pytest.raises(LexiconError, match="no longer"):
        editing.save(desk.editor(), Entry(*BANK), shown, replace(shown, note="Late."))


def test_senses_are_numbered_joined_and_renamed_together(desk):
    desk.decide(BANK, SHORE, ("bank", "岸"), ("bank", "列"))
    desk.edit(*BANK, sense=1)
    desk.edit(*SHORE, sense=2, sense_name="land")
    desk.edit("bank", "岸", sense=2, status="preferred")
    desk.edit("bank", "岸", sense_name="river")
    assert desk.read("sense", "sense_name", "target") == [
        (1, "", "銀行"),
        (2, "river", "岸"),
        (2, "river", "土手"),
        (0, "", "列"),
    ]


def test_a_corrected_reading_moves_the_whole_article_and_its_later_entries(new_desk):
    desk = new_desk("ja", "en")
    desk.decide(("山", "mountain"), ("川", "river"), ("山", "hill"))
    desk.edit("山", "hill", reading="おか")
    desk.decide(("山", "peak"))
    assert desk.read("source", "reading") == [("山", "おか")] * 3 + [("川", "かわ")]


def test_the_corpus_gives_part_of_speech_and_examples_until_a_person_does(desk, demo):
    desk.project = demo
    desk.decide(("address", "住所"))
    ((kind, ((english, japanese),)),) = desk.read("part_of_speech", "examples")
    assert kind == "noun" and "address" in english and "住所" in japanese
    desk.edit("address", "住所", target="ご住所")
    assert desk.read("part_of_speech", "examples") == [("noun", ((english, japanese),))]
    desk.edit("address", "ご住所", target="住所")
    desk.edit("address", "住所", examples=(), part_of_speech="")
    assert desk.read("part_of_speech", "examples") == [("", ())]


def test_an_entry_that_changes_its_homograph_counts_once(desk):
    desk.decide(BANK, SHORE)
    desk.edit(*SHORE, homograph="2")
    assert tally(desk.project)[Verdict.ACCEPT] == len(desk.read()) == 2
    back = desk.edit(*SHORE, "2", homograph="")
    assert tally(desk.project)[Verdict.ACCEPT] == len(desk.read()) == 2
    undo(desk.project, "one", back)
    assert tally(desk.project)[Verdict.ACCEPT] == len(desk.read()) == 2


def test_a_withdrawn_pair_is_not_kept_by_a_homograph_that_it_has_left(desk):
    desk.decide(SHORE)
    desk.edit(*SHORE, homograph="2")
    desk.edit(*SHORE, "2", homograph="")
    editing.withdraw(desk.editor(), Entry(*SHORE))
    assert judged_by_people(desk.project, Verdict.ACCEPT) == []
    assert judged_by_people(desk.project, Verdict.REJECT) == [SHORE]
    assert not any(term_bank(desk.project, [ACCEPTED]).parts)


def test_a_pair_in_the_dictionary_is_not_wrong_because_its_homograph_is_withdrawn(desk):
    desk.decide(BANK)
    editing.add(desk.editor(), Draft(*BANK, "2"))
    editing.withdraw(desk.editor(), Entry(*BANK, "2"))
    assert judged_by_people(desk.project, Verdict.REJECT) == []
    assert term_bank(desk.project, [ACCEPTED]).listed("bank") == ["銀行"]
