"""Catalan."""

from lexicon.text.morphology.described import DescribedLanguage
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.genders import Gender
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.words import Tag

_WORDS = {
    Tag.ARTICLE: "el/la/l'/els/les un/una/uns/unes",
    Tag.OF: "de/d' del/dels",
    Tag.ADPOSITION: """a al/als en amb sense per pel/pels sobre sota entre contra des fins cap?
        segons? durant mitjançant dins""",
    Tag.AND: "i",
    Tag.CONJUNCTION: "o però sinó ni que si quan com perquè mentre doncs on",
    Tag.PRONOUN: """jo tu ell/ella/ells/elles nosaltres vosaltres em/m' et/t' es/s'/se ens us li hi
        ho n' això allò què qui qual/quals res ningú algú""",
    Tag.POSSESSIVE: """meu/meva/meus/meves seu?/seva/seus/seves nostre/nostra/nostres
        vostre/vostra/vostres""",
    Tag.QUANTIFIER: """aquest/aquesta/aquests/aquestes aquell/aquella/aquells/aquelles cada
        tot/tota/tots/totes altre/altra/altres algun/alguna/alguns/algunes qualsevol
        molt/molta/molts/moltes mateix/mateixa/mateixos/mateixes quin/quina/quins/quines""",
    Tag.NUMBER: "dos/dues tres quatre cinc sis set vuit cent mil",
    Tag.AUXILIARY: """ser/és/són/era/eren/sigui/siguin/serà/seran/estat? estar/està/estan
        haver/ha/han/he/heu/hem/havia/hagi/hagin/haurà/hauria anar/va/van
        poder?/pot/poden/podeu/pogut/podrà/podria/pugui caldre/cal""",
    Tag.FUNCTION: "etc",
    Tag.PREFIX: "no",
    Tag.ADVERB: """més menys també tampoc ja encara sempre mai aquí allà així ara després abans
        llavors gairebé tan bé només sí avui ahir amunt avall fora massa""",
}

ANALYSER = DescribedLanguage(
    Description(
        "ca",
        Order.HEAD_FIRST,
        _WORDS,
        nouns=Paradigms(
            """- s, - os, a es, ca ques, ga gues, ça ces, ja ges, gua gües, ó ons, í ins, à ans,
            ú uns, és essos, ís isos, ç ços, s ssos"""
        ),
        adjectives=Paradigms(
            """- a s es, - a os es, - - s s, e a es es, e e es es, t da ts des, u va us ves,
            c ca cs ques, g ga gs gues, à ana ans anes, í ina ins ines, ó ona ons ones,
            ós osa osos oses, ès esa esos eses, ari ària aris àries, ori òria oris òries,
            ic ica ics iques, al al als als, ble ble bles bles"""
        ),
        verbs=Paradigms(
            """ar ant at | a en eu em i in ada ats ades arà aran ava, car cant | queu quen qui,
            ir int it | eix eixen iu eixi ida its ides irà iran, re ent, er ent"""
        ),
        adverbs=("ment",),
        genders={
            "masculine": Gender(
                "ment|atge|isme|or|[lst]ema|grama|[^i]ó|[ceiloprsu]", "el un del al pel aquest"
            ),
            "feminine": Gender("a|ió|tat|tud|itis|osi", "la una aquesta"),
        },
        plural_only="dades vacances ulleres tisores afores",
    )
).analyser()
