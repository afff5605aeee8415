// Draw the terms and a finding. Text only ever goes in as text nodes, never as markup.

const RULINGS = { fault: "✗ A real fault", fine: "✓ Fine here", admitted: "+ Admitted" };
const COMING = 4; // further findings of the term, under the one that is judged

const bdi = (lang, text) => el("bdi", { lang }, text);

function sidesView(card, data) {
  const side = (name, kind) => {
    const [before, marked, after] = card[name];
    return el("p", inLanguage(data[name]), before, marked && el("mark", { class: kind }, marked), after);
  };
  return el("div", { class: "sides" }, side("source"), side("target", card.problem));
}

function bar(parts, whole) {
  const pieces = parts.map(([name, count]) => {
    const piece = el("span", { class: name });
    piece.style.width = `${(100 * count) / whole}%`;
    return piece;
  });
  return el("span", { class: "bar", "aria-hidden": "true" }, pieces);
}

function progressView({ counts }) {
  const names = { fault: "real faults", fine: "fine", admitted: "admitted", open: "open" };
  const parts = Object.keys(names).map((name) => [name, counts[name] ?? 0]);
  const whole = parts.reduce((sum, part) => sum + part[1], 0);
  const legend = parts.map(([name, count]) => el("span", {}, el("i", { class: name }), `${names[name]}: ${count.toLocaleString("en")}`));
  return [bar(parts, whole), el("span", { class: "legend", "data-testid": "counts" }, legend)];
}

function termsView(data, current, choose) {
  const most = Math.max(...data.terms.map((one) => one.findings));
  return data.terms.map((one) => {
    const title = `${one.findings} of ${one.uses} segments; ${one.forbidden} forbidden, ${one.open} open`;
    const attributes = { type: "button", title, onclick: () => choose(one.first), "aria-current": one.term === current && "true" };
    return el(
      "button",
      { ...attributes, class: one.open ? "" : "done" },
      bdi(data.source, one.term),
      el("small", {}, one.open ? `${one.open}` : "✓"),
      bar([["forbidden", one.forbidden], ["missing", one.findings - one.forbidden]], most),
    );
  });
}

function findingView(card, data) {
  const tally = data.terms.find((one) => one.term === card.term);
  const expected = card.expected.flatMap((text, n) => [n ? ", " : "", bdi(data.target, text)]);
  const found = card.found && el("b", {}, bdi(data.target, card.found));
  const told = card.problem === "forbidden" ? [found, " is forbidden"] : found ? ["Seems to say ", found, " instead"] : ["Nothing here seems to translate it"];
  const place = `${card.file}, line ${card.line}${card.copies ? `, and ${card.copies} more like it` : ""}`;
  return [
    el(
      "header",
      {},
      el("h3", {}, el("span", { "data-testid": "term" }, bdi(data.source, card.term)), expected.length > 0 && [el("span", { class: "arrow" }, " → "), expected]),
      tally && el("small", {}, `Departs in ${tally.findings} of ${tally.uses} segments`),
    ),
    el("div", { class: "told" }, el("span", { class: `badge ${card.problem}` }, card.problem), el("span", {}, told), card.state && el("span", { class: "badge" }, RULINGS[card.state]), el("cite", {}, place)),
  ];
}

function comingView(cards, data) {
  const items = cards.slice(0, COMING).map((card) => sidesView(card, data));
  return items.length > 0 && el("div", { class: "coming" }, el("small", {}, "Next for this term"), items);
}

function admissionView(card, data, save, cancel) {
  const input = el("input", { ...inLanguage(data.target), value: card.cited, "aria-label": "Translation to admit", maxlength: 500 });
  const onkeydown = (event) => {
    event.stopPropagation();
    if (event.key === "Escape" && !event.isComposing) cancel();
  };
  const onsubmit = (event) => {
    event.preventDefault();
    if (input.value.trim()) save(input.value.trim());
  };
  const buttons = [el("button", { type: "submit" }, el("kbd", {}, "Enter"), "Admit"), keyButton("Esc", "Cancel", cancel)];
  return [el("form", { class: "actions", onsubmit, onkeydown }, input, buttons), input];
}
