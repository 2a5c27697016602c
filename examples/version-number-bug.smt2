; version-number.smt2 with a bug: the split has forgotten the hyphen, which callers may still send.
;
;   const numbers = version.split(/[a-zA-Z._ \/]/);
;
; The answer is sat, and the model is an input on which the result is no decimal number.
; Try: smtseq solve --pretty examples/version-number-bug.smt2
(set-logic ALL)
(set-info :status sat)

(define-fun digit () RegLan (re.range "0" "9"))
(define-fun separator () RegLan
  (re.union (re.range "a" "z") (re.range "A" "Z")
            (str.to_re ".") (str.to_re "_") (str.to_re " ") (str.to_re "/")))

(declare-const version String)
(declare-const numbers (Seq String))
(declare-const temp String)
(declare-const rest (Seq String))
(declare-const result String)

(assert (str.in_re version (re.++ (re.+ digit) (re.* (re.union digit separator (str.to_re "-"))))))

(assert (= numbers (str.splitre version separator)))
(assert (> (seq.len numbers) 1))
(assert (= temp (str.++ (seq.nth numbers 0) ".")))
(assert (= rest (seq.extract numbers 1 (- (seq.len numbers) 1))))
(assert (= result (str.++ temp (seq.join rest ""))))

(assert (not (str.in_re result (re.++ (re.+ digit) (str.to_re ".") (re.* digit)))))

(check-sat)
(get-model)
