"""The languages that have a library or rules of their own. The sentences are model-written."""

import logging
import subprocess
import sys
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon.text.analysers import analyser
from lexicon.text.analysis import analyse, analyse_terms
from lexicon.text.citation import cite_phrases
from lexicon.text.grammar import Kind
from lexicon.text.phrases import citations, find_spans

SAMPLES = {
    "ru": "Врачи измерили артериальное давление в новых палатах.",
    "pl": "Lekarze zmierzyli ciśnienie tętnicze w nowych salach.",
    "tr": "Doktorlar İzmir'deki hastanın kan basıncını ölçtü.",
    "ko": "의사들이 환자의 혈압을 측정했습니다.",
    "ar": "وقاس الأطباء ضغطَ الدم للمرضى في غرفتهم.",
    "th": "แพทย์วัดความดันโลหิตของผู้ป่วย",
    "vi": "Bác sĩ đo huyết áp của bệnh nhân.",
}


def entries(language, *sentences):
    """Return each dictionary form with its part of speech, gender and the texts it stands for."""
    text = analyse(sentences, language)
    spans = find_spans(text, analyser(language).grammar)
    cited, found = cite_phrases(text, spans, spans.phrase, language), {}
    for row, term in enumerate(cited.texts):
        sentence = sentences[text.sentence_of[spans.start[row]]]
        written = sentence[text.starts[spans.start[row]] : text.ends[spans.end[row] - 1]]
        found.setdefault(term, (cited.spans.kind[row], cited.genders[row], []))[2].append(written)
    return found


@pytest.mark.parametrize(
    ("language", "sentence", "written", "term"),
    [
        ("ru", "Нет адресного блока.", "адресного блока", "адресный блок"),
        ("ru", "Щёлкните по строке заголовка.", "строке заголовка", "строка заголовка"),
        ("ru", "Он стоит в поле со списком.", "поле со списком", "поле со списком"),
        ("ru", "Нет исходных данных.", "исходных данных", "исходные данные"),
        ("ru", "Нет основного текста.", "основного текста", "основной текст"),
        ("ru", "Мы видим связанную ячейку.", "связанную ячейку", "связанная ячейка"),
        ("ru", "Нет легкой формы.", "легкой формы", "легкая форма"),
        ("ru", "Это окно поиска и замены.", "поиска и замены", "поиск и замена"),
        ("ru", "Нет белка ORF8.", "белка ORF8", "белок ORF8"),
        ("ru", "Он в таблице-источнике.", "таблице-источнике", "таблица-источник"),
        ("ru", "Это доза азитромицина.", "азитромицина", "азитромицин"),
        ("pl", "Nie ma pliku wejściowego.", "pliku wejściowego", "plik wejściowy"),
        ("pl", "Jest w nowej bazie danych.", "nowej bazie danych", "nowa baza danych"),
        ("pl", "To jest w wierszu poleceń.", "wierszu poleceń", "wiersz poleceń"),
        ("pl", "Nie ma czarnych nożyczek.", "czarnych nożyczek", "czarne nożyczki"),
        ("tr", "Bu veri tablosunda durur.", "veri tablosunda", "veri tablosu"),
        ("tr", "Bu araç çubuklarını açın.", "araç çubuklarını", "araç çubuğu"),
        ("tr", "Bu dikey çizgiyi silin.", "dikey çizgiyi", "dikey çizgi"),
        ("tr", "Bu koşullu metni silin.", "koşullu metni", "koşullu metin"),
        ("tr", "Bu dosya adını yazın.", "dosya adını", "dosya adı"),
        ("tr", "Bu veritabanlarında durur.", "veritabanlarında", "veritabanı"),
        ("tr", "Bu ürün kataloğundan alın.", "ürün kataloğundan", "ürün kataloğu"),
        ("tr", "Işık kaynağını seçin.", "Işık kaynağını", "ışık kaynağı"),
        ("tr", "İşlev sonucunu seçin.", "İşlev sonucunu", "işlev sonucu"),
        ("ko", "숫자의 절대값을 구합니다.", "절대값", "절대값"),
        ("ko", "연결된 셀에서 값을 읽습니다.", "연결된 셀", "연결된 셀"),
        ("ko", "사용자들이 되돌리기를 눌렀다.", "되돌리기", "되돌리기"),
        ("ko", "하위 모듈을 지웁니다.", "하위 모듈", "하위 모듈"),
        ("ar", "نهتم بالتجارب السريرية", "التجارب السريرية", "تجربة سريرية"),
        ("ar", "نهتم بالأمراض التنفسية", "الأمراض التنفسية", "مرض تنفسي"),
        ("ar", "الحرارة وضغط الدم", "ضغط الدم", "ضغط الدم"),
        ("ar", "هذا للمستشفيات", "للمستشفيات", "مستشفى"),
        ("ar", "نهتم بصحتهم", "صحت", "صحة"),
        ("ar", "في الخلايا", "الخلايا", "خلية"),
        ("ar", "في الأحماض الأمينية", "الأحماض الأمينية", "حمض أميني"),
        ("ar", "سافر إلى الصين", "الصين", "الصين"),
        ("ar", "هذا علاج مضاد للفيروسات", "علاج مضاد للفيروسات", "علاج مضاد للفيروسات"),
        ("th", "แพทย์ตรวจผู้ป่วยในโรงพยาบาล", "โรงพยาบาล", "โรงพยาบาล"),
        ("vi", "Bác sĩ đo huyết áp của bệnh nhân.", "bệnh nhân", "bệnh nhân"),
    ],
)  # fmt: skip
def test_noun_phrases_are_cited_in_dictionary_form(language, sentence, written, term):
    kind, _, instances = entries(language, sentence)[term]
    assert (kind, instances) == (Kind.NOUN, [written])


@pytest.mark.parametrize(
    ("language", "sentence", "term", "kind"),
    [
        ("ru", "Они приняли участие.", "принять участие", Kind.VERB),
        ("ru", "Эта болезнь очень заразная.", "заразный", Kind.ADJECTIVE),
        ("pl", "Usunięto pliki.", "usunąć", Kind.VERB),
        ("tr", "Bir dosya seçebilirsiniz.", "seçmek", Kind.VERB),
        ("tr", "Belge kaydedilir.", "kaydetmek", Kind.VERB),
        ("tr", "Bunu unutmayın.", "unutmak", Kind.VERB),
        ("tr", "Pencereyi kapatır.", "kapatmak", Kind.VERB),
        ("ko", "글꼴을 바꿨습니다.", "바꾸다", Kind.VERB),
        ("ko", "파일을 선택했습니다.", "선택하다", Kind.VERB),
        ("ko", "이 이름은 유효합니다.", "유효하다", Kind.ADJECTIVE),
        ("ar", "تنتشر العدوى", "انتشر", Kind.VERB),
        ("ar", "ألغت الرحلة", "ألغى", Kind.VERB),
        ("ko", "불필요한 파일입니다.", "불필요하다", Kind.ADJECTIVE),
        ("ar", "انتشر أيضًا", "أيضًا", Kind.ADVERB),
    ],
)
def test_other_parts_of_speech(language, sentence, term, kind):
    assert entries(language, sentence)[term][0] == kind


@pytest.mark.parametrize(
    ("language", "sentence", "term", "gender"),
    [
        ("ru", "Нет новой строки.", "новая строка", "feminine"),
        ("ru", "Он в диалоговом окне.", "диалоговое окно", "neuter"),
        ("pl", "Nie ma pliku wejściowego.", "plik wejściowy", "masculine"),
        ("ar", "في الجامعات", "جامعة", "feminine"),
    ],
)
def test_gender(language, sentence, term, gender):
    assert entries(language, sentence)[term][1] == gender


@pytest.mark.parametrize(
    ("language", "term", "sentences"),
    [
        ("ru", "сводная таблица", ["Сводная таблица", "Нет сводных таблиц", "В сводной таблице"]),
        ("ru", "ремдесивир", ["Это ремдесивир.", "Нет ремдесивира.", "Лечили ремдесивиром."]),
        ("pl", "klucz publiczny", ["To klucz publiczny.", "Nie ma kluczy publicznych."]),
        ("tr", "yazı tipi", ["Bu yazı tipi", "Bu yazı tiplerini seçin.", "Bu yazı tipinde"]),
        ("tr", "sonnot", ["Bir sonnot ekler.", "Bu sonnotları siler."]),
        ("ko", "배경 색상", ["배경 색상을 바꿉니다.", "배경 색상이 없습니다."]),
        ("ar", "لقاح", ["هذا لقاح", "هذا للقاح", "هذا واللقاحات", "أخذ لقاحًا"]),
        ("vi", "văn hóa", ["Tôi thích văn hóa.", "Tôi thích văn hóa.", "Tôi thích văn hoá."]),
    ],
)  # fmt: skip
def test_inflections_are_one_term(language, term, sentences):
    assert len(entries(language, *sentences)[term][2]) == len(sentences)


@pytest.mark.parametrize(
    ("language", "sentence", "wrong"),
    [
        ("ru", "Передайте врачу таблицу.", {"врач таблицу"}),
        ("ru", "Выявили лимфоцитопению.", {"лимфоцитопение"}),
        ("tr", "Bu tabloya satır ekleyin.", {"tabloya satır", "tabloya satırı", "tablo satırı"}),
        ("tr", "Bu sayı sıfıra eşittir.", {"eşittirmek"}),
        ("ko", "글꼴을 바꾸면 창이 닫힙니다.", {"글꼴을", "꼴", "바꾸면 창", "창이"}),
        ("ar", "وانتشر أيضا وأيضًا", {"أيض"}),
        ("ar", "وباء التهاب بيانات فيروس كورونا", {"باء", "تهاب", "يانات", "يروس", "ورونا"}),
        ("ar", "الإسهال والظهور والتهوية ومليون", {"أسهل", "ظهر", "هوى", "ملي"}),
    ],
)
def test_no_word_is_broken_or_invented(language, sentence, wrong):
    found = entries(language, sentence)
    assert found
    assert not wrong & found.keys()


def test_an_arabic_term_that_always_has_the_article_keeps_it():
    assert "الشرق الأوسط" in entries("ar", *["سافر إلى الشرق الأوسط"] * 4)


def test_an_arabic_phrase_is_spelt_as_written_where_a_preposition_swallows_the_article():
    text = analyse(["هذا مضاد للفيروسات"], "ar")
    assert "مضاد للفيروسات" in citations(text, find_spans(text, analyser("ar").grammar))


def test_a_composed_russian_term_is_made_to_agree():
    text = analyse_terms(["активный ячейка"], "ru")
    cited = analyser("ru").cite([token.word for token in text.tokens(0)], False)
    assert cited.words == ["активная", "ячейка"]


def test_korean_written_in_separate_letters():
    found = entries("ko", unicodedata.normalize("NFD", "하위 모듈을 지웁니다."))
    assert found["하위 모듈"][2] == [unicodedata.normalize("NFD", "하위 모듈")]


def test_a_korean_particle_after_a_placeholder_is_no_noun():
    assert set(entries("ko", "%s을 지웁니다.")) == {"지우다"}


def test_korean_without_its_library_says_what_to_install(monkeypatch, caplog):
    from lexicon.text.languages import ko

    monkeypatch.setattr(ko, "find_spec", lambda name: None)
    with caplog.at_level(logging.WARNING, "lexicon"):
        general = ko._analyser()
    assert "pip install kiwipiepy" in caplog.text
    assert [token.word.form for token in general.analyse(["셀을 선택"]).tokens(0)] == [
        "셀을",
        "선택",
    ]


@pytest.mark.parametrize("language", SAMPLES)
@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.data())
def test_any_text_gives_tokens_in_order_and_whole_citations(language, data):
    sample = SAMPLES[language]
    odd = [*"\ufffc\u00ad\u200b\u0301\0-'’_ .😀İﻻ", "PDF", "19", "x-1"]
    piece = st.sampled_from([*sample.split(), *sample, *odd, " "]) | st.characters(codec="utf-8")
    sentences = data.draw(st.lists(st.lists(piece, max_size=12).map("".join), max_size=3))
    text = analyse_terms(sentences, language)
    for number, sentence in enumerate(sentences):
        end = 0
        for _, start, stop in text.tokens(number):
            assert end <= start < stop <= len(sentence)
            end = stop
    assert "" not in entries(language, *sentences)


@pytest.mark.parametrize("language", SAMPLES)
def test_threads_get_the_same_analysis(language):
    sentences = [f"{SAMPLES[language]} {n}" for n in range(8)]
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda each: analyse([each], language).tokens(0), sentences))
    assert found == [analyse([each], language).tokens(0) for each in sentences]


def test_one_language_loads_no_library_of_another_and_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    script = (
        "import sys; from lexicon.text.analysis import analyse; analyse(['\\u0e22\\u0e32'], 'th');"
        "libraries = {'akana', 'kiwipiepy', 'morfeusz2', 'pymorphy3', 'pythainlp', 'pyvi'};"
        "print(*libraries & {*sys.modules})"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert (done.stdout.split(), list(tmp_path.iterdir())) == (["pythainlp"], [])
