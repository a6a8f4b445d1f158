// CDCL: the implication graph, the resolution steps and the activities.
/* exported implicationView, resolutionView, activitiesView */

/** The true literals to draw, each with those that forced it; 0 is the conflict. Causes of earlier
 * levels are not followed, unless the analysis resolves on them.
 * @type {(moment: Moment, resolved: number[]) => Map<number, number[]>} */
const causesOf = (moment, resolved) => {
  const assignments = [...moment.trail.values()];
  const level = Math.max(0, ...assignments.map((assignment) => assignment.level));
  const conflict = moment.analysis.length > 0 && moment.analysis[0].clause;
  /** @type {Map<number, number[]>} */
  const causes = new Map();
  const wanted = new Set(conflict ? conflict.map((literal) => -literal)
    : assignments.filter((assignment) => assignment.level === level).map((assignment) => assignment.literal));
  for (const { literal, level: own, reason } of assignments.reverse()) {
    if (wanted.has(literal)) {
      const before = own === level || resolved.includes(literal) ? reason.filter((other) => other !== literal) : [];
      causes.set(literal, before.map((other) => -other));
      before.forEach((other) => wanted.add(-other));
    }
  }
  const ordered = new Map([...causes].reverse());
  return conflict ? ordered.set(0, conflict.map((literal) => -literal)) : ordered;
};

/** A literal stands right of its causes, and one with no cause just left of its first use.
 * @type {(causes: Map<number, number[]>) => number[][]} */
const columnsOf = (causes) => {
  /** @type {Record<number, number>} */
  const depth = {};
  for (const [literal, before] of causes) {
    depth[literal] = Math.max(0, ...before.map((other) => (depth[other] || 0) + 1));
  }
  /** @type {number[][]} */
  const columns = [];
  const inner = [...causes].filter(([, before]) => before.length > 0);
  for (const [literal] of [...inner, ...[...causes].filter(([, before]) => before.length === 0)]) {
    const uses = inner.filter(([, before]) => before.includes(literal)).map(([user]) => depth[user]);
    const column = depth[literal] === 0 && uses.length > 0 ? Math.min(...uses) - 1 : depth[literal];
    columns[column] = [...(columns[column] || []), literal];
  }
  return columns;
};

/** @type {(moment: Moment) => HTMLElement} */
const implicationView = (moment) => {
  const resolved = moment.analysis.filter((step) => step.rule === "Resolve").map((step) => step.literal || 0);
  const point = (moment.analysis.find((step) => step.rule === "Learn") || { literal: NaN }).literal;
  const causes = causesOf(moment, resolved);
  const columns = columnsOf(causes);
  const { rule, literal: pivot, set = [] } = stepOf(moment);
  const newest = rule === "Conflict" ? 0 : set.length > 0 ? set[set.length - 1] : pivot;
  const widths = Array.from(columns, (column = []) => 38 + widthOfNames(column.filter((literal) => literal !== 0)));
  /** @type {(column: number) => number} */
  const startOf = (column) => widths.slice(0, column).reduce((sum, width) => sum + width + 26, 13);
  const rows = Math.max(2, ...columns.flatMap((column) => column.length));
  const spacing = rows > 3 ? 27 : 50;
  /** @type {Record<number, Point & {column: number, width: number}>} */
  const at = {};
  columns.forEach((column, x) => column.forEach((literal, y) => {
    at[literal] = { x: startOf(x) + widths[x] / 2, y: 62 + spacing * y, column: x, width: widths[x] };
  }));
  const [edges, nodes] = [svg("g", {}), svg("g", {})];
  for (const [literal, before] of causes) {
    const inside = literal === 0 || resolved.includes(literal);
    const { x, y, column, width } = at[literal];
    for (const cause of before.filter((other) => causes.has(other))) {
      // An arrow that skips columns goes around them: above the first row, or else below.
      const skipped = column - at[cause].column - 1;
      const rise = skipped < 0.5 ? 0 : (at[cause].y === 62 && y === 62 ? 1 : -1) * Math.min(54, 16 + 7 * skipped);
      edges.append(arrow({ x: at[cause].x + at[cause].width / 2, y: at[cause].y }, { x: x - width / 2, y }, 0,
        inside && !resolved.includes(cause) ? "cut" : "edge", rise));
    }
    const { level = 0, decided = false } = moment.trail.get(Math.abs(literal)) || {};
    nodes.append(
      current(literal === newest,
        svg("rect", { x: x - width / 2, y: y - 10, width, height: 20, rx: decided ? 0 : 10, class: literal === point ? "marked" : inside ? "shaded" : "node" })),
      caption({ x, y }, literal === 0 ? "✗" : `${nameOf(literal)}@${level}`),
      literal === point ? caption({ x, y: y + 20 }, "first UIP", "halo") : "");
  }
  const element = view("Implication graph",
    "literal@level; decisions are square. Dashed arrows cross the cut, into the conflict's side.",
    canvas(Math.max(300, startOf(columns.length) - 13), 72 + spacing * rows, [edges, nodes]));
  element.classList.add("wide", "steady");
  return element;
};

/** @type {(moment: Moment) => HTMLElement} */
const resolutionView = (moment) => {
  const start = moment.past.map((step) => step.rule).lastIndexOf("Conflict");
  const rows = moment.past.slice(start < 0 ? Infinity : start).flatMap(({ rule, clause = [], resolvent = [], literal = 0, level }) => {
    if (rule === "Resolve") {
      return [["resolve", `on ${nameOf(literal).replace(/^¬/, "")} with ${clauseText(clause)} gives ${clauseText(resolvent)}`]];
    }
    if (rule === "Backjump") {
      return [["backjump", `to level ${level}`]];
    }
    return rule === "Conflict" || rule === "Learn" ? [[rule.toLowerCase(), clauseText(clause)]] : [];
  });
  return view("Resolution", "From the latest conflict to its learned clause. Literals of level 0 drop out.",
    rows.length === 0 ? "No conflict yet." : table([], rows, rows.length - (rows[rows.length - 1][0] === "backjump" ? 2 : 1)));
};

/** @type {(moment: Moment) => HTMLElement} */
const activitiesView = (moment) => {
  const { scores = [], set = [] } = latest(moment, (step) => step.scores);
  const highest = Math.max(...scores.map((score) => score.values[0])) || 1;
  const chosen = scores.findIndex((score) => score.literal === Math.abs(set[0]));
  return view("Activities", "The scores of the leading free variables at the latest decision, marked ★. Before any conflict, they only give a starting order.",
    table([], scores.map(({ literal, values }, index) =>
      [(index === chosen ? "★ " : "") + nameOf(literal), bar(values[0] / highest, briefly(values[0]))]), chosen));
};
