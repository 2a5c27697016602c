// Unbounded immutable integers, passed by value. Those past 62 bits keep their digits in an arena.
#pragma once

#include <stdbool.h>

#include "analysis/base/buffer.h"

typedef struct {
    int64_t small; // if `big` is set: ±INT64_MAX, so range checks need no special case
    const struct BigInteger *big;
} Integer;

Integer integer_of(int64_t value);                                                // at most 62 bits
Integer integer_parse(Arena *arena, const char *digits, size_t length, int base); // "-" may lead
Integer integer_copy(Arena *arena, Integer self);

Integer integer_add(Arena *arena, Integer a, Integer b);
Integer integer_subtract(Arena *arena, Integer a, Integer b);
Integer integer_multiply(Arena *arena, Integer a, Integer b);
Integer integer_negate(Integer self);
// Euclidean, as in SMT-LIB: the remainder is never negative. `b` is not zero.
Integer integer_divide(Arena *arena, Integer a, Integer b);
Integer integer_modulo(Arena *arena, Integer a, Integer b);
Integer integer_gcd(Arena *arena, Integer a, Integer b);

int integer_compare(Integer a, Integer b);
size_t integer_bits(Integer self);
uint64_t integer_hash(Integer self);
void integer_print(Buffer *out, Integer self); // decimal, with a leading "-" if negative
