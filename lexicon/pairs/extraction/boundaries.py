"""Whether a span is a whole unit, or a piece cut out of a longer one."""

import numpy as np
from numpy.typing import NDArray

from lexicon.align.index import pair_keys, split_keys
from lexicon.align.posteriors import Floats
from lexicon.interning import factorised
from lexicon.text.phrases import Spans
from lexicon.text.words import CONTENT, Tag, Text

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


def adjectives_follow(text: Text) -> bool:
    """Say whether the text's language puts an adjective after its noun, as French does."""
    adjective, noun = text.tagged([Tag.ADJECTIVE]), text.tagged([Tag.NOUN])
    return bool((noun[:-1] & adjective[1:]).sum() > 1.5 * (adjective[:-1] & noun[1:]).sum())


def compound_joints(text: Text) -> NDArray[np.bool_]:
    """Mark the places inside a compound noun, and those between a verb and its particle."""
    nouns = _inside(text, text.tagged(_BEGINS_COMPOUND), text.tagged(_CONTINUES_COMPOUND))
    nouns |= _inside(text, text.tagged([Tag.PREFIX]), text.tagged([Tag.ADJECTIVE]))
    if adjectives_follow(text):
        nouns |= _inside(text, text.tagged([Tag.NOUN]), text.tagged([Tag.ADJECTIVE]))
    return nouns | _inside(text, text.tagged([Tag.VERB]), text.tagged([Tag.PARTICLE]))


def orphans(text: Text, claimed: Floats, start: Positions, end: Positions) -> tuple[Floats, Floats]:
    """Say how far each span leaves behind, on either side, a piece of its own compound that
    translates nothing else: the 第 of 第二次世界大戦."""
    joints, free = compound_joints(text), np.append(1 - claimed, np.float32(0))
    after = joints[end] * free[end]
    if adjectives_follow(text):  # the "à papier" of "bac à papier"
        nouns, linking = text.tagged([Tag.NOUN]), text.tagged([Tag.OF, Tag.ADPOSITION])
        linked = _inside(text, nouns, linking) & np.roll(_inside(text, linking, nouns), -1)
        after += linked[end] * np.roll(free, -1)[end]
    return joints[start] * free[start - 1], after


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


def neighbour_counts(
    text: Text, spans: Spans, neighbour: Positions, counted: NDArray[np.bool_]
) -> NDArray[np.int64]:
    """Return for each phrase how often it has its commonest neighbour, among the counted spans."""
    keys, counts = np.unique(
        pair_keys(spans.phrase[counted], text.keys[neighbour[counted]]), return_counts=True
    )
    most = np.zeros(len(spans.frequency), np.int64)
    np.maximum.at(most, split_keys(keys)[0], counts)
    return most


def continuation(
    text: Text, claimed: Floats, spans: Spans, pair: NDArray[np.int32], weights: Floats, pairs: int
) -> Floats:
    """Return the share of each pair's translations that go on with one and the same word, which
    translates nothing else: "assurance" for health insurance is always followed by "maladie"."""
    free = np.append((1 - claimed) * text.tagged([*CONTENT, Tag.PREFIX, Tag.SUFFIX]), 0)
    joining = np.append(text.tagged([Tag.OF, Tag.ARTICLE]), False)
    sentence, most = text.sentence_of[spans.start], np.zeros(pairs)
    for token, way in ((spans.start - 1, -1), (spans.end, 1)):
        for _ in range(2):  # de la
            token = token + way * joining[token]
        rows = np.flatnonzero(free[token] > _UNCLAIMED)
        inside = token[rows] - text.bounds[sentence[rows]]
        rows = rows[(inside >= 0) & (inside < np.diff(text.bounds)[sentence[rows]])]
        keys, same = factorised(pair_keys(pair[rows], text.keys[token[rows]]))
        sums = np.bincount(same, weights[rows] * free[token[rows]])
        np.maximum.at(most, split_keys(keys)[0], sums)
    return (most / (np.bincount(pair, weights, pairs) + 1)).astype(np.float32)


def modifier_joints(text: Text) -> NDArray[np.bool_]:
    """Mark the places between a noun and an adjective or article before it."""
    modifiers = text.tagged([Tag.ADJECTIVE, Tag.QUANTIFIER, Tag.ARTICLE])
    return _inside(text, modifiers, text.tagged([Tag.NOUN, Tag.ADJECTIVE]))


def cohesion(text: Text, spans: Spans, frequency: NDArray[np.int64]) -> Floats:
    """Return the share of its rarest word's uses that each phrase takes; 1 for a single word."""
    uses = np.bincount(text.keys, minlength=len(text.vocabulary))
    rarest = uses[text.keys[spans.start]]
    for place in range(1, int(spans.length.max(initial=0))):
        rows = np.flatnonzero(spans.length > place)
        rarest[rows] = np.minimum(rarest[rows], uses[text.keys[spans.start[rows] + place]])
    return np.where(spans.length == 1, 1, np.minimum(frequency / (rarest + 1), 1)).astype(
        np.float32
    )


def dependence(text: Text, spans: Spans) -> NDArray[np.float32]:
    """Return for each phrase the largest share of it that one neighbouring word accounts for.

    "York" nearly always follows "New", and "terre" may follow "pomme de". A single grammatical
    word is no such neighbour; it is looked past where it builds compounds, or may.
    """
    grammatical = (Tag.ARTICLE, Tag.ADPOSITION, Tag.OF, Tag.FUNCTION)
    free = (Tag.PUNCTUATION, Tag.AUXILIARY, Tag.LIGHT, Tag.LINK, Tag.POSSESSIVE, Tag.PRONOUN)
    binding, joining = (
        ~text.tagged([*grammatical, *free]),
        np.append(text.tagged(grammatical), False),
    )
    sentence, most = text.sentence_of[spans.start], np.ones(len(spans.frequency))
    linking = text.tagged([Tag.WORD]).any() or adjectives_follow(text)
    for token, way in ((spans.start - 1, -1), (spans.end, 1)):
        token = token + way * (joining[token] & linking)
        inside = (token >= text.bounds[sentence]) & (token < text.bounds[sentence + 1])
        counts = neighbour_counts(text, spans, token, inside & np.append(binding, False)[token])
        most = np.maximum(most, counts)
    return ((most - 1) / np.maximum(spans.frequency, 1)).astype(np.float32)
