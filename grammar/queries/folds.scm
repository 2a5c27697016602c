[
  (_command)
  (application)
  (let_term)
  (forall_term)
  (exists_term)
  (lambda_term)
  (match_term)
  (legacy_datatype)
  (datatype)
] @fold
