// An experiment and a step as the fragment of an address, which a browser sends to no server.
/* exported NO_QUESTION, USUAL_OPTIONS, fragmentOf, readFragment */

// The options that belong to one formula, and those that suit any.
const NO_QUESTION = { format: "", valid: "", bound: "", colors: "", relaxed: "" };
const USUAL_OPTIONS = { ...NO_QUESTION, settings: "", seed: "0", steps: "2000", seconds: "1" };

/** A choice that is not the student's own has a star before it.
 * @type {(script: Dictation[]) => string} */
const scriptText = (script) => script.map(({ literal, own }) => (own ? literal : `*${literal}`)).join(" ");

/** @type {(text: string | null) => Dictation[]} */
const readScript = (text) =>
  (text || "").split(/[ ,]/).filter(Boolean).map((word) => ({ literal: word.replace(/^\*/, ""), own: !word.startsWith("*") }));

/** The formula comes before the step, so a link that was cut short can be told from a whole one.
 * @type {(experiment: Experiment, position: number) => string} */
const fragmentOf = (experiment, position) => {
  const fields = new URLSearchParams({ engines: experiment.contestants.map(({ engine }) => engine).join(" ") });
  experiment.contestants.forEach(({ decisions, flips }, index) => {
    for (const [name, text] of [["decide", scriptText(decisions)], ["flip", scriptText(flips)]]) {
      if (text) {
        fields.set(`${name}${index + 1}`, text);
      }
    }
  });
  for (const [name, usual] of Object.entries(USUAL_OPTIONS)) {
    const value = experiment[/** @type {keyof USUAL_OPTIONS} */ (name)];
    if (value !== usual) {
      fields.set(name, value);
    }
  }
  fields.set("formula", experiment.formula);
  fields.set("step", String(position));
  return `#${fields}`;
};

/** Null if the fragment has no formula.
 * @type {(fragment: string) => { experiment: Experiment, position: number, whole: boolean } | null} */
const readFragment = (fragment) => {
  const fields = new URLSearchParams(fragment.slice(1));
  const formula = fields.get("formula");
  if (formula === null) {
    return null;
  }
  const contestants = (fields.get("engines") || "").split(/[ ,]/).slice(0, 2).map((engine, index) => ({
    engine,
    decisions: readScript(fields.get(`decide${index + 1}`)),
    flips: readScript(fields.get(`flip${index + 1}`)),
  }));
  const options = Object.fromEntries([...fields].filter(([name]) => Object.keys(USUAL_OPTIONS).includes(name)));
  return {
    experiment: { ...USUAL_OPTIONS, ...options, formula, contestants },
    position: Math.floor(Number(fields.get("step"))) || 0,
    whole: fields.has("step"),
  };
};
