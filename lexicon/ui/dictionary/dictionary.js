// A page of articles is one piece of HTML, so one listener serves all of its buttons.

export default function ({ setTriggerValue }) {
  const open = (event) => {
    const button = event.target.closest?.("button[data-open]");
    if (button && event.detail < 2) setTriggerValue("opened", button.dataset.open);
  };
  // Streamlit runs this again on new data without cleaning up first.
  document.removeEventListener("click", window.lexiconOpenEntry);
  document.addEventListener("click", (window.lexiconOpenEntry = open));
  document.body.classList.add("dict-listening");
  return () => {
    document.removeEventListener("click", open);
    if (window.lexiconOpenEntry === open) document.body.classList.remove("dict-listening");
  };
}
