// Precision against recall. A click moves the threshold to the nearest point of a curve.

const percent = (share) => `${Math.round(100 * share)}%`;

class Curve extends Chart {
  constructor(parent) {
    super(parent, "Precision against recall");
    this.ring = this.plot.insertBefore(shape("circle", { class: "ring" }), this.frame);
    this.frame.onpointermove = (event) => this.hover(this.nearest(event));
    this.frame.onclick = (event) => {
      const point = this.nearest(event);
      if (point) this.report(point.threshold);
    };
  }

  show(data, report) {
    super.show(data, report);
    const entries = [
      ["band", "95% interval", data.measured],
      ["measured", "Random cards", data.measured],
      ["expected", "The model's own guess", data.expected],
    ];
    const items = entries
      .filter(([, , points]) => points.length)
      .map(([kind, name]) => {
        const [item, sample] = [document.createElement("span"), shape("svg")];
        sample.append(shape("path", { class: kind, d: kind === "band" ? "M0 0h24v12H0z" : "M0 6h24" }));
        item.append(sample, name);
        return item;
      });
    this.legend.replaceChildren(...items);
  }

  axes() {
    return ["Recall", "Precision"].map((title) => ({ title, end: 1.03, ticks: FIFTHS, format: percent }));
  }

  marks() {
    const { measured, expected, here } = this.data;
    const along = (points, height) => points.map((point) => `${this.x(point.recall)},${this.y(point[height])}`);
    const outline = [...along(measured, "high"), ...along(measured, "low").reverse()];
    const marks = [
      shape("polygon", { class: "band", points: outline }),
      shape("polyline", { class: "expected", points: along(expected, "precision") }),
      shape("polyline", { class: "measured", points: along(measured, "precision") }),
    ];
    if (here) marks.push(shape("circle", { class: "here", cx: this.x(here.recall), cy: this.y(here.precision), r: 6.5 }));
    return marks;
  }

  nearest(event) {
    const at = placeIn(this.plot, event);
    const placed = (points, colour) =>
      points.map((point) => ({ ...point, colour, x: this.x(point.recall), y: this.y(point.precision) }));
    const distance = ({ x, y }) => Math.hypot(x - at.x, y - at.y);
    const points = [...placed(this.data.measured, "main"), ...placed(this.data.expected, "quiet")];
    return points.sort((a, b) => distance(a) - distance(b))[0];
  }

  hover(point) {
    if (!point) return;
    const { threshold, precision, recall, x, y, colour } = point;
    const text = `Threshold ${threshold.toFixed(2)}: precision ${percent(precision)}, recall ${percent(recall)}`;
    this.showHint(text, point, colour);
    setAttributes(this.ring, { cx: x, cy: y, r: 4, stroke: `var(--${colour})` });
  }

  hideHint() {
    super.hideHint();
    setAttributes(this.ring, { r: 0 });
  }
}

export default (component) => mount(Curve, component);
