; Can a user add a column to a CSV row by choosing their name well?
; Two questions share one set-up: push and pop keep them apart.
; Try: smtseq solve --pretty examples/csv-columns.smt2
(set-logic ALL)

(declare-const name String)
(declare-const row String)
(declare-const columns (Seq String))

; The reader splits the row at commas, and trusts the second column.
(assert (= columns (str.split row ",")))
(assert (> (seq.len columns) 1))
(assert (= (seq.nth columns 1) "admin"))

(echo "The name is written as it is:")
(push 1)
(assert (= row (str.++ name ",guest")))
(check-sat) ; sat
(get-value (name columns))
(pop 1)

(echo "Its commas are dropped first:")
(push 1)
(assert (= row (str.++ (seq.join (str.split name ",") "") ",guest")))
(check-sat) ; unsat
(pop 1)
