// Streamlit reports neither a dragged shape nor a click between points, so listen to Plotly itself.

export default function ({ data, parentElement, setTriggerValue }) {
  const report = (value) => setTriggerValue("moved", Math.min(Math.max(value, 0), 1));
  const chart = (name) => document.querySelector(`.st-key-${name} .js-plotly-plot`);
  const dragged = (change) => {
    const ends = [change["shapes[0].x0"], change["shapes[0].x1"]];
    const moved = ends.find((x) => Math.abs(x - data.threshold) > 1e-6);
    if (moved !== undefined) report(moved);
  };
  const picked = ({ points }) => points[0].customdata !== undefined && report(Number(points[0].customdata));
  // The histogram's axis is fixed from 0 to 1, so a place in its frame is a score.
  const pressed = ({ target, clientX }) => {
    if (!target.matches?.(".nsewdrag") || !chart(data.histogram)?.contains(target)) return;
    const frame = target.getBoundingClientRect();
    report((clientX - frame.left) / frame.width);
  };
  const listened = [[data.histogram, "plotly_relayout", dragged], [data.curve, "plotly_click", picked]];

  // A chart appears after this script has run, and loses its listeners when it is drawn anew.
  const attach = () => {
    for (const [name, event, listener] of listened) {
      chart(name)?.removeListener?.(event, listener);
      if (chart(name)?.on) chart(name).on(event, listener), (chart(name).dataset.listening = "");
    }
  };
  parentElement.stop?.();
  const timer = setInterval(attach, 200);
  document.addEventListener("pointerdown", pressed, true);
  parentElement.stop = () => {
    clearInterval(timer);
    document.removeEventListener("pointerdown", pressed, true);
    for (const [name, event, listener] of listened) chart(name)?.removeListener?.(event, listener);
  };
  return parentElement.stop;
}
