// The undecided entries by score, with the threshold as a line that follows a press or a drag.

const BAR_GAP = 0.08; // of a bin's width
const MOST_STEPS = 6; // of the axis of counts

// Whole, round numbers from zero up to `most`.
function roundTicks(most) {
  const power = 10 ** Math.max(Math.floor(Math.log10(most / MOST_STEPS)), 0);
  const step = power * [1, 2, 5, 10].find((factor) => factor * power * MOST_STEPS >= most);
  return Array.from({ length: Math.floor(most / step) + 1 }, (_, at) => at * step);
}

class Histogram extends Chart {
  dragged = null; // the threshold under the pointer, while that is down

  constructor(parent) {
    super(parent, "Undecided entries by score");
    this.frame.style.cursor = "ew-resize";
    this.frame.onpointerdown = (event) => {
      if (event.button) return;
      this.frame.setPointerCapture(event.pointerId);
      this.drag(event);
    };
    this.frame.onpointermove = (event) => (this.dragged === null ? this.hover(event) : this.drag(event));
    this.frame.onpointerup = () => {
      if (this.dragged === null) return;
      this.data.threshold = this.dragged;
      this.report(this.dragged);
    };
    this.frame.onlostpointercapture = () => {
      this.dragged = null;
      this.hideHint();
      this.draw();
    };
  }

  axes() {
    const most = Math.max(...this.data.counts, 1);
    const { format } = new Intl.NumberFormat("en", { notation: "compact" });
    return [
      { title: "Score", end: 1, ticks: FIFTHS, format: String },
      { title: "Undecided entries", end: most * 1.05, ticks: roundTicks(most), format },
    ];
  }

  marks() {
    const [{ counts }, threshold] = [this.data, this.dragged ?? this.data.threshold];
    const bars = counts.map((count, bin) => {
      const height = count && Math.max(this.y(0) - this.y(count), 1); // a few entries still show
      return shape("rect", {
        fill: (bin + 0.5) / counts.length >= threshold ? "var(--main)" : "var(--quiet)",
        x: this.x((bin + BAR_GAP / 2) / counts.length),
        y: this.y(0) - height,
        width: this.x((1 - BAR_GAP) / counts.length) - this.x(0),
        height,
      });
    });
    const x = this.x(threshold);
    return [...bars, shape("line", { class: "handle", x1: x, x2: x, y1: MARGINS.top - 4, y2: this.y(0) + 4 })];
  }

  score(event) {
    return clamp(placeIn(this.frame, event).x / (this.x(1) - this.x(0)), 0, 1);
  }

  hover(event) {
    const { counts } = this.data;
    const bin = Math.min(Math.floor(this.score(event) * counts.length), counts.length - 1);
    const entries = `${counts[bin].toLocaleString("en")} ${counts[bin] === 1 ? "entry" : "entries"}`;
    const top = { x: this.x((bin + 0.5) / counts.length), y: this.y(counts[bin]) };
    this.showHint(`${entries} from ${(bin / counts.length).toFixed(2)}`, top, "quiet");
  }

  drag(event) {
    this.dragged = Math.round(this.score(event) * 100) / 100;
    this.draw();
    const top = { x: this.x(this.dragged), y: MARGINS.top };
    this.showHint(`Threshold ${this.dragged.toFixed(2)}`, top, "threshold");
  }
}

export default (component) => mount(Histogram, component);
