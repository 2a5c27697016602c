// Sorts and arities in all theories.
#include "tests/support/marked.h"

#include "analysis/check/signature.h"

static void every_error_once(void **state) {
    (void)state;
    expect_marks("(assert (= (+ «undeclared:a» «sort:\"b\"» «sort:true») (str.len «sort:1»)))");
    expect_marks(
        "(assert (and (= «undeclared:a» 1) (seq.nth «undeclared:q» 0) «arity:(not true true)»))");
    expect_marks("(assert (= 1 «sort:\"a\"» \"b\"))");
    expect_marks("(define-fun f () Int «sort:\"a\"»)(assert (= (+ f 1) «sort:\"a\"»))");
    expect_marks("(declare-fun f (Int Int) Bool)(assert «arity:f»)(assert «arity:(f 1)»)(assert (= "
                 "«arity:f» 1))");
    expect_marks("(declare-const x Bool)(assert «syntax:(x)»)(assert «arity:(x 1)»)");
    expect_message(
        "(assert (str.in_re \"a\" \"a\"))",
        "`str.in_re` expects RegLan here, but `\"a\"` has the sort String; wrap it in `str.to_re`");
    expect_message("(assert (= (str.substr \"a\" 1) \"\"))",
                   "`str.substr` takes 3 arguments, but has 2");
}

static void habits_from_other_languages(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"(assert (i > 3))", "`>` stands between its arguments; write it first: `(> a b)`"},
        {"(assert ((str.len s) = 1 + i))",
         "`=` stands between its arguments; write it first: `(= a b)`"},
        {"(assert (== i 3))", "`==` is not declared; did you mean `=`?"},
        {"(assert (!= i 3))", "`!=` is not declared; did you mean `distinct`?"},
        {"(assert (|| true false))", "`||` is not declared; did you mean `or`?"},
        {"(assert (= (len s) 3))", "`len` is not declared; did you mean `str.len`?"},
        {"(assert (! false))", "`!` only adds attributes such as `:named`, so this one changes "
                               "nothing; negation is `not`"},
        {"(assert ((> i 3)))", "`(> …)` has one pair of parentheses too many around it"},
        {"(assert (let (k 1) true))",
         "each name needs parentheses of its own inside the list: `((name term) …)`"},
        {"(assert (= i 0x10))", "`0x10` is neither a name nor a number; numbers are written as "
                                "`16`, `0.5` or, for a bit-vector, `#x10`"},
        {"(assert (str.in_re re.all s))",
         "`str.in_re` takes the String first and the RegLan second; swap them"},
        {"(assert (= 1 (+ 1 s)))",
         "`+` expects Int or Real here, but `s` has the sort String; `str.++` joins strings"},
        {"(declare-fun f ((n Int)) Int)",
         "the sort `n` is not declared; `declare-fun` lists sorts alone, with no names"},
        {"(define-fun f ((n Int)) Int (f n))",
         "`f` is not declared; a function that calls itself needs `define-fun-rec`"},
        {"(declare-const b (BitVec 8))", "`BitVec` takes indices; write `(_ BitVec 8)`"},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_message(
            arena_format(&arena, "(declare-const i Int)(declare-const s String)%s", cases[i][0]),
            cases[i][1]);
    arena_free(&arena);
    expect_marks("(declare-const i Int)(assert (i «arity:>» «undeclared:k»))(assert (< «syntax:.5» "
                 "«syntax:1e3»))");
    expect_marks("(declare-const - Int)(declare-const a (Array Int Int Bool))(assert (a - 1))");
    expect_marks("(declare-const b (Seq «arity:(BitVec 8)»))");
}

static void a_suggestion_is_spelt_as_declared(void **state) {
    (void)state;
    Arena arena = {0};
    Document *document = document_of("(declare-const |a\033bcd| Bool)(assert |a\033bce|)");
    Diagnostics diagnostics = {.arena = &arena};
    document_diagnostics(document, &diagnostics);
    assert_string_equal(diagnostics.items[0].replacement, "|a\033bcd|");
    assert_non_null(strstr(diagnostics.items[0].message, "did you mean `|a\\u{1b}bcd|`?"));
    document_free(document);
    arena_free(&arena);
}

static void forms_of_solvers(void **state) {
    (void)state;
    expect_marks("#| a ( \" |# (assert #| ) || |#true)#||#(declare-const |#| Bool)(assert |#|)");
    expect_marks("(assert true) «syntax:#|» (assert 1)");
    expect_marks("(assert (not «syntax:#|» true))\n(assert 1)");
    expect_marks(
        "(declare-const |a\\|b| Bool)(declare-const |c\\| Bool)(assert (or |a\\|b| |c\\|))");
    expect_marks("(declare-datatype L ((n) (c (h Int))))(assert (match n (case n true) (case (c a) "
                 "(> a 0))))"
                 "(assert («sort:match» n (case n true)))(assert (match n ((case true))))");
    expect_marks(
        "(assert (< (root-obj (+ (^ x 2) (- 2)) 1) 1/2 -1/2))(assert (or and «sort:1/2»))");
    expect_marks(
        "(assert (= (bvudiv_i #x1 #x1) (bvudiv0 #x1) ((_ extract #x3 0) #x11) «sort:bit0»))");
    expect_marks("(declare-const f (_ FiniteField 7))(assert (= f #f3m7 «sort:#f3m5»))");
    expect_marks("(define-fun-rec f ((x Int)) Bool ((_ f 0) x))(assert (nullable.is_some "
                 "(nullable.some 1)))");
}

static void numbers(void **state) {
    (void)state;
    expect_marks(
        "(declare-const r Real)(assert (< -1 (+ r 1) -2.5 (ite true 1 2.0) (/ 1 3) (** 2 3)))");
    expect_marks("(declare-fun f (Real) Real)(define-const c Real 1)(assert (= (f 1) c))");
    expect_marks(
        "(define-const c Int «sort:(+ 1 0.5)»)(assert (= (str.at \"a\" «sort:1.5») \"\"))");
    expect_marks("(assert ((_ divisible 3) 6))(assert («arity:divisible» 3 6))");
}

static void strings_and_sequences(void **state) {
    (void)state;
    expect_marks("(assert (str.in.re (int.to.str (str.to.int \"1\")) (re.loop (re.union re.nostr "
                 "(str.to.re \"a\")) 1 3)))");
    expect_marks("(assert (= (str.replaceall \"a\" \"b\" (_ char #x41)) (seq.++ \"a\" \"b\")))");
    expect_marks(
        "(declare-const q (Seq (Seq Int)))(assert (= (seq.nth (seq.nth q 0) 0) (str.len q)))");
    expect_marks("(declare-const q (Seq String))(assert (= q (seq.++ «sort:\"a\"» q)))(assert (= q "
                 "(seq.write q 0 «sort:1»)))");
    expect_marks("(declare-const q (Seq Int))(assert (= (seq.join «sort:q» \"\") \"\"))");
    expect_marks("(assert (= (as seq.empty String) \"\"))(assert (= «sort:(as seq.empty Int)» 1))");
    expect_marks("(assert (= (seq.map (lambda ((x Int)) (> x 0)) (seq.unit 1)) (seq.unit true)))");
    expect_marks("(assert (seq.in.re (seq.unit 1) (seq.to.re (seq.unit 1))))(assert (str.in_re "
                 "«sort:(seq.unit \"a\")» re.all))");
    expect_marks("(assert (str.in_re \"\" («arity:(_ re.loop 1 2 3)» re.all)))");
}

static void arrays_and_functions(void **state) {
    (void)state;
    expect_marks("(declare-const a (Array Int Real))(assert (= (store a 0 1) ((as const (Array Int "
                 "Real)) 0.5)))");
    expect_marks("(declare-const a (Array Int Int Bool))(assert (select (store a 1 2 true) 1 2))");
    expect_marks("(declare-const a (Array Int Int))(assert (= (select a «sort:true») 1))");
    expect_marks("(declare-const a (Array Int Int))(assert (= a (lambda ((x Int)) x)))");
    expect_marks("(declare-fun f (Int) Int)(declare-const a (Array Int Int))(assert (= ((_ map f) "
                 "a) (_ as-array f)))");
    expect_marks(
        "(declare-const f (-> Int Int Bool))(assert (and (f 1 2) (@ f 1 2) (@ (@ f 1) 2)))");
    expect_marks("(set-logic HO_ALL)(declare-fun f (Int Int) Int)(declare-fun g (Int) Int)(assert "
                 "(= (f 1) g))");
    expect_marks("(declare-const s (Set Int))(assert (set.member 1 (set.insert 2 3 (set.union s "
                 "(as set.empty (Set Int))))))");
    expect_marks("(declare-const r (Relation Int))(assert (= r (set.comprehension ((x Int)) (> x "
                 "0) (tuple x))))");
    expect_marks("(declare-const s (Set Int))(assert (select (union s (store s 1 true)) 1))");
}

static void bitvectors_and_floats(void **state) {
    (void)state;
    expect_marks("(assert (= ((_ bv2int 4) #x1) (bv2nat ((_ int2bv 4) 1))))");
    expect_marks("(declare-const b (_ BitVec 8))(assert (= (concat b #b1 #x0) ((_ zero_extend 5) "
                 "b) (_ bv1 13)))");
    expect_marks("(declare-const b (_ BitVec 8))(assert (= (bvadd b «sort:#x1») b))(assert (= "
                 "(«sort:(_ extract 8 0)» b) b))");
    expect_marks("(declare-const a «sort:(_ BitVec 0)»)(declare-const b "
                 "«arity:BitVec»)(declare-const c «arity:(_ BitVec 1 2)»)");
    expect_marks("(declare-const f Float16)(assert (= f (fp #b0 #b00000 #b0000000000) ((_ to_fp 5 "
                 "11) #x0000) (fp.add RNE f f)))");
    expect_marks("(assert (fp.isNaN «sort:((_ to_fp 8 24) #x00)»))");
}

static void sorts_with_parameters(void **state) {
    (void)state;
    expect_marks("(declare-sort P 2)(define-sort Q (T) (P T (Seq T)))(declare-const q (Q "
                 "Int))(declare-const p (P Int (Seq Int)))(assert (= p q))");
    expect_marks(
        "(declare-sort P 2)(declare-const p «arity:(P Int)»)(declare-const q «arity:Seq»)");
    expect_marks("(declare-sort-parameter A)(declare-fun id (A) A)(assert (id (= (id 1) "
                 "1)))(assert «sort:(id 1)»)");
    expect_marks("(declare-sort-parameter A)(define-fun f ((x A)) Int «sort:x»)");
}

static void datatypes(void **state) {
    (void)state;
    expect_marks("(declare-datatype L (par (T) ((no) (more (one T) (rest (L T))))))(assert (= (one "
                 "(more 1 no)) (one (as no (L Int)))))");
    expect_marks("(declare-datatypes ((A 0) (B 0)) (((a (b B))) ((stop) (go (back A)))))(assert "
                 "(and ((_ is go) stop) (is-stop stop)))");
    expect_marks("(declare-datatypes (T) ((L no (more (one T) (rest L)))))(declare-const l (L "
                 "Int))(assert (= (rest l) l))");
    expect_marks("(declare-datatype D ((A) (B (n Int))))(assert (= 1 (match A ((A 0) ((B _) 1))) "
                 "(match A (((B k) k) (other 2)))))");
    expect_marks("(declare-datatype D ((A) (B (n Int))))(assert («sort:match» A ((A true))))");
    expect_marks("(declare-datatype D ((A) (B (n Int))))(assert (match A ((«arity:(B x y)» x) "
                 "((«undeclared:C» z) z))))");
    expect_marks("(declare-datatype D ((A) (B (n Int))))(assert (= 1 (match A ((A 1) ((B k) "
                 "«sort:true»)))))");
    expect_marks("(declare-datatype «sort:D» ((A (next D))))(declare-codatatypes ((E 0)) (((B "
                 "(after E)))))");
    expect_marks("(declare-sort-parameter T)(declare-datatype D ((A (x «undeclared:T»))))");
    expect_marks("(declare-const l (List Int))(assert (and (= (insert 1 nil) (tail l)) (match l "
                 "((nil true) ((insert h t) (> h 0))))))");
    expect_marks("(declare-const t (Tuple Int Bool))(assert (and ((_ tuple.select 1) t) (= t "
                 "(tuple 1 true))))");
}

static void annotations(void **state) {
    (void)state;
    expect_marks("(declare-fun f (Int) Int)(assert (forall ((x Int)) (! (> (f x) 0) :pattern ((f "
                 "x)) :qid q :weight 2)))");
    expect_marks("(assert (forall ((x Int)) (! true :pattern ((«undeclared:g» x)))))");
    expect_marks("(define-fun f ((x Int)) Bool (! (> x 0) :named «undeclared:n»))");
    expect_marks("(assert (forall ((x Int)) (let ((y (- x))) (! (> y 0) :named «undeclared:n»))))");
    expect_marks(
        "(assert (let ((p (exists ((x Int)) (> x 0)))) (forall ((x Int)) (! p :named n))))");
}

static void every_row_of_the_table(void **state) {
    (void)state;
    Arena arena = {0};
    SortStore sorts = {.keys.arena = &arena};
    for (Op op = 0; op < OP_COUNT; op++) {
        const Operator *row = operator_info(op);
        assert_int_equal(operator_find(row->name, strlen(row->name)),
                         row->dialects ? op : OP_ERROR);
        if (*row->signature)
            assert_ptr_not_equal(signature_read(&sorts, row->signature)->result, &sort_error);
        if (*row->example) expect_marks(arena_format(&arena, "(assert %s)", row->example));
    }
    arena_free(&arena);
}

static void spellings_give_one_term(void **state) {
    (void)state;
    static const char *const pairs[] = {
        "(let ((a (! 1 :x y))) (+ a a)) (+ 1 1)",
        "(re.loop (str.to.re (_ char #x41)) 1 3) ((_ re.loop 1 3) (str.to_re \"A\"))",
        "(seq.len \"a\") (str.len \"a\")",
        "(str.++ (seq.unit 1)) (seq.++ (seq.unit 1))",
        "#x0a (_ bv10 8)",
        "(= (seq.unit 1) seq.empty) (= (seq.unit 1) (as seq.empty (Seq Int)))",
        "(seq.write (seq.unit 0.5) 0 1) (seq.write (seq.unit 0.5) 0 (to_real 1))",
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        Arena arena = {0};
        Document *document = document_of(arena_format(&arena, "(get-value (%s))", pairs[i]));
        const Command *command = document_command(document, 0);
        assert_false(command->has_errors);
        assert_ptr_equal(command->terms.items[0], command->terms.items[1]);
        document_free(document);
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_error_once),
        cmocka_unit_test(a_suggestion_is_spelt_as_declared),
        cmocka_unit_test(habits_from_other_languages),
        cmocka_unit_test(forms_of_solvers),
        cmocka_unit_test(numbers),
        cmocka_unit_test(strings_and_sequences),
        cmocka_unit_test(arrays_and_functions),
        cmocka_unit_test(bitvectors_and_floats),
        cmocka_unit_test(sorts_with_parameters),
        cmocka_unit_test(datatypes),
        cmocka_unit_test(annotations),
        cmocka_unit_test(every_row_of_the_table),
        cmocka_unit_test(spellings_give_one_term),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
