// Local search and survey propagation.
/* exported progressView, candidatesView, factorView, biasesView */

/** @type {(moment: Moment, title: string, rules: string[]) => HTMLElement} */
const progressView = (moment, title, rules) => {
  /** @type {(steps: Step[]) => number[]} */
  const valuesOf = (steps) => steps.filter((step) => rules.includes(step.rule)).map((step) => step.value || 0);
  const values = valuesOf(moment.run.steps);
  const stride = Math.ceil(values.length / 2000) || 1;
  return chartView({ title, stride, values: [...values.filter((_, index) => index % stride === 0), ...(values.length === 0 ? [0] : [])] },
    "The dashed line is now.", valuesOf(moment.past).length - 1);
};

/** @type {(moment: Moment) => HTMLElement} */
const candidatesView = (moment) => {
  const { scores = [], set = [], rule = "", clause = null } = latest(moment, (step) => step.scores);
  const chosen = scores.findIndex((score) => score.literal === set[0]);
  const highest = Math.max(1, ...scores.map((score) => score.values[0]));
  return view("Candidates of the latest flip",
    clause ? "A flip breaks the clauses that only its variable keeps true." : "A gain is the weight repaired, less the weight broken.",
    table(["make true", clause ? "breaks" : "gain", ""], scores.map(({ literal, values }, index) => [
      nameOf(literal), bar(values[0] / highest, briefly(values[0])),
      index !== chosen ? "" : rule === "RandomFlip" ? "★ random" : "★ greedy"]), chosen));
};

/** @type {(moment: Moment) => HTMLElement} */
const factorView = (moment) => {
  const { surveys = [] } = latest(moment, (step) => step.rule === "Sweep" || step.rule === "Start");
  const size = { x: Math.max(400, 8 * LESSON.variables), y: Math.max(290, 7 * LESSON.variables) };
  /** @type {(literal: number) => Point} */
  const at = (literal) => ring(Math.abs(literal) - 1, LESSON.variables, size, 32);
  const [edges, nodes] = [svg("g", {}), svg("g", {})];
  for (const pairs of surveys) {
    const literals = pairs.filter((_, index) => index % 2 === 0);
    if (literals.some((literal) => truthOf(moment, literal) === "true")) {
      continue;
    }
    /** @type {(axis: "x" | "y") => number} */
    const middle = (axis) => literals.reduce((sum, literal) => sum + at(literal)[axis], size[axis] / 8) / (literals.length + 0.25);
    const [x, y] = [middle("x"), middle("y")];
    literals.forEach((literal, index) => {
      const strength = pairs[2 * index + 1] / 100;
      edges.append(truthOf(moment, literal) === "false" ? "" : svg("path", {
        d: `M${x} ${y}L${at(literal).x} ${at(literal).y}`,
        stroke: literal > 0 ? "#0072b2" : "#b03a00",
        "stroke-dasharray": literal > 0 ? "none" : "5 3",
        "stroke-width": 0.4 + 3.5 * strength,
        opacity: 0.15 + 0.85 * strength,
      }));
    });
    nodes.append(svg("rect", { x: x - 2, y: y - 2, width: 4, height: 4 }));
  }
  for (let variable = 1; variable <= LESSON.variables; variable += 1) {
    const value = { true: "=1", false: "=0", free: "" }[truthOf(moment, variable)];
    nodes.append(caption(at(variable), nameOf(variable) + value, "halo"));
  }
  const swept = moment.step && moment.step.rule !== "Start";
  return view("Factor graph", "Squares are open clauses. A thicker line is a stronger survey; a dashed one asks for false.",
    swept && surveys.length === 0 ? "No picture was kept of this sweep." : canvas(size.x, size.y, [edges, nodes]));
};

/** @type {(moment: Moment) => HTMLElement} */
const biasesView = (moment) => {
  const { scores = [] } = latest(moment, (step) => step.rule === "Sweep" || step.rule === "Start");
  const chosen = scores.findIndex((score) => moment.trail.has(score.literal));
  return view("Biases", `How likely the leading variables are forced. Fixed so far: ${moment.trail.size} of ${LESSON.variables}.`,
    table(["variable", "true", "false"], scores.map(({ literal, values }) =>
      [(moment.trail.has(literal) ? "★ " : "") + nameOf(literal), ...values.map((value) => bar(value, value.toFixed(2)))]), chosen));
};
