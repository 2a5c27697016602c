// Integers when memory runs out.
#include "analysis/base/integer.h"

#include <gmp.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

#include "lsp/cli/allocators.h"

enum {
    ADDRESSES = 48 << 20,
    EXIT_JUMPED = 10,
    EXIT_LEAKED,
    EXIT_FAILED_IN_GMP,
    EXIT_EXHAUSTED = 2
};

static jmp_buf escape;
static long blocks_of_gmp;

static void jump(void) {
    longjmp(escape, 1);
}

static void *resize_counted(void *block, size_t old_size, size_t size) {
    (void)old_size;
    blocks_of_gmp += !block;
    void *resized = realloc(block, size);
    if (!resized) _exit(EXIT_FAILED_IN_GMP);
    return resized;
}

static void *allocate_counted(size_t size) {
    return resize_counted(NULL, 0, size);
}

static void free_counted(void *block, size_t size) {
    (void)size;
    blocks_of_gmp--;
    free(block);
}

// The exit status of a child that does the work with few addresses, under a handler that jumps.
static int status_of(void (*work)(Arena *)) {
#ifdef __SANITIZE_ADDRESS__
    skip(); // the sanitizer needs more addresses
#endif
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        static Arena arena;
        setrlimit(RLIMIT_AS, &(struct rlimit){ADDRESSES, ADDRESSES});
        mp_set_memory_functions(allocate_counted, resize_counted, free_counted);
        memory_on_exhaustion(jump);
        if (setjmp(escape)) _exit(blocks_of_gmp ? EXIT_LEAKED : EXIT_JUMPED);
        work(&arena);
        _exit(0);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static void square_for_ever(Arena *arena) {
    for (Integer number = integer_of(3);;) number = integer_multiply(arena, number, number);
}

static void add_for_ever(Arena *arena) {
    for (Integer number = integer_of(3);;) number = integer_add(arena, number, number);
}

static Integer large(Arena *arena) {
    Integer number = integer_of(3);
    while (integer_bits(number) < 1 << 18) number = integer_multiply(arena, number, number);
    return number;
}

// Each of the next three leaves less room from one round to the next.
static void divide_for_ever(Arena *arena) {
    Integer root = large(arena), square = integer_multiply(arena, root, root);
    for (;; arena_allocate(arena, 1 << 20)) integer_divide(arena, square, root);
}

static void print_for_ever(Arena *arena) {
    Integer number = large(arena);
    for (Buffer text = {0};; arena_allocate(arena, 1 << 20), text.count = 0)
        integer_print(&text, number);
}

static void parse_for_ever(Arena *arena) {
    Buffer text = {0};
    integer_print(&text, large(arena));
    for (;; arena_allocate(arena, 1 << 20)) integer_parse(arena, text.items, text.count, 10);
}

static void exhaustion_comes_before_gmp_is_called(void **state) {
    (void)state;
    assert_int_equal(status_of(square_for_ever), EXIT_JUMPED);
    assert_int_equal(status_of(add_for_ever), EXIT_JUMPED);
    assert_int_equal(status_of(divide_for_ever), EXIT_JUMPED);
    assert_int_equal(status_of(print_for_ever), EXIT_JUMPED);
    assert_int_equal(status_of(parse_for_ever), EXIT_JUMPED);
}

static void overgrow_inside_gmp(Arena *arena) {
    (void)arena;
    close(STDERR_FILENO);
    allocators_install();
    mpz_t number;
    mpz_init2(number, (mp_bitcnt_t)ADDRESSES * 8);
}

static void a_failure_inside_gmp_does_not_jump(void **state) {
    (void)state;
    assert_int_equal(status_of(overgrow_inside_gmp), EXIT_EXHAUSTED);
}

static void a_small_result_takes_nothing_from_the_arena(void **state) {
    (void)state;
    Arena arena = {0};
    Integer number = large(&arena), next = integer_add(&arena, number, integer_of(1));
    ArenaMark before = arena_mark(&arena);
    assert_int_equal(integer_subtract(&arena, next, number).small, 1);
    assert_int_equal(integer_parse(&arena, "-12345678", 8, 10).small, -1234567);
    assert_ptr_equal(arena.chunk, before.chunk);
    assert_int_equal(arena.used, before.used);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exhaustion_comes_before_gmp_is_called),
        cmocka_unit_test(a_failure_inside_gmp_does_not_jump),
        cmocka_unit_test(a_small_result_takes_nothing_from_the_arena),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
