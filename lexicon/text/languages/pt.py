"""Portuguese."""

from lexicon.text.morphology.described import DescribedLanguage
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.genders import Gender
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.words import Tag

_WORDS = {
    Tag.ARTICLE: "o/a/os/as um/uma/uns/umas",
    Tag.OF: "de do/da/dos/das",
    Tag.ADPOSITION: """a ao/à/aos/às em no/na/nos/nas num/numa por pelo/pela/pelos/pelas para com
        sem sobre sob entre? contra desde até após durante mediante perante conforme através""",
    Tag.AND: "e",
    Tag.CONJUNCTION: "ou mas nem que se quando como porque embora enquanto pois onde porém caso?",
    Tag.PRONOUN: """eu tu ele/ela/eles/elas você/vocês nós me te se lhe/lhes isto isso aquilo quem
        qual/quais algo nada alguém ninguém tudo dele/dela/deles/delas nele/nela/neles/nelas
        disso""",
    Tag.POSSESSIVE: """meu/minha/meus/minhas seu/sua/seus/suas nosso/nossa/nossos/nossas
        cujo/cuja/cujos/cujas""",
    Tag.QUANTIFIER: """este/esta/estes/estas esse/essa/esses/essas aquele/aquela/aqueles/aquelas
        deste/desta/destes/destas desse/dessa/desses/dessas neste/nesta/nestes/nestas
        nesse/nessa/nesses/nessas cada todo/toda/todos/todas outro/outra/outros/outras
        algum/alguma/alguns/algumas nenhum/nenhuma vários/várias qualquer/quaisquer
        muito/muita/muitos/muitas mesmo/mesma/mesmos/mesmas ambos/ambas tal/tais""",
    Tag.NUMBER: "dois/duas três quatro cinco seis sete oito nove dez cem mil",
    Tag.AUXILIARY: """ser/é/são/era/eram/foi/foram/seja/sejam/será/serão/seria/sido/sendo/for/forem
        estar/está/estão/estava/esteja/estejam/estará/estiver/estiverem
        ter/tem/têm/tinha/tenha/tenham/terá/tiver haver/há/houver/houve
        poder?/pode/podem/poderá/poderão/poderia/possa/possam/pôde dever?/deve/devem/deverá/deveria
        ir/vai/vão/irá/irão""",
    Tag.FUNCTION: "etc",
    Tag.PREFIX: "não",
    Tag.ADVERB: """mais menos também já ainda sempre nunca aqui ali lá assim agora depois antes
        então quase tão tanto bem? mal? só apenas sim hoje ontem acima abaixo dentro fora atrás
        perto longe além pouco""",
    Tag.ADJECTIVE: """grande/grandes novo/nova/novos/novas último/última/últimos/últimas
        primeiro/primeira/primeiros/primeiras""",
    Tag.NOUN: "mês/meses país/países vírus lápis ônibus",
}

ANALYSER = DescribedLanguage(
    Description(
        "pt",
        Order.HEAD_FIRST,
        _WORDS,
        nouns=Paradigms(
            """- s, r res, z zes, ês eses, ão ões, ão ães, m ns, al ais, el éis, el eis, ol óis,
            ul uis, il is, il eis"""
        ),
        adjectives=Paradigms(
            """o a os as, e e es es, z z zes zes, ar ar ares ares, or or ores ores, m m ns ns,
            or ora ores oras, ês esa eses esas, ão ã ãos ãs, u ua us uas, eu eia eus eias,
            il il eis eis, il il is is, ul ul uis uis, ico ica icos icas, ado ada ados adas,
            ido ida idos idas, ivo iva ivos ivas, oso osa osos osas, al al ais ais,
            vel vel veis veis, ior ior iores iores, ista ista istas istas"""
        ),
        verbs=Paradigms(
            """ar ando ado | a am e em ada ados adas amos ou aram ava ará arão aria arem á,
            er endo | e em a am ido ida idos idas emos eu eram ia erá erão eria erem ê,
            ir indo | e em a am ido ida idos idas imos iu iram ia irá irão iria irem,
            car cando | que quem, gar gando | gue guem, çar çando | ce cem, or ondo"""
        ),
        adverbs=("mente",),
        genders={
            "masculine": Gender(
                "[^ã]o|or|[lst]ema|grama|oma|[aeio]l|[^çs]ão|[iou]m|u",
                "o um do ao no pelo num este esse deste neste",
            ),
            "feminine": Gender(
                "a|[çs]ão|dade|tude|gem|ite|ose|ez|ã", "uma da à na pela numa esta essa desta nesta"
            ),
        },
        sure_plurals=("os", "as"),
        plural_only="dados óculos férias costas arredores honorários",
    )
).analyser()
