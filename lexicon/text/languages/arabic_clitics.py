"""Take the conjunctions, prepositions and pronouns off an Arabic word."""

from functools import lru_cache
from typing import NamedTuple

from lexicon.text.frequencies import zipf
from lexicon.text.words import Tag

ARTICLE = "ال"
REMEMBERED = 100_000  # distinct words
DEFINITE_SHARE = 0.04  # of a word's uses, that its form with the article has if it is a noun
AND_SHARE = 0.01  # the same for its form after "and", if its first letter is no conjunction
WITH_CLITIC = 2.5  # a noun is at most this many times as common with a preposition as without

CLOSED_CLASSES = {
    word: tag
    for tag, words in {
        Tag.ADPOSITION: "في من إلى الى على عن مع بين ضد عند لدى حتى منذ خلال بعد قبل تحت فوق دون "
        "بدون بلا عبر حول نحو أثناء ضمن مثل داخل خارج بسبب بشأن بواسطة حسب تجاه بمثابة",
        Tag.PRONOUN: "هو هي هم هن هما أنا نحن أنت أنتم الذي التي الذين اللذان اللتان اللذين "
        "اللتين اللاتي ما ماذا هناك هنا لي لدي نفسه نفسها",
        Tag.QUANTIFIER: "هذا هذه هذان هذين هاتين ذلك تلك هؤلاء أولئك كل بعض جميع معظم أي أية "
        "عدة كلا أحد إحدى آخر أخرى الآخر الأخرى آخرين الآخرين نفس العديد الكثير أكثر",
        Tag.CONJUNCTION: "أو او أم ثم لكن بل أن ان إن لأن كأن إذا اذا إذ لو كي لكي حيث بحيث "
        "بينما عندما كما مما بما فيما لذا لذلك كذلك حين أما إما سواء إلا كيف متى أين لماذا",
        Tag.AUXILIARY: "كان كانت كانوا كنت يكون تكون يكن تكن ليس ليست تم تمت يتم تتم يمكن يجب "
        "ينبغي",
        Tag.FUNCTION: "لا لم لن قد لقد سوف هل ألا يا ذات ذو ذي ذوي بشكل",
        Tag.ADVERB: "فقط الآن ربما حوالي",
        Tag.PREFIX: "غير",
        Tag.NAME: "الله",
        Tag.AND: "و",
    }.items()
    for word in words.split()
} | dict.fromkeys("بلك", Tag.ADPOSITION)

_PRONOUNS = ("هما", "ها", "هم", "هن", "كم", "نا", "ه", "ك")
# How a word's last letter is written before a pronoun, and how it is written alone.
_FINALS = {"ت": "ة", "ئ": "ء", "ؤ": "ء", "ا": "ى", "ي": "ى"}


class Morph(NamedTuple):
    form: str  # as it is written alone
    length: int  # letters that it takes of the word
    tag: Tag | None = None  # of a clitic


@lru_cache(4 * REMEMBERED)
def uses(word: str) -> float:
    """Return how often a spelling stands in a billion words of general text."""
    return 10**frequency if (frequency := zipf(word, "ar")) else 0.0


def nominal(word: str) -> bool:
    """Say whether a word takes the article."""
    return len(word) > 1 and uses(ARTICLE + word) > DEFINITE_SHARE * uses(word)


def without_for(word: str) -> str:
    """Take ل "for" off the article, whose first letter it swallows, or both before ل: للقاح."""
    if not word.startswith("لل") or len(word) < 4 or nominal(word):
        return word
    return max(ARTICLE + word[2:], ARTICLE + word[1:], key=uses)


def segments(word: str) -> list[Morph]:
    """Split a word that has no vowel signs. What the frequencies leave in doubt stays whole.

    So does لل, whose parts would not spell the word when put together again.
    """
    found = []
    if word[0] in "وف" and _begins_with_clitic(word):
        found.append(Morph(word[0], 1, Tag.AND if word[0] == "و" else Tag.FUNCTION))
        word = word[1:]
    length = len(word)
    if without_for(word) == word and (
        (word[0] in "بلك" or word[:2] in ("سي", "ست", "سن")) and _begins_with_clitic(word)
    ):
        found.append(Morph(word[0], 1, Tag.FUNCTION if word[0] == "س" else Tag.ADPOSITION))
        word, length = word[1:], length - 1
    for pronoun in _PRONOUNS:
        if word.endswith(pronoun) and (host := _host(word, word.removesuffix(pronoun))):
            suffix = Morph(pronoun, len(pronoun), Tag.POSSESSIVE)
            return [*found, Morph(host, length - len(pronoun)), suffix]
    return [*found, Morph(word, length)]


def _begins_with_clitic(word: str) -> bool:
    rest, conjunction = word[1:], word[0] in "وف"
    if word in CLOSED_CLASSES or len(rest) < 2:
        return False
    hosts = (rest.removesuffix(pronoun) for pronoun in _PRONOUNS)
    if word[0] == "و" and any(host in CLOSED_CLASSES for host in hosts if host[2:]):
        return True
    if rest in CLOSED_CLASSES and (word[0] == "و" or not nominal(word)):
        return True
    if rest.startswith(ARTICLE) and len(rest) > 4 and not uses(word):
        return True
    if nominal(word) or (conjunction and uses(f"و{word}") > AND_SHARE * uses(word)):
        return False
    if word[0] == "س":
        return uses(rest) > uses(word) and uses(f"ي{rest[1:]}") > 0 and not nominal(rest)
    if conjunction and not uses(word):  # rare with two clitics, but common with one less
        return uses(rest) > 0 or rest.startswith(("لل", f"ب{ARTICLE}"))
    sure = len(rest) > 2 and word[0] != "ك" and (nominal(rest) or rest.startswith(ARTICLE))
    return uses(rest) * (WITH_CLITIC**2 if sure else 1 / WITH_CLITIC) > uses(word) or (
        nominal(rest) and word[0] in "بل" and uses(rest) * WITH_CLITIC > uses(word)
    )


def _host(word: str, stem: str) -> str | None:
    """Return the word that a pronoun is attached to, if it is one."""
    if not stem or word in CLOSED_CLASSES or word.startswith((ARTICLE, "لل")):
        return None
    hosts = [stem, stem[:-1] + _FINALS.get(stem[-1], stem[-1])]
    particles = (Tag.ADPOSITION, Tag.CONJUNCTION, Tag.AUXILIARY, Tag.PREFIX)
    if closed := [host for host in hosts if CLOSED_CLASSES.get(host) in particles]:
        return None if nominal(word) else closed[0]
    # Casual writing has ه for ة, so the article may seem to go with a pronoun: الصحه.
    if len(stem) < 3 or (nominal(word) and uses(f"{ARTICLE}{stem}ة") <= uses(ARTICLE + word)):
        return None
    host = max(hosts, key=uses)
    return host if uses(host) > uses(word) else None
