// On every page: deliver decisions that were still unsaved when the card was left.

export default function ({ data, parentElement, setStateValue }) {
  if (parentElement.outbox?.name !== data.name) {
    const marker = document.createElement("span");
    parentElement.replaceChildren(marker);
    parentElement.outbox = new Outbox(data.name);
    // While a card is there it does this itself, without having the whole page run again.
    const card = () => globalThis.lexiconCard;
    const idle = () => card()?.root.isConnected && card().outbox.name === data.name;
    parentElement.outbox.keepSending(marker, idle);
  }
  parentElement.outbox.send = (state) => setStateValue("outbox", state);
  parentElement.outbox.acknowledge(data.receipt);
  parentElement.outbox.flush();
}
