import js from "@eslint/js";
import compat from "eslint-plugin-compat";
import es from "eslint-plugin-es-x";
import globals from "globals";

const MARKUP = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe", "createContextualFragment", "srcdoc"];

export default [
  { ignores: ["site/wasm"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": ["error", ...MARKUP.map((property) => ({ property, message: "Text must stay text." }))],
    },
  },
  { files: ["site/**"], ignores: ["site/js/worker.js"], languageOptions: { globals: globals.browser } },
  // The oldest browsers are those of `browserslist` in package.json.
  { ...compat.configs["flat/recommended"], files: ["site/**"] },
  // That knows the browsers' interfaces, but not the language's own library.
  { ...es.configs["flat/restrict-to-es2023"], files: ["site/**"] },
  { files: ["site/js/worker.js"], languageOptions: { globals: globals.worker } },
  { files: ["tools/**"], languageOptions: { globals: globals.node } },
  // Tests also hold functions that run in the page.
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
