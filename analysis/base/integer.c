#include "analysis/base/integer.h"

#include <assert.h>
#include <gmp.h>
#include <inttypes.h>

#include "analysis/base/hash.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(int64_t) && sizeof(long) == sizeof(int64_t),
               "a small integer is one limb");

enum { SMALL_BITS = 62 };

struct BigInteger {
    size_t count;
    mp_limb_t limbs[];
};

typedef struct {
    mpz_t number;
    mp_limb_t limb;
} View;

static bool is_small(int64_t value) {
    return value > -(INT64_C(1) << SMALL_BITS) && value < INT64_C(1) << SMALL_BITS;
}

static mpz_srcptr view(View *storage, Integer self) {
    mp_size_t sign = self.small < 0 ? -1 : 1;
    if (self.big)
        return mpz_roinit_n(storage->number, self.big->limbs, sign * (mp_size_t)self.big->count);
    storage->limb = (mp_limb_t)(sign * self.small);
    return mpz_roinit_n(storage->number, &storage->limb, sign);
}

static Integer store(Arena *arena, mpz_srcptr number) {
    if (mpz_sizeinbase(number, 2) <= SMALL_BITS) return integer_of(mpz_get_si(number));
    size_t count = mpz_size(number);
    struct BigInteger *big = arena_allocate(arena, sizeof *big + count * sizeof(mp_limb_t));
    big->count = count;
    memcpy(big->limbs, mpz_limbs_read(number), count * sizeof(mp_limb_t));
    return (Integer){mpz_sgn(number) * INT64_MAX, big};
}

static Integer compute(Arena *arena, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Integer a,
                       Integer b) {
    View left, right;
    mpz_t number;
    mpz_init(number);
    operation(number, view(&left, a), view(&right, b));
    Integer result = store(arena, number);
    mpz_clear(number);
    return result;
}

Integer integer_of(int64_t value) {
    assert(is_small(value));
    return (Integer){value, NULL};
}

Integer integer_parse(Arena *arena, const char *digits, size_t length, int base) {
    char *text = memcpy(memory_allocate(length + 1), digits, length);
    mpz_t number;
    mpz_init_set_str(number, text, base);
    memory_free(text);
    Integer result = store(arena, number);
    mpz_clear(number);
    return result;
}

Integer integer_copy(Arena *arena, Integer self) {
    View storage;
    return self.big ? store(arena, view(&storage, self)) : self;
}

Integer integer_add(Arena *arena, Integer a, Integer b) {
    if (!a.big && !b.big && is_small(a.small + b.small)) return integer_of(a.small + b.small);
    return compute(arena, mpz_add, a, b);
}

Integer integer_subtract(Arena *arena, Integer a, Integer b) {
    return integer_add(arena, a, integer_negate(b));
}

Integer integer_multiply(Arena *arena, Integer a, Integer b) {
    int64_t product = 0;
    if (!a.big && !b.big && !__builtin_mul_overflow(a.small, b.small, &product) &&
        is_small(product))
        return integer_of(product);
    return compute(arena, mpz_mul, a, b);
}

Integer integer_negate(Integer self) {
    return (Integer){-self.small, self.big};
}

Integer integer_divide(Arena *arena, Integer a, Integer b) {
    if (!a.big && !b.big)
        return integer_of((a.small - integer_modulo(arena, a, b).small) / b.small);
    return compute(arena, b.small > 0 ? mpz_fdiv_q : mpz_cdiv_q, a, b);
}

Integer integer_modulo(Arena *arena, Integer a, Integer b) {
    assert(b.small != 0);
    if (a.big || b.big) return compute(arena, mpz_mod, a, b);
    int64_t remainder = a.small % b.small;
    return integer_of(remainder >= 0 ? remainder : remainder + imaxabs(b.small));
}

Integer integer_gcd(Arena *arena, Integer a, Integer b) {
    if (a.big || b.big) return compute(arena, mpz_gcd, a, b);
    int64_t x = imaxabs(a.small), y = imaxabs(b.small);
    while (y) {
        int64_t remainder = x % y;
        x = y;
        y = remainder;
    }
    return integer_of(x);
}

int integer_compare(Integer a, Integer b) {
    if (!a.big || !b.big) return (a.small > b.small) - (a.small < b.small);
    View left, right;
    return mpz_cmp(view(&left, a), view(&right, b));
}

size_t integer_bits(Integer self) {
    View storage;
    return mpz_sizeinbase(view(&storage, self), 2);
}

uint64_t integer_hash(Integer self) {
    uint64_t hash = hash_mix(0, (uint64_t)self.small);
    return self.big ? hash_bytes(hash, self.big->limbs, self.big->count * sizeof(mp_limb_t)) : hash;
}

void integer_print(Buffer *out, Integer self) {
    if (!self.big) {
        buffer_format(out, "%" PRId64, self.small);
        return;
    }
    View storage;
    mpz_srcptr number = view(&storage, self);
    array_reserve(out->arena, out, out->count + mpz_sizeinbase(number, 10) + 2);
    out->count += (uint32_t)strlen(mpz_get_str(out->items + out->count, 10, number));
}
