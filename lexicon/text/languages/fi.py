"""Finnish."""

from lexicon.text.morphology.described import DescribedLanguage
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.words import Tag, Word

_WORDS = {
    Tag.ADPOSITION: """kanssa jälkeen ennen aikana kautta mukaan avulla varten ilman vuoksi takia
        välillä välissä väliin alla alle päällä yllä edessä takana sisällä sisään kohti vastaan
        sijaan sijasta lisäksi suhteen yli läpi asti saakka ympärillä vieressä yhteydessä""",
    Tag.AND: "ja",
    Tag.CONJUNCTION: """tai vai sekä mutta vaan että jos kun koska vaikka jotta kuin eli sillä eikä
        ellei jollei kunnes kuten joko mikäli ettei miten kuinka""",
    Tag.PRONOUN: """minä sinä/sinun hän/hänen me te he/heidän
        se/sen/sitä/siinä/siitä/siihen/sille/siltä/ne/niiden/niitä/niissä/niistä/niihin/niille
        joka/jonka/jota/jossa/josta/johon/jolla/jolle/jotka/joiden/joita/joissa/joista/joihin/joilla
        mikä/minkä/mitä/missä/mistä/mihin/millä/mitkä kuka itse""",
    Tag.QUANTIFIER: """tämä/tämän/tätä/tässä/tästä/tähän/tällä/tälle/nämä/näiden/näitä/näissä/näistä
        tuo? kaikki/kaiken/kaikkia/kaikkien/kaikissa/kaikista/kaikille/kaikkiin
        jokainen/jokaisen/jokaista/jokaisessa/jokaiselle kukin/kunkin/kussakin/kullekin
        jokin/jonkin/jotakin/jotain/jotkin/joitakin muu/muun/muuta?/muut/muiden/muita/muissa
        mikään/mitään/minkään sama/saman/samaa/samassa/samalla useita/useat/useiden""",
    Tag.NUMBER: "yksi/yhden/yhtä kaksi/kahden/kahta kolme/kolmen neljä viisi kymmenen sata tuhat",
    Tag.AUXILIARY: """olla/on/ovat/oli/olivat/ole/olet/ollut/olleet/olisi/oltava
        ei/en/et/emme/ette/eivät/älä voida/voi/voit/voivat/voidaan/voitu/voinut täytyä/täytyy""",
    Tag.ADVERB: """myös vain jo vielä aina nyt sitten niin näin hyvin liian erittäin kuitenkin ehkä
        enää koskaan usein joskus täällä siellä pois ylös alas uudelleen takaisin esimerkiksi
        ensin vähintään enintään noin kyllä tällöin jolloin muuten""",
}
# A plural marker, a case, and then a possessive or a clitic.
_SUFFIXES = (
    "[ij]?(n|t|t?[aä]|(ss|st|ll|lt|n)[aä]|lle|ksi|[dt]?en|[aeioäö]n|s[ei]{2}n)?(si|ns[aä]|kin)?"
)


def _joins(left: Word, right: Word) -> bool:
    """Only in the nominative or the genitive does a noun belong to what follows it."""
    return left.tag != Tag.NOUN or left.form == left.lemma or left.form.endswith("n")


ANALYSER = DescribedLanguage(
    Description(
        "fi",
        Order.HEAD_LAST,
        _WORDS,
        nouns=Paradigms(
            """minen misen | mise* misi* mist*, s ksen | kse* ksi* sta stä sten,
            in imen | ime* imi* inta intä, e een | ee* ei* etta että, - n | a ä t ssa ssä sta stä
            lla llä lta ltä lle ksi na nä""",
            _SUFFIXES,
        ),
        adjectives=Paradigms(
            """nen sen | se* si* st*, ttu | tu* ttu*, tty | ty* tty*, tu dun | du* tu*,
            ty dyn | dy* ty*, va +maan | va* vi*, vä +mään | vä* vi*,
 tava | tava* tavi*, tävä | tävä* tävi*, ton ttoman | ttom* tonta,
            tön ttömän | ttöm* töntä, nut neen | nee* nei*, nyt neen | nee* nei*,
            mpi mman | mm* mp*, in imman | imm* imp*, ea ean +eampi | ea* ei*,
            eä eän +eämpi | eä* ei*, aa aan +aampi | aa* ai*, a an +empi | a* o*,
            ä än +empi | ä* i*, i en +empi | e* i*, si den +dempi | de* te* tta si*,
            en emman | emm* emp* enta, yt yen | ye* yi* yttä""",
            _SUFFIXES,
        ),
        verbs=Paradigms(
            """a +nut +maan, ä +nyt +mään, da +nut, dä +nyt, ta +nnut, tä +nnyt, la +lut, lä +lyt,
            sta +ssut, stä +ssyt, nä +nyt"""
        ),
        adverbs=("sti",),
        cases=True,
        nominative_plural=("t",),
    ),
    joins=_joins,
).analyser()
