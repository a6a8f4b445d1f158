// MaxSAT, pseudo-Boolean and colouring problems: bounds, soft literals, cores and the graph.
/* exported optimiseViews */

/** Both bounds after each step that moves one.
 * @type {(moment: Moment, problem: Problem) => HTMLElement} */
const boundsView = (moment, { goal }) => {
  const [left, right, top, bottom] = [50, 350, 12, 160];
  const { steps } = moment.run;
  const all = steps.flatMap((step) => [step.lower_bound, step.upper_bound].flatMap((bound) => (bound ? Number(bound) : [])));
  const now = latest(moment, (step) => step.lower_bound || step.upper_bound);
  const [found, proved] = goal === "maximize" ? [now.lower_bound, now.upper_bound] : [now.upper_bound, now.lower_bound];
  const key = `Solid: the best solution, ${found ? `now ${found}` : "none yet"}. Dashed: what no solution can beat${proved ? `, now ${proved}` : ""}. They meet at the optimum.`;
  if (all.length === 0) {
    return view("Bounds", key, "No bound moves in these steps.");
  }
  const [lowest, highest] = [Math.min(...all), Math.max(...all)];
  /** @type {(position: number) => number} */
  const x = (position) => left + ((right - left) * position) / (steps.length + 1);
  /** @type {(value: number) => number} */
  const y = (value) => bottom - 6 - ((bottom - top - 6) * (value - lowest)) / (highest - lowest || 1);
  /** @type {(field: "lower_bound" | "upper_bound") => SVGElement} */
  const line = (field) => {
    const moves = moment.past.flatMap((step, index) => (step[field] ? [[x(index + 1), y(Number(step[field]))]] : []));
    const d = moves.map(([across, down], index) => (index === 0 ? `M${across} ${down}` : `H${across}V${down}`)).join("");
    return svg("path", { class: (field === "lower_bound") === (goal === "maximize") ? "path" : "cut", d: d && `${d}H${x(moment.past.length + 1)}` });
  };
  return view("Bounds", key, canvas(360, 182, [
    svg("path", { class: "edge", d: `M${left} ${top}V${bottom}H${right}` }),
    line("lower_bound"), line("upper_bound"),
    caption({ x: left - 4, y: y(highest) }, briefly(highest), "end"),
    highest === lowest ? "" : caption({ x: left - 4, y: y(lowest) }, briefly(lowest), "end"),
    caption({ x: right, y: bottom + 12 }, `step ${steps.length}`, "end")]));
};

/** The weights as the cores so far have left them.
 * @type {(moment: Moment, problem: Problem) => HTMLElement} */
const softsView = (moment, { softs = [] }) => {
  const weights = new Map(softs.map(({ literal, weight }) => [literal, { first: Number(weight), left: Number(weight), hard: false }]));
  for (const { core = [], group = [], softs: added = [], hardened = [], weight } of moment.past) {
    for (const [literal, soft] of weights) {
      soft.left = [...core, ...group].includes(literal) ? Number((soft.left - Number(weight)).toPrecision(15)) : soft.left;
      soft.hard = soft.hard || hardened.includes(literal);
    }
    added.forEach((literal) => weights.set(literal, { first: Number(weight), left: Number(weight), hard: false }));
  }
  const { core = [], group = [], softs: added = [], assumed = [] } = stepOf(moment);
  const highest = Math.max(...[...weights.values()].map((soft) => soft.first));
  const rows = [...weights].map(([literal, { first, left, hard }]) => [
    nameOf(literal, moment.run), String(first), hard ? "hard" : bar(left / highest, String(left)),
    core.includes(literal) ? "★\u00a0core" : group.includes(literal) ? "★\u00a0group" : added.includes(literal) ? "★\u00a0new" : assumed.includes(literal) ? "asked" : ""]);
  return view("Soft literals", "A solution loses the weight of each one that it makes false. A core moves weight from its literals into the bound.",
    softs.length === 0 ? "They are too many to list." : table(["literal", "weight", "left", ""], rows));
};

/** @type {(moment: Moment) => HTMLElement} */
const coresView = (moment) => {
  const rows = moment.past.flatMap(({ core, group, weight = "" }) => {
    const names = (core || group || []).map((literal) => nameOf(literal, moment.run)).join(", ");
    return core || group ? [[group && group.length > 2 ? `${group.length - 1} × ${weight}` : weight, (core ? "not all of " : "at most one of ") + names]] : [];
  });
  return view("Cores", "Sets of soft literals that cannot hold together, and the weight that each has moved into the bound.",
    rows.length === 0 ? "No core yet." : table(["weight", "literals"], rows, rows.length - 1));
};

/** @type {(moment: Moment) => HTMLElement} */
const solutionView = (moment) => {
  const { rule, solution, text } = latest(moment, (step) => step.rule === "Solution");
  return view("Best solution", text, ...(solution ? solution.map((literal) => html("span", `chip${literal > 0 ? " decision" : ""}`, nameOf(literal)))
    : [rule ? "It has too many variables to list at each step. The end shows it." : "None yet."]));
};

/** @type {(moment: Moment, problem: Problem) => HTMLElement} */
const colouringView = (moment, { vertices = 0, edges = [] }) => {
  const mostVertices = 60;
  const palette = ["#9ed0f0", "#f5c46b", "#8fd6b8", "#eab3d3", "#f3ec8a", "#c5b8f0", "#f0a582", "#d0d0d0"];
  if (vertices > mostVertices) {
    return view("Graph", "", `With ${briefly(vertices)} vertices, the graph is too large to draw.`);
  }
  /** @type {number[]} */
  let colours = [];
  for (const { colors, paint } of moment.past) {
    colours = colors ? [...colors] : colours;
    if (paint) {
      colours[paint[0] - 1] = paint[1];
    }
  }
  const { clique = [], paint = [], peeled = [] } = stepOf(moment);
  const size = { x: Math.max(360, 16 * vertices), y: Math.max(260, 8 * vertices) };
  /** @type {(vertex: number) => Point} */
  const at = (vertex) => ring(vertex - 1, vertices, size, 36);
  const parts = edges.map(([a, b]) => svg("path", {
    class: clique.includes(a) && clique.includes(b) ? "path" : colours[a - 1] && colours[a - 1] === colours[b - 1] ? "cut clash" : "edge",
    d: `M${at(a).x} ${at(a).y}L${at(b).x} ${at(b).y}`,
  }));
  for (let vertex = 1; vertex <= vertices; vertex += 1) {
    const colour = colours[vertex - 1];
    parts.push(
      svg("ellipse", {
        cx: at(vertex).x, cy: at(vertex).y, rx: 19, ry: 12,
        class: paint[0] === vertex || clique.includes(vertex) ? "marked" : peeled.includes(vertex) ? "shaded" : "node",
        style: `fill:${colour ? palette[(colour - 1) % palette.length] : "#fff"}`,
      }),
      caption(at(vertex), colour ? `${vertex}:${colour}` : String(vertex)));
  }
  const element = view("Graph", "vertex:colour. A dashed edge has one colour at both ends, and thick edges form a clique.", canvas(size.x, size.y, parts));
  element.classList.toggle("wide", vertices > 24);
  return element;
};

/** @type {(moment: Moment, problem: Problem) => HTMLElement[]} */
const optimiseViews = (moment, problem) => {
  const { constraints = [], goal, vertices } = problem;
  /** @type {(wanted: (step: Step) => unknown) => boolean} */
  const has = (wanted) => moment.run.steps.some(wanted);
  const views = vertices === undefined ? [] : [colouringView(moment, problem)];
  if (goal !== "decide") {
    views.push(boundsView(moment, problem));
  }
  if (has((step) => step.core || step.group || step.assumed)) {
    views.push(softsView(moment, problem), coresView(moment));
  }
  if (has((step) => step.rule === "Recolour")) {
    views.push(progressView(moment, "Edges with one colour at both ends", ["Start", "Recolour"]));
  } else if (has((step) => step.rule.endsWith("Flip"))) {
    views.push(progressView(moment, "Violated constraints", ["Start", "GreedyFlip", "RandomFlip"]));
  }
  if (has((step) => step.set)) {
    views.push(trailView(moment));
  }
  if (vertices === undefined) {
    views.push(solutionView(moment));
  }
  if (constraints.length > 0) {
    views.push(view("Constraints", "", table([], constraints.map((text, index) => [String(index + 1), text]))));
  }
  if (LESSON.clauses && LESSON.clauses.length > 0) {
    views.push(clausesView(moment));
  }
  return [...views, ...(has((step) => step.shares) ? [planView(moment)] : []), logView(moment)];
};
