; Does this JavaScript function always return a decimal number?
;
;   function toNumber(version) {
;     const numbers = version.split(/[a-zA-Z._ \/-]/);
;     if (numbers.length > 1) return numbers[0] + "." + numbers.slice(1).join("");
;     ...
;   }
;
; It turns "12a56b23" into "12.5623". We ask for a counterexample, of any length.
; The answer is unsat: there is none.
(set-logic ALL)
(set-info :status unsat)

(define-fun digit () RegLan (re.range "0" "9"))
(define-fun separator () RegLan
  (re.union (re.range "a" "z") (re.range "A" "Z")
            (str.to_re ".") (str.to_re "_") (str.to_re " ") (str.to_re "/") (str.to_re "-")))
(define-fun decimal () RegLan
  (re.++ (re.+ digit) (re.opt (re.++ (str.to_re ".") (re.* digit)))))

(declare-const version String)
(declare-const numbers (Seq String))
(declare-const temp String)
(declare-const rest (Seq String))
(declare-const result String)

; What callers promise: a digit comes first, then digits and separators.
(assert (str.in_re version (re.++ (re.+ digit) (re.* (re.union digit separator)))))

; The function, one step a line. Each variable is defined once, from earlier ones.
(assert (= numbers (str.splitre version separator)))
(assert (> (seq.len numbers) 1))
(assert (= temp (str.++ (seq.nth numbers 0) ".")))
(assert (= rest (seq.extract numbers 1 (- (seq.len numbers) 1))))
(assert (= result (str.++ temp (seq.join rest ""))))

; The opposite of what we want to prove.
(assert (not (str.in_re result decimal)))

(check-sat)
