// DPLL: the search tree, Böhm's vectors and Stamm's graph.
/* exported treeView, vectorsView, componentsView */

/** @typedef {{literal: number, depth: number, x: number, failed: boolean, parent?: Branch}} Branch */

/** Each second branch opens a new column, so nothing moves as the tree grows.
 * @type {(moment: Moment) => {branches: Branch[], path: Branch[]}} */
const growTree = (moment) => {
  /** @type {Branch[]} */
  const branches = [{ literal: 0, depth: 0, x: 0, failed: false }];
  const path = [...branches];
  let column = 0;
  for (const { rule, set = [], level = 0 } of moment.past) {
    if (rule === "Decide") {
      path.push({ literal: set[0], depth: level, x: column, failed: false, parent: path[path.length - 1] });
      branches.push(path[path.length - 1]);
    } else if (rule === "Conflict") {
      path[path.length - 1].failed = true;
    } else if (rule === "Backjump") {
      path[path.length - 1].failed = true;
      path.length = level + 1;
      column += 1;
    }
  }
  return { branches, path };
};

/** @type {(moment: Moment) => HTMLElement} */
const treeView = (moment) => {
  const mostColumns = 32;
  const { branches, path } = growTree(moment);
  const last = branches[branches.length - 1].x;
  const first = Math.max(0, last + 1 - mostColumns);
  const shown = branches.filter((branch) => branch.x >= first || path.includes(branch));
  const pitch = Math.max(22, 12 + widthOfNames(moment.run.steps.flatMap((step) => (step.rule === "Decide" && step.set) || [])));
  /** @type {(branch: Branch) => Point} */
  const at = (branch) => ({ x: 9 + pitch / 2 + pitch * Math.max(0, branch.x - first), y: 12 + 36 * branch.depth });
  /** @type {SVGElement[]} */
  const [edges, labels] = [svg("g", {}), svg("g", {})];
  for (const branch of shown) {
    const { x, y } = at(branch);
    if (branch.parent) {
      const from = at(branch.parent);
      edges.append(svg("path", { class: path.includes(branch) ? "path" : "edge", d: `M${from.x} ${from.y}H${x}V${y}` }));
      labels.append(caption({ x, y: y - 18 }, nameOf(branch.literal), "halo"));
    }
    const isLatest = branch === path[path.length - 1];
    labels.append(current(isLatest, svg("circle", { cx: x, cy: y, r: branch.failed ? 8 : 5, class: isLatest ? "marked" : branch.failed ? "shaded" : "node" })));
    labels.append(branch.failed ? caption({ x, y }, "✗") : "");
  }
  const depth = Math.max(4, ...shown.map((branch) => branch.depth));
  const element = view("Search tree",
    `The first value goes down, the second to the right; ✗ is a conflict.${first > 0 ? ` Earlier leaves hidden: ${first}.` : ""}`,
    canvas(Math.max(300, 22 + pitch * (last - first + 1)), 26 + 36 * depth, [edges, labels]));
  element.classList.toggle("wide", moment.run.steps.filter((step) => step.rule === "Backjump").length > 6);
  return element;
};

/** @type {(moment: Moment) => HTMLElement} */
const vectorsView = (moment) => {
  const { scores = [], set = [] } = latest(moment, (step) => step.scores);
  const winner = scores.findIndex((score) => score.literal === Math.abs(set[0]));
  const lengths = scores.length > 0 ? scores[0].values : [];
  return view("Böhm's vectors", "At the latest choice, marked ★. H2 weighs the open clauses of two literals, H3 those of three, and the largest vector wins.",
    table(["variable", ...lengths.map((_, index) => `H${index + 2}`)],
      scores.map((score, index) => [(index === winner ? "★ " : "") + nameOf(score.literal), ...score.values.map(briefly)]), winner));
};

/** @type {(edges: number[][], start: number) => Set<number>} */
const reachedFrom = (edges, start) => {
  const reached = new Set([start]);
  for (const literal of reached) {
    edges.filter(([from]) => from === literal).forEach(([, to]) => reached.add(to));
  }
  return reached;
};

/** @type {(moment: Moment) => HTMLElement} */
const componentsView = (moment) => {
  const mostLiterals = 60;
  const edges = (LESSON.clauses || [])
    .filter((clause) => !clause.some((literal) => truthOf(moment, literal) === "true"))
    .map((clause) => clause.filter((literal) => truthOf(moment, literal) === "free"))
    .filter((clause) => clause.length === 2)
    .flatMap(([a, b]) => [[-a, b], [-b, a]]);
  const literals = [...new Set(edges.flat())];
  const reach = new Map(literals.map((literal) => [literal, reachedFrom(edges, literal)]));
  /** @type {(from: number, to: number) => boolean} */
  const implies = (from, to) => (reach.get(from) || new Set()).has(to);
  const components = literals
    .map((literal) => literals.filter((other) => implies(literal, other) && implies(other, literal)))
    .filter((component, index) => component[0] === literals[index]);
  const merged = components.filter((component) => component.length > 1);
  const order = components.flat();
  const wide = order.length > 12;
  const size = wide ? { x: Math.max(620, 26 * order.length), y: 260 } : { x: 360, y: 230 };
  /** @type {(literal: number) => Point} */
  const at = (literal) => ring(order.indexOf(literal), order.length, size, 40);
  const parts = edges.map(([from, to]) => arrow(at(from), at(to), 16, implies(to, from) ? "path" : "edge"));
  for (const literal of order) {
    const component = merged.findIndex((members) => members.includes(literal));
    const mark = implies(literal, -literal) ? " ✗" : "";
    parts.push(caption(at(literal), nameOf(literal) + (component < 0 ? "" : ` [${component + 1}]`) + mark, "halo"));
  }
  const element = view("Implications of the binary clauses",
    "Literals with one number form a component, with thick arrows. ✗ implies its own negation.",
    merged.map((members, index) => `[${index + 1}] ${members.map((literal) => nameOf(literal)).join(" = ")}`).join("; "),
    order.length === 0 ? "No open clause is binary."
      : order.length > mostLiterals ? `${order.length} literals are too many to draw.` : canvas(size.x, size.y, parts));
  element.classList.toggle("wide", wide);
  return element;
};
