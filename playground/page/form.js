// The form in which an experiment is set up: reading it, filling it, and its lists.
/* exported byId, fieldOf, EDITOR, SAMPLES, readForm, fillForm, listCatalogue, showSummaries, showParameters, readParameters, showLesson */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(id: string) => HTMLInputElement} */
const fieldOf = (id) => /** @type {HTMLInputElement} */ (byId(id));

const EDITOR = createEditor(/** @type {HTMLTextAreaElement} */ (byId("formula")), byId("gutter"), byId("spot"));

/** @type {Sample[]} */
const SAMPLES = JSON.parse(byId("samples").innerHTML);

const ENGINE_FIELDS = ["engine1", "engine2"];
const NO_ENGINE = "none";

/** @type {() => Experiment} */
const readForm = () => {
  const options = Object.fromEntries(Object.keys(USUAL_OPTIONS).map((id) => [id, fieldOf(id).value.trim()]));
  const engines = ENGINE_FIELDS.map((id) => fieldOf(id).value).filter((engine) => engine !== NO_ENGINE);
  const contestants = engines.map((engine) => ({ engine, decisions: [], flips: [] }));
  return { ...USUAL_OPTIONS, ...options, formula: fieldOf("formula").value, contestants };
};

const showSummaries = () => {
  for (const id of ENGINE_FIELDS) {
    const [chosen] = /** @type {HTMLSelectElement} */ (byId(id)).selectedOptions;
    byId(`${id}-summary`).textContent = chosen ? chosen.title : "";
  }
};

/** @type {(experiment: Experiment) => void} */
const fillForm = ({ formula, contestants, ...options }) => {
  EDITOR.setText(formula);
  for (const [id, value] of Object.entries(options)) {
    fieldOf(id).value = value;
  }
  if (options.valid || options.bound || options.colors || options.relaxed || options.settings) {
    byId("options").setAttribute("open", "");
  }
  ENGINE_FIELDS.forEach((id, index) => (fieldOf(id).value = contestants[index] ? contestants[index].engine : NO_ENGINE));
  showSummaries();
};

/** @type {(label: string, options: HTMLOptionElement[]) => HTMLElement} */
const optionGroup = (label, options) => Object.assign(html("optgroup", "", ...options), { label });

/** The values in the list of sources are "sample N" and "family NAME".
 * @type {(catalogue: Calls["catalogue"]["answer"]) => void} */
const listCatalogue = ({ version, engines, methods, families }) => {
  /** @type {(list: Described[]) => HTMLOptionElement[]} */
  const described = (list) => list.map(({ name, summary }) => Object.assign(new Option(name, name), { title: summary }));
  /** @type {(asks: boolean) => HTMLOptionElement[]} */
  const samples = (asks) => SAMPLES.flatMap(({ title, question }, index) => (Boolean(question) === asks ? new Option(title, `sample ${index}`) : []));
  const race = { name: "auto", summary: "a race of the engines that suit the formula" };
  for (const id of ENGINE_FIELDS) {
    byId(id).append(
      optionGroup("For formulas", described([...engines, race])),
      optionGroup("For MaxSAT, pseudo-Boolean problems and graphs", described(methods.filter(({ name }) => engines.every((engine) => engine.name !== name)))));
  }
  byId("source").append(
    optionGroup("Lessons", samples(true)),
    optionGroup("Examples of other formats", samples(false)),
    optionGroup("Generators", families.map(({ name }) => new Option(name, `family ${name}`))));
  byId("version").textContent = version;
};

/** The sizes to start from, where those of `satfolio gen` are too large to draw.
 * @type {Record<string, Record<string, string>>} */
const DRAWABLE_SIZES = {
  uniform: { vars: "20" },
  planted: { vars: "20" },
  pigeonhole: { holes: "4" },
  tseitin: { vertices: "6" },
  parity: { vars: "12", equations: "12" },
  chessboard: { side: "4" },
  ordering: { size: "4" },
  coloring: { vertices: "10", edges: "18" },
  queens: { size: "5" },
  factoring: { product: "15" },
  "adder-miter": { bits: "3" },
  "multiplier-miter": { bits: "2" },
  "circuit-miter": { gates: "12", inputs: "4" },
};

/** @type {(family: Family | undefined) => void} */
const showParameters = (family) => {
  byId("generator").hidden = !family;
  if (!family) {
    return;
  }
  const sizes = DRAWABLE_SIZES[family.name] || {};
  byId("family-summary").textContent = family.summary;
  byId("parameters").replaceChildren(...family.parameters.map(({ name, usual, help }) => {
    const value = sizes[name] || (name === "clauses" ? "" : usual);
    return html("label", "", name, Object.assign(document.createElement("input"), { name, value, inputMode: "numeric" }), html("small", "", help === name ? "" : help));
  }));
};

/** @type {() => Record<string, string>} */
const readParameters = () => Object.fromEntries([...byId("parameters").querySelectorAll("input")].map(({ name, value }) => [name, value.trim()]));

/** @type {(sample: Sample | undefined, showsSecond?: boolean) => void} */
const showLesson = (sample, showsSecond = false) => {
  byId("lesson").hidden = !sample || !sample.question;
  byId("introduction").textContent = sample ? sample.introduction : "";
  byId("second").hidden = !sample || !sample.second;
  byId("second").textContent = showsSecond ? "Back to the first formula" : "Run the second formula";
byId("question").textContent = sample ? sample.question : "";
  byId("answer").textContent = sample ? sample.answer : "";
  byId("reveal").removeAttribute("open");
};
