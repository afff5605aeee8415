"""Indonesian. Its affixes make new words, so a noun is never led back to its root."""

from collections.abc import Sequence

import regex

from lexicon.text.analysers import Analyser, CitationForm
from lexicon.text.morphology.described import DescribedLanguage
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.inflection import Inflector
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.readings import LISTED, SLACK, UNSUPPORTED, Reader, WeightedLemma
from lexicon.text.words import Tag, Word

_WORDS = {
    Tag.OF: "dari",
    Tag.ADPOSITION: """di ke pada dalam untuk dengan oleh tanpa bagi kepada tentang terhadap antara
        sebagai hingga sampai sejak selama melalui menurut per seperti daripada""",
    Tag.AND: "dan",
    Tag.LINK: "yang",
    Tag.CONJUNCTION: """atau tetapi tapi namun jika bila apabila kalau karena agar supaya sehingga
        ketika saat? sebelum setelah sesudah bahwa maka serta meskipun walaupun lalu apakah""",
    Tag.PRONOUN: "saya aku kamu anda dia ia kami kita mereka apa siapa mana sini sana",
    Tag.QUANTIFIER: """ini itu tersebut semua setiap tiap beberapa banyak sebuah suatu seluruh para
        lain/lainnya masing-masing""",
    Tag.NUMBER: "satu dua tiga empat lima enam tujuh delapan sembilan sepuluh",
    Tag.AUXILIARY: """adalah ialah merupakan ada akan telah sudah sedang? dapat bisa harus boleh
        belum""",
    Tag.FUNCTION: "pun jangan silakan",
    Tag.PREFIX: "tidak tak bukan non",
    Tag.ADVERB: """juga hanya saja sangat lebih paling terlalu masih selalu lagi kemudian secara
        mungkin biasanya misalnya""",
    Tag.ADJECTIVE: """baru lama besar kecil kosong aktif utama penuh umum khusus sama salah benar
        sebelumnya berikut berikutnya selanjutnya pertama terakhir""",
}
_active = regex.compile(r"me(?:m[bpf]|n[cdjz]|ng|ny|[lmnrwy][aeiou])...").match
_stative = regex.compile(r"(?:ter|ber)....").match
# What the prefix meN- makes of the beginning of a root.
_NASALS = [
    (regex.compile(f"^{root}"), prefix)
    for root, prefix in (
        ("(?=per|[bfv])", "mem"),
        ("p", "mem"),
        ("t", "men"),
        ("(?=[cdjz])", "men"),
        ("s", "meny"),
        ("k", "meng"),
        ("(?=[aeioughk])", "meng"),
        ("(?=[lmnrwy])", "me"),
    )
]


class _AffixReader(Reader):
    def regular(self, form: str) -> dict[Tag, WeightedLemma]:
        first, _, second = form.removesuffix("nya").partition("-")
        if (second in (first, "") and first != form) and self.uses(first) > self.uses(form):
            return self.regular(first)  # berkasnya, berkas-berkas
        found = {Tag.NOUN: WeightedLemma(form, 1.0)}
        if form.startswith("di") and (active := self._active(form[2:])):
            found = {Tag.VERB: WeightedLemma(active, 1.0), Tag.ADJECTIVE: WeightedLemma(form, 1.0)}
        elif _active(form) and self._has_root(form):
            found = {
                Tag.VERB: WeightedLemma(form, 1.0),
                Tag.ADJECTIVE: WeightedLemma(form, 1 / SLACK**2),
            }
        elif _stative(form) and self.uses(form[3:]):
            found = {Tag.ADJECTIVE: WeightedLemma(form, 1.0), Tag.VERB: WeightedLemma(form, LISTED)}
        elif active := self._active(form):  # an imperative, or a root that is a noun too
            weight = min(SLACK, SLACK * self.uses(active) / max(self.uses(form), 1))
            found[Tag.VERB] = WeightedLemma(active if form.endswith("kan") else form, weight)
            found[Tag.ADJECTIVE] = WeightedLemma(form, weight / SLACK)
        return {Tag.NOUN: WeightedLemma(form, UNSUPPORTED)} | found

    def _active(self, root: str) -> str | None:
        forms = (start.sub(prefix, root) for start, prefix in _NASALS if start.match(root))
        return next(filter(self.uses, forms), None)

    def _has_root(self, form: str) -> bool:
        roots = (first + form[cut:] for cut in (2, 3, 4) for first in ("", "p", "t", "s", "k"))
        return any(self.uses(f"di{root}") and self._active(root) == form for root in roots)


class _BareInflector(Inflector):
    def noun_phrase(self, words: Sequence[Word], head: int, plural: bool) -> CitationForm:
        return CitationForm([word.lemma if word.tag == Tag.NOUN else word.form for word in words])


def malay_analyser(language: str) -> Analyser:
    description = Description(language, Order.HEAD_FIRST, _WORDS, cases=True)
    return DescribedLanguage(description, _AffixReader, _BareInflector).analyser()


ANALYSER = malay_analyser("id")
