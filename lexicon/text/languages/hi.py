"""Hindi."""

from lexicon.text.morphology.described import DescribedLanguage
from lexicon.text.morphology.description import Description
from lexicon.text.morphology.genders import Gender
from lexicon.text.morphology.orders import Order
from lexicon.text.morphology.paradigms import Paradigms
from lexicon.text.spelling import fold
from lexicon.text.words import Tag

_WORDS = {
    Tag.OF: "का/की/के",
    Tag.ADPOSITION: """में से को पर ने तक लिए/लिये साथ द्वारा बाद पहले बीच बिना अनुसार बारे दौरान
        अंदर/अन्दर भीतर तरह हेतु प्रति बजाय अलावा सहित""",
    Tag.AND: "और/तथा/एवं/व",
    Tag.CONJUNCTION: """या अथवा कि यदि अगर तो लेकिन परंतु/परन्तु किंतु/किन्तु क्योंकि जब तब जैसे
        ताकि इसलिए जबकि जहाँ/जहां""",
    Tag.PRONOUN: """मैं/मुझे हम/हमें तुम आप/आपको/आपने वह/उसे/उसने/उसमें वे/उन्हें/उन्होंने
        इसे/इसमें/इससे/इन्हें जो/जिसे/जिसमें/जिससे/जिन्हें क्या कौन कैसे क्यों स्वयं""",
    Tag.POSSESSIVE: """मेरा/मेरी/मेरे हमारा/हमारी/हमारे आपका/आपकी/आपके अपना/अपनी/अपने
        इसका/इसकी/इसके उसका/उसकी/उसके उनका/उनकी/उनके इनका/इनकी/इनके जिसका/जिसकी/जिसके""",
    Tag.QUANTIFIER: """यह/इस/ये/इन उस/उन जिस/जिन कोई/किसी कुछ सब/सभी हर प्रत्येक कई किस एक
        ऐसा/ऐसी/ऐसे""",
    Tag.NUMBER: "दो तीन चार पाँच/पांच दस सौ हज़ार/हजार",
    Tag.AUXILIARY: """है/हैं/हूँ/हूं/था/थी/थे/थीं रहा/रही/रहे सकना/सकता/सकती/सकते/सका/सकी/सके/सकें
        जाना/जाता/जाती/जाते/जाने/जा/जाए/जाएँ/जाएं/जाये/जाएगा/जाएगी/जाएँगे/जाएंगे/जायेगा/गया/गई/गयी/गए/गये
        चाहिए/चाहिये""",
    Tag.LIGHT: """करना/करें/करे/करो/कर/करता/करती/करते/करने/करके/करेगा/करेगी/करेंगे/किया/किए/किये/कीजिए
        होना/हो/हों/होता/होती/होते/होने/होगा/होगी/होंगे/हुआ/हुई/हुए
        देना/दें/दे/देता/देती/देते/देने/देगा/दिया/दी/दिए""",
    Tag.FUNCTION: "ही भी नहीं न मत वाला/वाली/वाले आदि",
    Tag.ADVERB: "अब अभी यहाँ/यहां वहाँ/वहां फिर बहुत केवल सिर्फ़/सिर्फ हमेशा कभी पुनः कृपया",
    Tag.ADJECTIVE: "नया/नई/नयी/नए/नये बायाँ/बायां/बाएँ/बाएं/बायें दायाँ/दायां/दाएँ/दाएं/दायें",
}
# Writers leave out the dot of borrowed sounds, and use either sign for a nasal vowel.
_SAME_WORD = str.maketrans({"\u093c": None, "\u0901": "\u0902", "\u200c": None, "\u200d": None})

ANALYSER = DescribedLanguage(
    Description(
        "hi",
        Order.HEAD_LAST,
        _WORDS,
        nouns=Paradigms("""- ों | ें, ा े ों, ी ियों | ियाँ ियां, ि ियों | ियाँ ियां, - ओं | एँ एं यें"""),
        adjectives=Paradigms(
            """ा ी े, या ई | ए यी ये, ायाँ ाईं | ायां ाएँ ाएं ायें, ित ित, िक िक, ीय ीय, तम तम,
            त्मक त्मक"""
        ),
        verbs=Paradigms("ना ने ता | ती ते ें ो ा ी ेगा ेगी ेंगे कर िए एँ एं ए या ई यें एगा एगी"),
        genders={
            "masculine": Gender("[^तकन]ा|ाव|पन|त्व|करण", "का इसका उसका आपका अपना", "े|ए|या"),
            "feminine": Gender("[ीईि]|ता|ावट|ाहट|िका|चना", "की इसकी उसकी आपकी अपनी", "[ीई]"),
        },
        cases=True,
        verb_last=True,
        nominative_plural=("े", "ें", "ँ", "ां", "एं"),
    ),
    key=lambda lemma: fold(lemma).translate(_SAME_WORD),
).analyser()
