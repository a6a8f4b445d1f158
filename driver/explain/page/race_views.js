// auto: the features, the plan and the timeline.
/* exported featuresView, planView, timelineView */

/** @type {(moment: Moment) => HTMLElement} */
const featuresView = ({ run }) =>
  view("Features", "All that the run came to measure.",
    table([], Object.entries(run.features).map(([name, value]) => [name, briefly(value)])));

/** @type {(moment: Moment) => HTMLElement} */
const planView = (moment) => {
  const { shares = {}, text = "" } = latest(moment, (step) => step.shares);
  return view("Plan", text.replace(/^.*?because/, "Because"),
    table([], Object.entries(shares).map(([engine, share]) => [engine, bar(share, `${briefly(100 * share)}%`)])));
};

/** @type {(moment: Moment) => HTMLElement} */
const timelineView = ({ run, past }) => {
  const [left, width, height] = [96, 330, 26];
  const engines = [...new Set(run.steps.flatMap((step) => step.engine || []))];
  const total = run.steps.reduce((sum, step) => sum + (step.value || 0), 0) || 1;
  const bottom = height * engines.length;
  const parts = engines.map((engine, row) => caption({ x: left - 6, y: height * (row + 0.5) }, engine, "end"));
  let x = left;
  for (const { engine, value = 0 } of past) {
    const length = (width * value) / total;
    parts.push(engine
      ? svg("rect", { x, y: height * engines.indexOf(engine) + 4, width: Math.max(length, 0.7), height: height - 8, fill: "#0072b2" })
      : svg("path", { class: "edge", "stroke-dasharray": "2 3", d: `M${x} 0V${bottom}` }));
    x += length;
  }
  parts.push(caption({ x: left, y: bottom + 12 }, "0"), caption({ x: left + width, y: bottom + 12 }, `${briefly(total)} ticks`, "end"));
  return view("Timeline of the race", "A bar is a slice of work, and a dotted line a new plan.", canvas(left + width + 8, bottom + 24, parts));
};
