// The axes, the legend and the hint of a chart on which a threshold is set.

const MARGINS = { left: 62, right: 18, top: 10, bottom: 48 }; // pixels
const HINT_GAP = 12; // pixels between a hint and its point
const FIFTHS = [0, 0.2, 0.4, 0.6, 0.8, 1];

const clamp = (value, least, most) => Math.max(Math.min(value, most), least);

function caption(textContent, attributes) {
  return Object.assign(shape("text", attributes), { textContent });
}

// A subclass gives `axes()`, each with its title, end, ticks and their format, and `marks()`.
class Chart {
  constructor(parent, description) {
    const part = (className) => Object.assign(document.createElement("div"), { className });
    const whole = parent.appendChild(part("chart"));
    this.legend = part("legend");
    this.plot = shape("svg", { class: "plot", role: "img", "aria-label": description });
    this.hint = Object.assign(part("hint"), { hidden: true });
    whole.append(this.legend, this.plot, this.hint);
    // These two stay while the rest is drawn anew, so that a press and its release meet.
    this.drawing = this.plot.appendChild(shape("g"));
    this.frame = this.plot.appendChild(shape("rect", { class: "frame" }));
    this.frame.onpointerleave = () => this.hideHint();
    watchSize(this.plot, (size) => {
      this.size = size;
      this.draw();
    });
  }

  show(data, report) {
    Object.assign(this, { data, report });
    for (const [name, colour] of Object.entries(data.colours)) {
      this.plot.parentElement.style.setProperty(`--${name}`, colour);
    }
    this.draw();
  }

  draw() {
    if (!this.size) return;
    const [across, up] = this.axes();
    const { left, top } = MARGINS;
    const width = Math.max(this.size.width - left - MARGINS.right, 1);
    const height = Math.max(this.size.height - top - MARGINS.bottom, 1);
    const [middle, bottom] = [top + height / 2, top + height];
    this.x = (value) => left + (width * value) / across.end;
    this.y = (value) => bottom - (height * value) / up.end;
    setAttributes(this.frame, { x: left, y: top, width, height });
    this.drawing.replaceChildren(
      ...up.ticks.flatMap((tick) => [
        shape("path", { class: "grid", d: `M${left} ${this.y(tick)}h${width}` }),
        caption(up.format(tick), { class: "beside", x: left - 9, y: this.y(tick) }),
      ]),
      ...across.ticks.map((tick) => caption(across.format(tick), { x: this.x(tick), y: bottom + 16 })),
      caption(across.title, { class: "title", x: left + width / 2, y: bottom + 38 }),
      caption(up.title, { class: "title", transform: `translate(9 ${middle}) rotate(-90)` }),
      ...this.marks(),
    );
  }

  showHint(text, { x, y }, colour) {
    Object.assign(this.hint, { textContent: text, hidden: false });
    const width = this.hint.offsetWidth;
    Object.assign(this.hint.style, {
      left: `${clamp(x - width / 2, 0, this.size.width - width)}px`,
      bottom: `${this.size.height - y + HINT_GAP}px`,
      borderColor: `var(--${colour})`,
    });
  }

  hideHint() {
    this.hint.hidden = true;
  }
}

// A component's entry point, which keeps its chart from one run of the page to the next.
function mount(Kind, { data, parentElement, setTriggerValue }) {
  parentElement.chart ??= new Kind(parentElement);
  parentElement.chart.show(data, (threshold) => setTriggerValue("moved", threshold));
}
