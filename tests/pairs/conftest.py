"""A model-written English-French memory about heat pumps, with the dirt of real ones."""

from itertools import product

import pytest

from lexicon.pairs.induction import Knowledge, align_translations, propose

THINGS = {
    "the heat pump": "la pompe à chaleur",
    "the expansion valve": "le détendeur",
    "the compressor": "le compresseur",
    "the thermostat": "le thermostat",
    "the drain pipe": "le tuyau de vidange",
    "the house": "la maison",
    "the car": "la voiture",
    "the door": "la porte",
    "the filter": "le filtre",
}
FRAMES = {
    "Check {} today.": "Vérifiez {} aujourd'hui.",
    "We clean {} often.": "Nous nettoyons souvent {}.",
    "Who sells {}?": "Qui vend {} ?",
    "They repair {} in winter.": "Ils réparent {} en hiver.",
    "I see {} now.": "Je vois {} maintenant.",
}
ENDINGS = {"": "", " Thank you.": " Merci.", " Please wait.": " Veuillez patienter."}
AGENCY = "the Northern Board for Energy Safety and Research"
AGENCE = "le Conseil nordique pour la sécurité énergétique et la recherche"


def selected(thing, translation):
    article, noun = translation.split(" ", 1)
    ending = "e" if article == "la" else ""
    return thing.replace("the", "the selected", 1), f"{article} {noun} sélectionné{ending}"


def segments():
    nouns = [*THINGS.items(), (AGENCY, AGENCE), ("the other doors", "les autres portes")]
    for (frame, cadre), (noun, nom), (end, fin) in product(FRAMES.items(), nouns, ENDINGS.items()):
        yield frame.format(noun) + end, cadre.format(nom) + fin
    for n, (noun, nom) in enumerate(THINGS.items()):
        for frame, cadre in list(FRAMES.items())[:3]:
            marked, choisi = selected(noun, nom)
            yield frame.format(marked), cadre.format(choisi)
        yield f"We selected {noun} on 1 April.", f"Nous avons sélectionné {nom} le 1er avril."
        yield f"<b>Check</b> {noun} &amp; %s", f"<b>Vérifiez</b> {nom} &amp; %s"
        yield f"See www.example.org for {noun}.", f"Voir www.example.org pour {nom}."
        yield (f"unit {n} awaits translation",) * 2
    yield "Open the <b>bleed screw</b> at %d bar.", "Ouvrez la <b>vis de purge</b> à %d bar."
    yield "Close the <i>bleed screw</i>.", "Fermez la <i>vis de purge</i>."


@pytest.fixture(scope="session")
def memory():
    return list(segments())


@pytest.fixture(scope="session")
def proposed(memory):
    known = Knowledge("en", "fr")
    return propose(align_translations(*map(list, zip(*memory, strict=True)), known), known)
