// The first rows of a table, with a button for each side above each column.

const make = (tag, properties = {}, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};

export default function ({ data, parentElement, setTriggerValue }) {
  const drawn = JSON.stringify(data);
  const before = parentElement.querySelector(".sheet");
  if (before?.drawn === drawn) return;
  const columns = data.rows[0].cells.map((_, index) => index + 1);
  const shade = (column) => (data.chosen.includes(column) ? "chosen" : "");
  const button = (column, name, side) => {
    const element = make("button", { textContent: name, type: "button" });
    element.setAttribute("aria-label", `Column ${column}: ${name}`);
    element.setAttribute("aria-pressed", data.chosen[side] === column);
    element.onclick = () => setTriggerValue("picked", { side, column });
    return element;
  };
  const head = columns.map((column) =>
    make("th", { className: shade(column) }, ...data.sides.map((name, side) => button(column, name, side))),
  );
  const rows = data.rows.map(({ line, cells }) =>
    make(
      "tr",
      { className: line === data.header ? "header" : "" },
      make("td", { className: "line", textContent: line }),
      ...cells.map((text, index) =>
        make("td", { className: shade(index + 1), title: text }, make("div", { textContent: text, dir: "auto" })),
      ),
    ),
  );
  const table = make("table", {}, make("tr", {}, make("th"), ...head), ...rows);
  const sheet = make("div", { className: "sheet", drawn }, table);
  const focused = before?.querySelector(":focus")?.getAttribute("aria-label");
  const scrolled = focused ? before.scrollLeft : null;
  before ? before.replaceWith(sheet) : parentElement.append(sheet);
  [...sheet.querySelectorAll("button")].find((each) => each.getAttribute("aria-label") === focused)?.focus();
  // In a wide table, start where the chosen columns are.
  const [first, ...others] = table.querySelectorAll("th.chosen");
  requestAnimationFrame(() => {
    const last = others.at(-1) ?? first;
    const end = last ? last.offsetLeft + last.offsetWidth - sheet.clientWidth : 0;
    sheet.scrollLeft = scrolled ?? Math.min(end, first?.offsetLeft ?? 0);
  });
}
