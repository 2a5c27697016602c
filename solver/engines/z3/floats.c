// A finite float is ±m · 2^e / 2^(bias + s - 1), where m is its significand of s bits with the
// hidden one, and e is its stored exponent, or 1 for a subnormal. Each bit k of e multiplies by the
// constant 2^(2^k), so the arithmetic stays linear.
#include "solver/engines/z3/floats.h"

enum { MOST_EXPONENT_BITS = 15 }; // as in Float128

bool floats_can_convert(const Sort *sort) {
    return sort->args[0]->number <= MOST_EXPONENT_BITS;
}

static void add_finite(Buffer *out, uint32_t exponent, uint32_t significand) {
    uint32_t stored = significand - 1;
    buffer_format(out, "(let ((b (fp.to_ieee_bv f))) (let ((e ((_ extract %u %u) b)))",
                  exponent + stored - 1, stored);
    buffer_format(out, " (let ((z (= e (_ bv0 %u))))", exponent);
    buffer_format(out,
                  " (let ((e (ite z (_ bv1 %u) e)) (p 2.0)"
                  " (r (to_real (bv2nat (concat (ite z #b0 #b1) ((_ extract %u 0) b))))))",
                  exponent, stored - 1);
    for (uint32_t bit = 0; bit < exponent; bit++)
        buffer_format(out,
                      " (let ((r (ite (= ((_ extract %u %u) e) #b1) (* p r) r)) (q p) (p (* p p)))",
                      bit, bit);
    // The last q is 2^(bias + 1).
    buffer_format(out,
                  " (/ (ite (fp.isNegative f) (- r) r)"
                  " (* q (to_real (bv2nat (bvshl (_ bv1 %u) (_ bv%u %u))))))",
                  significand, stored - 1, significand);
    for (uint32_t open = 4 + exponent; open > 0; open--) buffer_add_char(out, ')'); // the lets
}

void floats_add_to_real(Buffer *out, const Sort *sort) {
    static const char *const open[] = {"NaN", "+oo", "-oo"}; // the model chooses their values
    uint32_t exponent = sort->args[0]->number, significand = sort->args[1]->number;
    for (size_t i = 0; i < COUNT_OF(open); i++)
        buffer_format(out, "(ite (= f (_ %s %u %u)) (fp.to_real (_ %s %u %u)) ", open[i], exponent,
                      significand, open[i], exponent, significand);
    add_finite(out, exponent, significand);
    for (size_t i = 0; i < COUNT_OF(open); i++) buffer_add_char(out, ')');
}
