// The ticks beside entries. They are kept here, so that they outlast a search or a change of page.

export default function ({ data, setStateValue }) {
  if (window.lexiconTicks?.round !== data.round) {
    window.lexiconTicks?.stop?.();
    window.lexiconTicks = { round: data.round, ticked: new Set(data.ticked) };
  }
  const state = window.lexiconTicks;
  const paint = () => {
    // The bar that stays above the list must hide it, in whichever theme.
    const paper = getComputedStyle(document.querySelector(".stApp")).backgroundColor;
    document.body.style.setProperty("--dict-paper", paper);
    for (const box of document.querySelectorAll("input[data-tick]")) {
      box.checked = state.ticked.has(box.dataset.tick);
    }
  };
  const tick = ({ target }) => {
    if (!target.dataset?.tick) return;
    state.ticked[target.checked ? "add" : "delete"](target.dataset.tick);
    setStateValue("ticks", { round: state.round, ticked: [...state.ticked] });
  };
  state.stop?.(); // Streamlit runs this again on new data without cleaning up first
  const observer = new MutationObserver(paint);
  observer.observe(document.body, { childList: true, subtree: true });
  document.addEventListener("change", tick);
  document.body.classList.add("dict-ticking");
  state.stop = () => {
    observer.disconnect();
    document.removeEventListener("change", tick);
  };
  paint();
  return state.stop;
}
