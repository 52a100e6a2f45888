export default {
  extends: ["stylelint-config-recommended"],
  plugins: ["stylelint-use-logical"],
  reportNeedlessDisables: true,
  rules: {
    // Left and right must follow the language. Heights and widths are the same in all of ours.
    "csstools/use-logical": ["always", { except: [/width$/, /height$/, /top/, /bottom/] }],
    // It goes by the last part of a selector, so it pairs rules that never meet on one element.
    "no-descending-specificity": null,
  },
  overrides: [
    {
      // The hall display is written for Chromium 53, on televisions of 2018.
      files: ["../../static/display/{display,layouts,steps}.css"],
      rules: {
        "csstools/use-logical": null,
        "property-disallowed-list": [/^grid/, /gap$/, /^inset/, /-(inline|block)/, /^(inline|block)-/, "aspect-ratio"],
        "declaration-property-value-disallowed-list": { display: [/grid/, "contents"] },
        "function-disallowed-list": ["min", "max", "clamp", "color-mix"],
        "selector-pseudo-class-disallowed-list": ["is", "where", "has", "focus-visible"],
      },
    },
  ],
};
