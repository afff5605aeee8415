"""Whether a span is a whole unit, or a piece cut out of a longer one."""

from collections.abc import Callable, Iterator, Sequence
from functools import wraps

import numpy as np
from numpy.typing import NDArray

from lexicon.align.posteriors import Floats
from lexicon.arrays import Flags, Ints, Reals, pair_keys
from lexicon.hashing import mixed
from lexicon.sharding.tallies import Tally, tally
from lexicon.text.phrases import Spans
from lexicon.text.tokens import Text
from lexicon.text.words import CONTENT, Tag

Positions = NDArray[np.int32]

_UNCLAIMED = 0.3  # a word with less of its weight unlinked has a counterpart of its own
_BEGINS_COMPOUND = (Tag.NOUN, Tag.NAME, Tag.PREFIX, Tag.QUALITY, Tag.NUMBER)
_CONTINUES_COMPOUND = (Tag.NOUN, Tag.NAME, Tag.SUFFIX)


def _inside(text: Text, before: NDArray[np.bool_], after: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Say of the place before each token, and of the end, whether it joins two such tokens."""
    joined = np.zeros(len(text.ids) + 1, np.bool_)
    joined[1:-1] = before[:-1] & after[1:]
    joined[text.bounds] = False
    return joined


def _once(work_out: Callable[[Text], Flags]) -> Callable[[Text], Flags]:
    """Keep the result with its text. It must not be changed."""

    return wraps(work_out)(lambda text: text.derived(work_out))


@_once
def compound_joints(text: Text) -> NDArray[np.bool_]:
    """Mark the places inside a compound noun, and those between a verb and its particle."""
    nouns = _inside(text, text.tagged(_BEGINS_COMPOUND), text.tagged(_CONTINUES_COMPOUND))
    nouns |= _inside(text, text.tagged([Tag.PREFIX]), text.tagged([Tag.ADJECTIVE]))
    if text.statistics.adjectives_follow:
        nouns |= _inside(text, text.tagged([Tag.NOUN]), text.tagged([Tag.ADJECTIVE]))
    return nouns | _inside(text, text.tagged([Tag.VERB]), text.tagged([Tag.PARTICLE]))


def orphans(text: Text, claimed: Floats, start: Positions, end: Positions) -> tuple[Floats, Floats]:
    """Say how far each span leaves behind, on either side, a piece of its own compound that
    translates nothing else: the 第 of 第二次世界大戦."""
    joints, free = compound_joints(text), np.append(1 - claimed, np.float32(0))
    after = joints[end] * free[end]
    if text.statistics.adjectives_follow:  # the "à papier" of "bac à papier"
        nouns, linking = text.tagged([Tag.NOUN]), text.tagged([Tag.OF, Tag.ADPOSITION])
        linked = _inside(text, nouns, linking) & np.roll(_inside(text, linking, nouns), -1)
        after += linked[end] * np.roll(free, -1)[end]
    return joints[start] * free[start - 1], after


@_once
def name_joints(text: Text) -> NDArray[np.bool_]:
    """Mark the places inside a name: between capitalised words, or before a name's suffix."""
    names = _name_words(text)
    return _inside(text, names, names | text.tagged([Tag.SUFFIX]))


def _name_words(text: Text) -> NDArray[np.bool_]:
    return (text.tagged([Tag.NAME]) | text.titled) & ~text.tagged([Tag.PRONOUN])


def name_bridges(text: Text) -> tuple[Positions, Positions]:
    """Return for each word of a name the next and the previous one across "of", "for" or "and".

    -1 stands where there is none.
    """
    names, bridge = _name_words(text), text.tagged([Tag.OF, Tag.ADPOSITION, Tag.AND])
    joints = _inside(text, names, bridge)[:-1] & _inside(text, bridge, names)[1:]
    middle = np.flatnonzero(joints)
    ahead, behind = np.full((2, len(text.ids)), -1, np.int32)
    ahead[middle - 1], behind[middle + 1] = middle + 1, middle - 1
    return ahead, behind


def count_neighbours(
    text: Text, owners: Ints, places: Sequence[tuple[Ints, Flags]], weights: Sequence[Reals] = ()
) -> Tally:
    """Count the words that stand in some places beside each owner's spans.

    A place is a token for each span, and whether it counts. `weights` go with the places.
    """
    keys, amounts = [], []
    for number, (token, counted) in enumerate(places):
        rows = np.flatnonzero(counted)
        keys.append(pair_keys(owners[rows] * len(places) + number, text.keys[token[rows]]))
        amounts.append(weights[number][rows] if weights else np.ones(len(rows), np.float32))
    return tally(np.concatenate(keys), np.concatenate(amounts))


def commonest(neighbours: Tally, owners: int, places: int) -> Floats:
    """Return by place and owner how often its commonest neighbour stands there."""
    most = np.zeros(owners * places, np.float32)
    np.maximum.at(most, neighbours.keys >> 32, neighbours.sums[:, 0])
    return most.reshape(owners, places).T


def _beside(text: Text, spans: Spans, joining: Flags, steps: int) -> Iterator[tuple[Ints, Flags]]:
    """Yield the token before each span and the one after it, some joining words further on, and
    whether that is in its sentence."""
    sentence, joining = text.sentence_of[spans.start], np.append(joining, False)
    first, end = text.bounds[sentence], text.bounds[sentence + 1]
    for token, way in ((spans.start - 1, -1), (spans.end, 1)):
        for _ in range(steps):
            token = token + np.int32(way) * joining[token]
        yield token, (token >= first) & (token < end)


def continuations(text: Text, claimed: Floats, spans: Spans, pair: Ints, weights: Floats) -> Tally:
    """Count on either side the words that go on with each pair's translation, and translate
    nothing else: "assurance" for health insurance is always followed by "maladie"."""
    free = np.append((1 - claimed) * text.tagged([*CONTENT, Tag.PREFIX, Tag.SUFFIX]), np.float32(0))
    beside = _beside(text, spans, text.tagged([Tag.OF, Tag.ARTICLE]), 2)  # de la
    places = [(token, inside & (free[token] > _UNCLAIMED)) for token, inside in beside]
    return count_neighbours(text, pair, places, [weights * free[token] for token, _ in places])


@_once
def modifier_joints(text: Text) -> NDArray[np.bool_]:
    """Mark the places between a noun and an adjective or article before it."""
    modifiers = text.tagged([Tag.ADJECTIVE, Tag.QUANTIFIER, Tag.ARTICLE])
    return _inside(text, modifiers, text.tagged([Tag.NOUN, Tag.ADJECTIVE]))


def cohesion(text: Text, spans: Spans, frequency: NDArray[np.int64]) -> Floats:
    """Return the share of its rarest word's uses that each phrase takes; 1 for a single word."""
    uses = text.key_counts
    rarest = uses[text.keys[spans.start]]
    for place in range(1, int(spans.length.max(initial=0))):
        rows = np.flatnonzero(spans.length > place)
        rarest[rows] = np.minimum(rarest[rows], uses[text.keys[spans.start[rows] + place]])
    return np.where(spans.length == 1, 1, np.minimum(frequency / (rarest + 1), 1)).astype(
        np.float32
    )


def binding_neighbours(text: Text, spans: Spans) -> Tally:
    """Count on either side of each phrase the words that it may depend on.

    "York" nearly always follows "New", and "terre" may follow "pomme de". A single grammatical
    word is no such neighbour; it is looked past where it builds compounds, or may.
    """
    grammatical = (Tag.ARTICLE, Tag.ADPOSITION, Tag.OF, Tag.FUNCTION)
    free = (Tag.PUNCTUATION, Tag.AUXILIARY, Tag.LIGHT, Tag.LINK, Tag.POSSESSIVE, Tag.PRONOUN)
    binding = np.append(~text.tagged([*grammatical, *free]), False)
    linking = text.count([Tag.WORD]) > 0 or text.statistics.adjectives_follow
    beside = _beside(text, spans, text.tagged(grammatical), int(linking))
    return count_neighbours(
        text, spans.phrase, [(at, inside & binding[at]) for at, inside in beside]
    )


def contexts(text: Text, spans: Spans) -> NDArray[np.int32]:
    """Hash the word before each span and the word after it."""
    around = pair_keys(text.keys[spans.start - 1], text.keys[spans.end % max(len(text.ids), 1)])
    return mixed(around.view(np.uint64)).astype(np.int32)
