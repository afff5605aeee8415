// Streamlit's slider reports only when it is let go. This one reports while it moves.

const EVERY = 200; // milliseconds, about the time that regrouping takes

export default function ({ data, parentElement, setStateValue }) {
  if (parentElement.querySelector("input")) return;
  const label = document.createElement("label");
  const [name, slider, shown] = ["span", "input", "output"].map((tag) => document.createElement(tag));
  const [low, high] = ["Fewer senses", "More senses"].map((text) =>
    Object.assign(document.createElement("small"), { textContent: text }),
  );
  name.textContent = data.label;
  Object.assign(slider, { type: "range", min: 0, max: 1, step: 0.01, value: data.value });
  slider.setAttribute("aria-label", data.label);
  const show = () => (shown.textContent = Number(slider.value).toFixed(2));
  let timer = null;
  let sent = slider.value;
  const send = () => {
    timer = sent === slider.value ? null : setTimeout(send, EVERY);
    if (timer) setStateValue("value", Number((sent = slider.value)));
  };
  slider.oninput = () => {
    show();
    if (!timer) send();
  };
  show();
  label.append(name, shown, low, slider, high);
  parentElement.append(label);
}
