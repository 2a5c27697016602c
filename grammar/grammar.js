/**
 * @file SMT-LIB 2.6 and 2.7, with the forms that Z3 and cvc5 add. Operators, those on strings and
 * sequences included, are ordinary symbols.
 * @license MIT
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

const SYMBOL_START = "a-zA-Z~!@$%^&*_+=<>.?/,\\-";

/**
 * A list that the scanner may close, so that a missing `)` does not swallow the next command.
 *
 * @param {GrammarSymbols<string>} $
 * @param {...RuleOrLiteral} items
 * @returns {SeqRule}
 */
function list($, ...items) {
  return seq("(", ...items, choice(")", $.missing_parenthesis));
}

/**
 * @param {GrammarSymbols<string>} $
 * @returns {RuleOrLiteral[]}
 */
function signature($) {
  return [field("name", $._name), field("parameters", $.sorted_variables), field("sort", $.sort)];
}

/**
 * @param {GrammarSymbols<string>} $
 * @param {string} word
 * @returns {SeqRule}
 */
function binder($, word) {
  return list($, word, field("variables", $.sorted_variables), field("body", $._term));
}

/**
 * What follows the name of each standard command.
 *
 * @type {Record<string, ($: GrammarSymbols<string>) => RuleOrLiteral[]>}
 */
const COMMANDS = {
  assert: ($) => [field("term", $._term)],
  "check-sat": ($) => [repeat(field("assumption", $._term))],
  "check-sat-assuming": ($) => [field("assumptions", $.terms)],
  "declare-const": ($) => [field("name", $._name), field("sort", $.sort)],
  "declare-datatype": ($) => [field("name", $._name), field("datatype", $.datatype)],
  "declare-datatypes": ($) => [
    choice(
      seq(field("sorts", $.sort_declarations), field("datatypes", $.datatypes)),
      seq(field("parameters", $.sort_parameters), field("datatypes", $.legacy_datatypes)),
    ),
  ],
  "declare-fun": ($) => [
    field("name", $._name),
    field("parameters", $.sorts),
    field("sort", $.sort),
  ],
  "declare-sort": ($) => [field("name", $._name), optional(field("arity", $.numeral))],
  "declare-sort-parameter": ($) => [field("name", $._name)],
  "define-const": ($) => [field("name", $._name), field("sort", $.sort), field("body", $._term)],
  "define-fun": ($) => [...signature($), field("body", $._term)],
  "define-fun-rec": ($) => [...signature($), field("body", $._term)],
  "define-funs-rec": ($) => [
    field("declarations", $.function_declarations),
    field("bodies", $.terms),
  ],
  "define-sort": ($) => [
    field("name", $._name),
    field("parameters", $.sort_parameters),
    field("sort", $.sort),
  ],
  echo: ($) => [field("text", $.string)],
  exit: () => [],
  "get-assertions": () => [],
  "get-assignment": () => [],
  "get-info": ($) => [field("keyword", $.keyword)],
  "get-model": ($) => [optional(field("index", $.numeral)), repeat($.attribute)],
  "get-option": ($) => [field("keyword", $.keyword)],
  "get-proof": () => [],
  "get-unsat-assumptions": () => [],
  "get-unsat-core": () => [],
  "get-value": ($) => [field("terms", $.terms), repeat($.attribute)],
  pop: ($) => [optional(field("levels", $.numeral))],
  push: ($) => [optional(field("levels", $.numeral))],
  reset: () => [],
  "reset-assertions": () => [],
  "set-info": ($) => [field("attribute", $.attribute)],
  "set-logic": ($) => [field("logic", $._name)],
  "set-option": ($) => [field("attribute", $.attribute)],
};

/**
 * @param {string} word
 * @returns {string}
 */
function ruleName(word) {
  return `${word.replaceAll("-", "_")}_command`;
}

/** @type {RuleBuilders<string, never>} */
const commandRules = Object.fromEntries(
  Object.entries(COMMANDS).map(([word, items]) => [
    ruleName(word),
    (/** @type {GrammarSymbols<string>} */ $) => list($, word, ...items($)),
  ]),
);

module.exports = grammar({
  name: "smt2",

  word: ($) => $.symbol,
  extras: ($) => [/\s/, $.comment],
  // `_data` is never produced. It tells the scanner that any list may come next.
  externals: ($) => [$.missing_parenthesis, $._data],
  supertypes: ($) => [$._command],
  // Each of these would cost a node for every atom.
  inline: ($) => [$._term, $._name, $._identifier, $._literal, $._expression, $._item],

  rules: {
    script: ($) => repeat($._command),

    _command: ($) =>
      choice(...Object.keys(COMMANDS).map((word) => $[ruleName(word)]), $.extension_command),
    ...commandRules,
    extension_command: ($) =>
      list($, field("name", $.symbol), repeat(field("argument", choice($._expression, $.keyword)))),

    // Declarations

    sorted_variables: ($) => list($, repeat($.sorted_variable)),
    sorted_variable: ($) => list($, field("name", $._name), field("sort", $.sort)),
    function_declarations: ($) => list($, repeat1($.function_declaration)),
    function_declaration: ($) => list($, ...signature($)),
    sort_parameters: ($) => list($, repeat($._name)),
    sort_declarations: ($) => list($, repeat1($.sort_declaration)),
    sort_declaration: ($) => list($, field("name", $._name), field("arity", $.numeral)),
    datatypes: ($) => list($, repeat1($.datatype)),
    datatype: ($) =>
      choice(
        $._constructors,
        list($, "par", field("parameters", $.sort_parameters), $._constructors),
      ),
    _constructors: ($) => list($, repeat1($.constructor_declaration)),
    legacy_datatypes: ($) => list($, repeat1($.legacy_datatype)),
    legacy_datatype: ($) => list($, field("name", $._name), repeat1($.constructor_declaration)),
    constructor_declaration: ($) =>
      choice(
        field("name", $._name),
        list($, field("name", $._name), repeat($.selector_declaration)),
      ),
    selector_declaration: ($) => list($, field("name", $._name), field("sort", $.sort)),

    // Sorts

    sorts: ($) => list($, repeat($.sort)),
    sort: ($) =>
      choice(
        field("name", $._identifier),
        list($, field("name", $._identifier), optional(field("argument", repeat1($.sort)))),
      ),

    // Terms

    terms: ($) => list($, repeat($._term)),
    _term: ($) =>
      choice(
        $._literal,
        $._identifier,
        $.qualified_identifier,
        $.application,
        $.let_term,
        $.forall_term,
        $.exists_term,
        $.lambda_term,
        $.comprehension_term,
        $.match_term,
        $.annotated_term,
      ),
    application: ($) =>
      list(
        $,
        field("function", choice($._identifier, $.qualified_identifier)),
        // Written so, two arguments need no hidden node, and each further one needs one, not two.
        field("argument", $._term),
        optional(field("argument", repeat1($._term))),
      ),
    let_term: ($) => list($, "let", field("bindings", $.bindings), field("body", $._term)),
    bindings: ($) => list($, repeat($.binding)),
    binding: ($) => list($, field("name", $._name), field("value", $._term)),
    forall_term: ($) => binder($, "forall"),
    exists_term: ($) => binder($, "exists"),
    lambda_term: ($) => binder($, "lambda"),
    comprehension_term: ($) =>
      list(
        $,
        "set.comprehension",
        field("variables", $.sorted_variables),
        field("condition", $._term),
        field("element", $._term),
      ),
    match_term: ($) =>
      list(
        $,
        "match",
        field("subject", $._term),
        choice(field("cases", $.match_cases), repeat1(alias($._keyword_case, $.match_case))),
      ),
    _keyword_case: ($) => list($, "case", field("pattern", $.pattern), field("body", $._term)),
    match_cases: ($) => list($, repeat1($.match_case)),
    match_case: ($) => list($, field("pattern", $.pattern), field("body", $._term)),
    pattern: ($) =>
      choice(
        $._pattern_variable,
        list($, field("constructor", $._name), repeat($._pattern_variable)),
      ),
    _pattern_variable: ($) => choice($._name, alias("_", $.wildcard)),
    annotated_term: ($) => list($, "!", field("term", $._term), repeat($.attribute)),

    _identifier: ($) => choice($._name, $.indexed_identifier),
    indexed_identifier: ($) =>
      list($, "_", field("name", $._name), repeat1(field("index", $._expression))),
    qualified_identifier: ($) => list($, "as", field("name", $._identifier), field("sort", $.sort)),

    // Data

    attribute: ($) => seq(field("keyword", $.keyword), optional(field("value", $._expression))),
    _expression: ($) => choice($._literal, $._name, $.list, $._data),
    // The scanner closes no such list, so it need not be asked. Short ones need no hidden node.
    list: ($) =>
      seq("(", optional(seq($._item, optional(seq($._item, optional(repeat1($._item)))))), ")"),
    _item: ($) => choice($._literal, $._name, $.list, $.keyword, $.stray_character),

    // Tokens

    _name: ($) => choice($.symbol, $.quoted_symbol),
    _literal: ($) =>
      choice($.numeral, $.decimal, $.rational, $.hexadecimal, $.binary, $.field_element, $.string),
    symbol: () => new RegExp(`[${SYMBOL_START}][0-9${SYMBOL_START}]*`),
    // Z3 before 5 reads `\|` as a bar in the name. Before a blank or a parenthesis it ends the name.
    quoted_symbol: () => /\|([^|]|(\\\|)+[^\s()|])*(\\\|)*\|/,
    keyword: () => new RegExp(`:[0-9${SYMBOL_START}]+`),
    numeral: () => /[0-9]+/,
    decimal: () => /[0-9]+\.[0-9]*/,
    rational: () => /[0-9]+\/[0-9]+/,
    field_element: () => /#f[0-9]+m[0-9]+/,
    hexadecimal: () => /#x[0-9a-fA-F]+/,
    binary: () => /#b[01]+/,
    string: () => /"([^"]|"")*"/,
    // Part of no token. Lists take it, so that any balanced text is a list.
    stray_character: () => new RegExp(`[^\\s()"|;0-9${SYMBOL_START}]`),
    comment: () => token(choice(/;[^\r\n]*/, /#\|([^|]|\|+[^|#])*\|+#/)),
  },
});
