// Judge findings by key. As on the review card, the browser holds the queue and advances by itself,
// and a verdict waits in the outbox until the server has it.

const RULING_KEYS = { x: "fault", f: "fine", a: "admitted", e: "edit", n: "next term" };
const LATE = 3000; // milliseconds after which an unsaved verdict is worth a warning

class Findings {
  constructor(root, data) {
    Object.assign(this, { root, outbox: new Outbox(data.name), queue: null, current: null, note: [] });
    this.made = []; // the verdicts given here, each with its card
    this.undone = new Set();
    this.parts = Object.fromEntries(["progress", "last", "saved", "terms", "stage"].map((name) => [name, el("div", { class: name })]));
    const { progress, last, saved, terms, stage } = this.parts;
    last.role = "status";
    saved.dataset.testid = "save-state";
    root.append(progress, el("div", { class: "body" }, terms, el("div", {}, el("div", { class: "status" }, last, saved), stage)));
    const listener = (event) => (root.isConnected ? this.keyDown(event) : document.removeEventListener("keydown", listener, true));
    document.addEventListener("keydown", listener, true);
    root.addEventListener("pointerdown", () => (this.tabbed = false));
    this.outbox.keepSending(root, () => false, () => this.drawStatus());
  }

  update(data) {
    this.data = data;
    const refused = Object.entries(data.receipt.refused).filter(([id]) => this.outbox.items.has(id));
    if (refused.length) this.note = [`⚠ Not recorded: ${refused[0][1]}`];
    for (const [id] of refused) this.undone.add(id);
    this.outbox.acknowledge(data.receipt);
    this.parts.progress.replaceChildren(...progressView(data));
    if (data.queue !== this.queue) {
      Object.assign(this, { queue: data.queue, made: [] });
      this.go(0);
    } else if (!this.current) {
      this.advance(this.place);
    }
    this.drawTerms();
    this.send();
  }

  /** The open findings from a place on, as far as the server's last answer has them. */
  from(place) {
    const { cards, start, size, held } = this.data;
    const pending = this.outbox.pending().map((item) => item.message);
    const said = pending.filter((one) => one.finding && !pending.some((other) => other.undoes === one.id));
    const covers = ({ finding }, card) =>
      finding.id === card.id || (finding.ruling === "admitted" && !card.state && finding.entry === card.entry && finding.found === card.cited);
    const open = cards.filter((card) => !said.some((one) => covers(one, card)));
    const after = (origin) => (to) => (to - origin + size) % size;
    if (cards.length < held) return open.sort((a, b) => after(place)(a.place) - after(place)(b.place));
    return open.filter((card) => after(start)(card.place) >= after(start)(place));
  }

  go(place) {
    this.front = []; // cards that an undo has pushed back
    this.advance(place % this.data.size);
  }

  advance(place) {
    this.place = place;
    this.show(this.front.shift() ?? this.from(place)[0] ?? null);
  }

  rule(ruling, found = this.current.cited) {
    const card = this.current;
    const { id, term, problem, entry } = card;
    const finding = { id, term, problem, entry, ruling, found, source: card.source.join(""), target: card.target.join("") };
    this.made.push({ id: this.outbox.add({ finding }, card), card });
    this.note = [`${RULINGS[ruling]}: `, bdi(this.data.source, term), found && " → ", bdi(this.data.target, found)];
    if (ruling === "admitted") this.front = this.front.filter((other) => other.entry !== entry || other.cited !== found);
    this.advance((card.place + 1) % this.data.size);
  }

  undo() {
    const pending = this.outbox.pending();
    const unsaved = pending.filter((item) => item.message.finding).map((item) => ({ id: item.message.id, card: item.card }));
    const stands = ({ id }) => !this.undone.has(id) && !pending.some((item) => item.message.undoes === id);
    const action = [...this.data.history, ...unsaved, ...this.made].findLast(stands);
    if (!action) return;
    this.undone.add(action.id);
    this.outbox.add({ undoes: action.id });
    this.note = ["↶ Undone: ", bdi(this.data.source, action.card.term)];
    if (this.current && this.current.id !== action.card.id) this.front.unshift(this.current);
    this.show({ ...action.card, state: null });
  }

  edit() {
    const card = this.current;
    const [form, input] = admissionView(card, this.data, (text) => (this.rule("admitted", text), this.send()), () => this.show(card));
    this.editing = true;
    this.parts.stage.querySelector(".actions").replaceWith(form);
    input.focus();
    input.select();
  }

  act(action) {
    const card = this.current;
    if (action === "undo") this.undo();
    else if (!card) return;
    else if (action === "skip") this.advance((card.place + 1) % this.data.size);
    else if (action === "next term") this.go(card.next);
    else if (action === "edit" || (action === "admitted" && !card.cited)) this.edit();
    else this.rule(action);
    this.send();
  }

  /** Leave the frame to the next finding, and talk to the server afterwards. */
  send() {
    this.drawStatus();
    requestAnimationFrame(() => setTimeout(() => this.outbox.flush()));
  }

  show(card) {
    const focused = this.root.getRootNode().activeElement?.dataset.action;
    const isNewTerm = card?.term !== this.current?.term;
    Object.assign(this, { current: card, editing: false, painted: false, place: card?.place ?? this.place });
    this.outbox.showing = `${this.queue} ${this.place}`;
    const shown = card ? this.cardView(card) : this.emptyView();
    this.parts.stage.replaceChildren(shown);
    if (focused && this.tabbed) shown.querySelector(`[data-action="${focused}"]`)?.focus();
    if (isNewTerm) this.drawTerms(true);
    requestAnimationFrame(() => setTimeout(() => (this.painted ||= shown.isConnected)));
  }

  button(key, label, action) {
    return keyButton(key, label, () => this.painted && this.act(action), { "data-action": action });
  }

  cardView(card) {
    const word = card.cited ? el("b", {}, bdi(this.data.target, card.cited)) : "a translation…";
    // Among several, the first names the concept that the word would join.
    const admit = el("span", {}, "Admit ", word, card.cited && card.expected.length > 1 && [" beside ", bdi(this.data.target, card.expected[0])]);
    const coming = this.from(card.place).filter((other) => other.term === card.term && other.id !== card.id);
    return el(
      "section",
      { class: "card", "data-testid": "finding", "data-finding": card.id, "aria-label": "Finding" },
      findingView(card, this.data),
      el("div", { class: "judged" }, sidesView(card, this.data)),
      el("div", { class: "actions" }, this.button("X", "A real fault", "fault"), this.button("F", "Fine here", "fine"), this.button("A", admit, "admitted")),
      el(
        "div",
        { class: "lesser" },
        this.button("E", "Admit in another form", "edit"),
        this.button("Space", "Skip", "skip"),
        this.button("N", "Next term", "next term"),
        this.button("Backspace", "Undo", "undo"),
      ),
      comingView(coming, this.data),
    );
  }

  emptyView() {
    const isDone = !this.data.cards.length && !this.outbox.items.size;
    const text = isDone ? "Every finding has a verdict. The Excel report lists them all." : "Fetching more findings…";
    return el("section", { class: "card empty" }, el("p", {}, text), el("div", { class: "actions" }, this.button("Backspace", "Undo", "undo")));
  }

  drawTerms(follow) {
    const list = this.parts.terms;
    list.replaceChildren(...termsView(this.data, this.current?.term, (place) => (this.go(place), this.send())));
    const own = follow && list.querySelector("[aria-current]");
    if (own && Math.abs(own.offsetTop - list.scrollTop - list.clientHeight / 2) > list.clientHeight / 2 - own.clientHeight) {
      list.scrollTop = own.offsetTop - list.clientHeight / 3;
    }
  }

  drawStatus() {
    const [oldest] = this.outbox.pending();
    const error = this.data.receipt.error || (oldest && Date.now() - oldest.message.time > LATE && "The server is not answering.");
    this.parts.saved.textContent = error ? `⚠ ${error} Your verdicts wait in this browser.` : oldest ? "Saving…" : "✓ All saved";
    this.parts.saved.dataset.state = error ? "trouble" : oldest ? "saving" : "saved";
    if (this.note !== this.shownNote) this.parts.last.replaceChildren(...(this.shownNote = this.note));
  }

  keyDown(event) {
    const target = event.composedPath()[0];
    if (event.key === "Tab") this.tabbed = true;
    if (this.editing || event.ctrlKey || event.metaKey || event.altKey || isField(target) || !this.root.offsetParent) return;
    const action = actionOf(event, RULING_KEYS);
    if (typeof action !== "string" || target.closest?.("[role=dialog],[role=menu],[role=listbox]")) return;
    if (action === "skip" && this.tabbed && target !== document.body) return;
    event.preventDefault();
    event.stopPropagation();
    if (!this.tabbed) document.activeElement?.blur();
    if (!event.repeat && this.painted) this.act(action);
  }
}

export default function ({ data, parentElement, setStateValue }) {
  let root = parentElement.querySelector(".findings");
  if (root?.findings.outbox.name !== data.name) {
    root?.remove();
    root = parentElement.appendChild(el("div", { class: "findings" }));
    root.findings = globalThis.lexiconCard = new Findings(root, data);
  }
  root.findings.outbox.send = (state) => setStateValue("outbox", state);
  root.findings.update(data);
}
