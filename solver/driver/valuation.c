#include "solver/driver/valuation.h"

#include "solver/engines/z3/fallback.h"

Valuation *valuation_new(TermStore *store, const SolveOptions *options) {
    return fallback_new(store, (FallbackOptions){options->strict_bounds, options->seconds,
                                                 options->memory_bytes, solve_tuning(options)});
}

void valuation_free(Valuation *self) {
    fallback_free(self);
}

Value valuation_of(Valuation *self, const Model *model, const Term *term) {
    return fallback_value(self, model, term);
}

const char *valuation_failure(const Valuation *self) {
    return fallback_failure(self).reason;
}

void valuation_complete(Valuation *self, Model *model, const Symbol *const *symbols, size_t count) {
    fallback_complete(self, model, symbols, count);
}
