// The review card. The browser holds the queue and advances by itself; the server only refills
// it, so the card on screen changes for no other reason than a key or a click.

const REMEMBERED = 200; // cards, for undo
const SLOW = 3000; // milliseconds after which an unsaved decision is worth a warning

class Review {
  constructor(root, data) {
    this.root = root;
    this.outbox = new Outbox(data.name);
    this.queueKey = null;
    this.current = null;
    this.front = []; // cards that an undo has pushed back
    this.passed = new Set();
    this.madeOn = new Map(); // the card of each action, as it was shown
    this.form = [0, 0]; // which of either side's forms is on screen
    this.editing = false;
    this.painted = false;
    this.tabbed = false;
    this.note = [];
    this.stage = el("div", {});
    this.lastLine = el("span", { class: "last", role: "status" });
    this.savedLine = el("span", { "data-testid": "save-state" });
    root.append(el("div", { class: "status" }, this.lastLine, this.savedLine), this.stage);
    this.listen("keydown", (event) => this.keyDown(event));
    this.listen("pointerdown", () => (this.tabbed = false));
    this.listen("focusin", () => this.drawStatus());
    this.listen("focusout", () => setTimeout(() => this.drawStatus()));
    this.outbox.keepSending(root, () => false, () => this.drawStatus());
  }

  listen(type, handle) {
    const listener = (event) =>
      this.root.isConnected ? handle(event) : document.removeEventListener(type, listener, true);
    document.addEventListener(type, listener, true);
  }

  update(data) {
    this.data = data;
    const refused = Object.entries(data.receipt.refused).find(([id]) => this.outbox.items.has(id));
    if (refused) this.note = [`⚠ Not recorded: ${refused[1]}`];
    this.outbox.acknowledge(data.receipt);
    if (data.queue !== this.queueKey) {
      Object.assign(this, { queueKey: data.queue, front: [], passed: new Set(), editing: false });
      this.show(this.next());
    } else if (!this.current) {
      this.show(this.next());
    }
    this.outbox.flush();
    this.drawStatus();
  }

  next() {
    const actions = this.undoable(false);
    const unsaved = actions.flatMap((action) => action.decisions);
    // On a pivot's card a rejection brings the next translation. Anything else ends the headword.
    const closes = (action) => action.origin === "headword" || action.decisions.some((said) => said.verdict !== "reject");
    const closed = new Set(actions.filter(closes).map((action) => action.card?.headword));
    const open = (card) =>
      !this.passed.has(card.id) &&
      !(this.data.picking && closed.has(card.headword)) &&
      !unsaved.some((said) => said.source === card.source && said.target === card.target);
    this.front = this.front.filter(open);
    const card = this.front.shift() ?? this.data.cards.find(open) ?? null;
    for (const rival of card?.rivals ?? []) {
      const said = unsaved.findLast((decision) => decision.entry === rival.id);
      if (said) rival.verdict = said.verdict;
    }
    return card;
  }

  /** The actions that still stand, the last one last: the server's, then those in the outbox. */
  undoable(withSaved = true) {
    const pending = this.outbox.pending();
    const undone = new Set(pending.map((item) => item.message.undoes));
    const own = pending.filter((item) => item.message.decisions).map((item) => ({ ...item.message, card: item.card }));
    const saved = withSaved ? this.data.history.filter((action) => !this.outbox.items.has(action.id)) : [];
    const asShown = (action) => (this.madeOn.has(action.id) ? { ...action, card: this.madeOn.get(action.id) } : action);
    return [...saved.map(asShown), ...own].filter((action) => !undone.has(action.id));
  }

  record(decisions, card) {
    const said = decisions.at(-1);
    this.note = [`${MARKS[said.verdict]} ${PAST[said.verdict]} `, ...this.named(said)];
    // Only the card that was drawn belongs to a random sample.
    const origin = card ? this.data.origin : "card";
    this.madeOn.set(this.outbox.add({ origin, method: this.data.method, decisions }, card), card);
    if (this.madeOn.size > REMEMBERED) this.madeOn.delete(this.madeOn.keys().next().value);
    if (card) {
      this.passed.add(card.id);
      this.show(this.next());
    } else {
      this.show(this.current);
    }
    this.sendSoon();
  }

  named(said) {
    const [source, target] = said.form ?? [said.source, said.target];
    return [el("bdi", { lang: this.data.source }, source), " → ", el("bdi", { lang: this.data.target }, target)];
  }

  said(verdict, { id, source, target } = this.current) {
    return { entry: id, source, target, verdict };
  }

  /** An acceptance, in the form that is on screen. A rival shares only the headword's. */
  accepted(choice) {
    const [source, target] = formOf(this.current, this.form);
    const form = [this.form[0] ? source : choice.source, choice === this.current ? target : choice.target];
    const said = this.said("accept", choice);
    return form[0] === said.source && form[1] === said.target ? said : { ...said, form };
  }

  decide(verdict) {
    if (this.current) this.record([verdict === "accept" ? this.accepted(this.current) : this.said(verdict)], this.current);
  }

  /** Show one side's next attested form, or the one at `index`. */
  turn(side, index) {
    const forms = this.current?.forms;
    if (!forms) return;
    this.form[side] = index ?? (this.form[side] + 1) % (forms[side].length + 1);
    this.show(this.current);
  }

  /** A pivot's card lists all of a term's translations, each with its path. */
  get listing() {
    return this.data.picking && Boolean(this.current?.route);
  }

  /** The translations that number keys reach. */
  choices() {
    const card = this.current;
    return !card ? [] : this.listing ? [card, ...card.rivals] : card.rivals;
  }

  choose(index, stay) {
    const choice = this.choices()[index];
    if (!choice) return;
    const said = this.accepted(choice);
    if (this.data.picking && !stay) return this.record([said], this.current);
    if (choice.verdict === "accept") return;
    choice.verdict = "accept";
    this.record([said]);
  }

  rejectAll() {
    const said = this.choices().filter((choice) => !choice.verdict).map((choice) => this.said("reject", choice));
    if (this.listing && said.length) this.record(said.reverse(), this.current);
  }

  undo() {
    const action = this.undoable().findLast((past) => !past.card || this.data.undoes.includes(past.origin));
    if (!action) return;
    this.outbox.add({ undoes: action.id });
    this.note = ["↶ Undone ", ...this.named(action.decisions[0])];
    const rival = this.choices().find((other) => other.id === action.decisions[0].entry);
    if (rival) rival.verdict = "";
    if (action.card && action.card.id !== this.current?.id && (!rival || this.madeOn.has(action.id))) {
      if (this.current) this.front.unshift(this.current);
      // A pick is logged on the translation picked, which need not be the card that was passed.
      for (const card of [action.card, ...action.card.rivals]) {
        if (card !== action.card && !this.data.picking) continue;
        this.passed.delete(card.id);
        if (action.decisions.some((said) => said.entry === card.id)) card.verdict = "";
      }
      this.current = action.card;
      this.form = [0, 0];
    }
    this.show(this.current);
    this.sendSoon();
  }

  edit(adding) {
    const card = this.current;
    if (!card) return;
    const shown = formOf(card, this.form);
    const save = (source, target, example) => {
      const typed = { source: source.trim(), target: target.trim(), verdict: "accept", example };
      if (adding) this.record([typed]);
      else if (typed.source === card.source && typed.target === card.target) this.record([this.said("accept")], card);
      else this.record([this.said("reject"), typed], card);
    };
    const [form, input] = editorView({ ...card, source: shown[0], target: shown[1] }, this.data, adding, save, () => this.show(card));
    this.editing = true;
    this.stage.firstChild.replaceChildren(form);
    input.focus();
    input.select();
  }

  /** Leave the frame to the next card, and talk to the server afterwards. */
  sendSoon() {
    this.drawStatus();
    requestAnimationFrame(() => setTimeout(() => this.outbox.flush()));
  }

  show(card) {
    const focused = this.root.getRootNode().activeElement?.dataset.action;
    if (card !== this.current) this.form = [0, 0];
    Object.assign(this, { current: card, editing: false, painted: false });
    this.outbox.showing = card?.id ?? null;
    this.stage.replaceChildren(card ? this.cardView(card) : this.emptyView());
    if (focused && this.tabbed) this.stage.querySelector(`[data-action="${focused}"]`)?.focus();
    const shown = this.stage.firstChild;
    requestAnimationFrame(() => setTimeout(() => (this.painted = shown === this.stage.firstChild || this.painted)));
  }

  button(key, label, action) {
    const onclick = () => this.painted && this.act(action);
    return keyButton(key, label, onclick, { class: action.replaceAll(" ", "-"), "data-action": action });
  }

  cardView(card) {
    return el(
      "section",
      { class: "card", "data-testid": "review-card", "data-entry": card.id, "aria-label": "Review card" },
      pairView(card, this.data, this.form),
      formsView(card, this.data, this.form, (side, index) => this.painted && this.turn(side, index)),
      factsView(card, this.data),
      el(
        "div",
        { class: "actions" },
        this.button("A", "Accept", "accept"),
        this.button("X", "Reject", "reject"),
        this.button("T", "Right, but not a term", "not a term"),
        this.button("Space", "Skip", "skip"),
        this.button("E", "Edit", "edit"),
        card.examples.length > 0 && this.button("M", "Missed pair", "add"),
        this.listing && this.button("N", "None is right", "none"),
        this.button("Backspace", "Undo", "undo"),
      ),
      !this.data.blind && reasonsView(card),
      card.route && !this.data.picking && el("p", { class: "hint" }, routeView(card.route, this.data)),
      (this.listing ? choicesView : rivalsView)(card, this.data, (index, stay) => this.painted && this.choose(index, stay)),
      examplesView(card, this.data),
    );
  }

  emptyView() {
    const text = this.outbox.items.size ? "Fetching more cards…" : this.data.empty;
    const undo = this.undoable().length > 0 && this.button("Backspace", "Undo", "undo");
    return el("section", { class: "card empty" }, el("p", {}, text), el("div", { class: "actions" }, undo));
  }

  drawStatus() {
    const pending = this.outbox.pending();
    const late = pending.length && Date.now() - pending[0].message.time > SLOW;
    const error = this.data.receipt.error;
    const count = `${pending.length} decision${pending.length === 1 ? "" : "s"}`;
    const trouble = `⚠ ${error || "The server is not answering."} ${count} waiting in this browser.`;
    const state = error || late ? "trouble" : pending.length ? "saving" : "saved";
    this.savedLine.textContent = { trouble, saving: "Saving…", saved: "✓ All saved" }[state];
    this.savedLine.dataset.state = state;
    const paused = !this.editing && isField(document.activeElement);
    const line = paused ? ["Keys are paused while you type. Press Esc to go on."] : this.note;
    if (line !== this.shownLine) this.lastLine.replaceChildren(...(this.shownLine = line));
  }

  act(action, shifted) {
    if (action === "undo") this.undo();
    else if (action === "edit" || action === "add") this.edit(action === "add");
    else if (typeof action === "number") this.choose(action, shifted);
    else if (action === "form") this.turn(shifted ? 0 : 1);
    else if (action === "none") this.rejectAll();
    else this.decide(action);
  }

  keyDown(event) {
    const target = event.composedPath()[0];
    if (event.key === "Tab") this.tabbed = true;
    if (this.editing || event.ctrlKey || event.metaKey || event.altKey) return;
    if (isField(target)) return event.key === "Escape" && !event.isComposing && setTimeout(() => target.blur());
    const action = actionOf(event);
    if (action === undefined || target.closest?.("[role=dialog],[role=menu],[role=listbox]")) return;
    // Space belongs to a control that was reached with the Tab key.
    if (action === "skip" && this.tabbed && target !== document.body) return;
    event.preventDefault();
    event.stopPropagation();
    if (!this.tabbed) document.activeElement?.blur();
    if (!event.repeat && this.painted) this.act(action, event.shiftKey);
  }
}

export default function ({ data, parentElement, setStateValue }) {
  let root = parentElement.querySelector(".review");
  if (root?.review.outbox.name !== data.name) {
    root?.remove();
    root = parentElement.appendChild(el("div", { class: "review" }));
    root.review = globalThis.lexiconCard = new Review(root, data);
  }
  root.review.outbox.send = (state) => setStateValue("outbox", state);
  root.review.update(data);
}
