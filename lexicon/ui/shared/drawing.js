// Parts of the pictures that are drawn without Plotly, which takes a browser seconds to load.

const SVG = "http://www.w3.org/2000/svg";

function setAttributes(element, attributes) {
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

function shape(name, attributes = {}) {
  return setAttributes(document.createElementNS(SVG, name), attributes);
}

// Where the pointer is, in pixels from an element's top left corner.
function placeIn(element, { clientX, clientY }) {
  const { left, top } = element.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

function watchSize(element, resized) {
  new ResizeObserver(([{ contentRect }]) => resized(contentRect)).observe(element);
}
