"""Spanish."""

from lexicon.text.morphology.described import DescribedLanguage
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.genders import Gender
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.words import Tag

_WORDS = {
    Tag.ARTICLE: "el/la/los/las un/una/unos/unas",
    Tag.OF: "de del",
    Tag.ADPOSITION: """a al en con sin por para sobre? entre contra desde hasta hacia según durante
        mediante ante tras bajo?""",
    Tag.AND: "y/e",
    Tag.CONJUNCTION: """o/u pero sino ni que si cuando como porque aunque mientras pues donde cómo
        dónde cuándo""",
    Tag.PRONOUN: """yo tú él/ella/ellos/ellas usted/ustedes nosotros me te se nos le/les lo esto eso
        ello qué quien/quienes cual/cuales cuál/cuáles algo nada nadie alguien uno""",
    Tag.POSSESSIVE: "mi/mis tu/tus su/sus nuestro/nuestra/nuestros/nuestras cuyo/cuya/cuyos/cuyas",
    Tag.QUANTIFIER: """este?/esta/estos/estas ese/esa/esos/esas aquel/aquella/aquellos/aquellas cada
        todo/toda/todos/todas otro/otra/otros/otras alguno/algún/alguna/algunos/algunas
        ninguno/ningún/ninguna varios/varias cualquier/cualquiera mucho/mucha/muchos/muchas
        poco/poca/pocos/pocas mismo/misma/mismos/mismas ambos/ambas tal/tales
        dicho/dicha/dichos/dichas""",
    Tag.NUMBER: "dos tres cuatro cinco seis siete ocho nueve diez doce veinte cien mil",
    Tag.AUXILIARY: """ser/es/son/era/eran/fue/fueron/sea/sean/será/serán/sería/sido/siendo
        estar/está/están/estaba/estaban/esté/estén/estará/estarán
        haber/ha/han/he/hemos/hay/había/habían/haya/hayan/habrá
        poder?/puede/pueden/puedes/podrá/podrán/podría/podrían/pueda/puedan/pudo
        deber?/debe/deben/deberá/debería/deberían""",
    Tag.FUNCTION: "etc",
    Tag.PREFIX: "no",
    Tag.ADVERB: """muy más menos también tampoco ya aún todavía siempre nunca aquí allí así ahora
        luego después antes entonces además casi tan tanto bien? mal? sólo solo? sí hoy ayer arriba
        abajo dentro fuera encima debajo delante detrás atrás adelante cerca lejos incluso""",
    Tag.NOUN: "mes/meses país/países carácter/caracteres régimen/regímenes",
    Tag.ADJECTIVE: """grande/gran/grandes primero/primer/primera/primeros/primeras tercero/tercer
        bueno/buen nuevo/nueva/nuevos/nuevas último/última/últimos/últimas""",
}

ANALYSER = DescribedLanguage(
    Description(
        "es",
        Order.HEAD_FIRST,
        _WORDS,
        nouns=Paradigms("- s, - es, z ces, ón ones, án anes, én enes, ín ines, és eses"),
        adjectives=Paradigms(
            """o a os as, e e es es, - - es es, z z ces ces, or ora ores oras, és esa eses esas,
            án ana anes anas, ún ún unes unes, ico ica icos icas, ado ada ados adas,
            ido ida idos idas, ivo iva ivos ivas, oso osa osos osas, al al ales ales,
            ble ble bles bles, ior ior iores iores, ular ular ulares ulares,
            ista ista istas istas"""
        ),
        verbs=Paradigms(
            """ar ando ado | a an as e en ada ados adas amos ó aron aba aban ará arán aría
            arse arl*,
            er iendo | e en a an ido ida idos idas emos ió ieron ía erá erán ería erse erl*,
            ir ido | e en a an ida idos idas iendo imos ió ieron ía irá irán iría irse irl*,
            car cando | que quen, gar gando | gue guen, zar zando | ce cen, er yendo, ir iendo,
            cer ciendo | zca zcan"""
        ),
        adverbs=("mente",),
        genders={
            "masculine": Gender(
                "o|or|aje|[lsmt]ema|grama|oma|[^i]ón|[aei]l|ú", "el un del al este ese"
            ),
            "feminine": Gender("a|[csx]ión|[dt]ad|tud|umbre|itis|[eo]sis|ez|ie", "la una esta esa"),
        },
        sure_plurals=("os", "as"),
        plural_only="datos gafas vacaciones tijeras víveres afueras matemáticas honorarios",
        before_nouns={
            "grande": ("gran", ""),
            "primero": ("primer", ""),
            "tercero": ("tercer", ""),
            "bueno": ("buen", ""),
            "malo": ("mal", ""),
        },
    )
).analyser()
