; The further lines of a list stand one step right of its parenthesis.
[
  (_command)
  (let_term)
  (binding)
  (forall_term)
  (exists_term)
  (lambda_term)
  (comprehension_term)
  (match_term)
  (match_case)
  (annotated_term)
  (function_declaration)
  (constructor_declaration)
  (legacy_datatype)
] @indent.begin

; In these they stand under the first item, which in an application is the first argument.
([
  (application)
  (bindings)
  (sorted_variables)
  (sorts)
  (terms)
  (match_cases)
  (function_declarations)
  (sort_declarations)
  (datatypes)
  (datatype)
  (legacy_datatypes)
] @indent.align
  (#set! indent.open_delimiter "(")
  (#set! indent.close_delimiter ")"))
