// The cards come as HTML that the server has escaped. This draws those that have changed, opens
// their menus, and reports what is done to a control that has `data-click`.

const CONTROLS = "button, input";
const RESEND = 2000; // milliseconds
const CONNECTION = "data-test-connection-state"; // Streamlit's, on its outermost element

// The tab's, so that they outlast cards that are drawn anew before the answer has come.
const sent = (window.lexiconSenseClicks ??= {
  sender: crypto.getRandomValues(new Uint32Array(2)).join("-"),
  count: 0,
  unanswered: [],
});

class Cards {
  drawn = new Map(); // the element of each piece of HTML

  constructor(parent) {
    this.list = parent.appendChild(Object.assign(document.createElement("div"), { className: "cards" }));
    this.list.onclick = (event) => this.click(event);
    this.list.onchange = ({ target }) => this.send(target, target.value);
    this.list.onkeydown = (event) => this.press(event);
    this.list.addEventListener("focusout", ({ target, relatedTarget }) => {
      if (relatedTarget && !target.closest(".menu")?.contains(relatedTarget)) this.closeMenu();
    });
    this.followConnection();
    this.timer = setTimeout(() => this.deliver(), RESEND);
  }

  // Like Streamlit's own controls, these take no click while the server is away.
  followConnection() {
    const app = document.querySelector(`[${CONNECTION}]`);
    const observer = new MutationObserver(() => {
      this.list.inert = app.getAttribute(CONNECTION) !== "CONNECTED";
      if (!this.list.isConnected) observer.disconnect();
    });
    if (app) observer.observe(app, { attributeFilter: [CONNECTION] });
  }

  show({ parts, done }, report) {
    this.report = report;
    sent.unanswered = sent.unanswered.filter(({ number }) => number > (done[sent.sender] ?? 0));
    const focused = this.list.getRootNode().activeElement;
    const card = [...this.list.children].findIndex((child) => child.contains(focused));
    const control = card < 0 ? -1 : this.controlsOf(card).indexOf(focused);
    const wanted = new Map(parts.map((part) => [part, this.drawn.get(part) ?? parsed(part)]));
    const stale = [...this.drawn].filter(([part]) => !wanted.has(part));
    this.drawn = wanted;
    for (const [, element] of stale) element.remove();
    [...wanted.values()].forEach((element, at) => {
      if (this.list.children[at] !== element) this.list.insertBefore(element, this.list.children[at] ?? null);
    });
    if (card >= 0 && !focused.isConnected) this.controlsOf(card)[control]?.focus({ preventScroll: true });
  }

  // Those that can be seen, so that a place among them outlasts a change to a menu.
  controlsOf(card) {
    const all = this.list.children[card]?.querySelectorAll(CONTROLS) ?? [];
    return [...all].filter((control) => !control.closest(".panel"));
  }

  send(control, value) {
    if (control.type === "number" && !(control.value && control.reportValidity())) return;
    sent.unanswered.push({ ...JSON.parse(control.dataset.click), value, number: ++sent.count });
    this.deliver();
  }

  // All of them each time: of several messages that reach a running page, Streamlit keeps the last.
  deliver() {
    clearTimeout(this.timer);
    if (!sent.unanswered.length || !this.list.isConnected) return;
    this.report({ sender: sent.sender, clicks: sent.unanswered });
    this.timer = setTimeout(() => this.deliver(), RESEND);
  }

  click({ target, detail }) {
    const button = target.closest("button");
    if (!button) return;
    if (button.ariaHasPopup) return this.toggleMenu(button);
    if (button.ariaPressed) {
      button.ariaPressed = button.ariaPressed !== "true";
      return this.send(button, button.ariaPressed === "true");
    }
    // What lies under the second half of a double click may be another sense by then.
    if (detail < 2 || button.closest("nav")) this.send(button, button.value);
    if (button.closest(".panel")) this.closeMenu()?.focus();
  }

  toggleMenu(opener) {
    if (this.closeMenu() === opener) return;
    opener.ariaExpanded = true;
    const panel = opener.nextElementSibling;
    panel.scrollIntoView({ block: "nearest" });
    panel.querySelector(CONTROLS).focus();
    const away = (event) => event.composedPath().includes(opener.parentElement) || this.closeMenu();
    this.whileOpen = new AbortController();
    document.addEventListener("pointerdown", away, { signal: this.whileOpen.signal });
  }

  closeMenu() {
    const opener = this.list.querySelector("[aria-haspopup][aria-expanded=true]");
    this.whileOpen?.abort();
    if (opener) opener.ariaExpanded = false;
    opener?.nextElementSibling.querySelector("input")?.blur(); // which reports a name that was typed
    return opener;
  }

  press(event) {
    const { key, target } = event;
    if (event.isComposing || !target.closest(".menu")) return;
    if (key === "Escape" && target.matches("input")) target.value = target.defaultValue;
    if (key === "Escape" || (key === "Enter" && target.matches("input"))) {
      event.preventDefault();
      this.closeMenu()?.focus();
    } else if (target.role === "menuitem" && (key === "ArrowDown" || key === "ArrowUp")) {
      event.preventDefault();
      (key === "ArrowDown" ? target.nextElementSibling : target.previousElementSibling)?.focus();
    }
  }
}

function parsed(html) {
  return Object.assign(document.createElement("template"), { innerHTML: html }).content.firstElementChild;
}

export default function ({ data, parentElement, setTriggerValue }) {
  parentElement.cards ??= new Cards(parentElement);
  parentElement.cards.show(data, (clicks) => setTriggerValue("clicked", clicks));
}
