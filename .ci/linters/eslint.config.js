import js from "@eslint/js";
import globals from "globals";

const SCREEN = ["static/display/**/*.js", "templates/display/**/*.js"];
const WORKERS = ["**/worker.js"];

// Methods that ES5's syntax allows, but that Chromium 53, on televisions of 2018, does not have.
const TOO_NEW_FOR_A_TELEVISION = [
  ...["padStart", "padEnd", "trimStart", "trimEnd", "replaceAll", "matchAll"],
  ...["flat", "flatMap", "findLast", "findLastIndex", "toSorted", "toReversed", "finally"],
  ...["append", "prepend", "replaceWith", "replaceChildren", "toggleAttribute"],
].map((property) => ({ property }));
for (const property of ["values", "entries", "fromEntries", "hasOwn"]) {
  TOO_NEW_FOR_A_TELEVISION.push({ object: "Object", property });
}

export default [
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: {
      eqeqeq: "error",
      // The content security policy bars code that is made from text.
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      // What users typed must stay text.
      "no-restricted-syntax": [
        "error",
        {
          selector: "AssignmentExpression[left.property.name=/^(inner|outer)HTML$/]",
          message: "Set textContent, or make nodes.",
        },
      ],
    },
  },
  {
    files: ["static/**/*.js"],
    ignores: [...SCREEN, ...WORKERS],
    languageOptions: { ecmaVersion: 2022, globals: globals.browser },
    rules: { "no-var": "error", "prefer-const": "error" },
  },
  {
    files: ["static/js/api_docs.js"],
    languageOptions: { globals: { SwaggerUIBundle: "readonly" } },
  },
  {
    files: SCREEN,
    languageOptions: {
      ecmaVersion: 5,
      sourceType: "script",
      globals: { ...globals.browser, Promise: "readonly", Waqt: "writable" },
    },
    rules: {
      "no-redeclare": ["error", { builtinGlobals: false }],
      "no-restricted-globals": ["error", "AbortController", "ResizeObserver", "structuredClone"],
      "no-restricted-properties": ["error", ...TOO_NEW_FOR_A_TELEVISION],
      // In ES5 a `catch` must name its error.
      "no-unused-vars": ["error", { caughtErrors: "none" }],
    },
  },
  { files: WORKERS, languageOptions: { globals: globals.serviceworker } },
  {
    // Django's tags are blanked, which leaves what a template sends, with each loop run once.
    files: ["templates/**/*.js"],
    processor: {
      preprocess: (text) => [text.replace(/{%.*?%}|{{.*?}}/g, (tag) => " ".repeat(tag.length))],
      postprocess: (messages) => messages.flat(),
    },
  },
  { files: ["benchmarks/**/*.js"], languageOptions: { globals: globals.node } },
];
