import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/"] },
  js.configs.recommended,
  { files: ["js/**"], languageOptions: { globals: globals["shared-node-browser"] } },
  { files: ["page/**"], languageOptions: { globals: globals.browser } },
  { files: ["*.js", "examples/**", "tests/**"], languageOptions: { globals: globals.nodeBuiltin } },
];
