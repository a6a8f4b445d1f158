// The state of a run after a number of its steps.
/* exported momentOf, truthOf, latest, stepOf */

/** @type {(moment: Moment, step: Step) => void} */
const apply = (moment, step) => {
  const { trail } = moment;
  const level = step.level || 0;
  if (step.rule === "Start") {
    trail.clear();
    moment.learned = [];
  } else if (step.rule === "Release") {
    trail.delete(Math.abs(step.literal || 0));
  } else if (step.rule === "Backjump" || step.rule === "Restart") {
    for (const [variable, assignment] of trail) {
      if (assignment.level > level) {
        trail.delete(variable);
      }
    }
  } else if ((step.rule === "Learn" || step.rule === "Derive") && step.clause) {
    moment.learned.push(step.clause);
  }
  for (const literal of step.set || []) {
    const forced = Boolean(step.forced);
    trail.set(Math.abs(literal), { literal, level, decided: step.rule === "Decide" && !forced, forced, reason: step.clause || [] });
  }
  if (step.rule === "Conflict") {
    moment.analysis = [step];
  } else if (["Resolve", "Learn", "Fail"].includes(step.rule)) {
    moment.analysis.push(step);
  } else {
    moment.analysis = [];
  }
};

/** @type {(run: Run, position: number) => Moment} */
const momentOf = (run, position) => {
  const past = run.steps.slice(0, position);
  /** @type {Moment} */
  const moment = { run, past, step: past[past.length - 1], trail: new Map(), learned: [], analysis: [], hasEnded: position > run.steps.length };
  for (const step of past) {
    apply(moment, step);
  }
  return moment;
};

/** At the end the model counts, since the steps need not show how it came about.
 * @type {(moment: Moment, literal: number) => "true" | "false" | "free"} */
const truthOf = (moment, literal) => {
  const modelled = moment.hasEnded && moment.run.model && moment.run.model[Math.abs(literal) - 1];
  if (modelled) {
    return modelled === literal ? "true" : "false";
  }
  const assignment = moment.trail.get(Math.abs(literal));
  if (!assignment) {
    return "free";
  }
  return assignment.literal === literal ? "true" : "false";
};

/** The last step so far that is wanted, or else an empty one.
 * @type {(moment: Moment, wanted: (step: Step) => unknown) => Step} */
const latest = (moment, wanted) => [...moment.past].reverse().find(wanted) || { rule: "", text: "" };

/** @type {(moment: Moment) => Step} */
const stepOf = (moment) => latest(moment, () => true);
