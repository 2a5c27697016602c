// The driver: what it carries back, how it shares the ticks, and that only ticks steer it.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "solver/driver/solve.h"
#include "solver/driver/tree.h"
#include "tests/support/tunings.h"
#include "tests/support/workbench.h"

// Sixteen letters that all differ, out of fifteen: no search ends on that.
#define AT(k) " (str.at x " #k ")"
static const char endless[] =
    "(and (str.in_re x ((_ re.^ 16) (re.range \"a\" \"o\"))) (distinct" AT(0) AT(1) AT(2) AT(3)
        AT(4) AT(5) AT(6) AT(7) AT(8) AT(9) AT(10) AT(11) AT(12) AT(13) AT(14) AT(15) "))";
static const char many_cuts[] = "(str.in_re (str.++ x y x y) (re.++ re.allchar (re.* ((_ re.^ 6) "
                                "re.allchar))))";

typedef struct {
    Workbench bench;
    SolveResult result;
} Run;

static Run run(const char *formula, SolveOptions options) {
    Run self = {.bench = workbench_new(tuning_default())};
    Solver *owner = self.bench.solver;
    const Term *term = workbench_term(&self.bench, formula);
    self.result = solve(&owner->work.lasting, owner->store, &term, 1, options);
    return self;
}

static uint64_t statistic(const Run *self, const char *name) {
    array_each (entry, &self->result.statistics)
        if (strcmp(entry->name, name) == 0) return entry->value;
    return 0;
}

static void kinds_carry_their_verdicts(void **state) {
    (void)state;
    for (Kind kind = KIND_EQUIVALENT; kind <= KIND_SIMILAR; kind++) {
        assert_false(kind_carries(kind, VERDICT_UNKNOWN));
        assert_int_equal(kind_carries(kind, VERDICT_UNSAT),
                         kind == KIND_EQUIVALENT || kind == KIND_RELAXING);
        assert_int_equal(kind_carries(kind, VERDICT_SAT),
                         kind == KIND_EQUIVALENT || kind == KIND_STRENGTHENING);
    }
}

static void a_refuted_special_case_refutes_nothing(void **state) {
    (void)state;
    Tuning tuning = propagation_alone();
    tuning.long_literal = tuning.shortened_literal = 2;
    Run self = run("(and (= (str.++ x \",\" y) \"a,b,c\") (str.contains x \"b\"))",
                   (SolveOptions){.tuning = &tuning});
    assert_int_equal(self.result.verdict, VERDICT_SAT);
    assert_true(statistic(&self, "literal-placing-ticks") > 1);
    assert_true(statistic(&self, "literal-shortening-ticks") > 1);
    workbench_free(&self.bench);
}

static void a_model_of_a_relaxation_is_only_a_candidate(void **state) {
    (void)state;
    Run self = run("(and (= x \"a\") (forall ((s String)) (= s x)))", (SolveOptions){0});
    assert_int_equal(self.result.verdict, VERDICT_UNKNOWN);
    workbench_free(&self.bench);
    self = run("(and (= x \"a\") (= x \"b\") (forall ((s String)) (= s x)))", (SolveOptions){0});
    assert_int_equal(self.result.verdict, VERDICT_UNSAT);
    workbench_free(&self.bench);
}

static void stages_get_their_shares(void **state) {
    (void)state;
    enum { STEPS = 400, STEP = 1000 };
    Tuning tuning = tuning_default();
    tuning.propagation = 1;
    tuning.positions = 3;
    tuning.sampling = tuning.splitting = 1;
    tuning.sampling_delay = tuning.splitting_delay = INT32_MAX;
    Workbench bench = workbench_new(tuning);
    Subgoal root = {.goal = {FORM_COMPONENT}};
    Ticks spent[2] = {0};
    for (int k = 0; k < STEPS; k++) {
        Task *task = schedule_next(bench.solver, &root).task;
        if (task->stage->pace != PACE_SHARED) { // those that run alone come first
            assert_int_equal(spent[0] + spent[1], 0);
            root.finished |= 1U << stage_index(task->stage);
            continue;
        }
        schedule_charge(task, STEP);
        assert_in_range(task->stage->share, offsetof(Tuning, propagation),
                        offsetof(Tuning, positions));
        spent[strcmp(task->stage->name, "positions") == 0] += STEP;
    }
    assert_in_range(spent[1], 3 * spent[0] - 3UL * STEP, 3 * spent[0] + 3UL * STEP);
    workbench_free(&bench);
}

static void an_endless_goal_does_not_starve_another(void **state) {
    (void)state;
    const char *refutable = "(str.in_re (str.++ z z) (re.++ re.allchar (re.* ((_ re.^ 2) "
                            "re.allchar)))) (< 0 i j (str.len z)) (< (* 2 i) (* 3 j) (+ j 90))";
    Arena arena = {0};
    Run self = run(arena_format(&arena, "(and %s %s)", endless, refutable),
                   (SolveOptions){.ticks = 100000000});
    assert_int_equal(self.result.verdict, VERDICT_UNSAT);
    workbench_free(&self.bench);
    arena_free(&arena);
}

static void an_engine_resumes_where_it_paused(void **state) {
    (void)state;
    Tuning whole = propagation_alone(), broken;
    whole.first_conjunction = whole.splitting = 0;
    broken = whole;
    broken.first_turn = 100;
    broken.turn_fraction = broken.positions = 1000;
    broken.propagation = 1000;
    Run first = run(many_cuts, (SolveOptions){.tuning = &whole});
    Run second = run(many_cuts, (SolveOptions){.tuning = &broken});
    assert_int_equal(first.result.verdict, VERDICT_UNSAT);
    assert_int_equal(second.result.verdict, VERDICT_UNSAT);
    assert_int_equal(statistic(&first, "interruptions"), 0);
    assert_true(statistic(&second, "interruptions") > 0 && statistic(&second, "positions-ticks"));
    assert_true(statistic(&first, "cuts") > 20);
    assert_true(statistic(&second, "cuts") <=
                statistic(&first, "cuts") + statistic(&second, "interruptions"));
    workbench_free(&first.bench);
    workbench_free(&second.bench);
}

static void a_limit_on_work_ends_the_run(void **state) {
    (void)state;
    Run self = run(endless, (SolveOptions){.ticks = 3000000});
    assert_int_equal(self.result.verdict, VERDICT_UNKNOWN);
    assert_string_equal(self.result.cause, "timeout");
    assert_in_range(self.result.ticks, 3000000, 3300000);
    workbench_free(&self.bench);
}

static void with_no_engine_the_verdict_is_unknown(void **state) {
    (void)state;
    Tuning tuning = positions_alone();
    tuning.positions = 0;
    Run self = run(many_cuts, (SolveOptions){.tuning = &tuning});
    assert_int_equal(self.result.verdict, VERDICT_UNKNOWN);
    assert_string_equal(self.result.reason, "no engine could decide it");
    workbench_free(&self.bench);
}

static const char *fault_with(const char *formula, const char *value, Workbench *bench) {
    Arena *arena = &bench->solver->work.lasting;
    Model model = model_new(arena);
    model_set(&model, workbench_term(bench, "x")->symbol,
              value_string(word_from_ascii(arena, value)));
    const Term *term = workbench_term(bench, formula);
    return solve(arena, bench->solver->store, &term, 1, (SolveOptions){.solution = &model}).fault;
}

static void solution_checking_names_the_first_step(void **state) {
    (void)state;
    Workbench bench = workbench_new(tuning_default());
    assert_null(fault_with("(str.contains x \"a\")", "ba", &bench));
    assert_string_equal(fault_with("(str.contains x \"a\")", "b", &bench),
                        "lowering: a formula loses the solution: (str.contains x \"a\")");
    workbench_free(&bench);
}

static void scrambled_options_stay_in_range(void **state) {
    (void)state;
    enum { SEEDS = 200 };
    const TuningOption *option = NULL;
    for (size_t k = 0; (option = tuning_option(k)); k++) {
        bool has_least = false, has_other = false;
        assert_in_range(option->preset, option->least, option->most);
        for (uint64_t seed = 0; seed < SEEDS; seed++) {
            Tuning tuning = tuning_scrambled(seed);
            uint32_t value = *tuning_value(&tuning, option->offset);
            assert_in_range(value, option->least, option->most);
            has_least |= value == option->least;
            has_other |= value != option->least;
        }
        if (!has_least || !has_other) fail_msg("%s is not scrambled", option->name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kinds_carry_their_verdicts),
        cmocka_unit_test(a_refuted_special_case_refutes_nothing),
        cmocka_unit_test(a_model_of_a_relaxation_is_only_a_candidate),
        cmocka_unit_test(stages_get_their_shares),
        cmocka_unit_test(an_endless_goal_does_not_starve_another),
        cmocka_unit_test(an_engine_resumes_where_it_paused),
        cmocka_unit_test(a_limit_on_work_ends_the_run),
        cmocka_unit_test(with_no_engine_the_verdict_is_unknown),
        cmocka_unit_test(solution_checking_names_the_first_step),
        cmocka_unit_test(scrambled_options_stay_in_range),
    };
    return cmocka_run_group_tests_name("driver", tests, NULL, NULL);
}
