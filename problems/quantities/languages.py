"""Units as they are named in other languages, put into the English of the table of units."""

import re
import unicodedata


def _table(entries: dict[str, str]) -> dict[str, str]:
    return {foreign: english for english, words in entries.items() for foreign in words.split()}


# In lower case and without accents.
_PREFIXES = _table(
    {
        "milli": "milli mili",
        "centi": "centi zenti santi centy senti",
        "kilo": "kilo quilo chilo",
        "mega": "mega",
        "giga": "giga",
        "micro": "micro mikro",
    }
)
_METRES = "metre metres meter metern metro metros metri metr metry metrow metru metria"
_PREFIXED = _table(
    {
        "metre": _METRES,
        "newton": "newton newtons newtones newtoni niuton niutony niutonow",
        "pascal": "pascal pascales pascais pascali paskal paskale paskali",
        "watt": "vatio vatios wat waty watow",
        "joule": "julio julios dzul dzule",
        "gram": "gramo gramos grama gramas grammo grammi gramm",
        "radian": "radianes radiano radianos radiante radianti radiant radiants"
        " radianen radiany radyan radialen",
    }
)
_LATIN = {
    **{
        prefix + word: english_prefix + english
        for prefix, english_prefix in {"": "", **_PREFIXES}.items()
        for word, english in _PREFIXED.items()
    },
    **_table(
        {
            "deg": "grad grado grados gradi grau graus graden grader degre degres derece derajat"
            " stopni stopnie stopnia stupne stupnu grade đo astetta fok",
            "rev": "tour tours giro giri vuelta vueltas volta voltas revolucion revoluciones rotacoes"
            " umdrehung umdrehungen umdr obr omw varv devir dev putaran",
            "min": "minuto minutos minuti minuten minuut dakika dak dk menit",
            "s": "segundo segundos seg seconde secondes secondo secondi sekunde sekunden sek saniye detik",
            "in": "zoll pulgada pulgadas pulg polegada polegadas pouce pouces pollice pollici",
            "ft": "pie pies pied pieds piedi",
            "lb": "libra libras",
            "PS": "ch",
            "Hz": "hercio hercios",
            "%": "prozent procent pourcent porciento persen",
            "per": "por par pro al",
            "squared": "cuadrado cuadrados quadrado quadrados carre carres quadrato quadrati kare",
            "cubed": "cubico cubicos cubi cubes",
            "sq mm": "quadratmillimeter",
            "sq m": "quadratmeter",
        }
    ),
}
# Other scripts run prefixes and units together, so their words are put together from these pieces.
_PREFIX_PIECES = _table(
    {
        "µ": "мк микро 微",
        "m": "милли мили мілі 毫 밀리 ملي ميلي مللي میلی मिली",
        "c": "санти 厘 센티 سنتي سانتی सेंटी",
        "k": "к К кило кіло 千 キロ 킬로 كيلو کیلو किलो",
        "M": "М мега 兆 メガ 메가 ميجا ميغا مگا मेगा",
        "G": "Г гига 吉 ギガ 기가 جيجا غيغا گیگا गीगा",
    }
)
_PIECES = _PREFIX_PIECES | _table(
    {
        "m": "м метр метра метров метри 米 メートル 미터 متر मीटर मी μέτρα เมตร ม",
        "mm": "ミリ ミリメートル 公釐 مم ملم मिमी মিমি χιλιοστά",
        "cm": "см センチ センチメートル 公分 سم सेमी εκατοστά ซม",
        "N": "Н н ньютон ньютона ньютонов 牛 牛顿 牛頓 ニュートン 뉴턴 نيوتن نیوتن न्यूटन",
        "Pa": "Па па паскаль паскаля паскалей 帕 帕斯卡 パスカル 파스칼 باسكال پاسکال पास्कल",
        "W": "Вт вт ватт 瓦 瓦特 ワット 와트 واط وات वाट",
        "J": "Дж дж джоуль джоулей 焦 焦耳 ジュール 줄 جول जूल",
        "g": "г 克 グラム 그램",
        "kg": "公斤 كغ كجم",
        "kgf": "кгс",
        "Hz": "Гц гц герц 赫 赫兹 ヘルツ 헤르츠 هرتز",
        "rad": "рад радиан радиана 弧度 ラジアン 라디안 راديان رادیان रेडियन",
        "deg": "град градус градуса градусов 度 도 درجة درجات درجه डिग्री μοίρες องศา מעלות ডিগ্রি",
        "degC": "摄氏度 攝氏度",
        "rev": "об оборот оборота оборотов 转 轉 回転 회전 دورة دور",
        "min": "мин хв 分 分钟 분 دقيقة دقیقه मिनट",
        "s": "с сек 秒 초 ثانية ثانیه सेकंड",
        "/": "每 毎",
        " sq ": "平方",
        " cu ": "立方",
    }
)
_PIECE = re.compile("|".join(sorted(_PIECES, key=len, reverse=True)))
_WORD = re.compile(r"(?:[^\W\d_]|[\u0900-\u0963\u0980-\u09e3\u0e31-\u0e4e])+")
_LOOSE_PREFIX = re.compile(f"(?<!\\w)({'|'.join(piece for piece in _PREFIX_PIECES if len(piece) > 1)})[ -]")


def in_english(unit: str) -> str:
    """Words that are not known stay as they are, for a message to quote."""
    unit = re.sub(r"\bл\. ?с\b", "PS", re.sub(r"\b(t?r) ?/ ?mn\b", r"\1/min", unit))
    return _WORD.sub(_translated, _LOOSE_PREFIX.sub(r"\1", unit))


def _translated(word: re.Match[str]) -> str:
    bare = "".join(each for each in unicodedata.normalize("NFD", word[0]) if not unicodedata.combining(each))
    if english := _LATIN.get(bare.lower()):
        return english
    pieced = _PIECE.sub(lambda piece: _PIECES[piece[0]], word[0])
    return pieced if pieced.replace("µ", "").isascii() else word[0]
