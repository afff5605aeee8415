"""What is proposed from a memory with markup, and the examples that come with it."""

import pytest

from lexicon.text.masking.segments import has_markup


def candidate(proposed, source):
    return next(c for c in proposed if c.source == source)


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("heat pump", "pompe à chaleur"),
        ("expansion valve", "détendeur"),
        ("thermostat", "thermostat"),
    ],
)
def test_whole_terms_are_found(proposed, source, target):
    assert candidate(proposed, source).target == target


def test_a_long_name_is_found_whole_and_never_in_pieces(proposed):
    assert {s for s in proposed.sources if " " in s and ("Board" in s or "Safety" in s)} == {
        "Northern Board for Energy Safety and Research"
    }


@pytest.mark.parametrize(
    "junk", ["amp", "b", "s", "www", "example", "awaits", "await", "translation", "1 April"]
)
def test_markup_copies_and_dates_are_not_proposed(proposed, junk):
    assert junk not in proposed.sources


def test_a_noun_with_a_determiner_is_no_entry(proposed):
    assert not [source for source in proposed.sources if source.startswith("other ")]


def test_no_translation_covers_more_or_less_than_its_headword(proposed):
    assert [c.target for c in proposed if c.source == "heat pump"] == ["pompe à chaleur"]


def test_a_word_that_stays_the_same_is_likely_right_but_does_not_lead(proposed):
    same, translated = (candidate(proposed, word) for word in ("thermostat", "compressor"))
    assert 0.7 < same.score < translated.score


def test_examples_are_clean_whole_and_unlike_each_other(proposed, memory):
    shown = [memory[e.source_segment][0] for e in candidate(proposed, "compressor").examples]
    assert len(shown) == 5 and not any(map(has_markup, shown))
    assert len({sentence.split()[0] for sentence in shown}) >= 4


def test_markup_is_evidence_where_there_is_no_other_and_is_highlighted_as_written(proposed, memory):
    examples = candidate(proposed, "bleed screw").examples
    assert [memory[n][0][start:end] for n, start, end, *_ in examples] == ["bleed screw"] * 2
