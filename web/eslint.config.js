import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  // `cargo web` joins these scripts, so they share one scope.
  {
    files: ["page/*.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.browser, wasm_bindgen: "readonly" } },
  },
  { files: ["tests/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
