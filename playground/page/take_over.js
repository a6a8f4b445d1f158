// The controls with which a student takes over one engine.
/* exported takeOverTools */

/** @type {(label: string, action: () => void) => HTMLButtonElement} */
const actionButton = (label, action) => Object.assign(document.createElement("button"), { textContent: label, onclick: action });

/** `rerun` gets the contestant with other choices, the position to show unless the run has a new
 * choice to show, and whether it has.
 * @type {(track: Track, contestant: Contestant, rerun: (changed: Contestant, position: number, chosen: boolean) => void) => Track["tools"]} */
const takeOverTools = (track, contestant, rerun) => {
  const mostOffered = 5000;
  const { lesson, run } = track;
  const walks = run.kind === "walk";
  const prompt = html("span", "prompt");
  const variables = document.createElement("select");
  variables.setAttribute("aria-label", `The variable for ${run.engine} to ${walks ? "flip" : "decide"}`);
  let offered = -1; // The index of the step that the student may replace.

  /** @type {(label: string, sign: number) => HTMLButtonElement} */
  const chooser = (label, sign) =>
    actionButton(label, () => rerun(withChoice(contestant, run, offered, sign * Number(variables.value)), offered + 1, true));
  const choosers = walks ? [chooser("Flip", 1)] : [chooser("Set true", 1), chooser("Set false", -1)];
  const lastOwn = choicesOf(run).filter((index) => run.steps[index].dictated).pop() || 0;
  const undo = actionButton("Undo my choice", () => rerun(withoutLastChoice(contestant), lastOwn, false));
  undo.hidden = contestant.decisions.length + contestant.flips.length === 0;

  /** @type {(index: number, literal: number) => void} */
  const offer = (index, literal) => {
    const { trail } = momentOf(run, index);
    const all = Array.from({ length: Math.min(lesson.variables, mostOffered) }, (_, place) => place + 1);
    variables.replaceChildren(...all.filter((variable) => walks || !trail.has(variable))
      .map((variable) => new Option(nameOf(variable), String(variable), false, variable === Math.abs(literal))));
    // The width follows the names, and not the step, so that the buttons stay in place.
    variables.style.width = `${6 + 1.1 * Math.max(4, ...all.map((variable) => nameOf(variable).length))}ch`;
    const planned = walks ? `flips ${nameOf(Math.abs(literal))}` : `decides ${nameOf(literal)}`;
    prompt.replaceChildren(html("b", "", "Take over."), ` Step ${index + 1} ${planned}. Instead:`);
    offered = index;
  };

  /** @type {(position: number) => void} */
  const draw = (position) => {
    const next = nextChoice(track, position);
    if (typeof next === "string") {
      prompt.textContent = next;
      offered = -1;
    } else if (next.index !== offered) {
      offer(next.index, next.literal);
    }
    for (const element of [variables, ...choosers]) {
      element.hidden = offered < 0 || variables.length === 0;
    }
  };
  return { element: html("div", "take-over", prompt, html("span", "choices", variables, ...choosers, undo)), draw };
};
