// Scripts whose verdicts are known by argument. Each is also given to the procedure alone, so that
// a guessed model or the other engine cannot cover for it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "solver/script/answer.h"
#include "tests/support/tunings.h"

static const char prelude[] =
    "(declare-const x String) (declare-const y String) (declare-const z String)"
    "(declare-const q (Seq String)) (declare-const r (Seq String))"
    "(declare-const i Int) (declare-const j Int) (declare-const p Bool)"
    "(define-const digits RegLan (re.+ (re.range \"0\" \"9\")))"
    "(define-fun has ((s String) (t String)) Bool (str.contains s t))";

// Transducers: one that deletes blanks, one with two states that doubles each quote, one that may
// insert dashes anywhere, one for words of a alone, two that can go round without consuming a
// letter, and one that maps each letter to any digit.
static const char transducers[] =
    "(define-fun both-end ((a String) (b String)) Bool (and (= a \"\") (= b \"\")))"
    "(define-fun same-head ((a String) (b String)) Bool"
    "  (and (distinct a \"\") (distinct b \"\") (= (str.head a) (str.head b))))"
    "(define-fun-rec squeeze ((a String) (b String)) Bool (or (both-end a b)"
    "  (and (not (= a \"\")) (= (char.code (str.head a)) 32) (squeeze (str.tail a) b))"
    "  (and (same-head a b) (not (= (str.head a) (char.from-int 32))) (squeeze (str.tail a) "
    "(str.tail b)))))"
    "(define-funs-rec ((quote ((a String) (b String)) Bool) (again ((a String) (b String)) Bool))"
    "  ((or (both-end a b) (and (same-head a b)"
    "     (ite (= (str.head a) 39) (again (str.tail a) (str.tail b)) (quote (str.tail a) (str.tail "
    "b)))))"
    "   (and (not (= b \"\")) (= (str.head b) 39) (quote a (str.tail b)))))"
    "(define-fun-rec pad ((a String) (b String)) Bool (or (both-end a b)"
    "  (and (same-head a b) (pad (str.tail a) (str.tail b)))"
    "  (and (not (= b \"\")) (= (str.head b) 45) (pad a (str.tail b)))))"
    "(define-fun-rec only-a ((a String) (b String)) Bool (or (both-end a b)"
    "  (and (same-head a b) (= (str.head a) 97) (only-a (str.tail a) (str.tail b)))))"
    "(define-fun-rec idle ((a String) (b String)) Bool (idle a b))"
    "(define-fun-rec stall ((a String) (b String)) Bool (and (distinct a \"\")"
    "  (ite (= (str.head a) 97) (stall a b) (stall (str.tail a) b))))"
    "(define-fun-rec blur ((a String) (b String)) Bool (or (both-end a b)"
    "  (and (distinct a \"\") (distinct b \"\") (<= 48 (str.head b) 57) (blur (str.tail a) "
    "(str.tail b)))))";

typedef struct {
    Arena arena;
    Document *document;
    Answer answer;
} Solved;

static void solve_text(Solved *self, const char *formulas, SolveOptions options) {
    *self = (Solved){0};
    const char *text =
        arena_format(&self->arena, "%s%s(assert (and %s))", prelude, transducers, formulas);
    self->document = document_new(text, strlen(text));
    uint32_t count = document_command_count(self->document);
    if (document_command(self->document, count - 1)->has_errors) fail_msg("errors in %s", formulas);
    self->answer = answer_solve(&self->arena, self->document, count, options);
}

static void release(Solved *self) {
    document_free(self->document);
    arena_free(&self->arena);
}

static void expect_with(SolveOptions options, Verdict verdict, const char *formulas) {
    Solved solved;
    solve_text(&solved, formulas, options);
    SolveResult result = solved.answer.result;
    if (result.verdict != verdict)
        fail_msg("%s instead of %s (%s): %s", verdict_name(result.verdict), verdict_name(verdict),
                 result.reason ? result.reason : "", formulas);
    release(&solved);
}

static void expect_bounds(Verdict total, Verdict strict, const char *formulas) {
    Tuning tunings[] = {tuning_default(), propagation_alone()};
    for (const Tuning *tuning = tunings; tuning < tunings + COUNT_OF(tunings); tuning++) {
        expect_with((SolveOptions){.tuning = tuning}, total, formulas);
        expect_with((SolveOptions){.tuning = tuning, .strict_bounds = true}, strict, formulas);
    }
}

#define SAT(formulas) expect_bounds(VERDICT_SAT, VERDICT_SAT, formulas)
#define UNSAT(formulas) expect_bounds(VERDICT_UNSAT, VERDICT_UNSAT, formulas)
#define ONLY_TOTAL(formulas) expect_bounds(VERDICT_SAT, VERDICT_UNSAT, formulas)
#define OUTSIDE(verdict, formulas) expect_with((SolveOptions){0}, VERDICT_##verdict, formulas)

static void split_filter_and_join(void **state) {
    (void)state;
    UNSAT("(= q (str.split x \"ab\")) (< (str.len x) (* 2 (- (seq.len q) 1)))");
    SAT("(= q (str.split x \"ab\")) (= (str.len x) (* 2 (- (seq.len q) 1))) (> (seq.len q) 700)");
    UNSAT("(has (seq.join (str.splitre x digits) \"\") \"7\")");
    SAT("(has (seq.join (str.split x \"ab\") \"\") \"ab\")");
    UNSAT("(> (seq.len (seq.filter (str.match_all x digits) (re.comp digits))) 0)");
    UNSAT("(= (seq.join q \";\") \"\") (> (seq.len q) 1)");
    SAT("(= (seq.join q \";\") \"\") (= (seq.len q) 1)");
    UNSAT("(distinct (seq.len (str.split x \"\")) 1)");
    UNSAT("(= (seq.len (seq.++ q (seq.unit \"\\u{2020}\") r)) (+ (seq.len q) (seq.len r)))");
}

static void symbolic_indices(void **state) {
    (void)state;
    UNSAT(
        "(<= 0 i) (< i (seq.len q)) (has (seq.nth q i) \"k\") (not (has (seq.join q \"\") \"k\"))");
    SAT("(= r (seq.write q i x)) (= (seq.join r \"+\") \"a+b+c\") (= (seq.nth q i) \"z\") (> i 1) "
        "(< i 3)");
    UNSAT("(= q (str.split x \"/\")) (< 0 i j (- (seq.len q) 1)) (< (str.len x) (+ 3 (str.len "
          "(seq.nth q i)) (str.len (seq.nth q j)) (str.len (seq.nth q (+ j 1)))))");
    SAT("(= q (str.split x \"/\")) (< 0 i j (- (seq.len q) 1)) (= (seq.nth q i) \"a\") (= (seq.nth "
        "q j) \"b\") (= (seq.nth q (+ j 1)) \"c\") (= (str.len x) 6)");
    UNSAT("(= r (seq.extract q i j)) (> (seq.len r) (seq.len q))");
    SAT("(= (seq.nth (str.split x \",\") 300) \"far\") (< (str.len x) 304)");
    UNSAT("(> (seq.len (str.split x \",\")) 300) (= (seq.nth (str.split x \",\") 300) \"far\") (< "
          "(str.len x) 303)");
    SAT("(= r (seq.extract q 1 (- (seq.len r) 0))) (= (seq.join r \"-\") \"a-b\")");
}

static void many_reads(void **state) {
    (void)state;
    UNSAT("(<= 0 i 1) (<= 0 j 1) (> (seq.len q) 1) (= (seq.nth q i) \"a\") (= (seq.nth q j) \"b\") "
          "(= (seq.nth q 0) \"c\")");
    SAT("(<= 0 i 1) (<= 0 j 1) (= (seq.len q) 2) (has (seq.nth q i) \"a\") (has (seq.nth q j) "
        "\"b\") (has (seq.nth q 1) \"c\") (= (seq.nth q 0) \"\")");
    SAT("(= (seq.nth q (str.len (seq.nth q 0))) \"ab\") (= (seq.nth q 1) \"c\") (= (seq.len q) 3)");
    Buffer reads = {0};
    buffer_add(&reads, "(= q (str.split x \",\")) (> (seq.len q) 300)");
    for (int k = 0; k < 300; k += 7) buffer_format(&reads, "(= (seq.nth q %d) \"v%d\")", k, k);
    SAT(buffer_text(&reads));
    buffer_add(&reads, "(not (has x \"v287,,\")) (= (seq.nth q 288) \"\")");
    UNSAT(buffer_text(&reads));
    buffer_free(&reads);
}

static void out_of_range(void **state) {
    (void)state;
    ONLY_TOTAL("(= (seq.len q) 1) (= (seq.nth q 1) \"any\")");
    ONLY_TOTAL("(< i 0) (= (seq.len (seq.at q i)) 0)");
    ONLY_TOTAL("(= (seq.len q) 2) (= (seq.len (seq.extract q 0 (- 1))) 0)");
    ONLY_TOTAL("(= (seq.len q) 0) (= r (seq.write q 0 x))");
    ONLY_TOTAL("(= (seq.len q) 0) (or (= (seq.nth q 0) \"a\") (not (= (seq.nth q 0) \"a\")))");
    SAT("(= (seq.len q) 0) (=> (> (seq.len q) 0) (= (seq.nth q 0) \"a\"))");
    SAT("(= (seq.len q) 0) (= x (ite (> (seq.len q) 0) (seq.nth q 0) \"none\"))");
    // Reads of the same sequence and index agree, however they are written.
    UNSAT("(= (seq.len q) 0) (= (seq.len r) 0) (= (seq.nth q 3) \"a\") (= (seq.nth r 3) \"b\")");
    UNSAT("(<= i j i) (= (seq.nth q i) \"a\") (= (seq.nth q j) \"b\")");
    ONLY_TOTAL(
        "(= (seq.len q) 1) (= (seq.len r) 1) (= (seq.nth q 3) \"a\") (= (seq.nth r 3) \"b\")");
    ONLY_TOTAL("(= (seq.len q) 1) (= (seq.nth (seq.write q 0 x) 3) \"a\") (= (seq.nth q 3) \"b\")");
}

static void string_functions(void **state) {
    (void)state;
    UNSAT("(= y (str.substr x 0 (str.indexof x \":\" 0))) (has y \":\")");
    SAT("(= (str.indexof x \"aa\" i) (+ i 2)) (> i 3) (str.prefixof \"aaaa\" x)");
    UNSAT("(has (str.replace_all x \"<\" \"&lt;\") \"<\")");
    SAT("(has (str.replace_all x \"ab\" \"\") \"ab\")");
    SAT("(= (str.replace x \"b\" y) \"axyc\") (has x \"b\") (= (str.len y) 2)");
    UNSAT("(has (str.to_lower x) \"Q\")");
    UNSAT("(str.prefixof \"ab\" x) (not (str.suffixof \"BA\" (str.to_upper (str.rev x))))");
    UNSAT("(= (str.to_code (str.at x i)) (+ 1 (str.to_code (str.at x j)))) (str.in_re x (re.* "
          "(str.to_re \"ac\"))) (>= j 0) (< j (str.len x))");
    UNSAT("(str.< x \"b\") (str.<= \"b\" x)");
    SAT("(= (seq.rev q) (seq.++ (seq.unit \"ab\") (seq.unit \"c\"))) (= (seq.join q \"\") "
        "\"cab\")");
    UNSAT("(= (seq.indexof q (seq.unit \"b\") 0) 0) (str.prefixof \"a\" (seq.join q \",\"))");
    UNSAT("(= (mod (str.len x) 2) 1) (str.in_re x (re.* (str.to_re \"ab\")))");
}

static void numbers(void **state) {
    (void)state;
    UNSAT("(str.in_re x ((_ re.loop 1 3) (re.range \"0\" \"9\"))) (> (str.to_int x) 999)");
    SAT("(= (str.to_int x) (+ 123456789012 (str.len x)))");
    SAT("(= (str.to_int x) 123456789012345678901234567890) (> (str.len x) 30)");
    UNSAT("(< (str.len x) 4) (< (str.len y) 4) (> (+ (str.to_int x) (str.to_int y)) 1998)");
    UNSAT("(str.prefixof \"0\" (str.from_int i)) (distinct i 0)");
    SAT("(= (str.++ (str.from_int i) \".\" (str.from_int j)) \"12.340\") (> j i)");
}

static void large_counts(void **state) {
    (void)state;
    // The complement has 2^25 states, and is not needed.
    SAT("(not (str.in_re x (re.++ re.all (str.to_re \"b\") ((_ re.^ 25) re.allchar)))) (= (seq.len "
        "(str.split x \",\")) 30)");
    // This one has 2^12, and is.
    UNSAT("(not (str.in_re x (re.++ re.all (str.to_re \",\") ((_ re.^ 11) re.allchar)))) (= "
          "(seq.len (str.split x \",\")) 2) (= (str.len (seq.nth (str.split x \",\") 1)) 11)");
    UNSAT(
        "(str.in_re x ((_ re.loop 1000000 2000000) (str.to_re \"abc\"))) (< (str.len x) 3000000)");
    SAT("(str.in_re x (re.union (str.to_re \"b\") ((_ re.^ 5000) (str.to_re \"a,\")))) (> (seq.len "
        "(str.split x \",\")) 1)");
    UNSAT("(str.in_re x (re.union (str.to_re \"b\") ((_ re.^ 5000000) (str.to_re \"a,\")))) (= "
          "(seq.len (str.split x \",\")) 9)");
}

// Its rounds are counted, whatever a regex with the same body could be simplified to.
static void counted_loops(void **state) {
    (void)state;
    SAT("(str.in_re x ((_ re.loop 3 700) (re.++ (str.to_re \"k\") re.all))) (= (str.len x) (* 3 "
        "i))");
    UNSAT(
        "(str.in_re x ((_ re.loop 3 700) (re.++ (str.to_re \"k\") re.all))) (= (seq.len (str.split "
        "x \"k\")) 3)");
    SAT("(str.in_re x (re.++ re.all ((_ re.loop 0 900) (re.opt digits)))) (= (str.len x) (+ i i "
        "1))");
    UNSAT("(str.in_re x (re.union ((_ re.^ 800) (str.to_re \"a\")) (re.++ (str.to_re \"b\") ((_ "
          "re.loop 700 801) (str.to_re \"cc\"))))) (< 800 (str.len x) 1401)");
}

static void large_constants_are_normalised(void **state) {
    (void)state;
    Buffer list = {0}, text = {0};
    for (int k = 0; k < 4200; k++) buffer_format(&list, " (seq.unit \"%c\")", k == 3 ? 'y' : 'n');
    const char *form =
        "(<= 0 i 1) (= (seq.nth (seq.extract (seq.++%s) (- 4 3) 4180) (+ i %d)) \"y\")";
    buffer_format(&text, form, buffer_text(&list), 1);
    SAT(buffer_text(&text));
    buffer_truncate(&text, 0);
    buffer_format(&text, form, buffer_text(&list), 3);
    UNSAT(buffer_text(&text));
    buffer_free(&list);
    buffer_free(&text);
    SAT("(str.in_re x (str.to_re (str.substr \"abcd\" (+ 0 1) (* 1 2)))) (has x \"bc\")");
}

static void string_atoms_inside_integers(void **state) {
    (void)state;
    UNSAT("(= (str.len (str.from_int (ite (str.suffixof \".\" x) 1000 7))) (* 3 i))");
    SAT("(= (str.len (str.from_int (ite (str.suffixof \".\" x) 100 7))) (* 3 i))");
    UNSAT("(= (str.len (str.from_code (ite (has x \"a\") 65 (- 1)))) (+ i i 1)) (= x (str.++ y y)) "
          "(not (has y \"a\"))");
    SAT("(= y (str.substr x (ite (has z \"a\") 2 (- 1)) i)) (= (str.len y) (+ j j 1))");
}

static void open_arithmetic(void **state) {
    (void)state;
    SAT("(= (mod (str.len x) 0) 7) (= (div (str.len x) 0) 8) (= (mod i 0) 9)");
    UNSAT("(= (mod i 0) 7) (= (mod j 0) 8) (<= i j i)");
    UNSAT("(= (div 6 i) 2) (= (div 6 0) 1) (<= 0 i 2)");
    SAT("(= (div 6 i) 5) (<= 0 i 2)");
    SAT("(= i (** 2 (- 1)) 0) (= j (** (- 1) (- 3)) (- 1)) (= (** 0 0) (** 1 (- 5)) 1)");
    UNSAT("(distinct (** 2 (- 1)) 0)");
}

static void disequality_and_branches(void **state) {
    (void)state;
    UNSAT("(distinct x y) (str.in_re x (re.* (str.to_re \"ab\"))) (str.in_re y (re.* (str.to_re "
          "\"ab\"))) (= (str.len x) (str.len y))");
    SAT("(distinct q r) (= (seq.join q \"\") \"ab\") (= (seq.join r \"\") \"ab\") (= (seq.len q) "
        "(seq.len r))");
    UNSAT("(distinct (seq.write q 0 (seq.nth q 0)) q)");
    UNSAT("(ite p (= y (str.++ x \"a\")) (= y (str.++ \"b\" x))) (str.in_re y (re.* (str.to_re "
          "\"c\")))");
    SAT("(or (= q (str.split x \",\")) (= q (str.match_all x digits))) (= (seq.len q) 0)");
    UNSAT("(or (= x \"a\") (= x \"b\")) (or p (= x (str.++ y y))) (=> p (= x (str.++ z z)))");
}

static void many_disequalities(void **state) {
    (void)state;
    SAT("(= (seq.len q) 5) (distinct (seq.nth q 0) (seq.nth q 1) (seq.nth q 2) x y)");
    SAT("(distinct x y z (str.from_code i)) (str.in_re (str.++ x y z) ((_ re.^ 3) (re.range \"a\" "
        "\"c\")))");
    UNSAT("(distinct x y z (seq.join q \"\")) (str.in_re x (re.range \"a\" \"c\")) (str.in_re y "
          "(re.range \"a\" \"c\")) (str.in_re z (re.range \"a\" \"c\")) (str.in_re (seq.join q "
          "\"\") (re.range \"a\" \"c\"))");
}

static void literal_pieces_keep_their_order(void **state) {
    (void)state;
    UNSAT("(= (str.++ x \"b\" y \"a\" z) \"aabb\")");
    UNSAT("(= (str.++ x \"aba\" y \"aba\" z) \"ababa,\")");
    SAT("(= (str.++ x \"ab\" y \"ab\" z) \",abab,\")");
}

static void user_transducers(void **state) {
    (void)state;
    SAT("(has x \"b\") (or (only-a x y) (= (seq.len (str.split x \",\")) 2))");
    UNSAT("(has x \"b\") (only-a x y)");
    UNSAT("(not (squeeze \"a b\" \"ab\"))");
    UNSAT("(squeeze x y) (has y \" \")");
    ONLY_TOTAL("(pad (seq.nth q (- 1)) y)");
    SAT("(or (pad (seq.nth q (- 1)) y) (= x \"a\")) (= (seq.nth (str.split x \",\") 0) \"a\")");
    SAT("(squeeze x y) (= y \"ab\") (= (str.len x) 5)");
    UNSAT("(quote x y) (= (mod (seq.len (str.split y \"'\")) 2) 0)");
    SAT("(quote x y) (= (str.len y) (+ (str.len x) 3))");
    SAT("(pad x y) (= x \"ab\") (= (str.len y) 40) (str.suffixof \"-b\" y)");
    UNSAT("(pad x y) (< (str.len y) (str.len x))");
    SAT("(blur x y) (blur y z) (= (str.len x) 2) (= (str.to_int y) (+ (str.to_int z) 89))");
    UNSAT("(blur x y) (> (str.len x) 0) (< (str.to_int y) 0)");
    SAT("(idle x y) (= x \"a\") (= y \"b\")");
    SAT("(stall x y) (= (str.len x) 2) (= y \"k\")");
    UNSAT("(stall x y) (not (has x \"a\"))");
    expect_with((SolveOptions){0}, VERDICT_UNKNOWN, "(not (idle \"a\" \"b\"))");
}

static void outside_the_fragment(void **state) {
    (void)state;
    OUTSIDE(UNSAT, "(= (str.++ x \"a\") (str.++ \"b\" x))");
    OUTSIDE(SAT, "(= (str.++ x \"ab\" y) (str.++ y \"ba\" x)) (> (str.len x) 2)");
    OUTSIDE(UNSAT, "(has x y) (has y \"ab\") (not (has x \"b\"))");
    OUTSIDE(SAT, "(= (seq.++ q r) (seq.++ r q)) (> (seq.len q) (seq.len r) 0) (has (seq.join r "
                 "\"\") \"k\")");
    OUTSIDE(SAT, "(= (seq.len (str.split x y)) 3) (= (str.len y) 2) (str.in_re x digits)");
    OUTSIDE(UNSAT, "(= (str.split x \",\") (str.match_all y digits)) (has x \"a\")");
    OUTSIDE(SAT, "(= (str.update (str.++ z \"k\") (str.to_int x) \",\") \"k\") (= (str.replace y x "
                 "y) \"b\")");
}

static void unknown_names_its_cause(void **state) {
    (void)state;
    Solved solved;
    solve_text(&solved, "(forall ((s String)) (has x s))", (SolveOptions){0});
    assert_int_equal(solved.answer.result.verdict, VERDICT_UNKNOWN);
    assert_string_equal(solved.answer.result.cause, "incomplete");
    assert_int_equal(solved.answer.result.place.term->op, OP_FORALL);
    release(&solved);
    solve_text(&solved, "(= (seq.len (str.split x \",\")) 50000000)",
               (SolveOptions){.memory_bytes = 1 << 20});
    assert_string_equal(solved.answer.result.cause, "memout");
    release(&solved);
    solve_text(&solved, "(= (** 0 (- 1)) 5)", (SolveOptions){0});
    assert_string_equal(solved.answer.result.reason, "an integer here is undefined or too large");
    release(&solved);
}

static void models_prefer_accesses_in_range(void **state) {
    (void)state;
    Solved solved;
    solve_text(&solved,
               "(= (seq.len (seq.extract q i 0)) 0) (= (seq.len (seq.write r 4 x)) (seq.len r))",
               (SolveOptions){0});
    assert_int_equal(solved.answer.result.verdict, VERDICT_SAT);
    assert_int_equal(solved.answer.result.out_of_range.count, 0);
    release(&solved);
    solve_text(&solved, "(< (seq.len q) 2) (= (seq.nth q 0) \"in\") (= (seq.nth q 2) \"out\")",
               (SolveOptions){0});
    assert_int_equal(solved.answer.result.out_of_range.count, 1);
    assert_int_equal(solved.answer.result.out_of_range.items->term->args[1]->integer.small, 2);
    release(&solved);
}

static void guessed_models_are_short(void **state) {
    (void)state;
    Solved solved;
    solve_text(&solved,
               "(= (seq.len (seq.filter (str.split x \",\") digits)) 1) (> (seq.len (str.split x "
               "\",\")) 1)",
               (SolveOptions){0});
    Symbols constants =
        answer_constants(&solved.arena, solved.document, document_command_count(solved.document));
    assert_int_equal(model_get(&solved.answer.result.model, constants.items[0]).word.length, 2);
    release(&solved);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(split_filter_and_join),
        cmocka_unit_test(symbolic_indices),
        cmocka_unit_test(many_reads),
        cmocka_unit_test(out_of_range),
        cmocka_unit_test(string_functions),
        cmocka_unit_test(numbers),
        cmocka_unit_test(large_counts),
        cmocka_unit_test(counted_loops),
        cmocka_unit_test(large_constants_are_normalised),
        cmocka_unit_test(string_atoms_inside_integers),
        cmocka_unit_test(open_arithmetic),
        cmocka_unit_test(disequality_and_branches),
        cmocka_unit_test(many_disequalities),
        cmocka_unit_test(literal_pieces_keep_their_order),
        cmocka_unit_test(user_transducers),
        cmocka_unit_test(outside_the_fragment),
        cmocka_unit_test(guessed_models_are_short),
        cmocka_unit_test(unknown_names_its_cause),
        cmocka_unit_test(models_prefer_accesses_in_range),
    };
    return cmocka_run_group_tests_name("solve", tests, NULL, NULL);
}
