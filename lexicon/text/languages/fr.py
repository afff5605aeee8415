"""French."""

from lexicon.text.morphology.described import DescribedLanguage
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.genders import Gender
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.words import Tag

_WORDS = {
    Tag.ARTICLE: "le/la/les/l' un/une",
    Tag.OF: "de/d' du/des",
    Tag.ADPOSITION: """à au/aux en dans sur sous pour par avec sans contre entre? vers chez depuis
        pendant avant? après selon parmi hors via dès durant malgré envers jusque/jusqu' sauf
        lors""",
    Tag.AND: "et",
    Tag.CONJUNCTION: """ou mais donc ni car que/qu' si quand lorsque/lorsqu' puisque/puisqu' comme
        parce afin tandis quoique/quoiqu' puis où comment pourquoi""",
    Tag.PRONOUN: """je/j' tu il/ils elle/elles on nous vous me/m' te/t' se/s' lui eux y moi toi soi
        qui quoi dont c' cela ça ceci celui/celle/ceux/celles rien chacun/chacune ne/n'
        celui-ci/celle-ci/ceux-ci/celles-ci lequel/laquelle/lesquels/lesquelles
        auquel/auxquels/auxquelles duquel/desquels/desquelles""",
    Tag.POSSESSIVE: "mon/ma/mes ton?/ta/tes son?/sa/ses notre/nos votre/vos leur/leurs",
    Tag.QUANTIFIER: """ce/cet/cette/ces chaque tout/toute/tous/toutes quelque/quelques plusieurs
        aucun/aucune certains/certaines quel/quelle/quels/quelles tel/telle/tels/telles
        autre/autres même/mêmes""",
    Tag.NUMBER: "deux trois quatre cinq six sept huit dix douze vingt trente cent mille",
    Tag.AUXILIARY: """être/suis/es/est?/sommes?/êtes/sont/était/étaient/sera/seront/serait/seraient
        être/soit/soient/été?/étant/fut avoir/ai/as/a/avons/avez/ont/avait/avaient/aura/auront
        avoir/aurait/auraient/ait/aient/eu/ayant pouvoir?/peut/peux/pouvez/pouvons/peuvent/pourra
        pouvoir?/pourrez/pourrait/pourraient/puisse/puissent/pu/pouvant
        devoir?/doit/dois/devez/devons/doivent/devra/devrait/devraient/devriez falloir/faut""",
    Tag.FUNCTION: "pas? etc",
    Tag.PREFIX: "non",
    Tag.ADVERB: """très plus moins trop peu assez aussi ainsi alors bien? mal? déjà encore toujours
        jamais souvent parfois ici là ensuite enfin cependant toutefois néanmoins maintenant
        beaucoup environ presque plutôt tant autant mieux tôt tard loin près autour ailleurs
        aujourd'hui hier demain ci-dessus ci-dessous au-dessus au-dessous au-delà ensemble? oui""",
    Tag.NOUN: """cas cours fois mois temps corps sens pays poids fonds prix taux choix voix flux
        mars œil/yeux ciel/cieux""",
    Tag.ADJECTIVE: """bas/basse/basses nouveau/nouvel/nouveaux/nouvelle?/nouvelles? beau/bel/beaux
        vieux/vieil grand/grande/grands/grandes petit/petite/petits/petites bon/bonne/bons/bonnes
        premier/première/premiers/premières dernier/dernière/derniers/dernières""",
}

ANALYSER = DescribedLanguage(
    Description(
        "fr",
        Order.HEAD_FIRST,
        _WORDS,
        nouns=Paradigms("- s, au aux, eu eux, ou oux, al aux, ail aux"),
        adjectives=Paradigms(
            """- e s es, e e es es, s se s ses, s sse s sses, al ale aux ales, el elle els elles,
            eil eille eils eilles, en enne ens ennes, on onne ons onnes, et ette ets ettes,
            et ète ets ètes, er ère ers ères, f ve fs ves, if ive ifs ives, eux euse eux euses,
            eur euse eurs euses, eur rice eurs rices, eau elle eaux elles, c que cs ques,
            c che cs ches, g gue gs gues, gu guë gus guës, ux usse ux usses, l lle ls lles,
            ec èche ecs èches, ef ève efs èves, ique ique iques iques, aire aire aires aires,
            ble ble bles bles, oïde oïde oïdes oïdes, ième ième ièmes ièmes"""
        ),
        verbs=Paradigms(
            """er ent é | e es ez ons ée és ées ant ait aient era eront erait erez,
            ir issent i | it is issez issons ie ies issant ira iront, ir ent ait | ez ons,
            re ent ait | ez ons, ire isent it | isez, re sent sait, re ssent ssait, re vent vait,
            ndre gnent gnait, oir ant | ez ons, enir iennent, eler ellent, eter ettent"""
        ),
        adverbs=("ment",),
        genders={
            "masculine": Gender(
                "ment|age|isme|[èô]me|ome|eau|[^e]t|et|[^o]ir|oir|er|[^st]on|[^et]é|[acdfgilmopu]",
                "le un du au ce cet",
            ),
            "feminine": Gender(
                "[stx]ion|aison|t?ée|té|ie|ure|[ae]nce|[eéo]se|esse|ite|ette|elle|ille|ine|ière|ude"
                "|ade|euse|rice|ue|ule",
                "la une cette sa ma",
            ),
        },
        sure_plurals=("es",),
        plural_only="""données coordonnées frais gens mœurs ténèbres funérailles fiançailles
            vacances mathématiques environs honoraires""",
        before_nouns={
            "nouveau": ("nouvel", "[aeéèêiouh]"),
            "beau": ("bel", "[aeéèêiouh]"),
            "vieux": ("vieil", "[aeéèêiouh]"),
        },
    )
).analyser()
