import csv
import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexicon
from lexicon.cli import main
from lexicon.formats import ReadOptions
from lexicon.formats.records import group_concepts
from lexicon.project.adoption.adopting import Adoption, adopt_glossary
from lexicon.project.adoption.incoming import read_glossary
from lexicon.project.dictionary.articles import glossary
from lexicon.project.log.decisions import Action, Decision, Detail, Origin, Verdict, record, undo
from lexicon.project.log.details import FORMERLY
from lexicon.project.log.entries import Entry
from lexicon.project.log.history import recent_actions
from lexicon.project.store.database import create_project, open_project
from lexicon.project.team.members import invite
from lexicon.project.team.permissions import Actor, NotAllowedError, acting_as

GLOSSARY = """English,French,Gender,POS,Status,Definition,Do not use (French)
mask,masque; protection faciale,m,n.,preferred,Covers the face.,cache
case,cas,m,Noun,,A person who is ill.,
case,cas,m,noun,,An instance.,
cough,toux,f,noun,admitted,,
cough,toux,,,,,
"""


def say(project, source, target, verdict=Verdict.ACCEPT, origin=Origin.DICTIONARY, **fields):
    entry = Entry(source, target)
    details = [Detail(entry, *item) for item in fields.items()]
    record(project, Action("Bob", origin, [Decision(entry, verdict)] if verdict else [], details))


def held(project, *names):
    records = glossary(project).records
    return sorted((r.source, r.target, *(getattr(r, name) for name in names)) for r in records)


def concepts(project):
    return sorted(
        [sorted(term.text for term in concept.terms(side)) for side in ("source", "target")]
        for concept in group_concepts(glossary(project).records)
    )


def conflicts(plan):
    return [one for row in plan.rows for one in row.differences if one.is_conflict]


def take_back(project):
    (action,) = recent_actions(project, "Ann", [Origin.ADOPTION], 1)
    undo(project, "Ann", action.id)


def test_a_glossary_comes_with_its_concepts_and_goes_in_one_step(french, adopt):
    plan = adopt(french, GLOSSARY)
    assert (Adoption.of(plan), plan.repeated) == ((6, 0, 0, 0, 0, 0), 1)
    assert held(french, "status", "grammar", "part_of_speech", "definition") == [
        ("case", "cas", "", "masculine", "noun", "A person who is ill."),
        ("case", "cas", "", "masculine", "noun", "An instance."),
        ("cough", "toux", "admitted", "feminine", "noun", ""),
        ("mask", "cache", "forbidden", "", "noun", "Covers the face."),
        ("mask", "masque", "preferred", "masculine", "noun", "Covers the face."),
        ("mask", "protection faciale", "preferred", "", "noun", "Covers the face."),
    ]
    assert len(concepts(french)) == 4
    take_back(french)
    assert held(french) == []
    assert Adoption.of(adopt(french, GLOSSARY)).new == 6


def test_what_people_decided_or_wrote_stays_until_they_give_way(french, adopt):
    say(french, "mask", "masque", definition="Mine.")
    say(french, "mask", "cache")
    say(french, "cough", "toux", Verdict.REJECT)
    say(french, "case", "cas", definition="Gone.")
    say(french, "case", "cas", None, definition=None)
    plan = adopt(french, GLOSSARY)
    assert sorted((one.entry.target, *one[1:3]) for one in conflicts(plan)) == [
        ("cache", "status", "accepted"),
        ("cas", "definition", ""),
        ("masque", "definition", "Mine."),
        ("toux", "entry", "rejected"),
    ]
    assert held(french, "status", "definition")[2:4] == [
        ("mask", "cache", "", "Mine."),
        ("mask", "masque", "preferred", "Mine."),
    ]
    assert ("cough", "toux") not in held(french)
    taking = [one.key for one in conflicts(plan) if one.entry.source == "mask"]
    say(french, "mask", "masque", None, definition="Written after the preview.")
    assert adopt(french, GLOSSARY, taking).settled == 1
    assert held(french, "status")[2] == ("mask", "cache", "forbidden")
    assert "Written after the preview." in held(french, "definition")[3][2]


def test_a_persons_preferred_term_is_not_joined_by_a_second(french, adopt):
    say(french, "mask", "masque", status="preferred")
    text = "English,French,Status\nmask,écran,preferred\n"
    (conflict,) = conflicts(adopt(french, text))
    assert held(french, "status") == [("mask", "masque", "preferred"), ("mask", "écran", "")]
    adopt(french, text, [conflict.key])
    assert held(french, "status") == [
        ("mask", "masque", "admitted"),
        ("mask", "écran", "preferred"),
    ]


def test_a_forbidden_term_does_not_spread_to_a_persons_entry(french, adopt):
    say(french, "mask", "cache")
    text = "Concept ID,English,French,Status\n1,mask,cache,\n1,visor,cache,forbidden\n"
    adopt(french, text)
    assert held(french, "status", "source_status") == [
        ("mask", "cache", "", ""),
        ("visor", "cache", "", "forbidden"),
    ]


def test_another_case_is_the_same_entry_and_a_threshold_gives_way(french, adopt):
    say(french, "mask", "masque")
    say(french, "covid", "covid", origin=Origin.THRESHOLD)
    say(french, "flu", "flu", origin=Origin.THRESHOLD)
    plan = adopt(french, "English,French,Status\nMask,Masque,\nCOVID,COVID,\nflu,flu,forbidden\n")
    assert Adoption.of(plan)[:4] == (0, 2, 1, 0)
    assert held(french, "status", "accepted_by") == [
        ("COVID", "COVID", "", "Ann"),
        ("flu", "flu", "forbidden", "Ann"),
        ("mask", "masque", "", "Bob"),
    ]


def test_the_file_joins_and_parts_concepts_that_nobody_has_shaped(french, adopt):
    for pair in [("WHO", "OMS"), ("health body", "agence"), ("bank", "banque"), ("bank", "rive")]:
        say(french, *pair)
    say(french, "case", "valise")
    rows = "1,WHO,OMS,\n1,health body,agence,\n2,bank,banque,Money.\n3,bank,rive,Water.\n"
    adopt(french, f"Concept,English,French,Definition\n{rows}4,case,cas,A patient.\n")
    assert concepts(french) == [
        [["WHO", "health body"], ["OMS", "agence"]],
        *([[a], [b]] for a, b in [("bank", "banque"), ("bank", "rive")]),
        *([["case"], [b]] for b in ["cas", "valise"]),
    ]
    assert [row[2] for row in held(french, "definition")[1:5]] == [
        *("Money.", "Water.", "A patient.", "")
    ]


class Sheet:
    """An export in the client's hands."""

    def __init__(self, project, path, reverse=False):
        lexicon.export(project.folder, path, reverse=reverse)
        self.path, self.sides = path, [1, 0] if reverse else [0, 1]
        self.dialect = "excel-tab" if path.suffix == ".tsv" else "excel"
        if path.suffix == ".xlsx":
            rows = openpyxl.load_workbook(path).worksheets[0].values
        else:
            rows = csv.reader(io.StringIO(path.read_text("utf-8-sig")), self.dialect)
        self.header, *self.rows = [[cell or "" for cell in row] for row in rows]

    def row(self, target):
        return next(row for row in self.rows if row[self.sides[1]] == target)

    def change(self, target, old, new):
        row = self.row(target)
        row[row.index(old)] = new

    def add(self, pair, like=None):
        row = list(self.row(like)) if like else [""] * len(self.header)
        row[self.sides[0]], row[self.sides[1]] = pair
        self.rows.append(row)

    def saved(self):
        rows = [self.header, *reversed(self.rows)]
        if self.path.suffix == ".xlsx":
            book = openpyxl.Workbook()
            for row in rows:
                book.active.append(row)
            book.save(self.path)
        else:
            with self.path.open("w", encoding="utf-8", newline="") as file:
                csv.writer(file, self.dialect).writerows(rows)
        return self.path


@pytest.fixture
def delivered(french):
    say(french, "mask", "masque", definition="Covers the face.", status="preferred")
    say(french, "mask", "cache", status="admitted")
    say(french, "cough", "toux", grammar="feminine", note="=1+1; or -2")
    say(french, "fever", "fievre", definition="Heat.", domain="Signs", part_of_speech="noun")
    say(french, "lockdown", "verrouillage", definition="Staying in.")
    say(french, "swab", "écouvillon", origin=Origin.THRESHOLD)
    return french


@pytest.mark.parametrize(
    ("name", "reverse"), [("a.xlsx", False), ("a.xlsx", True), ("a.csv", False), ("a.tsv", True)]
)
def test_a_corrected_export_updates_its_entries(delivered, adopt, tmp_path, name, reverse):
    before, sheet = glossary(delivered), Sheet(delivered, tmp_path / name, reverse)
    assert not adopt(delivered, sheet.path).changes_anything
    sheet.add(("bed", "lit"), like="masque")
    sheet.change("cache", "admitted", "Do not use")
    sheet.change("masque", "Covers the face.", "Covers nose and mouth.")
    sheet.change("fievre", "Signs", "")
    sheet.change("fievre", "fievre", "fièvre")
    sheet.add(("lockdown", "couvre-feu"), like="verrouillage")
    sheet.change("verrouillage", "verrouillage", "confinement")
    sheet.add(("vaccine", "vaccin"))
    sheet.rows.remove(sheet.row("toux"))
    plan = adopt(delivered, sheet.saved())
    assert Adoption.of(plan) == (3, 4, 1, 0, 1, 0)
    assert held(delivered, "status", "definition", "domain") == [
        ("bed", "lit", "", "", ""),
        ("cough", "toux", "", "", ""),
        ("fever", "fièvre", "", "Heat.", ""),
        ("lockdown", "confinement", "", "Staying in.", ""),
        ("lockdown", "couvre-feu", "", "Staying in.", ""),
        ("mask", "cache", "forbidden", "Covers nose and mouth.", ""),
        ("mask", "masque", "preferred", "Covers nose and mouth.", ""),
        ("swab", "écouvillon", "", "", ""),
        ("vaccine", "vaccin", "", "", ""),
    ]
    assert [["bed"], ["lit"]] in concepts(delivered)
    assert len(concepts(delivered)) == 7
    take_back(delivered)
    assert glossary(delivered) == before


def test_changes_since_the_export_stay_and_conflict_only_with_corrections(
    delivered, adopt, tmp_path
):
    sheet = Sheet(delivered, tmp_path / "terms.tsv")
    sheet.change("fievre", "Heat.", "The client's.")
    sheet.change("fievre", "Signs", "Symptoms")
    sheet.change("verrouillage", "verrouillage", "confinement")
    sheet.rows.remove(sheet.row("écouvillon"))
    say(delivered, "fever", "fievre", None, definition="Ours.")
    say(delivered, "mask", "masque", None, definition="Ours too.")
    say(delivered, "cough", "toux", Verdict.REJECT)
    say(delivered, "lockdown", "verrouillage", Verdict.REJECT)
    say(delivered, "lockdown", "bouclage", **{FORMERLY: ["lockdown", "verrouillage", ""]})
    plan = adopt(delivered, sheet.saved())
    assert sorted(one[1:4] for one in conflicts(plan)) == [
        ("definition", "Ours.", "The client's."),
        ("entry", "accepted", ""),
        ("terms", "lockdown → bouclage", "lockdown → confinement"),
    ]
    assert held(delivered, "definition", "domain")[:2] == [
        ("fever", "fievre", "Ours.", "Symptoms"),
        ("lockdown", "bouclage", "", ""),
    ]
    adopt(delivered, sheet.path, [one.key for one in conflicts(plan)])
    assert [row for row in held(delivered, "definition") if row[1] != "cache"] == [
        ("fever", "fievre", "The client's."),
        ("lockdown", "confinement", ""),
        ("mask", "masque", "Ours too."),
    ]


def test_a_term_corrected_to_its_synonym_leaves_one_entry(delivered, adopt, tmp_path):
    sheet = Sheet(delivered, tmp_path / "terms.tsv")
    sheet.change("cache", "cache", "masque")
    adopt(delivered, sheet.saved())
    masks = [row for row in held(delivered, "status") if row[0] == "mask"]
    assert masks == [("mask", "masque", "preferred")]


def test_a_misspelt_status_clears_nothing_and_a_lost_side_is_refused(delivered, adopt, tmp_path):
    sheet = Sheet(delivered, tmp_path / "terms.csv")
    sheet.change("masque", "preferred", "prefered")
    assert not adopt(delivered, sheet.saved()).changes_anything
    kept = [0, *range(sheet.header.index("origin"), len(sheet.header))]
    sheet.header, *sheet.rows = ([row[n] for n in kept] for row in (sheet.header, *sheet.rows))
    with pytest.raises(lexicon.InputError, match=r"terms\.csv"):
        adopt(delivered, sheet.saved())


def test_a_column_that_was_deleted_or_sorted_alone_harms_no_entry(delivered, adopt, tmp_path):
    before, sheet = glossary(delivered), Sheet(delivered, tmp_path / "terms.tsv")
    gone = sheet.header.index("definition")
    for row in (sheet.header, *sheet.rows):
        del row[gone]
    adopt(delivered, sheet.saved())
    assert glossary(delivered) == before
    ids = [row[-1] for row in sheet.rows]
    for row, other in zip(sheet.rows, ids[1:] + ids[:1], strict=True):
        row[-1] = other
    adopt(delivered, sheet.saved())
    assert glossary(delivered) == before


def test_a_client_can_always_give_a_status_and_a_note(french, adopt, tmp_path):
    say(french, "mask", "masque"), say(french, "cough", "toux", note="Held back.")
    lexicon.export(french.folder, path := tmp_path / "sent.xlsx", fields=["ids"])
    book = openpyxl.load_workbook(path)
    header, _, mask = book.active
    assert [cell.value for cell in header[2:5]] == ["English status", "French status", "Note"]
    assert not adopt(french, path).changes_anything
    mask[3].value, mask[4].value = "preferred", "Agreed."
    book.save(path)
    adopt(french, path)
    assert held(french, "status", "note") == [
        ("cough", "toux", "", "Held back."),
        ("mask", "masque", "preferred", "Agreed."),
    ]


@pytest.mark.parametrize("name", ["terms.xlsx", "terms.tbx"])
def test_an_export_makes_the_same_dictionary_in_another_project(french, adopt, tmp_path, name):
    adopt(french, GLOSSARY)
    lexicon.export(french.folder, tmp_path / name)
    other = create_project(tmp_path / "other", "en", "fr")
    adopt(other, tmp_path / name)
    names = "status", "grammar", "part_of_speech", "definition", "concept"
    assert held(other, *names) == held(french, *names)


CELLS = ["1", "2", ""], ["mask", "Mask", "visor"], ["masque", "cache"]
CELLS += ["", "preferred", "forbidden"], ["", "One.", "Two."]


@settings(max_examples=10)
@given(*[st.lists(st.tuples(*map(st.sampled_from, CELLS)), min_size=1, max_size=5)] * 2)
def test_a_second_adoption_changes_nothing_and_undo_restores(tmp_path_factory, first, second):
    folder = tmp_path_factory.mktemp("any")
    project = create_project(folder, "en", "fr")
    say(project, "mask", "masque", note="Mine.")
    for rows in (first, second):
        before = glossary(project)
        lines = ["Concept ID,English,French,Status,Definition", *map(",".join, rows)]
        (folder / "g.csv").write_text("\n".join(lines), "utf-8")
        file = read_glossary(folder / "g.csv", "en", "fr", ReadOptions(format="csv"))
        has_changed = adopt_glossary(project, "Ann", file).changes_anything
        assert not adopt_glossary(project, "Ann", file).changes_anything
        (mine,) = [r for r in glossary(project).records if r.accepted_by == "Bob"]
        assert (mine.note, mine.is_forbidden) == ("Mine.", False)
    if has_changed:
        take_back(project)
    assert glossary(project) == before


def test_only_an_editor_adopts(french, adopt):
    with acting_as(Actor(invite(french, "Ann"))), pytest.raises(NotAllowedError):
        adopt(french, GLOSSARY)


def test_the_command_makes_the_project_only_if_it_adopts(tmp_path, capsys):
    folder, file = tmp_path / "new", tmp_path / "terms.csv"
    command = ["adopt", str(folder), str(file), "--from", "en", "--to", "fr"]
    file.write_text("English,French\n" + "The door is open.,La porte est ouverte.\n" * 30, "utf-8")
    assert main(command) == 1
    assert "terms.csv: its rows are sentences" in capsys.readouterr().err
    file.write_text(f"English,French,Blurb\nmask,masque,One.\nlong,{'x' * 501},\n", "utf-8")
    assert main([*command, "--dry-run"]) == 0
    told = capsys.readouterr().err
    assert all(part in told for part in ("line 3: skipped", 'not used: "Blurb"', "1 new"))
    assert not folder.exists()
    command += ["--column", "Blurb=definition"]
    main(command)
    file.write_text("English,French,Blurb\nmask,masque,Two.\n", "utf-8")
    main(command)
    assert 'the dictionary has "One.", the file "Two."' in capsys.readouterr().err
    main([*command, "--prefer-file"])
    assert held(open_project(folder), "definition") == [("mask", "masque", "Two.")]


def test_a_reversed_export_goes_back_to_its_own_language_pair(delivered, tmp_path):
    sheet = Sheet(delivered, tmp_path / "terms.tsv", reverse=True)
    sheet.change("fievre", "Heat.", "Warmth.")
    assert lexicon.adopt(delivered.folder, sheet.saved(), "fr", "en").updated == 1
    assert len(delivered.pairs()) == 1
