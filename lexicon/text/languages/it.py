"""Italian."""

from lexicon.text.morphology.described import DescribedLanguage
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.genders import Gender
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.words import Tag

_WORDS = {
    Tag.ARTICLE: "il/lo/la/l'/i/gli/le un/uno/una/un'",
    Tag.OF: "di/d' del/dello/della/dell'/dei/degli/delle",
    Tag.ADPOSITION: """a/ad al/allo/alla/all'/ai/agli/alle da dal/dallo/dalla/dall'/dai/dagli/dalle
        in nel/nello/nella/nell'/nei/negli/nelle su sul/sullo/sulla/sull'/sui/sugli/sulle con col
        per tra/fra senza contro verso? sopra sotto dopo durante tramite attraverso mediante presso
        entro oltre fino secondo?""",
    Tag.AND: "e/ed",
    Tag.CONJUNCTION: """o/od oppure ma né che se quando come perché poiché mentre dove quindi però
        affinché anziché finché cioè ovvero""",
    Tag.PRONOUN: """io tu lui lei noi voi esso/essa/essi/esse mi/m' ti/t' si/s' ci/c' vi ne li ciò
        chi cui quale/quali qualcosa niente nulla ognuno ciascuno""",
    Tag.POSSESSIVE: """mio/mia/miei/mie tuo/tua/tuoi/tue suo/sua/suoi/sue loro
        nostro/nostra/nostri/nostre vostro/vostra/vostri/vostre proprio/propria/propri/proprie""",
    Tag.QUANTIFIER: """questo/questa/questi/queste/quest' quello/quel/quella/quelli/quelle/quei ogni
        tutto/tutta/tutti/tutte altro/altra/altri/altre alcuno/alcun/alcuna/alcuni/alcune qualche
        nessuno/nessun/nessuna qualsiasi qualunque ciascun/ciascuna molto/molta/molti/molte
        stesso/stessa/stessi/stesse tale/tali entrambi/entrambe""",
    Tag.NUMBER: "due tre quattro cinque sei sette otto nove dieci cento mille",
    Tag.AUXILIARY: """essere/è/sono/era/erano/sarà/saranno/sia/siano/fosse/sarebbe/stato?/stata
        essere/stati?/state avere/ha/hanno/ho/hai/avete/abbiamo/aveva/abbia/avrà
        venire/viene/vengono/verrà/verranno/venga/vengano
        potere?/può/puoi/potete/possono/possa/potrebbe/potrebbero/potrà
        dovere?/deve/devi/dovete/devono/dovrebbe/dovrebbero stare/sta/stanno""",
    Tag.FUNCTION: "ecc",
    Tag.PREFIX: "non",
    Tag.ADVERB: """più meno troppo poco anche già ancora sempre mai spesso qui qua lì là così ora?
        poi prima? allora inoltre invece quasi tanto bene? male? solo? soltanto sì no oggi ieri
        insieme fuori dentro avanti indietro giù tuttavia altrimenti almeno circa""",
    Tag.NOUN: "uomo/uomini file analisi serie specie crisi sintesi foto radio auto video euro",
    Tag.ADJECTIVE: """grande/gran/grandi buono/buon nuovo/nuova/nuovi/nuove primo/primi/prime
        ultimo/ultima/ultimi/ultime""",
}

ANALYSER = DescribedLanguage(
    Description(
        "it",
        Order.HEAD_FIRST,
        _WORDS,
        nouns=Paradigms(
            """o i, a e, e i, io i, io ii, co chi, go ghi, ca che, ga ghe, cia ce, gia ge, ma mi,
            sta sti, ta ti, à à"""
        ),
        adjectives=Paradigms(
            """o a i e, e e i i, io ia i ie, co ca chi che, go ga ghi ghe, ico ica ici iche,
            ato ata ati ate, ito ita iti ite,
 ivo iva ivi ive, oso osa osi ose, ale ale ali ali, bile bile bili bili,
            olare olare olari olari, iore iore iori iori, tore trice tori trici"""
        ),
        verbs=Paradigms(
            """are ando ato | a ano i ate ata ati iamo ino ava erà eranno erebbe arl* arsi arne ar,
            iare iando iato | i iamo ino erà, care cando | chi chino cherà,
            gare gando | ghi ghino gherà, ere endo | e ono i a ano ete iamo uto eva erà erl* ersi,
            ire ito endo | e ono i ite ita iti isce iscono isci isca iamo irà iranno irl* irsi,
            ire +endo | e ono i, orre onendo, urre ucendo"""
        ),
        adverbs=("mente",),
        genders={
            "masculine": Gender(
                "o|ore|[lst]ema|gramma|oma|ale|[^aeiouà]",
                "il lo un uno del dello al dal nel sul questo",
            ),
            "feminine": Gender(
                "a|[sz]ione|tà|tù|trice|udine|[eo]si|ite",
                "la una un' della alla dalla nella sulla questa",
            ),
        },
        plural_only="dati occhiali forbici nozze ferie stoviglie dintorni",
        before_nouns={"buono": ("buon", "(?!z|s[^aeiou])")},
    )
).analyser()
