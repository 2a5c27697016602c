; Where several patterns match, the last one wins.

[(symbol) (quoted_symbol)] @variable
[(numeral) (rational) (hexadecimal) (binary) (field_element)] @number
(decimal) @number.float
(string) @string
(comment) @comment
(keyword) @attribute
(wildcard) @variable.builtin
["(" ")"] @punctuation.bracket

[
  "assert"
  "check-sat"
  "check-sat-assuming"
  "declare-const"
  "declare-datatype"
  "declare-datatypes"
  "declare-fun"
  "declare-sort"
  "declare-sort-parameter"
  "define-const"
  "define-fun"
  "define-fun-rec"
  "define-funs-rec"
  "define-sort"
  "echo"
  "exit"
  "get-assertions"
  "get-assignment"
  "get-info"
  "get-model"
  "get-option"
  "get-proof"
  "get-unsat-assumptions"
  "get-unsat-core"
  "get-value"
  "pop"
  "push"
  "reset"
  "reset-assertions"
  "set-info"
  "set-logic"
  "set-option"
] @keyword

(extension_command name: (symbol) @keyword)
["!" "_" "as" "exists" "forall" "lambda" "let" "match" "case" "par" "set.comprehension"] @keyword
(set_logic_command logic: (_) @constant)

; Functions

(application function: [(symbol) (quoted_symbol)] @function.call)
(indexed_identifier name: (_) @function.builtin)
(declare_fun_command name: (_) @function parameters: (sorts (sort)))
(define_fun_command name: (_) @function)
(define_fun_rec_command name: (_) @function)
(function_declaration name: (_) @function)
(sorted_variable name: (_) @variable.parameter)
(constructor_declaration name: (_) @constructor)
(pattern constructor: (_) @constructor)
(selector_declaration name: (_) @property)

((application function: (symbol) @function.builtin)
  (#match? @function.builtin "^(str|seq|re|char|int|fp|set|bag)[.]"))

((application function: (symbol) @function.builtin)
  (#match? @function.builtin "^(ite|distinct|div|mod|abs|select|store|concat|to_real|to_int|is_int)$"))

((application function: (symbol) @operator)
  (#match? @operator "^([-+*/<>=@^]+|and|or|not|xor)$"))

; Constants

((symbol) @boolean
  (#match? @boolean "^(true|false)$"))

((symbol) @constant.builtin
  (#match? @constant.builtin "^(re[.](none|nostr|all|allchar)|seq[.]empty)$"))

((symbol) @number
  (#match? @number "^-[0-9]+([.][0-9]*)?$"))

; Sorts

(sort name: [(symbol) (quoted_symbol)] @type)
(sort name: (indexed_identifier name: (_) @type.builtin))
(sort_parameters [(symbol) (quoted_symbol)] @type)
(sort_declaration name: (_) @type)
(legacy_datatype name: (_) @type)
(declare_datatype_command name: (_) @type)
(declare_sort_command name: (_) @type)
(declare_sort_parameter_command name: (_) @type)
(define_sort_command name: (_) @type)

((sort name: (symbol) @type.builtin)
  (#match? @type.builtin "^(Bool|Int|Real|String|RegLan|Seq|Array|RoundingMode|Float(16|32|64|128))$"))
