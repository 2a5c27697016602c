#include "analysis/term/sort.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "analysis/describe/text.h"

const Sort sort_bool = {.name = "Bool"}, sort_int = {.name = "Int"}, sort_real = {.name = "Real"},
           sort_string = {.name = "String"}, sort_regex = {.name = "RegLan"},
           sort_rounding_mode = {.name = "RoundingMode"}, sort_character = {.name = "Unicode"},
           sort_error = {.name = "?"}, sort_any = {.name = "_", .flags = SORT_HAS_ANY};
const Sort sort_sequence = {"Seq", 1, (const Sort *const[]){&sort_string}, SORT_SEQUENCE,
                            .inner = 1};

// The first row of a kind has its usual name.
static const BuiltinSort builtins[] = {
    {"Bool", .basic = &sort_bool},
    {"Int", .basic = &sort_int},
    {"Real", .basic = &sort_real},
    {"String", .basic = &sort_string},
    {"RegLan", .basic = &sort_regex},
    {"RoundingMode", .basic = &sort_rounding_mode},
    {"Unicode", .basic = &sort_character},
    {"Seq", SORT_SEQUENCE, .least = 1, .most = 1},
    {"Array", SORT_ARRAY, .least = 2, .most = UINT32_MAX},
    {"Set", SORT_SET, .least = 1, .most = 1},
    {"Bag", SORT_BAG, .least = 1, .most = 1},
    {"List", SORT_LIST, .least = 1, .most = 1},
    {"Nullable", SORT_NULLABLE, .least = 1, .most = 1},
    {"Tuple", SORT_TUPLE, .most = UINT32_MAX},
    {"->", SORT_FUNCTION, .least = 2, .most = UINT32_MAX},
    {"BitVec", SORT_BITVECTOR, .least = 1, .most = 1},
    {"FloatingPoint", SORT_FLOAT, .least = 2, .most = 2},
    {"FiniteField", SORT_FINITE_FIELD, .least = 1, .most = 1},
    {"Float16", .exponent = 5, .significand = 11},
    {"Float32", .exponent = 8, .significand = 24},
    {"Float64", .exponent = 11, .significand = 53},
    {"Float128", .exponent = 15, .significand = 113},
    {"RegEx", .least = 1, .most = 1, .basic = &sort_regex},
    {"StringSequence", .basic = &sort_string},
    {"bv", SORT_BITVECTOR, .least = 1, .most = 1},
    {"FiniteSet", SORT_SET, .least = 1, .most = 1},
    {"Relation", SORT_SET, .most = UINT32_MAX, .of_tuples = true},
    {"Table", SORT_BAG, .most = UINT32_MAX, .of_tuples = true},
    {"UnitTuple", .kind = SORT_TUPLE},
};

const BuiltinSort *builtin_sort(uint32_t index) {
    return index < COUNT_OF(builtins) ? &builtins[index] : NULL;
}

const BuiltinSort *builtin_sort_find(const char *name, size_t length) {
    for (const BuiltinSort *row = builtins; row < builtins + COUNT_OF(builtins); row++)
        if (strlen(row->name) == length && memcmp(row->name, name, length) == 0) return row;
    return NULL;
}

static uint32_t saturate(uint64_t number) {
    return number < UINT32_MAX ? (uint32_t)number : UINT32_MAX;
}

static const Sort *create(Arena *arena, const Sort *head, const Sort *const *args, size_t count) {
    Sort *sort = arena_new(arena, Sort, 1);
    *sort = (Sort){arena_text(arena, head->name, strlen(head->name)),
                   (uint32_t)count,
                   arena_copy(arena, (const void *)args, count * sizeof *args),
                   head->kind,
                   .number = head->number,
                   .symbol = head->symbol};
    if (head->kind == SORT_VARIABLE) sort->flags = SORT_HAS_VARIABLE;
    for (size_t i = 0; i < count; i++) {
        sort->flags |= args[i]->flags;
        sort->inner = saturate((uint64_t)sort->inner + args[i]->inner + 1);
    }
    return sort;
}

const Sort *sort_make(SortStore *store, const Sort *head, const Sort *const *args, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (args[i] == &sort_error) return &sort_error;
    if (head->kind == SORT_SEQUENCE && args[0] == &sort_string) return &sort_sequence;
    if (head->kind == SORT_SEQUENCE && args[0] == &sort_character) return &sort_string;

    Buffer key = {0};
    buffer_add_char(&key, (char)head->kind);
    buffer_append(&key, (const char *)&head->symbol, sizeof head->symbol);
    buffer_append(&key, head->name, strlen(head->name) + 1);
    if (count) buffer_append(&key, (const char *)args, count * sizeof *args);
    uint32_t number = interner_add(&store->keys, key.items, key.count);
    buffer_free(&key);
    Arena *arena = store->keys.arena;
    if (number == store->sorts.count)
        array_push(arena, &store->sorts, create(arena, head, args, count));
    return store->sorts.items[number];
}

const Sort *sort_builtin(SortStore *store, SortKind kind, const Sort *const *args, size_t count) {
    const BuiltinSort *row = builtins;
    while (row->kind != kind) row++;
    return sort_make(store, &(Sort){.name = row->name, .kind = kind}, args, count);
}

const Sort *sort_number(SortStore *store, uint64_t number) {
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRIu64, number);
    Sort head = {.name = digits, .kind = SORT_NUMBER, .number = saturate(number)};
    return sort_make(store, &head, NULL, 0);
}

const Sort *sort_bitvector(SortStore *store, uint64_t width) {
    const Sort *index = sort_number(store, width);
    return sort_builtin(store, SORT_BITVECTOR, &index, 1);
}

void sort_print_within(Buffer *out, const Sort *self, size_t limit) {
    Array(const Sort *) pending = {0}; // NULL stands for a closing parenthesis
    size_t start = out->count;
    array_push(NULL, &pending, self);
    while (pending.count && out->count - start <= limit) {
        const Sort *sort = array_pop(&pending);
        if (!sort) {
            buffer_add_char(out, ')');
            continue;
        }
        if (sort != self) buffer_add_char(out, ' ');
        if (sort->count) buffer_add(out, sort_kind_is_indexed(sort->kind) ? "(_ " : "(");
        if (sort->symbol)
            describe_symbol(out, sort->name);
        else
            buffer_add(out, sort->name);
        if (sort->count) array_push(NULL, &pending, NULL);
        for (uint32_t i = sort->count; i > 0; i--) array_push(NULL, &pending, sort->args[i - 1]);
    }
    if (pending.count) buffer_add(out, "…");
    array_free(&pending);
}

void sort_print(Buffer *out, const Sort *self) {
    sort_print_within(out, self, SORT_PRINT_LIMIT);
}
