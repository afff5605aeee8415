"""How surprising each character is in Japanese or Chinese text, in nats.

The national standards sort characters into a common and a rare level. That alone cannot tell
EUC-JP from GBK, whose common levels share their codes, so the most frequent are listed as well.
The lists were written by a model from general knowledge, and need be neither exact nor complete.
"""

from functools import cache

# Each is about -log(the share of text that a class takes / the number of characters in it).
_KANA_OR_SIGN, _FREQUENT, _COMMON, _HALF_WIDTH, _RARE = 5.0, 6.8, 9.1, 10.0, 12.0
UNHEARD_OF = 16.0

_SHARED = (
    "一二三四五六七八九十百千年月日火水木金土人子女男大小中上下左右前外内山川田天空雨花草石犬牛"
    "猫手足目口耳心力文字名本王生先校入出立休正早白青赤音林森夕今分半午夜朝春夏秋冬西南北方里市"
    "京家店室道行止走思考知言信公古新多少高太明光色形友父母兄弟妹自首毛肉米茶食作用工合同回交直"
    "通活科理算歌海池原地星雪主事物品世代全部安定平和不化反取受向命味意感想持指打投放教有期次死"
    "江河油法注消流深温港湖然由界病的相真研究神第等美者育苦落表要角解身送速都酒重院集面位住使例"
    "保候健共初利加功努包最民求治清特英辞近量器好完官害富季府度建念成改政故料景果格案植永情性常"
    "布技接提支断易查比精能版程素老而再在存可否也以何他你我您她它們是了就很把被每此其之所於非必"
    "快慢看找吃喝叫告更才只又及或但因如未已制社基元司系式任件商球房床衣服血骨皮眼症"
)
_JAPANESE = (
    "私彼君僕気学国会来見時間後東車電話語読書聞買売長門馬魚鳥風雲週曜毎歩帰場園図館駅銀鉄島様業"
    "実対発開関問題動働勉強親姉顔頭体声画紙絵記計数点番組線細楽悪飲飯熱寒暑乗運転遠選連達進過違"
    "返遅込仕伝係付価側備優写処別割務勝医単参号員営団変夫始宿寺将屋帳広庭当得応急愛戦戸旅昨昼条"
    "検機欲残氏決済漢無状現産町痛皆皇着確示礼祭種答約終経結続置習職良若葉薬術覚訳試説誰調談論議"
    "負貸資起軍辺配野阪限際難願類飛験黒財切符予荷県区村"
)
_SIMPLIFIED = (
    "这个们来为国说时会对着过发后样种经么学现当没动还进开从实军无与长机关点业将两间问并应战头体"
    "见产话给门东声员儿处义几认条气题尔别变总电数报结务场计资许统区队决马书则听却达强难权设记类"
    "据边张该规万觉术领确传师观让识带导争运飞风干联组济亲极办议证转远单罗爱击连团价党华级离亚请"
    "际约复线满视须写称吗轻显装广乐图馆车语词汉译读买卖钱饭鱼鸟鸡狗猪树叶红绿蓝黑黄医药脑网页软"
    "号码欢谢热饮饿岁妈爸哥姐朋到得那去起些做吧呢啊苹香桌椅异态"
)
_TRADITIONAL = (
    "這個來為國說時會對著過發後樣種經麼學現當沒動還進開從實軍無與長機關點業將兩間問並應戰頭體見"
    "產話給門東聲員兒處義幾認條氣題爾別變總電數報結務場計資許統區隊決馬書則聽卻達強難權設記類據"
    "邊張該規萬覺術領確傳師觀讓識帶導爭運飛風聯組濟親極辦議證轉遠單羅愛擊連團價黨華級離亞請際約"
    "複線斷滿視須寫稱嗎輕顯裝廣樂圖館車語詞漢譯讀買賣錢飯魚鳥雞狗豬貓樹葉紅綠藍黑黃醫藥腦網頁軟"
    "號碼歡謝熱飲餓歲媽爸哥姐朋到得那去起些做吧呢啊蘋香桌椅異態裡臺灣"
)
_PUNCTUATION = "、。，．：；？！（）「」『』“”‘’《》…—～・\u3000"


@cache
def japanese() -> dict[str, float]:
    """JIS X 0208 has signs and kana, then common kanji up to row 47, then rarer kanji."""
    return (
        _level("cp932", 0x8140, 0xEAA4, _RARE)
        | dict.fromkeys(map(chr, range(ord("｡"), ord("ﾟ") + 1)), _HALF_WIDTH)
        | _level("cp932", 0x8140, 0x829A, _COMMON)
        | _level("euc_jp", 0xA1A1, 0xA1FE, _COMMON)
        | _level("cp932", 0x8740, 0x9872, _COMMON)
        | dict.fromkeys(_SHARED + _JAPANESE, _FREQUENT)
        | _level("cp932", 0x829F, 0x8396, _KANA_OR_SIGN)
        | dict.fromkeys(_PUNCTUATION + "ー", _KANA_OR_SIGN)
    )


@cache
def simplified() -> dict[str, float]:
    """GB 2312 has signs, then common hanzi in rows 16 to 55, then rarer hanzi."""
    return (
        _level("gb2312", 0xD8A1, 0xF7FE, _RARE)
        | _level("gb18030", 0xA1A1, 0xA1FE, _HALF_WIDTH)
        | _level("gb2312", 0xA3A1, 0xA3FE, _COMMON)
        | _level("gb2312", 0xB0A1, 0xD7F9, _COMMON)
        | dict.fromkeys(_SHARED + _SIMPLIFIED, _FREQUENT)
        | dict.fromkeys(_PUNCTUATION, _KANA_OR_SIGN)
    )


@cache
def traditional() -> dict[str, float]:
    """Big5 has signs and common hanzi up to C67E, then rarer hanzi."""
    return (
        _level("cp950", 0xC940, 0xF9D5, _RARE + 1)
        | _level("cp950", 0xA140, 0xC67E, _COMMON + 0.5)  # twice as many as in the other standards
        | dict.fromkeys(_SHARED + _TRADITIONAL, _FREQUENT)
        | dict.fromkeys(_PUNCTUATION, _KANA_OR_SIGN)
    )


def _level(codec: str, first: int, last: int, cost: float) -> dict[str, float]:
    decoded = (code.to_bytes(2).decode(codec, "replace") for code in range(first, last + 1))
    return {character: cost for character in decoded if len(character) == 1}
