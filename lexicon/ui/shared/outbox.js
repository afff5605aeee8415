// Decisions wait here, in memory and in localStorage, until the server says that it has them.
// Each has its own key, so two tabs never overwrite each other's.

const RESEND_AFTER = 2000; // milliseconds without an answer

class Outbox {
  constructor(name, send) {
    this.name = name;
    this.send = send;
    this.items = new Map();
    this.sentAt = 0;
    this.waitingFor = null;
    this.serial = 0;
    this.showing = this.reported = undefined; // the entry on screen, which the server keeps for us
    this.adopt(0);
  }

  /** Take over what a reload, a crash or another tab has left unsaved for this long. */
  adopt(age) {
    try {
      for (const key of Object.keys(localStorage)) {
        if (!key.startsWith(this.name)) continue;
        const item = JSON.parse(localStorage.getItem(key) ?? "null");
        const waited = item?.message && Math.abs(Date.now() - item.message.time) >= age;
        if (waited) this.items.set(item.message.id, item);
      }
    } catch {
      // Without storage, decisions still go out from memory.
    }
  }

  pending() {
    return [...this.items.values()].sort((a, b) => a.order - b.order);
  }

  /** `card` stays in the browser, so that an unsaved decision can be undone after a reload. Returns its id. */
  add(content, card) {
    const bytes = crypto.getRandomValues(new Uint8Array(16));
    const id = [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
    const order = Math.max(Date.now(), (this.pending().at(-1)?.order ?? 0) + 1);
    const item = { message: { ...content, id, time: Date.now() }, order, card };
    this.items.set(id, item);
    try {
      localStorage.setItem(this.name + id, JSON.stringify(item));
    } catch {
      // As above.
    }
    return id;
  }

  /** Send everything, unless an answer is still due. */
  flush() {
    if (!this.items.size && this.showing === this.reported) return;
    if (this.waitingFor && Date.now() - this.sentAt < RESEND_AFTER) return;
    this.waitingFor = `${Date.now()}.${this.serial++}`;
    this.sentAt = Date.now();
    this.reported = this.showing;
    const messages = this.pending().map((item) => item.message);
    this.send({ name: this.name, nonce: this.waitingFor, showing: this.showing, messages });
  }

  acknowledge(receipt) {
    for (const id of [...receipt.saved, ...Object.keys(receipt.refused)]) {
      this.items.delete(id);
      try {
        localStorage.removeItem(this.name + id);
      } catch {
        // As above.
      }
    }
    if (receipt.nonce === this.waitingFor && !receipt.error) this.waitingFor = null;
  }

  /** Keep trying for as long as `node` is on the page, except while `idle` says otherwise. */
  keepSending(node, idle, afterwards) {
    const timer = setInterval(() => {
      if (!node.isConnected) return clearInterval(timer);
      if (idle()) return;
      if (!this.items.size) this.adopt(RESEND_AFTER);
      this.flush();
      afterwards?.();
    }, 500);
  }
}
