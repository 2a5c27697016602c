// Running out of memory may jump to the solver's budget. No jump may pass through GMP, or lose an
// mpz, so all that can fail comes before GMP is called.
#include "analysis/base/integer.h"

#include <assert.h>
#include <gmp.h>
#include <inttypes.h>

#include "analysis/base/hash.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(int64_t) && sizeof(long) == sizeof(int64_t),
               "a small integer is one limb");

enum {
    SMALL_BITS = 62,
    // Bounds the bytes that GMP holds at a time, by the longest operand or result.
    ROOM_PER_LIMB = 16 * sizeof(mp_limb_t),
    LEAST_ROOM = 4096,
};

struct BigInteger {
    size_t count;
    mp_limb_t limbs[];
};

typedef struct {
    mpz_t number;
    mp_limb_t limb;
} View;

// A number that GMP is computing, and its place in the arena.
typedef struct {
    mpz_t number;
    Arena *arena;
    ArenaMark mark;
    struct BigInteger *big;
    size_t most_limbs;
} Result;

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

static size_t limbs_of(Integer self) {
    return self.big ? self.big->count : 1;
}

static size_t bytes_for(size_t limbs) {
    return sizeof(struct BigInteger) + limbs * sizeof(mp_limb_t);
}

// Reports exhaustion now, if GMP might meet it while it works on a number of that many limbs.
static void ensure_room(size_t limbs) {
    void *volatile room = memory_resize(NULL, ROOM_PER_LIMB * limbs + LEAST_ROOM);
    memory_free(room);
}

// Nothing may be allocated from here to result_finish, but by GMP.
static void result_start(Result *self, Arena *arena, size_t most_limbs) {
    *self = (Result){.arena = arena, .mark = arena_mark(arena), .most_limbs = most_limbs};
    self->big = arena_grow(arena, NULL, 0, bytes_for(most_limbs));
    ensure_room(most_limbs);
    mpz_init(self->number);
}

// Gives back to the arena what the number does not need.
static Integer result_finish(Result *self) {
    Integer result;
    if (mpz_sizeinbase(self->number, 2) <= SMALL_BITS) {
        result = integer_of(mpz_get_si(self->number));
        arena_release(self->arena, self->mark);
    } else {
        size_t count = mpz_size(self->number);
        assert(count <= self->most_limbs);
        struct BigInteger *big = // the last block of an arena shrinks in place
            arena_grow(self->arena, self->big, bytes_for(self->most_limbs), bytes_for(count));
        big->count = count;
        memcpy(big->limbs, mpz_limbs_read(self->number), count * sizeof(mp_limb_t));
        result = (Integer){mpz_sgn(self->number) * INT64_MAX, big};
    }
    mpz_clear(self->number);
    return result;
}

static Integer compute(Arena *arena, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Integer a,
                       Integer b) {
    size_t longer = limbs_of(a) > limbs_of(b) ? limbs_of(a) : limbs_of(b);
    View left, right;
    Result result;
    result_start(&result, arena, operation == mpz_mul ? limbs_of(a) + limbs_of(b) : longer + 1);
    operation(result.number, view(&left, a), view(&right, b));
    return result_finish(&result);
}

Integer integer_of(int64_t value) {
    assert(is_small(value));
    return (Integer){value, NULL};
}

// GMP wants a NUL after the digits, so they are first copied to where the result will be.
Integer integer_parse(Arena *arena, const char *digits, size_t length, int base) {
    Result result;
    // A limb for every eight digits holds the text, and so the number in any base.
    result_start(&result, arena, length / sizeof(mp_limb_t) + 1);
    char *text = memcpy(result.big->limbs, digits, length);
    text[length] = '\0';
    mpz_set_str(result.number, text, base);
    return result_finish(&result);
}

Integer integer_copy(Arena *arena, Integer self) {
    if (self.big) self.big = arena_copy(arena, self.big, bytes_for(self.big->count));
    return self;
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
    ensure_room(self.big->count);
    out->count += (uint32_t)strlen(mpz_get_str(out->items + out->count, 10, number));
}
