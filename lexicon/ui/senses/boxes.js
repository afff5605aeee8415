// Senses and their translations as a treemap. A click on a sense gives it the whole picture.

const HEADING = 22; // pixels, as in the style sheet
const LEAST_LABELLED = { width: 26, height: 18 }; // pixels

// A squarified treemap (Bruls, Huizing and van Wijk 2000), in pixels.
function squarify(boxes, width, height) {
  let rest = boxes.filter(({ uses }) => uses > 0).sort((a, b) => b.uses - a.uses);
  const total = (some) => some.reduce((sum, { uses }) => sum + uses, 0);
  const [placed, area] = [[], (width * height) / total(rest)];
  let [left, top] = [0, 0];
  while (rest.length) {
    const isColumn = width - left >= height - top;
    const side = isColumn ? height - top : width - left;
    const depthOf = (count) => (total(rest.slice(0, count)) * area) / side;
    const worstRatio = (count) => {
      const square = depthOf(count) ** 2 / area;
      return Math.max(rest[0].uses / square, square / rest[count - 1].uses);
    };
    let count = 1;
    while (count < rest.length && worstRatio(count + 1) <= worstRatio(count)) count += 1;
    const depth = depthOf(count);
    let along = 0;
    for (const box of rest.slice(0, count)) {
      const length = (box.uses * area) / depth;
      const place = isColumn
        ? { left, top: top + along, width: depth, height: length }
        : { left: left + along, top, width: length, height: depth };
      placed.push([box, place]);
      along += length;
    }
    [left, top] = isColumn ? [left + depth, top] : [left, top + depth];
    rest = rest.slice(count);
  }
  return placed;
}

function tile(tag, { name, uses }, place) {
  const made = Object.assign(document.createElement(tag), { title: `${name}: ${uses}` });
  for (const [edge, pixels] of Object.entries(place)) made.style[edge] = `${pixels}px`;
  if (place.width >= LEAST_LABELLED.width && place.height >= LEAST_LABELLED.height) {
    const [label, text] = ["span", "bdi"].map((part) => document.createElement(part));
    text.textContent = name;
    label.append(text, ` ${uses}`);
    made.append(label);
  }
  return made;
}

function drawBoxes(frame) {
  if (!frame.size) return;
  const opened = frame.senses.filter(({ name }) => name === frame.opened).slice(0, 1);
  const placed = squarify(opened.length ? opened : frame.senses, frame.size.width, frame.size.height);
  const tiles = placed.map(([sense, place]) => {
    const made = tile("button", sense, place);
    made.style.background = sense.colour;
    made.ariaExpanded = opened.length > 0;
    made.onclick = () => {
      frame.opened = opened.length ? null : sense.name;
      drawBoxes(frame);
      [...frame.children].find(({ title }) => title === made.title)?.focus();
    };
    const [width, height] = [place.width - 6, place.height - HEADING - 4];
    for (const [part, inner] of width > 0 && height > 0 ? squarify(sense.parts, width, height) : []) {
      made.append(tile("div", part, { ...inner, left: inner.left + 2, top: inner.top + HEADING }));
    }
    return made;
  });
  frame.replaceChildren(...tiles);
}

export default function ({ data, parentElement }) {
  let frame = parentElement.querySelector(".boxes");
  if (!frame) {
    frame = Object.assign(document.createElement("div"), { className: "boxes" });
    new ResizeObserver(([{ contentRect }]) => {
      frame.size = contentRect;
      drawBoxes(frame);
    }).observe(parentElement.appendChild(frame));
  }
  if (frame.headword !== data.headword) frame.opened = null;
  drawBoxes(Object.assign(frame, data));
}
