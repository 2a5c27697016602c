#include "solver/engines/propagation/problem.h"

Verdict problem_accept(Problem *self, const Model *model) {
    array_each (variable, &self->variables) {
        const Symbol *symbol = (*variable)->symbol;
        model_set(self->model, symbol, value_copy(self->model->arena, model_get(model, symbol)));
    }
    return VERDICT_SAT;
}
