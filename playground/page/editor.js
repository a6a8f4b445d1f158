// The text of the formula, with numbered lines, in which a faulty place can be marked.
/* exported createEditor */

/** @type {(area: HTMLTextAreaElement, gutter: HTMLElement, spot: HTMLElement) => { setText: (text: string) => void, pointAt: (line: number, column: number) => void }} */
const createEditor = (area, gutter, spot) => {
  const follow = () => {
    gutter.scrollTo(0, area.scrollTop);
    spot.style.translate = `${-area.scrollLeft}px ${-area.scrollTop}px`;
  };

  let shown = { lines: 0, faulty: 0 };

  /** @type {(faulty?: number) => void} */
  const number = (faulty = 0) => {
    const lines = area.value.split("\n").length;
    spot.replaceChildren();
    if (lines === shown.lines && faulty === shown.faulty) {
      return;
    }
    shown = { lines, faulty };
    const numbers = Array.from({ length: lines }, (_, index) => `${index + 1}\n`);
    const mark = faulty > 0 ? html("mark", "", numbers[faulty - 1]) : "";
    gutter.replaceChildren(numbers.slice(0, Math.max(0, faulty - 1)).join(""), mark, numbers.slice(faulty).join(""), "\n\n");
    follow();
  };

  /** @type {(text: string) => void} */
  const setText = (text) => {
    area.value = text;
    area.setSelectionRange(0, 0);
    area.scrollTo(0, 0);
    number();
  };

  /** It selects nothing, which the next key would erase. The column is 0 if it is unknown.
   * @type {(wanted: number, column: number) => void} */
  const pointAt = (wanted, column) => {
    const lines = area.value.split("\n");
    const line = Math.max(1, Math.min(wanted, lines.length));
    const characters = [...lines[line - 1]];
    const before = characters.slice(0, Math.max(0, column - 1)).join("");
    const caret = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, before.length);
    area.focus();
    area.setSelectionRange(caret, caret);
    number(line);
    // An invisible copy of the text puts the mark in its place.
    const mark = html("mark", "", (column ? characters[column - 1] : lines[line - 1]) || " ");
    spot.replaceChildren("\n".repeat(line - 1) + before, mark);
    area.scrollTo(mark.offsetLeft - area.clientWidth / 2, mark.offsetTop - area.clientHeight / 2);
    follow();
  };
area.addEventListener("input", () => number());
  area.addEventListener("scroll", follow);
  number();
  return { setText, pointAt };
};
