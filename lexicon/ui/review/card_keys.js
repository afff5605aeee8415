// What a key press means on the card.

const LETTERS = { a: "accept", x: "reject", t: "not a term", f: "form", e: "edit", m: "add", n: "none" };

function isField(node) {
  // The list of queues keeps the focus after a choice, though nothing can be typed into it.
  if (node?.closest?.(".st-key-queue")) return node.ariaExpanded === "true";
  const toggles = ["checkbox", "radio", "range", "button", "file"];
  if (node?.tagName === "INPUT") return !toggles.includes(node.type);
  return Boolean(node?.isContentEditable) || ["TEXTAREA", "SELECT", "CANVAS"].includes(node?.tagName);
}

/** An input method or another alphabet hides the letter, and then the key's place counts. */
function actionOf({ key, code }, letters = LETTERS) {
  if (key === " " || code === "Space") return "skip";
  if (key === "Backspace" || code === "Backspace") return "undo";
  const digit = /^Digit(\d)$/.exec(code)?.[1] ?? /^\d$/.exec(key)?.[0];
  if (digit) return (Number(digit) + 9) % 10;
  const latin = /^[\x21-\x7e]$/.test(key);
  return letters[(latin ? key : code.replace(/^Key/, "")).toLowerCase()];
}
