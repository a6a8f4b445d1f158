// Building blocks of the views. Text always goes in as text, never as markup.
/* exported LESSON, html, svg, canvas, view, table, current, bar, nameOf, widthOfNames, clauseText, arrow, caption, ring, briefly */

/** The document of the run that is being drawn. The player sets it, so read it only in functions.
 * @type {Lesson} */
let LESSON;

/** @type {(tag: string, className: string, ...children: Child[]) => HTMLElement} */
const html = (tag, className, ...children) => {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
};

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: Child[]) => SVGElement} */
const svg = (tag, attributes, ...children) => {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
};

/** A picture that shrinks to fit, but not until it is unreadable.
 * @type {(width: number, height: number, parts: Child[]) => SVGElement} */
const canvas = (width, height, parts) =>
  svg("svg", {
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    style: `min-width:${width / 24}rem;max-width:${width / 10}rem;min-height:${height / 24}rem`,
  }, ...parts);

/** @type {(title: string, key: string, ...content: Child[]) => HTMLElement} */
const view = (title, key, ...content) =>
  html("section", "view", html("h3", "", title), html("p", "key", key), Object.assign(html("div", "content", ...content), { role: "group", ariaLabel: title }));

/** Marks what the step is about, which the player keeps in view.
 * @type {<Kind extends Element>(isCurrent: unknown, element: Kind) => Kind} */
const current = (isCurrent, element) => Object.assign(element, { ariaCurrent: isCurrent ? "step" : null });

/** @type {(heads: string[], rows: Child[][], chosen?: number) => HTMLElement} */
const table = (heads, rows, chosen = -1) =>
  html("table", "",
    html("tr", "", ...heads.map((head) => html("th", "", head))),
    ...rows.map((row, index) =>
      current(index === chosen, html("tr", index === chosen ? "chosen" : "", ...row.map((cell) => html("td", "", cell))))));
/** @type {(value: number) => string} */
const briefly = (value) =>
  Number.isInteger(value) ? value.toLocaleString("en") : String(Number(value.toPrecision(3)));

/** @type {(share: number, text: string) => HTMLElement} */
const bar = (share, text) => {
  const element = html("span", "bar");
  element.style.width = `${5 * Math.max(0, share)}rem`;
  return html("span", "gauge", element, text);
};

/** A method may name the variables that it adds, so its `run` can be given.
 * @type {(literal: number, run?: Run) => string} */
const nameOf = (literal, run) => {
  const variable = Math.abs(literal);
  const added = variable - LESSON.own_variables;
  const name = (run && run.names && run.names[variable]) || LESSON.names[variable - 1] || (added > 0 ? `aux${added}` : `x${variable}`);
  if (literal > 0) {
    return name;
  }
  return name.startsWith("¬[") ? name.slice(1) : `¬${name}`;
};

/** Room for the longest of these names in a picture.
 * @type {(literals: number[]) => number} */
const widthOfNames = (literals) => 7 * Math.max(2, ...literals.map((literal) => nameOf(literal).length));

/** @type {(clause: number[]) => string} */
const clauseText = (clause) => `(${clause.map((literal) => nameOf(literal)).join(" ∨ ")})`;

/** @type {(at: Point, text: string, className?: string) => SVGElement} */
const caption = (at, text, className = "") => svg("text", { x: at.x, y: at.y, class: className }, text);

/** It stops `gap` short of both points, and bows upwards by about `rise`.
 * @type {(from: Point, to: Point, gap: number, className: string, rise?: number) => SVGElement} */
const arrow = (from, to, gap, className, rise = 0) => {
  const bend = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 - 2 * rise };
  const length = Math.hypot(to.x - bend.x, to.y - bend.y) || 1;
  const [x, y] = [(to.x - bend.x) / length, (to.y - bend.y) / length];
  const tip = `${to.x - x * gap} ${to.y - y * gap}`;
  /** @type {(side: number) => string} */
  const barb = (side) => `M${tip}l${-7 * x + side * y} ${-7 * y - side * x}`;
  return svg("path", { class: className, d: `M${from.x + x * gap} ${from.y + y * gap}Q${bend.x} ${bend.y} ${tip}${barb(3)}${barb(-3)}` });
};

/** The place of one of `count` things on an ellipse that fills the picture but for a margin.
 * @type {(index: number, count: number, size: Point, margin: number) => Point} */
const ring = (index, count, size, margin) => ({
  x: size.x / 2 + (size.x / 2 - margin) * Math.sin((2 * Math.PI * index) / count),
  y: size.y / 2 - (size.y / 2 - margin / 2) * Math.cos((2 * Math.PI * index) / count),
});
