// Joins the form, the engines, the player and the link.

/** `generated` has the parameters of the generated formula in the editor.
 * @type {{ shown: Experiment | null, position: number, generated: string, jobs: number }} */
const session = { shown: null, position: 0, generated: "", jobs: 0 };

// Browsers take addresses of a megabyte or two.
const LONGEST_LINK = 500000;

/** @type {(experiment: Experiment) => Experiment} */
const withoutChoices = (experiment) =>
  ({ ...experiment, contestants: experiment.contestants.map(({ engine }) => ({ engine, decisions: [], flips: [] })) });

/** Whether the steps on the page are those of the form. */
const showsTheForm = () => session.shown !== null && fragmentOf(readForm(), 0) === fragmentOf(withoutChoices(session.shown), 0);

/** A lesson's engines start with its decisions, for as long as the formula is the lesson's.
 * @type {() => Experiment} */
const experimentInForm = () => {
  const form = readForm();
  const sample = currentSample();
  /** @type {(formula: string) => string} */
  const words = (formula) => formula.trim().split(/\s+/).join(" ");
  const dictated = sample && words(sample.formula) === words(form.formula) ? experimentOf(sample).contestants : [];
  return { ...form, contestants: form.contestants.map((own) => dictated.find(({ engine }) => engine === own.engine) || own) };
};

/** Puts what the form holds into the address, with the step if it has been run. Returns whether that fits.
 * @type {() => boolean} */
const updateAddress = () => {
  const fragment = session.shown && showsTheForm() ? fragmentOf(session.shown, session.position) : fragmentOf(experimentInForm(), 0);
  const fits = fragment.length <= LONGEST_LINK;
  setFragment(fits ? fragment : "");
  return fits;
};

const updateAddressSoon = throttled(updateAddress);

const PLAYER = createPlayer(byId("toolbar"), byId("runs"), (position) => {
  session.position = position;
  updateAddressSoon();
});
/** Does `job`, which a later one may stop and replace.
 * @type {(job: () => Promise<void>) => Promise<void>} */
const perform = async (job) => {
  const number = (session.jobs += 1);
  stopEngines();
  say("Running…");
  fieldOf("stop").disabled = false;
  byId("runs").setAttribute("aria-busy", "true");
  await job().catch((failure) => number === session.jobs && showFailure(failure));
  if (number === session.jobs) {
    if (document.activeElement === byId("stop")) {
      byId("run").focus();
    }
    fieldOf("stop").disabled = true;
    byId("runs").setAttribute("aria-busy", "false");
  }
};

/** The steps stay those of the last run until the next has ended, so the page says when they are.
 * @type {(stale: boolean) => void} */
const markStale = (stale) => {
  byId("stale").hidden = !stale || !session.shown;
};

/** Runs the engines, and shows them at the position that `place` picks.
 * @type {(experiment: Experiment, place: (runs: Run[]) => number) => Promise<void>} */
const present = async (experiment, place) => {
  /** @type {Track[]} */
  const tracks = [];
  const warnings = new Set();
  for (const [index, contestant] of experiment.contestants.entries()) {
    const explained = await explainContestant(experiment, contestant);
    const track = { lesson: explained.lesson, run: explained.lesson.runs[0] };
    const tools = takeOverTools(track, contestant, (...change) => rerun(experiment, index, ...change));
    tracks.push({ ...track, tools });
    explained.warnings.forEach((warning) => warnings.add(readable(warning)));
  }
  session.shown = experiment;
  byId("stage").hidden = false;
  byId("notice").textContent = "";
  say([...warnings].join("\n"));
  markStale(!showsTheForm());
  PLAYER.load(tracks, place(tracks.map(({ run }) => run)));
};

/** The student has taken over the engine `index`, or undone that.
 * @type {(experiment: Experiment, index: number, changed: Contestant, position: number, chosen: boolean) => Promise<void>} */
const rerun = (experiment, index, changed, position, chosen) =>
  perform(async () => {
    const contestants = experiment.contestants.map((contestant, place) => (place === index ? changed : contestant));
    await present({ ...experiment, contestants }, (runs) => {
      const run = runs[index];
      const step = choicesOf(run)[changed.decisions.length + changed.flips.length - 1];
      if (!chosen) {
        return position;
      }
      if (step === undefined || !run.steps[step].dictated) {
        byId("notice").textContent = `Your choice did not come up: ${run.engine} searches differently when it takes dictation.`;
        return position;
      }
      if (step + 1 !== position) {
        byId("notice").textContent = `Your choice is step ${step + 1}: ${run.engine} takes other steps before it when it takes dictation.`;
      }
      return step + 1;
    });
    const next = byId("runs").children[index].querySelector(".take-over button:not([hidden])");
    (next instanceof HTMLElement ? next : byId("forward")).focus({ preventScroll: true });
  });

const runForm = () =>
  perform(async () => {
    if (SOURCE.shown.startsWith("family") && session.generated !== JSON.stringify(readParameters())) {
      await generateIntoForm();
    }
    await present(experimentInForm(), () => 0);
    byId("forward").focus({ preventScroll: true });
    if (!byId("message").textContent) {
      byId("results").scrollIntoView();
    }
  });

/** @type {(experiment: Experiment, position: number) => Promise<void>} */
const openExperiment = (experiment, position) => {
  fillForm(experiment);
  markStale(true);
  return present(experiment, () => position);
};

/** A lesson keeps enough steps to reach its end.
 * @type {(sample: Sample) => Experiment} */
const experimentOf = ({ formula, format, engines, decisions, settings, question }) => ({
  ...USUAL_OPTIONS, formula, format, settings, ...(question ? { steps: "5000" } : {}),
  contestants: engines.map((engine) => ({ engine, decisions: decisions.map((literal) => ({ literal, own: true })), flips: [] })),
});

const generateIntoForm = async () => {
  const values = readParameters();
  const { text } = await askEngines("generate", { family: SOURCE.shown.split(" ")[1], values });
  keepEdits();
  session.generated = JSON.stringify(values);
  fillForm({ ...readForm(), ...NO_QUESTION, formula: text });
  markStale(true);
};

const generateFormula = () =>
  perform(async () => {
    await generateIntoForm();
    await present(readForm(), () => 0);
  });

/** Goes from a lesson's first formula to its second, or back. */
const switchFormula = () =>
  perform(async () => {
    const sample = currentSample();
    if (sample && sample.second) {
      const { text } = await askEngines("generate", sample.second);
      const isBack = fieldOf("formula").value === text;
      keepEdits();
      showLesson(sample, !isBack);
      await openExperiment({ ...experimentOf(sample), ...(isBack ? {} : { formula: text, steps: USUAL_OPTIONS.steps, seconds: "10" }) }, 0);
    }
  });

const openSource = () => {
  showSource(fieldOf("source").value);
  const [kind, name] = SOURCE.shown.split(" ");
  if (kind === "family") {
    session.generated = "";
    generateFormula();
    return;
  }
  const experiment = kind === "sample" ? experimentOf(SAMPLES[Number(name)]) : kind === "kept" ? SOURCE.kept[Number(name)] : SOURCE.own;
  if (experiment.formula) {
    perform(() => openExperiment(experiment, 0));
  } else {
    fillForm(experiment);
    markStale(true);
    updateAddressSoon();
  }
};

const followAddress = () => {
  const link = readFragment(window.location.hash);
  if (!link || !link.experiment.formula) {
    fieldOf("source").value = "sample 0";
    openSource();
    return;
  }
  const sample = SAMPLES.findIndex(({ formula }) => formula === link.experiment.formula);
  if (sample >= 0) {
    showSource(`sample ${sample}`);
  } else {
    adoptFormula(link.experiment);
  }
  perform(async () => {
    await openExperiment(link.experiment, link.position);
    if (!link.whole) {
      say("This link names no step, so it may have been cut short. Check the end of the formula.");
    } else if (link.position > 0) {
      byId("stage").scrollIntoView();
    }
  });
};
const copyLink = async () => {
  const label = byId("copied");
  const shownFor = 4000;
  try {
    if (updateAddress()) {
      await navigator.clipboard.writeText(window.location.href);
      label.textContent = "Copied.";
    } else {
      label.textContent = "This formula is too long for a link.";
    }
  } catch {
    label.textContent = "Copy the link from the address bar.";
  }
  window.setTimeout(() => label.replaceChildren(), shownFor);
};

const openFile = async () => {
  const [file] = fieldOf("file").files || [];
  if (!file) {
    return;
  }
  const text = await file.text();
  fieldOf("file").value = "";
  if (text.includes("\0")) {
    say(`Error: ${file.name} is not text. If it is compressed, unpack it first.`, "error");
    return;
  }
  EDITOR.setText(text);
  fieldOf("format").value = (/\.(expr|col|opb|wbo|wcnf)$/.exec(file.name.toLowerCase()) || ["", ""])[1];
  adoptFormula(readForm());
  markStale(true);
  await runForm();
};

const listenToControls = () => {
  const area = fieldOf("formula");
  for (const [id, action] of Object.entries({ setup: runForm, generator: generateFormula })) {
    byId(id).addEventListener("submit", (event) => {
      event.preventDefault();
      action();
    });
  }
  // A text that takes the place of a whole example is a new formula, and has a format of its own.
  let replacesExample = false;
  area.addEventListener("beforeinput", () => {
    replacesExample = /^(sample|family)/.test(SOURCE.shown) && area.selectionStart === 0 && area.selectionEnd === area.value.length;
  });
  byId("setup").addEventListener("input", ({ target }) => {
    if (target === area && replacesExample) {
      fieldOf("format").value = "";
      fieldOf("steps").value = USUAL_OPTIONS.steps;
      fieldOf("seconds").value = USUAL_OPTIONS.seconds;
      replacesExample = false;
      adoptFormula(readForm());
    }
    noteEditing(target === area);
    showSummaries();
    markStale(!showsTheForm());
    updateAddressSoon();
  });
  byId("generator").addEventListener("input", () => markStale(true));
  byId("second").addEventListener("click", switchFormula);
byId("source").addEventListener("change", openSource);
  byId("open").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", openFile);
  byId("stop").addEventListener("click", () => stopEngines());
  byId("copy").addEventListener("click", copyLink);
  window.addEventListener("hashchange", followAddress);
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      stopEngines();
    } else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      runForm();
    }
  });
};

askEngines("catalogue", {}).then((catalogue) => {
  SOURCE.families = catalogue.families;
  listCatalogue(catalogue);
  listenToControls();
  fieldOf("controls").disabled = false;
  followAddress();
}, showFailure);
