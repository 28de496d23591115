// Lints all JavaScript but the files that tsconfig.json lists as exempt.
import js from "@eslint/js";
import globals from "globals";
import types from "./tsconfig.json" with { type: "json" };

/** @type {import("eslint").Linter.Config[]} */
export default [
  { ignores: [".venv/", "dist/", ...types.exclude] },
  js.configs.recommended,
  {
    languageOptions: { sourceType: "module", globals: { ...globals.browser, Lab: "readonly", Bokeh: "readonly", morphdom: "readonly" } },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
];
