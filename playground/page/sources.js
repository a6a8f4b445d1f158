// The list of what to start from. Nothing that the student has typed leaves it.
/* exported SOURCE, currentSample, showSource, adoptFormula, noteEditing, keepEdits */

/** `shown` is "own", "kept N", "sample N" or "family NAME". `edited` is the student's change of a sample or a generated formula.
 * @type {{ shown: string, families: Family[], own: Experiment, kept: Experiment[], edited: Experiment | null }} */
const SOURCE = {
  shown: "own",
  families: [],
  own: { ...USUAL_OPTIONS, formula: "", contestants: [{ engine: "", decisions: [], flips: [] }] },
  kept: [],
  edited: null,
};

/** @type {() => Sample | undefined} */
const currentSample = () => (SOURCE.shown.startsWith("sample") ? SAMPLES[Number(SOURCE.shown.split(" ")[1])] : undefined);

/** @type {(label: string, experiment: Experiment) => void} */
const keep = (label, experiment) => {
  const number = SOURCE.kept.push(experiment);
  byId("own").after(new Option(`${label} (${number})`, `kept ${number - 1}`));
};

const keepEdits = () => {
  if (SOURCE.edited) {
    const sample = currentSample();
    keep(`Your change of ${sample ? sample.title : SOURCE.shown.split(" ")[1]}`, SOURCE.edited);
    SOURCE.edited = null;
  }
};

/** @type {(source: string) => void} */
const showSource = (source) => {
  keepEdits();
  SOURCE.shown = fieldOf("source").value = source;
  showLesson(currentSample());
  showParameters(SOURCE.families.find((family) => source === `family ${family.name}`));
};

/** A new formula of the student's own takes the place of the last, which stays in the list.
 * @type {(experiment: Experiment) => void} */
const adoptFormula = (experiment) => {
  if (SOURCE.own.formula.trim() && SOURCE.own.formula !== experiment.formula) {
    keep("Your earlier formula", SOURCE.own);
  }
  SOURCE.own = experiment;
  showSource("own");
};

/** @type {(ofFormula: boolean) => void} */
const noteEditing = (ofFormula) => {
  const [kind, number] = SOURCE.shown.split(" ");
  if (kind === "own") {
    SOURCE.own = readForm();
  } else if (kind === "kept") {
    SOURCE.kept[Number(number)] = readForm();
  } else if (ofFormula || SOURCE.edited) {
    SOURCE.edited = readForm();
  }
};
