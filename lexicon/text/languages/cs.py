"""Czech."""

from lexicon.text.morphology.described import DescribedLanguage
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.genders import Gender
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.words import Tag

_WORDS = {
    Tag.ADPOSITION: """v/ve na do z/ze s/se k/ke/ku o od/ode po pro při před za nad pod mezi bez u
        přes podle dle kolem okolo během kromě proti vedle včetně pomocí mimo uvnitř kvůli díky""",
    Tag.AND: "a",
    Tag.CONJUNCTION: """i nebo či ale ani že aby když pokud jestliže protože zda než jako jak kde
        kam kdy takže zatímco jakmile až avšak však proto tedy buď dokud li""",
    Tag.PRONOUN: """já ty my vy/vás/vám on/ona/ono/oni/ho/jej/mu/ji/jí/jim/něj/něm/ní/nich/ním/nimi
        se/si/sebe co/což kdo něco nic jenž/jež/němž/níž/nichž/jehož/jejíž/jejichž
        který/která/které/kterou/kterého/kterém/kterému/kterým/kterých/kterými/kteří""",
    Tag.POSSESSIVE: """jeho její/jejího/jejím/jejích jejich můj náš/naše váš/vaše/vašeho/vašem/vaší
        svůj/svá/své/svou/svého/svém/svým/svých""",
    Tag.QUANTIFIER: """ten/ta/to/tu/toho/tom/tomu/tím/té/těch
        tento/tato/toto/tuto/tohoto/tomto/tomuto/tímto/této/touto/tyto/těchto/těmito/těmto
        všechen/vše/všechny/všechna/všichni/všech/všem/všemi několik/několika oba/obě/obou
        každý/každá/každé/každou/každého/každém/každému žádný/žádná/žádné/žádnou
        některý/některá/některé/některou/některého/některých jaký/jaká/jaké/jakou""",
    Tag.NUMBER: "jeden/jedna/jedno/jednu/jedné/jednoho/jednom dva/dvě/dvou/dvěma tři/tří čtyři pět",
    Tag.AUXILIARY: """být/je/jsou/jsem/jste/jsme/není/nejsou/byl/byla/bylo/byly/byli/bude/budou
        být/budete/nebude/nebudou/nebyl/nebyla/nebylo/by/byste/abyste lze/nelze
        moci/může/můžete/mohou/nemůže/nemůžete muset/musí/musíte mít/má/mají/máte/nemá/měl/měla
        chtít/chcete/chcete-li""",
    Tag.ADVERB: """také též jen pouze již už ještě vždy nikdy pak poté potom nyní zde tam tak velmi
        příliš více méně znovu například často zpět vlevo vpravo nahoře dole doleva doprava nahoru
        dolů ano ne""",
    Tag.NOUN: "data/dat/daty/datech/datům den/dne/dny/dnů/dní/dnech člověk/lidé/lidí/lidem",
}

ANALYSER = DescribedLanguage(
    Description(
        "cs",
        Order.ADJECTIVE_FIRST,
        _WORDS,
        nouns=Paradigms(
            """- em | u a e ě y ů ům ech i ích ovi ové, ek kem | ku ky ků kům cích ka,
            ec cem | ce ci ců cům cích, a ou y | e ě u ám ách ami -, ka kou ky | ce ku ek kách kami,
            e i í | e ím ích emi, o em a | u ě e ům ech y -, ko kem ka | ku ek kům kách ky,
            í ím | ích ími, st sti | stí stem stech stmi, eň ně | ni ní ním ních němi,
 ium ia | iu iem ií iím iích ii"""
        ),
        adjectives=Paradigms(
            """ý á é | é ého ému ém ým ou ých ými, í í í ího ím | ímu ích ími,
            ový ová ové | ové ového ovému ovém ovým ovou ových ovými,
            cký cká cké | cké ckého ckému ckém ckým ckou ckých ckými,
            ský ská ské | ské ského skému ském ským skou ských skými,
            cí cí cí cího cím | címu cích cími, ční ční ční | čního čnímu čním čních čními,
            lní lní lní | lního lnímu lním lních lními, rní rní rní | rního rnímu rním rních rními,
            vní vní vní | vního vnímu vním vních vními"""
        ),
        verbs=Paradigms(
            """at +al | á ají áte ejte al ala alo aly án ána áno ány,
            ovat +uje | uje ují ujete ujte oval ován ována ováno ovány,
            it +il | í íte te ěte il ila ilo ily en ena eno eny ěn ěna ěno ěny,
            et +el | í ejí íte ejte, ět +ěl | í ějí íte, nout +ne | ne nou nete něte, t +l, ít +il,
            ít +el, át +al, ýt +yl, ést +e, íst +e"""
        ),
        adverbs=("ně", "cky", "ově"),
        genders={
            "masculine": Gender(
                "[^aeěiíoyňťďmt]|[^u]m|[^s]t|[^o]st", "tento", "ý|ého|ému|ém|ým|ího|ímu"
            ),
            "feminine": Gender("[^m]a|[^é]ma|[cin]e|ě|ost|ň|ť|ď", "tato", "á|ou"),
            "neuter": Gender("[oíeě]|um|ma", "toto", "ého|ému|ém|ým|ího|ímu"),
        },
        cases=True,
        nominative_plural=("y", "e", "ě", "a", "i", "é", "í"),
    )
).analyser()
