"""The words with which people head the columns of a glossary or memory, by what they mean.

The lists were written by a model from general knowledge, and need be neither exact nor complete:
a column that no word here names is judged by what it holds. An underscore is a space.
"""

WORDS = {
    "source": """source src original input from
        ausgangstext ausgangssprache ausgangsterm quelltext
        quellsprache quelle ausgangsbenennung origen origem origine originale sorgente bron
        brontekst källa källtext kilde lähde źródło źródłowy oryginał zdroj originál forrás sursă
        kaynak πηγή оригинал исходный исходник источник оригінал sumber nguồn المصدر מקור
        原文 原語 源语言 源文 源 원문 원어 ต้นฉบับ""",
    "target": """target tgt trg output to
        zieltext zielsprache ziel zielterm zielbenennung cible destino
        alvo destinazione doel doeltekst mål måltext kohde docelowy cíl cél țintă hedef целевой
        sasaran đích الهدف יעד 目标语言 目标 目標""",
    "term": """term terms word words headword lemma lexeme entry vocabulary expression keyword
        designation begriff benennung terminus fachbegriff fachwort wort stichwort ausdruck
        bezeichnung vokabel terme termes mot vedette entrée término términos palabra vocablo lema
        entrada termo palavra termine parola voce woord begrip trefwoord ord termi sana termin
        słowo hasło wyraz pojęcie termín pojem slovo výraz heslo szó kifejezés termen cuvânt terim
        kelime sözcük όρος λέξη термин слово термін дума pojam riječ izraz beseda terminas žodis
        termins vārds sõna kata istilah thuật_ngữ từ_vựng neno مصطلح كلمة واژه اصطلاح מונח מילה
        शब्द 用語 単語 見出し語 見出し 語句 語彙
        术语 術語 词语 詞語 词汇 詞彙 单词 單字 词条 용어 단어
        표제어 คำศัพท์ ศัพท์""",
    "translation": """translation translations translated equivalent equivalents gloss glosses
        meaning übersetzung entsprechung äquivalent bedeutung traduction équivalent signification
        traducción equivalente significado tradução traduzione significato traducció vertaling
        betekenis översättning oversættelse oversettelse käännös vastine tłumaczenie odpowiednik
        znaczenie překlad preklad ekvivalent význam fordítás jelentés traducere çeviri karşılık
        karşılığı anlam μετάφραση απόδοση перевод эквивалент значение переклад превод prijevod
        prevod vertimas tulkojums tõlge vaste terjemahan arti makna padanan bản_dịch nghĩa tafsiri
        ترجمة معنى مقابل ترجمه معادل תרגום अनुवाद अर्थ 訳文 訳語 翻訳 対訳 訳 意味 译文 譯文 翻译 翻譯
        译名 譯名 译法 释义 번역 번역문 번역어 대역어 뜻 คำแปล""",
    "language": """language languages lang locale langcode sprache sprachen langue langues idioma
        idiomas lengua língua lingua lingue taal språk sprog kieli język jazyk nyelv limba dil
        γλώσσα язык языке языки мова bahasa لغة 言語 语言 語言 언어""",
    "id": """id no nr num number key index idx code uid uuid guid identifier location nummer
        schlüssel numéro clé número numero clave lp номер ключ № 番号 序号 编号 編號 번호""",
    "document": "document doc file filename article title datei dokument fichier archivo",
    "status": """status state usage statut état estado stato stav stan durum статус ステータス
        状態 状态 狀態 상태""",
    "fuzzy": "fuzzy needs_editing",
    "forbidden": """forbidden deprecated prohibited do_not_use don_t_use not_recommended avoid
        banned verboten nicht_verwenden interdit à_éviter ne_pas_utiliser déconseillé prohibido
        no_usar evitar vietato запрещено не_использовать 禁止 使用禁止 禁用""",
    "synonym": """synonym synonyms alternative alternatives variant variants synonyme synonymes
        variante sinónimo sinónimos sinônimo sinonimo sinonimi synoniem synonim синоним синонимы
        同義語 同义词 동의어""",
    "definition": """definition definitions def description explanation beschreibung erklärung
        erläuterung définition definición descripción definição descrição definizione descrizione
        definitie omschrijving definicja opis definice popis tanım açıklama определение описание
        визначення definisi تعريف 定義 説明 定义 说明 說明 정의 설명""",
    "note": """note notes comment comments remark remarks info kommentar anmerkung anmerkungen
        bemerkung hinweis notiz commentaire commentaires remarque remarques nota notas comentario
        comentarios comentário observaciones observações commento opmerking opmerkingen uwagi
        komentarz poznámka megjegyzés notlar примечание примечания комментарий примітка catatan
        keterangan ملاحظات 備考 注記 メモ コメント 备注 備註 注释 비고""",
    "part_of_speech": """pos part_of_speech word_class wortart catégorie_grammaticale
        categoría_gramatical woordsoort część_mowy slovní_druh часть_речи 品詞 词性 詞性 품사""",
    "grammar": "gender grammar genus genre género gênero genere rodzaj rod род",
    "domain": """domain subject subject_field field category topic fachgebiet sachgebiet kategorie
        bereich domaine catégorie dominio domínio ámbito categoría categoria dziedzina obor область
        тематика категория 分野 カテゴリ 领域 領域 类别 분야""",
    "reading": """reading pronunciation transcription transliteration ipa pinyin romaji kana
        furigana aussprache prononciation pronunciación транскрипция
        読み方 読み よみ ふりがな フリガナ 拼音 발음""",
    "register": "register style stilebene registre registro регистр",
    "term_type": "term_type termtyp benennungstyp type_de_terme tipo_de_término",
    "abbreviation": """abbreviation abbr acronym short_form abkürzung kurzform abréviation sigle
        acronyme abreviatura sigla afkorting аббревиатура сокращение 略語 略称 缩写 简称 약어""",
    "example": """example examples context beispiel kontext exemple contexte ejemplo contexto
        exemplo esempio contesto przykład kontekst пример контекст 例文 用例 例句 예문""",
    "other": """reference url link date created modified author creator client project version score
        count label frequency match type length datum autor kunde projekt auteur référence fecha
        fuente fonte дата автор 出典 日付 来源 출처""",
    # These say only that a column holds text.
    "text": """text texts string strings value sentence sentences segment phrase name content
        product item local native foreign
        preferred approved standard auf texte texto testo tekst satz frase nom nombre nome текст
        название 名称 名 表記 文 文本""",
}
MEANINGS = {word.replace("_", " "): name for name, words in WORDS.items() for word in words.split()}
