// What the page says beside the editor, in the words of its own controls.
/* exported say, readable, showFailure */

/** @type {(text: string, kind?: "error" | "") => void} */
const say = (text, kind = "") => {
  byId("message").textContent = text;
  byId("message").className = kind;
};

// The readers name a place as formula:LINE or formula:LINE:COLUMN.
const PLACE_IN_FORMULA = /^formula:(\d+)(?::(\d+))?: /;

/** The engines speak of the command line's flags.
 * @type {Record<string, string>} */
const CONTROLS = {
  valid: "“Valid?”",
  bound: "“Cost”",
  colors: "“Colours”",
  relaxed: "“Read it anyway”",
  decide: "taking over decisions",
  flip: "taking over flips",
};

/** Text in quotes is the student's own, and stays.
 * @type {(message: string) => string} */
const readable = (message) => message
  .replace(PLACE_IN_FORMULA, (_, line, column) => `Line ${line}${column ? `, column ${column}` : ""}: `)
  .replace(/(?<!\w)'[^']*'|(?:name it \.\w+, or )?(give )?--(?:format (\w+)|([a-z]+)(?: K)?)/g, (quoted, verb = "", format, flag) => {
    if (format) {
      const option = byId("format").querySelector(`[value="${format}"]`);
      return `${verb && "choose "}the format “${option ? option.textContent : format}”`;
    }
    return flag ? `${verb && "set "}${CONTROLS[flag] || `“${flag}”`}` : quoted;
  });

/** @type {(failure: unknown) => void} */
const showFailure = (failure) => {
  if (failure instanceof Stopped) {
    say("Stopped.");
    return;
  }
  const message = failure instanceof Error ? failure.message : String(failure);
  const place = PLACE_IN_FORMULA.exec(message);
  if (/--(valid|bound|colors|relaxed)/.test(message)) {
    byId("options").setAttribute("open", "");
  }
  say(`${place ? "" : "Error: "}${readable(message)}`, "error");
  if (place) {
    EDITOR.pointAt(Number(place[1]), Number(place[2] || 0));
  }
  byId("message").scrollIntoView({ block: "nearest" });
};
