// What the page shows of a run: its heading, the sentence of a step, and the views that suit it.
/* exported viewsOf, sentenceOf, headingOf */

/** These need no picture of the whole formula.
 * @type {(moment: Moment) => HTMLElement[]} */
const ownViews = (moment) => {
  switch (moment.run.engine) {
    case "2sat":
      return [twoSatView(moment), ...(moment.run.steps.some((step) => step.cycle) ? [cycleView(moment)] : [])];
    case "bdd":
      return [diagramView(moment)];
    case "truth-table":
      return [rowsView(moment)];
    default:
      return [];
  }
};

/** @type {(moment: Moment) => HTMLElement[]} */
const detailViews = (moment) => {
  const { run } = moment;
  const hasScores = run.steps.some((step) => step.scores);
  switch (run.kind) {
    case "tree":
      return [treeView(moment), clausesView(moment), hasScores ? vectorsView(moment) : trailView(moment),
        ...(run.engine === "stamm" ? [componentsView(moment)] : [])];
    case "learning":
      return [implicationView(moment), resolutionView(moment), clausesView(moment), trailView(moment), activitiesView(moment)];
    case "walk":
      return [progressView(moment, "Falsified clauses", ["Start", "ChosenFlip", "GreedyFlip", "RandomFlip"]), clausesView(moment), candidatesView(moment)];
    case "survey":
      return [factorView(moment), biasesView(moment), clausesView(moment), progressView(moment, "Largest change in each iteration", ["Sweep"]), logView(moment)];
    default:
      return [...ownViews(moment), logView(moment), clausesView(moment), ...(run.steps.some((step) => step.set) ? [trailView(moment)] : [])];
  }
};

/** @type {(moment: Moment) => HTMLElement[]} */
const viewsOfStep = (moment) => {
  const { run } = moment;
  if (run.kind === "race") {
    return [timelineView(moment), planView(moment), featuresView(moment), countsView(moment)];
  }
  const legend = LESSON.legend.length > 0 ? [legendView()] : [];
  if (LESSON.problem) {
    return [...optimiseViews(moment, LESSON.problem), ...legend, countsView(moment)];
  }
  const charts = run.cut || !LESSON.clauses ? run.charts.map((chart) => chartView(chart, "Over the whole run.")) : [];
  if (LESSON.clauses) {
    return [...detailViews(moment), ...legend, countsView(moment), ...charts];
  }
  const size = `${briefly(LESSON.variables)} variables and ${briefly(LESSON.clause_count)} clauses`;
  return [view("Summary", "", `With ${size}, the formula is too large to draw.`), ...ownViews(moment), ...charts, countsView(moment), logView(moment)];
};

/** @type {(moment: Moment) => HTMLElement[]} */
const viewsOf = (moment) => [...(moment.hasEnded && moment.run.solution ? [wholeSolutionView(moment.run.solution)] : []), ...viewsOfStep(moment)];

/** @type {(moment: Moment) => Child[]} */
const sentenceOf = ({ run, step, hasEnded }) => {
  if (hasEnded) {
    return [html("b", "", "End"), (run.cut ? `The narration is cut after ${run.steps.length} steps, and the run went on. ` : "") + run.ending];
  }
  return step ? [html("b", "", step.title || step.rule), step.text] : [html("b", "", "Ready"), "Press Play, or step with the arrow keys."];
};

/** @type {(run: Run) => HTMLElement} */
const headingOf = (run) => {
  const counted = ["decisions", "conflicts", "flips", "cores", "queries"].filter((name) => name in run.counts);
  /** @type {(count: number, plural: string) => string} */
  const inWords = (count, plural) => `${briefly(count)} ${count === 1 ? plural.replace(/ies$/, "ys").slice(0, -1) : plural}`;
  const work = counted.length > 0 ? counted.map((name) => inWords(run.counts[name], name)).join(", ")
    : (run.cut ? "more than " : "") + inWords(run.steps.length, "steps");
  return html("h2", "", run.engine, html("small", "", `${work}; ${run.verdict || run.status.toLowerCase()}`));
};
