; Valid SMT-LIB that leaves the straight-line fragment in each of the four ways.
; The solver still tries, but it may answer unknown.
; Try: smtseq check examples/violations.smt2
(set-logic ALL)

(declare-const line String)
(declare-const delimiter String)
(declare-const parts (Seq String))
(declare-const cells (Seq String))
(declare-const left String)
(declare-const right String)

; sl-redefinition: an equality is no assignment, so both of these must hold.
; To say "and then", give the second value a name of its own.
(assert (= parts (str.split line ",")))
(assert (= parts (str.split line ";")))

; sl-cycle: each of the two is computed from the other.
(assert (= left (str.replace_all right "a" "b")))
(assert (= right (str.replace_all left "b" "a")))

; sl-equation: neither side is a variable or a constant.
(assert (= (str.++ line "!") (str.++ "!" line)))

; sl-operand: the separator is unknown. (assert (= delimiter ",")) would mend it.
(assert (= cells (str.split line delimiter)))

(check-sat)
