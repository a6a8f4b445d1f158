// Moves through the steps of runs that stand side by side, for `explain --html` and the playground.
/* exported createPlayer, playEmbedded, setFragment, throttled */

/** Each is an action's name, its key, what its button says, and what it does.
 * @type {[Move, string, string, string][]} */
const MOVES = [
  ["first", "Home", "|<", "First step (Home)"],
  ["back", "ArrowLeft", "Back", "Step back (Left arrow)"],
  ["play", " ", "Play", "Play or pause (Space)"],
  ["forward", "ArrowRight", "Step", "Step forward (Right arrow)"],
  ["conflict", "c", "Next conflict", "Next conflict (C); the one before (Shift+C)"],
  ["last", "End", ">|", "Last step (End)"],
  ["earlierConflict", "C", "", ""],
];

/** Whether the focused element needs the key for itself. On the player's buttons, Enter presses and Space plays.
 * @type {(event: KeyboardEvent) => boolean} */
const isForTheTarget = ({ key, target }) => {
  if (!(target instanceof Element)) {
    return false;
  }
  if (target.matches(".content")) {
    return key.startsWith("Arrow") && target.scrollWidth > target.clientWidth;
  }
  return target.matches(`textarea, select, input:not([type=range])${key === " " ? ", button:not(.move), summary" : ""}`);
};

/** @type {(fragment: string) => void} */
const setFragment = (fragment) => window.history.replaceState(null, "", window.location.href.split("#")[0] + fragment);

/** Browsers refuse to change the address as often as a held key steps. The first call counts at once, and the last soon.
 * @type {(action: () => unknown) => () => void} */
const throttled = (action) => {
  const pause = 350;
  let [isPausing, isOwed] = [false, false];
  const call = () => {
    isOwed = isPausing;
    if (!isPausing) {
      isPausing = true;
      action();
      window.setTimeout(() => {
        isPausing = false;
        if (isOwed) {
          call();
        }
      }, pause);
    }
  };
  return call;
};

/** Scrolls to what the step is about, unless that is in view. Only a picture goes sideways, so a table keeps its first column.
 * @type {(content: Element) => void} */
const revealCurrent = (content) => {
  const current = content.querySelector("[aria-current]");
  if (!current) {
    return;
  }
  const [part, frame] = [current.getBoundingClientRect(), content.getBoundingClientRect()];
  if (part.top < frame.top || part.bottom > frame.top + content.clientHeight) {
    content.scrollTop += part.top - frame.top - Math.max(0, content.clientHeight - part.height) / 2;
  }
  if (current instanceof SVGElement && (part.left < frame.left || part.right > frame.left + content.clientWidth)) {
    content.scrollLeft += part.left - frame.left - (content.clientWidth - part.width) / 2;
  }
};

/** The new views take over the scrolling and the focus from those with their titles.
 * @type {(holder: Element, views: HTMLElement[]) => void} */
const replaceViews = (holder, views) => {
  const contents = () => /** @type {HTMLElement[]} */ ([...holder.querySelectorAll(".content")]);
  const before = new Map(contents().map((content) =>
    [content.ariaLabel, { left: content.scrollLeft, top: content.scrollTop, hasFocus: content === document.activeElement }]));
  holder.replaceChildren(...views);
  for (const content of contents()) {
    const { left = 0, top = 0, hasFocus = false } = before.get(content.ariaLabel) || {};
    if (hasFocus || content.scrollWidth > content.clientWidth || content.scrollHeight > content.clientHeight) {
      content.tabIndex = 0;
    }
    content.scrollTo(left, top);
    revealCurrent(content);
    if (hasFocus) {
      content.focus({ preventScroll: true });
    }
  }
};
/** @type {(actions: Record<Move, () => void>) => HTMLButtonElement[]} */
const moveButtons = (actions) =>
  MOVES.filter(([, , label]) => label).map(([move, , label, title]) => {
    const button = Object.assign(document.createElement("button"), { id: move, className: "move", title, textContent: label, onclick: actions[move] });
    if (label.includes("|")) {
      button.setAttribute("aria-label", title);
    }
    return button;
  });

/** Returns the article of a run, and the function that draws it at a position.
 * @type {(track: Track) => { article: HTMLElement, draw: (position: number) => void }} */
const panelOf = ({ lesson, run, tools }) => {
  const sentence = html("p", "sentence");
  const views = html("div", "views");
  views.dataset.engine = run.engine;
  sentence.setAttribute("aria-live", "polite");
  LESSON = lesson;
  const article = html("article", "", headingOf(run), sentence, tools ? tools.element : "", views);
  /** @type {(position: number) => void} */
  const draw = (position) => {
    LESSON = lesson;
    const moment = momentOf(run, position);
    sentence.replaceChildren(...sentenceOf(moment));
    replaceViews(views, viewsOf(moment));
if (tools) {
      tools.draw(position);
    }
  };
  return { article, draw };
};

/** Adds its controls to `toolbar`, and shows the runs in `stage`.
 * @type {(toolbar: Element, stage: Element, moved: (position: number) => void) => Player} */
const createPlayer = (toolbar, stage, moved) => {
  const millisecondsPerStep = 700;
  const scrub = Object.assign(document.createElement("input"), { id: "scrub", type: "range", min: "0", value: "0" });
  const counter = Object.assign(document.createElement("output"), { id: "position" });
  scrub.setAttribute("aria-label", "Step");
  /** @type {ReturnType<typeof panelOf>[]} */
  let panels = [];
  /** @type {number[]} */
  let conflicts = [];
  let position = 0;
  let end = 0; // One position past the longest run's steps shows the endings.
  let timer = 0;

  /** @type {(move: Move) => HTMLButtonElement} */
  const buttonOf = (move) => /** @type {HTMLButtonElement} */ (toolbar.querySelector(`#${move}`));

  /** @type {(wanted: number) => void} */
  const show = (wanted) => {
    position = Math.max(0, Math.min(end, wanted));
    scrub.value = String(position);
    counter.value = position === end ? "the end" : `step ${position} of ${end - 1}`;
    panels.forEach(({ draw }) => draw(position));
    moved(position);
  };

  /** @type {(playing: boolean) => void} */
  const setPlaying = (playing) => {
    window.clearInterval(timer);
    buttonOf("play").textContent = playing ? "Pause" : "Play";
    timer = playing ? window.setInterval(() => (position < end ? show(position + 1) : setPlaying(false)), millisecondsPerStep) : 0;
  };

  /** @type {(wanted: number) => void} */
  const jump = (wanted) => {
    setPlaying(false);
    show(wanted);
  };

  /** @type {Record<Move, () => void>} */
  const actions = {
    first: () => jump(0),
    back: () => jump(position - 1),
    forward: () => jump(position + 1),
    last: () => jump(end),
    conflict: () => jump(conflicts.find((conflict) => conflict > position) || end),
    earlierConflict: () => jump(conflicts.filter((conflict) => conflict < position).pop() || 0),
    play: () => {
      show(position === end ? 0 : position);
      setPlaying(timer === 0);
    },
  };

  /** @type {Player["load"]} */
  const load = (tracks, wanted) => {
    const runs = tracks.map(({ run }) => run);
    panels = tracks.map(panelOf);
    stage.replaceChildren(...panels.map(({ article }) => article));
    end = Math.max(...runs.map((run) => run.steps.length)) + 1;
    conflicts = runs.flatMap((run) => run.steps.flatMap((step, index) => (step.rule === "Conflict" ? index + 1 : []))).sort((a, b) => a - b);
    buttonOf("conflict").disabled = conflicts.length === 0;
    scrub.max = String(end);
    jump(wanted);
  };

  toolbar.append(...moveButtons(actions), scrub, counter, html("span", "keys", "Keys: ← → Space C Home End"));
  scrub.addEventListener("input", () => jump(Number(scrub.value)));
  document.addEventListener("keydown", (event) => {
    const move = MOVES.find(([, key]) => key === event.key);
    if (move && panels.length > 0 && !isForTheTarget(event) && !event.ctrlKey && !event.altKey && !event.metaKey) {
      event.preventDefault();
      actions[move[0]]();
    }
  });
  // Firefox presses a button when Space comes up.
  toolbar.addEventListener("keyup", (event) => {
    if (event instanceof KeyboardEvent && event.key === " " && !isForTheTarget(event)) {
      event.preventDefault();
    }
  });
  return { load, jump };
};

/** Plays the runs that the page holds. The address names the step, as in page.html#12.
 * @type {() => void} */
const playEmbedded = () => {
  const [data, toolbar, stage] = ["data", "toolbar", "runs"].map((id) => /** @type {HTMLElement} */ (document.getElementById(id)));
  /** @type {Lesson} */
  const lesson = JSON.parse(data.innerHTML);
  const linked = () => Math.floor(Number(window.location.hash.slice(1))) || 0;
  let shown = 0;
  const updateAddress = throttled(() => setFragment(shown === 0 ? "" : `#${shown}`));
  const player = createPlayer(toolbar, stage, (position) => {
    shown = position;
    updateAddress();
  });
  player.load(lesson.runs.map((run) => ({ lesson, run })), linked());
  window.addEventListener("hashchange", () => player.jump(linked()));
};
