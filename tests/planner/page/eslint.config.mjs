import js from "@eslint/js";
import globals from "globals";

// A page's scripts are joined into one, so each names what it takes from the others in a comment.
export default [
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["**/*.mjs"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
