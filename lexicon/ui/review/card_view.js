// Draw a card. Text only ever goes in as text nodes, never as markup.

function el(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value);
  }
  node.append(...children.flat(3).filter((child) => child || child === 0));
  return node;
}

const inLanguage = (lang, name) => ({ lang, dir: "auto", class: name });
const keyButton = (key, label, onclick, attributes = {}) =>
  el("button", { type: "button", onclick, ...attributes }, el("kbd", {}, key), label);

const MARKS = { accept: "✓", reject: "✗", "not a term": "○", skip: "↷", disputed: "≠" };
const PAST = { accept: "Accepted", reject: "Rejected", "not a term": "Not a term", skip: "Skipped", disputed: "Disputed" };

function likelihood(score) {
  const words = score > 0.8 ? "Likely right" : score > 0.35 ? "Uncertain" : "Likely wrong";
  const bar = el("span", { class: "meter", "aria-hidden": "true" }, el("span", {}));
  bar.firstChild.style.width = `${Math.round(score * 100)}%`;
  return el("span", { class: "fact" }, bar, `${words} · ${score.toFixed(2)}`);
}

const SIDES = ["source", "target"];
const GENDERS = { masculine: "m.", feminine: "f.", neuter: "n.", common: "c." };

// A card that an earlier version left in the outbox has neither forms nor genders.
const spellings = (card, side) => [card[SIDES[side]], ...(card.forms?.[side] ?? [])];
const formOf = (card, form) => form.map((index, side) => spellings(card, side)[index]);

function pairView(card, data, form) {
  const long = card.source.length + 2 * card.target.length > 60;
  const [source, target] = formOf(card, form).map((text, side) => {
    const name = SIDES[side], gender = card.genders?.[side];
    const term = el("span", { ...inLanguage(data[name], "term"), "data-testid": name }, text);
    return el("span", { class: `side ${name}` }, term, gender && el("abbr", { title: gender }, GENDERS[gender] ?? gender));
  });
  const arrow = el("span", { class: "arrow", "aria-hidden": "true" }, "→");
  return el("div", { class: long ? "pair long" : "pair" }, source, arrow, target);
}

/** Under each side, the other forms that the corpus has. */
function formsView(card, data, form, turn) {
  const side = (name, at) => {
    const all = spellings(card, at);
    const key = at ? "F" : "Shift F";
    const option = (text, index) =>
      index !== form[at] &&
      el("button", { ...inLanguage(data[name]), type: "button", title: "Show this form", onclick: () => turn(at, index) }, text);
    // In the order in which the key brings them.
    const options = all.map(option);
    const coming = [...options.slice(form[at]), ...options.slice(0, form[at])];
    return el("div", { class: `side ${name}` }, all.length > 1 && [el("kbd", { title: "Next form" }, key), coming]);
  };
  return el("div", { class: "forms", "aria-label": "Other forms" }, SIDES.map(side));
}

function factsView(card, data) {
  const fact = (text, name = "") => text && el("span", { class: `fact ${name}` }, text);
  const past = card.by_threshold ? "Accepted by threshold" : PAST[card.verdict];
  return el(
    "div",
    { class: "facts" },
    card.is_forbidden
      ? fact("⊘ Forbidden", "badge reject")
      : fact(past && `${MARKS[card.verdict]} ${past}`, `badge ${card.verdict}`),
    fact(card.part_of_speech, "grammar"),
    !card.route && fact(card.count === 1 ? "seen once" : `seen ${card.count.toLocaleString("en")} times`),
    fact(data.dictionary && !card.is_forbidden && `${card.listed ? "✓ in" : "not in"} ${data.dictionary}`),
    !data.blind && !card.is_forbidden && likelihood(card.score),
    card.forbidden_rivals?.length > 0 &&
      el("span", { class: "fact forbidden" }, "⊘ Do not use: ", el("bdi", { lang: data.target }, card.forbidden_rivals.join(", "))),
  );
}

function reasonsView(card) {
  const item = ([, speaksFor, text]) =>
    el("li", { class: speaksFor ? "for" : "against" }, el("b", {}, speaksFor ? "+" : "−"), text);
  return el("ul", { class: "reasons", "aria-label": "Why" }, card.reasons.map(item));
}

function rivalsView(card, data, choose) {
  if (!card.rivals.length) return el("div", { class: "rivals" }, "No other translation is proposed.");
  const chip = (rival, index) =>
    keyButton(
      String(index + 1),
      [
        el("span", inLanguage(data.target), rival.target),
        el("small", {}, MARKS[rival.verdict] ?? rival.count.toLocaleString("en")),
      ],
      (event) => choose(index, event.shiftKey),
      { class: `chip ${rival.verdict}`, title: PAST[rival.verdict] ?? `Accept this one ${data.picking ? "instead" : "too"}` },
    );
  const hint = data.picking && el("span", { class: "aside" }, "With Shift you stay, to accept several.");
  return el("div", { class: "rivals" }, data.picking ? "Or accept" : "Also proposed", card.rivals.map(chip), hint);
}

function routeView({ method, via, ambiguous, steps, guesses = [] }, data) {
  const languages = [data.source, data.via, data.target];
  const joined = (nodes, between) => nodes.flatMap((node, at) => (at ? [between, node] : [node]));
  const step = (parts) => {
    const named = parts.map((part, side) => part && el("bdi", { lang: languages[side] }, part));
    return el("span", { class: "step" }, joined(named.filter(Boolean), " → "));
  };
  return el(
    "span",
    { class: "route" },
    el("small", {}, method),
    el("span", {}, joined(via.map((word) => el("bdi", { lang: data.via }, word)), "; ")),
    ambiguous && el("small", { class: "ambiguous" }, "⚠ ambiguous"),
    guesses.length > 0 && el("small", { class: "ambiguous guess" }, "⚠ guessed from the spelling: ", joined(guesses.map((word) => el("bdi", { lang: data.target }, word)), ", ")),
    steps.length > 0 && el("span", { class: "steps" }, steps.map(step)),
  );
}

/** A term's translations in rank order, each with the path that made it. */
function choicesView(card, data, choose) {
  const row = (choice, index) => {
    const label = [el("span", inLanguage(data.target), choice.target), el("small", {}, MARKS[choice.verdict])];
    const pick = (event) => choose(index, event.shiftKey);
    const button = keyButton(String((index + 1) % 10), label, pick, { class: `chip ${choice.verdict}` });
    return el("li", {}, button, routeView(choice.route, data), el("cite", {}, choice.score.toFixed(2)));
  };
  return el(
    "div",
    {},
    el("ol", { class: "choices", "aria-label": "Translations" }, [card, ...card.rivals].map(row)),
    el("p", { class: "hint" }, "A number picks that translation and moves on. With Shift it stays, so you can pick several."),
  );
}

function quoteView([before, phrase, after], lang) {
  return el("p", inLanguage(lang), before, el("mark", {}, phrase), after);
}

/** A sentence whose words can be picked; `picked` gets the text from the first to the last. */
function pickableView(quote, lang, picked) {
  const sentence = quote.join("");
  const pieces = [...new Intl.Segmenter(lang, { granularity: "word" }).segment(sentence)];
  let range = null;
  const pick = (at) => {
    const inside = range && at >= range[0] && at <= range[1];
    range = !range || inside ? [at, at] : [Math.min(at, range[0]), Math.max(at, range[1])];
    nodes.forEach((node, n) => node.classList.toggle("picked", n >= range[0] && n <= range[1]));
    picked(pieces.slice(range[0], range[1] + 1).map((piece) => piece.segment).join(""));
  };
  const nodes = pieces.map((piece, at) =>
    el("span", piece.isWordLike ? { class: "word", onclick: () => pick(at) } : {}, piece.segment),
  );
  return el("p", inLanguage(lang), nodes);
}

function examplesView(card, data, picked) {
  const side = (example, name) =>
    picked
      ? pickableView(example[name], data[name], (text) => picked(name, text, example))
      : quoteView(example[name], data[name]);
  const row = (example) =>
    el("li", {}, side(example, "source"), side(example, "target"), el("cite", { dir: "auto", title: example.place }, example.place));
  return el("ul", { class: "examples", "aria-label": "Examples" }, card.examples.map(row));
}

function editorView(card, data, adding, save, cancel) {
  const field = (name, label) =>
    el("input", { ...inLanguage(data[name]), "aria-label": label, placeholder: label, maxlength: 500, value: adding ? "" : card[name] });
  const inputs = { source: field("source", "Headword"), target: field("target", "Translation") };
  let example = null;
  const picked = (name, text, from) => {
    inputs[name].value = text;
    inputs[name].focus();
    example = [from.source.join(""), from.target.join("")];
  };
  const submit = () => {
    const empty = Object.values(inputs).find((input) => !input.value.trim());
    if (empty) empty.focus();
    else save(inputs.source.value, inputs.target.value, example);
  };
  const onkeydown = (event) => {
    // These keys also confirm or cancel a conversion in an input method.
    if (event.isComposing || event.keyCode === 229) return;
    if (event.key === "Enter" && event.target.tagName === "INPUT") submit();
    if (event.key === "Escape") cancel();
  };
  const hint = adding
    ? "Add a pair that was missed: click its first and last word on each side of an example, then put it in dictionary form."
    : `Correct either side${card.examples.length ? ", by typing or by clicking words below" : ""}. If only the form changes, the entry keeps its count and examples; otherwise the original is rejected.`;
  const form = el(
    "div",
    { class: "editor", onkeydown },
    el("div", { class: "pair" }, inputs.source, el("span", { class: "arrow" }, "→"), inputs.target),
    el("p", { class: "hint" }, hint),
    el("div", { class: "actions" }, keyButton("Enter", "Accept", submit, { class: "accept" }), keyButton("Esc", "Cancel", cancel)),
    examplesView(card, data, picked),
  );
  return [form, adding ? inputs.source : inputs.target];
}
