// Stepping through the rules of R and the erasure of bad pairs.

import { byId, count, make, say, sentence, typeset } from "./dom.js";

/** @import { Child } from "./dom.js" */
/** @import { Marked, Result, Steps } from "./messages.js" */

/**
 * @param {(step: number) => void} onStep
 * @returns {(steps: Result<Steps>) => void} what shows a step
 */
export function stepper(onStep) {
  const slider = byId("step", HTMLInputElement);
  const back = byId("step-back");
  const forward = byId("step-forward");
  slider.addEventListener("input", () => onStep(slider.valueAsNumber));
  for (const [control, by] of /** @type {const} */ ([[back, -1], [forward, 1]])) {
    control.addEventListener("click", () => {
      slider.valueAsNumber += by;
      onStep(slider.valueAsNumber);
    });
  }

  return (answer) => {
    say(byId("no-steps"), "Err" in answer ? sentence(answer.Err.message) : "");
    byId("stepper").hidden = "Err" in answer;
    if ("Err" in answer) return;
    const steps = answer.Ok;
    const erases = (steps.before?.letters.length ?? 0) > steps.after.letters.length;
    slider.max = String(steps.count);
    slider.valueAsNumber = steps.number;
    // Not `disabled`, which would drop the keyboard's place at either end.
    back.ariaDisabled = String(steps.number === 0);
    forward.ariaDisabled = String(steps.number === steps.count);
    byId("step-count").textContent = `${count(steps.number)} of ${count(steps.count)}`;
    byId("step-before").replaceChildren(...marked(steps.before ?? steps.after, erases));
    byId("step-change").replaceChildren(...explain(steps));
    byId("step-after").replaceChildren(...(steps.before ? marked(steps.after, false) : ["\u00a0"]));
  };
}

/**
 * @param {Marked} word
 * @param {boolean} losesEnds whether the step removes the first and the last of the changed letters
 * @returns {Child[]}
 */
function marked({ letters, changed: { start, end } }, losesEnds) {
  if (letters.length === 0) return typeset("1");
  const lost = Number(losesEnds);
  /** @type {[number, number, string | null][]} */
  const runs = [
    [0, start, null],
    [start, start + lost, "erased"],
    [start + lost, end - lost, ""],
    [end - lost, end, "erased"],
    [end, letters.length, null],
  ];
  return runs.filter(([from, to]) => from < to).flatMap(([from, to, mark]) => {
    const run = typeset(letters.slice(from, to).join(" "));
    return [...(from > 0 ? [" "] : []), ...(mark === null ? run : [make("mark", mark, ...run)])];
  });
}

/**
 * @param {Steps} steps
 * @returns {Child[]}
 */
function explain({ change, number, count: last }) {
  /** @type {(text: string) => HTMLElement} */
  const math = (text) => make("span", "math", ...typeset(text));
  const ending = number === last ? " That is the normal form." : "";
  switch (change.kind) {
    case "start":
      return [`The word as written.${ending || " Rewriting rules sort its letters, and then bad pairs are erased."}`];
    case "rule":
      return ["Apply ", math(change.rule), change.rule.includes("k") ? ", where i < k." : ".", ending];
    case "erasure":
      return [
        "Erase the bad pair ", math(`x${change.index}`), ", ", math(`x${change.index}^-1`), ", which has no ",
        math(`x${change.index + 1}`), " or its inverse inside, and lower every index between by 1.", ending,
      ];
  }
}
