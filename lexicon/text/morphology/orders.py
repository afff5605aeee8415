"""Where the head of a noun phrase stands, and the shapes of headwords that follow from that."""

from collections.abc import Callable
from enum import Enum, auto

from lexicon.text.grammar import Grammar, Kind, Rule
from lexicon.text.words import Word

LONGEST = 10  # tokens: Centres pour le contrôle et la prévention des maladies


class Order(Enum):
    HEAD_FIRST = auto()  # cellule active, nom de champ
    ADJECTIVE_FIRST = auto()  # aktivní buňka, název pole
    HEAD_LAST = auto()  # aktiivinen solu, kentän nimi


_NOMINAL = "(NOUN|NAME)"
_PREPOSITION = "(OF|ADPOSITION)"
_BEFORE = "(PREFIX? ADVERB? ADJECTIVE (AND? ADJECTIVE){0,2})?"
_AFTER = f"(PREFIX? {_NOMINAL} | (PREFIX|ADVERB|LINK)? ADJECTIVE (AND ADJECTIVE)?){{0,3}}"


def _with_complements(head: str, group: str) -> str:
    """Return a head, then prepositional phrases, of which one may join two nouns by "and"."""
    complement, genitive = f"({_PREPOSITION} ARTICLE? {group})", f"(OF ARTICLE? {group})"
    joined = f"{complement} AND OF? ARTICLE? {group} {genitive}?"
    return f"{head} ({complement}{{0,2}} {genitive}? | {joined} | {_PREPOSITION} VERB)"


_NOUN_PHRASES = {
    Order.HEAD_FIRST: _with_complements(
        f"ADJECTIVE? <{_NOMINAL}> {_AFTER}", f"ADJECTIVE? {_NOMINAL} {_AFTER} NUMBER?"
    ),
    Order.ADJECTIVE_FIRST: _with_complements(
        f"{_BEFORE} <{_NOMINAL}> (ADJECTIVE | ADVERB | ({_BEFORE} {_NOMINAL}){{0,3}})",
        f"({_BEFORE} {_NOMINAL}){{1,2}}",
    ),
    Order.HEAD_LAST: f"({_BEFORE} {_NOMINAL} (OF|AND)?){{0,4}} {_BEFORE} <{_NOMINAL}>",
}
_VERB_FIRST = (
    f"<VERB> (ADVERB | ADJECTIVE | VERB | PARTICLE | ({_PREPOSITION}|ARTICLE)? NOUN)? | <LIGHT>"
)
_VERB_LAST = "(NOUN|ADJECTIVE|PARTICLE)? <(VERB|LIGHT)>"
_PREPOSITIONAL = (
    f"{_PREPOSITION} ARTICLE? (ADJECTIVE | ADVERB | ADJECTIVE? NOUN ({_PREPOSITION} NOUN?)?)"
)
_POSTPOSITIONAL = "(ADJECTIVE|QUANTIFIER)? NOUN OF? ADPOSITION"


def tagged_grammar(
    order: Order, verb_last: bool, joins: Callable[[Word, Word], bool] | None
) -> Grammar:
    """Return the shapes of headwords in a language whose words have parts of speech."""
    last = order == Order.HEAD_LAST
    return Grammar(
        Rule(Kind.NAME, "NAME+"),
        Rule(Kind.NOUN, f"{_NOUN_PHRASES[order]} | <{_NOMINAL}> (AND {_NOMINAL} | NUMBER)"),
        Rule(Kind.VERB, _VERB_LAST if verb_last else _VERB_FIRST),
        Rule(Kind.ADJECTIVE, "(PREFIX|ADVERB)? <ADJECTIVE> | <ADJECTIVE> ADJECTIVE"),
        Rule(Kind.ADVERB, "ADVERB{1,2}"),
        Rule(Kind.NUMERAL, "NUMBER"),
        Rule(Kind.GRAMMATICAL, "PRONOUN|QUANTIFIER|CONJUNCTION|ADPOSITION|PREFIX|<AUXILIARY>"),
        Rule(Kind.EXPRESSION, f"{_POSTPOSITIONAL if last else _PREPOSITIONAL} | QUANTIFIER NOUN"),
        longest=LONGEST,
        agree=True,
        joins=joins,
    )
