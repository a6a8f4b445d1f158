// Chooses the views of each run, and moves through the steps.

/** @type {(moment: Moment) => HTMLElement[]} */
const detailViews = (moment) => {
  const { run } = moment;
  const hasScores = run.steps.some((step) => step.scores);
  switch (run.kind) {
    case "tree":
      return [treeView(moment), clausesView(moment), hasScores ? vectorsView(moment) : trailView(moment),
        ...(run.engine === "stamm" ? [componentsView(moment)] : [])];
    case "learning":
      return [implicationView(moment), clausesView(moment), resolutionView(moment), trailView(moment), activitiesView(moment)];
    case "walk":
      return [progressView(moment, "Falsified clauses", ["Start", "GreedyFlip", "RandomFlip"]), clausesView(moment), candidatesView(moment)];
    case "survey":
      return [factorView(moment), biasesView(moment), clausesView(moment), progressView(moment, "Largest change in each sweep", ["Sweep"]), logView(moment)];
    default:
      return [logView(moment), clausesView(moment), ...(run.steps.some((step) => step.set) ? [trailView(moment)] : [])];
  }
};

/** @type {(moment: Moment) => HTMLElement[]} */
const viewsOf = (moment) => {
  const { run } = moment;
  if (run.kind === "race") {
    return [timelineView(moment), planView(moment), featuresView(moment), countsView(moment)];
  }
  const charts = run.cut || !LESSON.clauses ? run.charts.map((chart) => chartView(chart, "Over the whole run.")) : [];
  if (LESSON.clauses) {
    return [...detailViews(moment), countsView(moment), ...charts];
  }
  const size = `${briefly(LESSON.variables)} variables and ${briefly(LESSON.clause_count)} clauses`;
  return [view("Summary", "", `With ${size}, the formula is too large to draw.`), ...charts, countsView(moment), logView(moment)];
};

/** @type {(moment: Moment, position: number) => Child[]} */
const sentenceOf = ({ run, step }, position) => {
  if (position > run.steps.length) {
    return [html("b", "", "End"), (run.cut ? `The story is cut after ${run.steps.length} steps, and the run went on. ` : "") + run.ending];
  }
  return step ? [html("b", "", step.rule), step.text] : [html("b", "", "Ready"), "Press Play, or step with the arrow keys."];
};

/** @type {(id: string) => HTMLInputElement} */
const control = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

// One position past the longest run's steps shows the endings.
const END = Math.max(...LESSON.runs.map((run) => run.steps.length)) + 1;

const PANELS = LESSON.runs.map((run) => {
  const sentence = html("p", "sentence");
  const views = html("div", "views");
  const work = `${run.cut ? "more than " : ""}${briefly(run.steps.length)} steps, ${briefly(run.counts.ticks)} ticks`;
  sentence.setAttribute("aria-live", "polite");
  control("runs").append(html("article", "", html("h2", "", run.engine, html("small", "", `${work}; ${run.status.toLowerCase()}`)), sentence, views));
  return { run, sentence, views };
});

const player = { position: 0, timer: 0 };

/** @type {(wanted: number) => void} */
const show = (wanted) => {
  player.position = Math.max(0, Math.min(END, wanted));
  control("scrub").value = String(player.position);
  control("position").value = player.position === END ? "the end" : `step ${player.position} of ${END - 1}`;
  for (const { run, sentence, views } of PANELS) {
    const moment = momentOf(run, player.position);
    const scrolled = [...views.querySelectorAll(".content")].map((content) => content.scrollTop);
    sentence.replaceChildren(...sentenceOf(moment, player.position));
    views.replaceChildren(...viewsOf(moment));
    views.querySelectorAll(".content").forEach((content, index) => {
      const current = content.querySelector(".current");
      content.scrollTo(content.scrollWidth, current instanceof HTMLElement ? current.offsetTop - content.clientHeight / 2 : scrolled[index]);
    });
  }
};

/** @type {(playing: boolean) => void} */
const setPlaying = (playing) => {
  window.clearInterval(player.timer);
  control("play").textContent = playing ? "Pause" : "Play";
  player.timer = playing ? window.setInterval(() => (player.position < END ? show(player.position + 1) : setPlaying(false)), 700) : 0;
};

const CONFLICTS = LESSON.runs.flatMap((run) => run.steps.flatMap((step, index) => (step.rule === "Conflict" ? index + 1 : [])));

/** @type {(position: number) => void} */
const jump = (position) => {
  setPlaying(false);
  show(position);
};

/** @type {Record<string, () => void>} */
const ACTIONS = {
  first: () => jump(0),
  back: () => jump(player.position - 1),
  forward: () => jump(player.position + 1),
  last: () => jump(END),
  conflict: () => jump(Math.min(END, ...CONFLICTS.filter((position) => position > player.position))),
  earlierConflict: () => jump(Math.max(0, ...CONFLICTS.filter((position) => position < player.position))),
  play: () => {
    show(player.position === END ? 0 : player.position);
    setPlaying(player.timer === 0);
  },
};

/** @type {Record<string, string>} */
const KEYS = { Home: "first", ArrowLeft: "back", ArrowRight: "forward", End: "last", c: "conflict", C: "earlierConflict", " ": "play" };

for (const button of document.querySelectorAll("button")) {
  button.addEventListener("click", ACTIONS[button.id]);
}
document.addEventListener("keydown", (event) => {
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  if (event.key in KEYS && !pressesButton && !event.ctrlKey && !event.altKey && !event.metaKey) {
    event.preventDefault();
    ACTIONS[KEYS[event.key]]();
  }
});
control("conflict").disabled = CONFLICTS.length === 0;
control("scrub").max = String(END);
control("scrub").addEventListener("input", () => jump(Number(control("scrub").value)));

/** A link can name a step, as in page.html#12.
 * @type {() => void} */
const followLink = () => jump(Math.floor(Number(window.location.hash.slice(1))) || 0);
window.addEventListener("hashchange", followLink);
followLink();
