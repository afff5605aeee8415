"""Choose among a word's parts of speech by its neighbours, with no trained model.

Belief propagation along the text, over fixed odds for each pair of neighbours. What a word's
instances come to believe is pooled and becomes its prior in the next round, so that clear contexts
decide the unclear ones.
"""

from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lexicon.text.morphology.orders import Order
from lexicon.text.tokens import Text
from lexicon.text.words import Tag

INFINITIVE = "infinitive"  # a verb in its base form, which unlike others may follow a preposition
ROUNDS = 2
REACH = 2  # neighbours on either side that a token hears from
PRIOR_INSTANCES = 3.0  # what the word lists count for against a word's instances in the text

_CLASSES: dict[str, tuple[str, ...]] = {
    "noun": (Tag.NOUN, Tag.NAME),
    "adjective": (Tag.ADJECTIVE,),
    "finite": (Tag.VERB, Tag.LIGHT),
    "infinitive": (INFINITIVE,),
    "adverb": (Tag.ADVERB,),
    "determiner": (Tag.ARTICLE, Tag.POSSESSIVE, Tag.QUANTIFIER),
    "of": (Tag.OF,),
    "adposition": (Tag.ADPOSITION,),
    "pronoun": (Tag.PRONOUN,),
    "auxiliary": (Tag.AUXILIARY,),
    "break": (Tag.PUNCTUATION, Tag.CONJUNCTION, Tag.AND),
    "other": (),
}
_NAMES = list(_CLASSES)
_CLASS_OF = {tag: n for n, tags in enumerate(_CLASSES.values()) for tag in tags}

# How many times likelier than by chance one class is followed by another.
_Odds = Mapping[str, Mapping[str, float]]
_NO_PHRASE = dict.fromkeys(["of", "adposition", "pronoun", "auxiliary", "break"], 0.05)
_ANY_ORDER: _Odds = {
    "determiner": {"noun": 3, "finite": 0.02, "infinitive": 0.2, "adverb": 0.2, **_NO_PHRASE},
    "pronoun": {"finite": 5, "infinitive": 2, "auxiliary": 5, "noun": 0.2, "adjective": 0.2},
    "auxiliary": {"adjective": 2, "finite": 3, "infinitive": 3, "noun": 0.5, "auxiliary": 0.5},
    "finite": {"finite": 0.05, "determiner": 3, "auxiliary": 0.1},
    "infinitive": {"finite": 0.1, "determiner": 3},
    "adverb": {"noun": 0.3, "adjective": 2},
}
_PREPOSITION = {"noun": 2, "adjective": 2, "finite": 0.01, "auxiliary": 0.05, "break": 0.1}
_ATTRIBUTE = dict.fromkeys(_CLASSES, 0.3) | {"noun": 3, "adjective": 1}
_ODDS: dict[Order, _Odds] = {
    Order.HEAD_FIRST: {
        "noun": {"adjective": 3, "noun": 0.3, "infinitive": 0.3, "determiner": 0.3, "of": 2},
        "adjective": {"noun": 0.5, "determiner": 0.3},
        "determiner": {"adjective": 0.6},
        "finite": {"adjective": 0.3, "noun": 0.6, "of": 0.5, "break": 0.2},
        "infinitive": {"adjective": 0.3},
        "break": {"adjective": 0.4},
        **{name: _PREPOSITION | {"adjective": 0.2} for name in ("of", "adposition")},
    },
    Order.ADJECTIVE_FIRST: {
        "adjective": _ATTRIBUTE,
        "determiner": {"adjective": 3},
        "adposition": _PREPOSITION | {"infinitive": 0.05},
    },
    Order.HEAD_LAST: {
        "adjective": _ATTRIBUTE | {"auxiliary": 1},
        "determiner": {"adjective": 3},
        "noun": {"of": 3, "adposition": 3},
        "finite": {"of": 0.05, "adposition": 0.05},
    },
}


@cache
def _transitions(order: Order) -> NDArray[np.float32]:
    odds = np.ones((len(_NAMES), len(_NAMES)), np.float32)
    for table in (_ANY_ORDER, _ODDS[order]):
        for first, followers in table.items():
            odds[_NAMES.index(first), list(map(_NAMES.index, followers))] = list(followers.values())
    return odds


def choose(text: Text, options: Sequence[Mapping[str, float]], order: Order) -> NDArray[np.intp]:
    """Return for each token which of its word's weighted tags it has, by their order."""
    listed = np.zeros((len(options), len(_NAMES)), np.float32)
    places = np.zeros(listed.shape, np.intp)
    for word, weights in enumerate(options):
        for place, (tag, weight) in enumerate(weights.items()):
            column = _CLASS_OF.get(tag, -1)
            if weight > listed[word, column]:
                listed[word, column], places[word, column] = weight, place
    prior = listed = _shares(listed)
    size = len(text.ids)
    instances = csr_array(
        (np.ones(size, np.float32), text.ids, np.arange(size + 1)), (size, len(options))
    ).T
    for _ in range(ROUNDS):
        beliefs = _beliefs(prior[text.ids], text.bounds, _transitions(order))
        prior = _shares(PRIOR_INSTANCES * listed + instances @ beliefs)
    return places[text.ids, beliefs.argmax(axis=1)]


def _beliefs(
    priors: NDArray[np.float32], bounds: NDArray[np.int64], odds: NDArray[np.float32]
) -> NDArray[np.float32]:
    filled, edge = np.diff(bounds) > 0, _NAMES.index("break")
    beliefs = priors
    for step, table, ends in ((1, odds, bounds[:-1][filled]), (-1, odds.T, bounds[1:][filled] - 1)):
        heard = np.ones_like(priors)
        for _ in range(REACH):
            heard = np.roll((priors * heard) @ table, step, axis=0)
            heard[ends] = table[edge]
        beliefs = beliefs * heard
    return _shares(beliefs)


def _shares(weights: NDArray[np.float32]) -> NDArray[np.float32]:
    return weights / weights.sum(axis=1, keepdims=True)
