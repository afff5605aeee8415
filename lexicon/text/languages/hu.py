"""Hungarian."""

from collections.abc import Sequence

import regex

from lexicon.text.analysers import CitationForm
from lexicon.text.morphology.described import DescribedLanguage
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.inflection import NOMINALS, Inflector
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.morphology.wordlist import uses
from lexicon.text.words import Tag, Word

_WORDS = {
    Tag.ARTICLE: "a/az egy",
    Tag.ADPOSITION: """alatt alá előtt elé felett fölött fölé után között közé közül mellett mellé
        mögött nélkül szerint miatt által helyett során esetén alapján számára felé belül kívül
        keresztül együtt óta ellen körül közben segítségével""",
    Tag.AND: "és",
    Tag.CONJUNCTION: """vagy de hogy ha mint mert amikor mivel míg amíg hanem illetve valamint azaz
        pedig ezért így akkor majd ahol mielőtt miután hogyan""",
    Tag.PRONOUN: """én te ő mi ti ők ön azt ezt azok/azokat ezek/ezeket annak ennek abban ebben
        arra erre azzal ezzel ahhoz ehhez amely/amelyet/amelyek/amelyeket/amelyben
        amelynek/amelyre
        amelyen/amellyel/amelyhez ami/amit aki mely/melyet/melyek melyik""",
    Tag.QUANTIFIER: """ez ezen azon minden összes néhány több sok más másik egyik egyes valamely
        bármely olyan ilyen milyen mindegyik""",
    Tag.NUMBER: "két/kettő három négy öt tíz száz ezer",
    Tag.AUXILIARY: """van/vannak/volt/voltak/lesz/lesznek/legyen/lenne nincs/nincsenek lehet kell
        fog?""",
    Tag.PARTICLE: "meg el ki be fel le át össze vissza hozzá létre",
    Tag.FUNCTION: "is sem se ne stb",
    Tag.PREFIX: "nem",
    Tag.ADVERB: "csak már még mindig most itt ott nagyon túl újra ezután azonban például soha igen",
}
_CASES = "t|n|b[ae]n?|b[óő]l|r[ae]|r[óő]l|n[ae]k|h[oeö]z|n[áé]l|t[óő]l|v[ae]l|ig|ért|ként|kor"
_possessed = regex.compile(f"(.+)([áé])(?:{_CASES})").fullmatch
_many_possessed = regex.compile(f"(.+[aeáé])i(?:{_CASES})?").fullmatch
_governed = regex.compile(r"(?:b[ae]|r[ae])$").search


def _with_possessive(word: Word) -> str | None:
    """Return a noun with its possessive suffix and no other, if it has one."""
    if found := _possessed(word.form):
        form = found[1] + {"á": "a", "é": "e"}[found[2]]
    elif found := _many_possessed(word.form):
        form = found[1][:-1] + {"á": "ája", "é": "éje"}.get(found[1][-1], found[1][-1])
    elif word.form[-1] in "ae" and not (_governed(word.form) and word.form[:-1] != word.lemma):
        form = word.form
    else:
        return None
    return form if form != word.lemma and (form == word.form or uses(form, "hu")) else None


class _PossessiveInflector(Inflector):
    def noun_phrase(self, words: Sequence[Word], head: int, plural: bool) -> CitationForm | None:
        """A head keeps the suffix that ties it to a noun before it: oszlop szélessége."""
        forms, noun = [word.form for word in words], words[head]
        owners = [n for n in range(head) if words[n].tag in NOMINALS]
        if plural:
            return CitationForm(forms) if noun.form.endswith(("k", "i")) else None
        forms[head] = (owners and _with_possessive(noun)) or noun.lemma
        if owners and owners[-1] == head - 1 and forms[head - 1].endswith(("ának", "ének")):
            forms[head - 1] = words[head - 1].lemma  # the owner is itself owned, by a word outside
        return CitationForm(forms)


def _joins(left: Word, right: Word) -> bool:
    """A noun belongs to what follows it only if it has no case, or that of an owner."""
    return left.tag != Tag.NOUN or left.form == left.lemma or left.form.endswith("k")


ANALYSER = DescribedLanguage(
    Description(
        "hu",
        Order.HEAD_LAST,
        _WORDS,
        nouns=Paradigms(
            """ás | ás*, és | és*, ság | ság*, ség | ség*, a +ák | á*, e +ék | é*, - +ban | *,
            - +ben | *, ó | ó*, ő | ő*""",
            f"j?[ae]|(?:[aeoö]?k|j?[áé]|j?[ae]i)?(?:[aeoö][tn]|{_CASES}|kk[ae]l)?",
        ),
        adjectives=Paradigms(
            """- +bb, - +abb, - +ebb, s +san, s +sen, t +ni, ott +ni, ett +ni, ött +ni, ott +ani,
            ett +eni, ó +ni, ő +ni, ó +ani, ő +eni, i +-, tott, zott, tett, zett, lagos, leges, gén,
            ható, hető, andó, endő, tlan, tlen, ális, ikus, ív, ású, ésű, ági, égi, ási, ési"""
        ),
        verbs=Paradigms("- +ni, - +ani, - +eni, ik +ni, ik +ani, ik +eni"),
        adverbs=("san", "sen", "lag", "leg"),
        cases=True,
    ),
    inflector=_PossessiveInflector,
    joins=_joins,
).analyser()
