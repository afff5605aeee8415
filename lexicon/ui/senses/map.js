// Example sentences as points, which can be read by pointing, clicking or circling.
// Streamlit builds a Plotly chart anew whenever it changes, which took longer than regrouping.

const MARGIN = 8; // pixels
const REACH = 14; // pixels from a point, within which the pointer means it
// Outlines around the origin, by the names that the other charts have for them.
const SHAPES = {
  circle: "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  square: "m-3.7-3.7v7.4h7.4v-7.4z",
  diamond: "m0-5l-5 5 5 5 5-5z",
  "triangle-up": "m0-4.5l-4.6 8h9.2z",
  cross: "m-1.6-4.8v3.2h-3.2v3.2h3.2v3.2h3.2v-3.2h3.2v-3.2h-3.2v-3.2z",
  x: "m0-2.3l-2.3-2.3-2.3 2.3 2.3 2.3-2.3 2.3 2.3 2.3 2.3-2.3 2.3 2.3 2.3-2.3-2.3-2.3 2.3-2.3-2.3-2.3z",
  star: "m0-5.6l-1.4 3.8-4 .1 3.2 2.5-1.1 3.8 3.3-2.2 3.3 2.2-1.1-3.8 3.2-2.5-4-.1z",
  "triangle-down": "m0 4.5l4.6-8h-9.2z",
};

function marks(group, points, opacity) {
  const d = points.map(({ x, y }) => `M${x.toFixed(1)} ${y.toFixed(1)}${SHAPES[group.symbol]}`);
  const paint = group.hollow ? { fill: "none", stroke: group.colour } : { fill: group.colour };
  return shape("path", { d: d.join(""), opacity, ...paint });
}

// The even-odd rule.
function isInside({ x, y }, outline) {
  const crossed = outline.filter((a, at) => {
    const b = outline.at(at - 1);
    return a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
  });
  return crossed.length % 2 === 1;
}

class ExampleMap {
  hidden = new Set(); // the names of the senses that are switched off in the legend
  points = [];
  lasso = null;

  constructor(parent) {
    this.legend = Object.assign(document.createElement("div"), { className: "legend" });
    this.plot = shape("svg", { class: "plot", role: "img", "aria-label": "Map of the examples" });
    this.hint = Object.assign(document.createElement("div"), { className: "hint", hidden: true });
    const frame = Object.assign(document.createElement("div"), { className: "map" });
    frame.append(this.legend, this.plot, this.hint);
    parent.append(frame);
    this.plot.onpointerdown = (event) => this.press(event);
    this.plot.onpointermove = (event) => this.move(event);
    this.plot.onpointerup = (event) => this.release(event);
    this.plot.onpointercancel = () => this.draw();
    this.plot.onpointerleave = () => (this.hint.hidden = true);
    watchSize(this.plot, (size) => {
      this.size = size;
      this.draw();
    });
  }

  show(data, pick) {
    if (data.name !== this.data?.name) this.hidden.clear();
    Object.assign(this, { data, pick });
    const listed = data.groups.filter((group) => group.listed);
    this.legend.replaceChildren(...listed.map((group) => this.legendItem(group)));
    this.draw();
  }

  legendItem(group) {
    const [item, name] = ["button", "bdi"].map((tag) => document.createElement(tag));
    const sample = shape("svg", { viewBox: "-6 -6 12 12" });
    sample.append(marks(group, [{ x: 0, y: 0 }], 1));
    name.textContent = group.name;
    item.title = "Hide or show these sentences";
    item.ariaPressed = !this.hidden.has(group.name);
    item.onclick = () => {
      if (!this.hidden.delete(group.name)) this.hidden.add(group.name);
      item.ariaPressed = !this.hidden.has(group.name);
      this.draw();
    };
    item.append(sample, name);
    return item;
  }

  draw() {
    if (!this.size) return;
    const { groups, points, picked } = this.data;
    const along = (share, length) => MARGIN + share * (length - 2 * MARGIN);
    this.points = points
      .map(([row, group, x, y, ...hint]) => ({
        row,
        group: groups.at(group),
        x: along(x, this.size.width),
        y: along(1 - y, this.size.height),
        hint,
      }))
      .filter(({ group }) => !(group.listed && this.hidden.has(group.name)));
    const chosen = new Set(picked);
    const layer = (isChosen, opacity) =>
      [groups.at(-1), ...groups.slice(0, -1)].map((group) => {
        const own = this.points.filter((one) => one.group === group);
        return marks(group, own.filter(({ row }) => chosen.has(row) === isChosen), opacity);
      });
    this.lasso = null;
    this.plot.replaceChildren(...layer(false, chosen.size ? 0.25 : 0.85), ...layer(true, 1));
  }

  nearest(at) {
    const distance = ({ x, y }) => Math.hypot(x - at.x, y - at.y);
    const near = this.points.filter((point) => distance(point) <= REACH);
    return near.sort((a, b) => distance(a) - distance(b))[0];
  }

  press(event) {
    if (event.button) return;
    this.plot.setPointerCapture(event.pointerId);
    const line = this.plot.appendChild(shape("polygon"));
    this.lasso = { line, outline: [placeIn(this.plot, event)] };
  }

  move(event) {
    const at = placeIn(this.plot, event);
    const point = this.lasso ? null : this.nearest(at);
    this.lasso?.outline.push(at);
    this.lasso?.line.setAttribute("points", this.lasso.outline.map(({ x, y }) => `${x},${y}`));
    this.hint.hidden = !point;
    if (!point) return;
    const line = (textContent) =>
      Object.assign(document.createElement("div"), { textContent, dir: "auto" });
    this.hint.replaceChildren(...point.hint.map(line));
    const left = Math.min(point.x - REACH, this.size.width - this.hint.offsetWidth);
    Object.assign(this.hint.style, {
      left: `${Math.max(left, 0)}px`,
      bottom: `${this.size.height - point.y + REACH}px`,
      borderColor: point.group.colour,
    });
  }

  release(event) {
    if (!this.lasso) return;
    const [{ outline }, at] = [this.lasso, placeIn(this.plot, event)];
    const isClick = outline.every(({ x, y }) => Math.hypot(x - at.x, y - at.y) < REACH / 2);
    const found = isClick ? [this.nearest(at)] : this.points.filter((p) => isInside(p, outline));
    this.data.picked = found.filter(Boolean).map(({ row }) => row);
    this.draw();
    this.pick(this.data.picked);
  }
}

export default function ({ data, parentElement, setTriggerValue }) {
  parentElement.exampleMap ??= new ExampleMap(parentElement);
  parentElement.exampleMap.show(data, (rows) => setTriggerValue("picked", { rows }));
}
