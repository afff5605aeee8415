"""Spelling correspondences, learned from made-up words whose correspondences are known."""

import random

import pytest

from lexicon.formats.dictionaries.lexicons import Lexicon
from lexicon.pivot.cognates.guessing import is_spelt_out, learn_guesser
from lexicon.pivot.cognates.mining import mine
from lexicon.pivot.cognates.transducer import Transducer
from lexicon.pivot.merging import merge
from lexicon.pivot.results import DerivationStep

CYRILLIC = str.maketrans("abdefilmnoprstu", "абдефилмнопрсту")


def made_up(count, seed):
    draw = random.Random(seed)

    def syllable():
        return draw.choice("bdflmnprst") + draw.choice("aeiou")

    return ["".join(syllable() for _ in range(draw.randint(2, 4))) + "lia" for _ in range(count)]


def frenchified(word):
    return word.replace("f", "ph").removesuffix("a") + "e"


def cyrillic(word):
    return word.translate(CYRILLIC).removesuffix("а") + "я"


def guesser(pairs):
    learned = learn_guesser({word: {other: 1} for word, other in pairs}, {}, ("und", "und"))
    return learned and learned[0]


@pytest.mark.parametrize(
    ("respell", "expected"), [(frenchified, "semiphanolie"), (cyrillic, "семифанолия")]
)
def test_correspondences_are_learned_within_a_script_and_across_two(respell, expected):
    best = guesser((word, respell(word)) for word in made_up(120, 0)).guess(["semifanolia"])[0]
    assert best.translation == expected
    assert best.probability > 0.5


def test_mining_keeps_the_cognates_and_cuts_them_at_the_letters():
    words = [word[:-3] for word in made_up(160, 0)]
    related = [(word, word.replace("f", "ph")) for word in ["fosfato", *words[:80]]]
    found = dict(mine([*related, *zip(words[80:], made_up(80, 1), strict=True)]))
    assert found["fosfato"] in (
        ["", "ph", "o", "s", "ph", "a", "t", "o"],
        ["p", "h", "o", "sp", "h", "a", "t", "o"],
    )
    assert len(found.keys() & dict(related).keys()) > 70
    assert len(found.keys() - dict(related).keys()) < 8


@pytest.mark.parametrize("respell", [str, cyrillic])
def test_unrelated_words_give_no_guesses(respell):
    others = (respell(word)[:-3] for word in made_up(400, 1))
    learned = guesser(zip((word[:-3] for word in made_up(400, 0)), others, strict=True))
    assert not learned or learned.guess([word[:-3] for word in made_up(30, 2)]) == []


def test_a_letter_that_no_cognate_had_stops_the_guess_but_an_accent_does_not():
    pairs = [(word, frenchified(word)) for word in made_up(120, 0)]
    assert Transducer.of(mine(pairs)).respell("xenolia") == []
    assert guesser(pairs).guess(["sémifanolia"])[0].translation == "semiphanolie"


@pytest.mark.parametrize(
    ("unit", "spelt_out"),
    [("crâne", True), ("심장", True), ("de", False), ("b12", False), ("心", False)],
)
def test_only_words_are_respelt(unit, spelt_out):
    assert is_spelt_out(unit) == spelt_out


def test_a_merger_marks_its_guesses_and_the_paper_makes_none():
    words = made_up(120, 0)
    english = {word: f"w{n}" for n, word in enumerate([*words, "semifanolia"])}
    left = Lexicon.of((word.title(), gloss) for word, gloss in english.items())
    right = Lexicon.of((english[word], frenchified(word).title()) for word in words)
    lexicons = left, right, "qaa", "en", "qab"
    guess = merge(*lexicons, terms=["Semifanolia"]).translation(0)
    assert (guess.target, guess.method) == ("Semiphanolie", "guessed")
    assert guess.derivation == (DerivationStep("Semifanolia", "", "semiphanolie", guessed=True),)
    assert list(merge(*lexicons, terms=["Semifanolia"], method="paper")) == []
