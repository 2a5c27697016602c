const { configs } = require("@eslint/js");

const grammarFunctions = [
  "alias", "blank", "choice", "field", "grammar", "optional", "prec", "repeat", "repeat1", "seq",
  "token",
];

module.exports = [
  // The extension has a configuration of its own, for TypeScript.
  { ignores: ["build/", "editors/vscode/"] },
  configs.recommended,
  {
    languageOptions: { sourceType: "commonjs" },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
  {
    files: ["grammar/grammar.js"],
    languageOptions: {
      globals: Object.fromEntries(grammarFunctions.map((name) => [name, "readonly"])),
    },
    rules: { "no-unused-vars": ["error", { argsIgnorePattern: "^[_$]$" }] },
  },
];
