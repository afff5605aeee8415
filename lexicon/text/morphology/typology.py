"""The little that is assumed of a language with no file: its word order and its infinitive."""

from collections.abc import Callable
from functools import cache

import regex

from lexicon.text.morphology.orders import Order

_ORDERS = {
    Order.HEAD_FIRST: """ar ast br ca cy es fa fr ga gd gl gv ha haw he id ig it jv km ku lo mg mi
        ms mt oc pt ro so sq su sw th vi wa xh yo zu""",
    Order.HEAD_LAST: """am as az ba bn cv et eu fi gu hi hu hy ka kk kn ko ky lt lv ml mn mr my ne
        or pa ps qu sd se si ta te tk tr tt ug ur uz""",
}
# The head of a compound has a suffix of its own, which a dictionary keeps.
HEAD_MARKING = frozenset({"az", "ba", "cv", "kk", "ky", "tk", "tr", "tt", "ug", "uz"})
# Before a genitive the head keeps its article, which is a suffix: înălțimea imaginii.
DEFINITE_HEADS = frozenset({"ro", "sq"})
# Nouns are joined into one word at will, so no dictionary can list them all.
COMPOUNDING = frozenset(
    {"af", "da", "de", "et", "fi", "hu", "is", "lb", "nb", "nl", "nn", "no", "sv"}
)
# The end of the form under which dictionaries list a verb.
_INFINITIVES = {
    "[^s]t|[áéíůý]st|ct": "cs",
    "[^s]ť|[áeú]sť": "sk",
    "[^ś]ć|[aeó]ść": "pl",
    "[^с]ть(ся)?|[^о]сть|чь|[йдзс]ти(сь)?": "ru",
    "ти(ся)?": "uk",
    "ць|цца|ці": "be",
    "ti|ći|či|ти|ћи": "sl hr sr bs lt",
    "[āēīo]t|ties": "lv",
    "ma": "et",
    "m[ae]k|maq|mək": "tr az",
    "[aei]r(se)?": "es gl ast pt ca",
    "[aei]re": "it",
    "er|ir|[dtv]re|ire": "fr",
    "ω|ώ|μαι": "el",
    "دن|تن": "fa",
    "ना": "hi",
    "نا": "ur",
    "ել|ալ": "hy",
    "i": "eo",
}


def word_order(language: str) -> Order:
    orders = (order for order, codes in _ORDERS.items() if language in codes.split())
    return next(orders, Order.ADJECTIVE_FIRST)


@cache
def infinitive_test(language: str) -> Callable[[str], object] | None:
    endings = (ending for ending, codes in _INFINITIVES.items() if language in codes.split())
    return next((regex.compile(f"..(?:{ending})$").search for ending in endings), None)
