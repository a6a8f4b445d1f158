// The views that suit any engine.
/* exported clausesView, trailView, logView, chartView, countsView, legendView, wholeSolutionView */

const MARKS = { satisfied: "✓", falsified: "✗", unit: "→", open: "○" };

/** @type {(moment: Moment, clause: number[]) => keyof MARKS} */
const stateOf = (moment, clause) => {
  const values = clause.map((literal) => truthOf(moment, literal));
  const free = values.filter((value) => value === "free").length;
  if (values.includes("true")) {
    return "satisfied";
  }
  return free === 0 ? "falsified" : free === 1 ? "unit" : "open";
};

/** @type {(moment: Moment, clause: number[]) => HTMLElement} */
const clauseChip = (moment, clause) => {
  const state = stateOf(moment, clause);
  const used = moment.step && moment.step.clause;
  const isUsed = used && used.length === clause.length && used.every((literal) => clause.includes(literal));
  const chip = current(isUsed, html("span", `chip ${state}`, MARKS[state]));
  const separator = LESSON.names.some((name) => name.includes(" ")) ? " ∨ " : " ";
  clause.forEach((literal, index) => chip.append(index === 0 ? " " : separator, html("span", truthOf(moment, literal), nameOf(literal))));
  chip.title = state;
  return chip;
};

/** @type {(moment: Moment) => HTMLElement} */
const clausesView = (moment) => {
  const mostLearned = 100;
  const content = (LESSON.clauses || []).map((clause) => clauseChip(moment, clause));
  if (moment.learned.length > 0) {
    const count = moment.learned.length;
    content.push(
      html("h3", "", count > mostLearned ? `The last ${mostLearned} of ${count} derived` : "Learned or derived"),
      ...moment.learned.slice(-mostLearned).map((clause) => clauseChip(moment, clause)));
  }
  return view("Clauses", "✓ satisfied, ✗ false, → unit, ○ open. True literals are underlined, false ones small.", ...content);
};

/** @type {(moment: Moment) => HTMLElement} */
const trailView = (moment) => {
  /** @type {HTMLElement[][]} */
  const levels = [[]];
  for (const { literal, level, decided, forced } of moment.trail.values()) {
    while (levels.length <= level) {
      levels.push([]);
    }
    const { set = [], rule, literal: pivot } = stepOf(moment);
    levels[level].push(current(set.includes(literal) || (rule === "Resolve" && pivot === literal),
      html("span", `chip${decided ? " decision" : ""}`, (decided ? "◆ " : forced ? "◇ " : "") + nameOf(literal))));
}
  const key = moment.run.kind === "tree" ? "◆ is a decision, and ◇ the other value of one that has failed."
    : moment.run.counts.decisions ? "◆ is a decision; what it forces follows." : "The values so far.";
  return view("Trail", key,
    table(["level", "literals"], levels.map((chips, level) => [String(level), html("span", "", ...chips)])));
};

/** @type {(moment: Moment) => HTMLElement} */
const logView = (moment) => {
  const steps = moment.past.slice(-10).reverse();
  const element = view("Steps", "The latest comes first.", table([], steps.map((step) => [step.title || step.rule, step.text]), 0));
  element.classList.add("wide", "steady");
  return element;
};

/** `cursor` counts events, as the chart does.
 * @type {(chart: Chart, key: string, cursor?: number) => HTMLElement} */
const chartView = ({ title, stride, values }, key, cursor = -1) => {
  const [left, right, top, bottom] = [44, 350, 10, 160];
  const highest = Math.max(...values) || 1;
  const events = Math.max(1, (values.length - 1) * stride);
  /** @type {(event: number, value: number) => Point} */
  const at = (event, value) => ({ x: left + ((right - left) * event) / events, y: bottom - ((bottom - top) * value) / highest });
  const points = values.map((value, index) => at(index * stride, value));
  const parts = [
    svg("path", { class: "edge", d: `M${left} ${top}V${bottom}H${right}` }),
    svg("polyline", { class: "path", style: "stroke-width:1.3", points: points.map(({ x, y }) => `${x},${y}`).join(" ") }),
    caption({ x: left - 4, y: top }, briefly(highest), "end"),
    caption({ x: left - 4, y: bottom }, "0", "end"),
    caption({ x: left, y: bottom + 12 }, "0"),
    caption({ x: right, y: bottom + 12 }, briefly(events), "end"),
  ];
  if (cursor >= 0) {
    parts.push(svg("path", { class: "cut", d: `M${at(cursor, 0).x} ${top}V${bottom}` }));
  }
  return view(title, key, canvas(360, 182, parts));
};

/** @type {(moment: Moment) => HTMLElement} */
const countsView = ({ run }) =>
  view("Work in the whole run", run.ending,
    table([], Object.entries(run.counts).map(([name, count]) => [name === "sweeps" ? "iterations" : name.replace(/_/g, " "), briefly(count)])));

/** @type {(values: string[]) => HTMLElement} */
const wholeSolutionView = (values) => {
  const element = view("The whole solution", "", values.join(", "));
  element.classList.add("wide");
  return element;
};

/** @type {() => HTMLElement} */
const legendView = () =>
  view("Numbered variables", "These names are too long to use.", ...LESSON.legend.map((line) => html("div", "", line)));
