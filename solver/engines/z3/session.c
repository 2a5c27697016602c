#include "solver/engines/z3/session.h"

#include "solver/arithmetic/watch.h"

typedef struct {
    Z3_context context;
    const char *request, *reply;
    Z3_error_code error;
} Exchange;

static void exchange(void *context) {
    Exchange *self = context;
    self->reply = z3.eval_smtlib2_string(self->context, self->request);
    self->error = z3.get_error_code(self->context);
}

static void start(Session *self) {
    static const char *const settings[][2] = {
        {"pp.single_line", "true"},
        {"pp.max_depth", "4294967295"}, // with the next: a value has no `let` in it
        {"pp.min_alias_size", "4294967295"},

    };
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        z3.global_param_set(settings[i][0], settings[i][1]);
    self->context = z3_new_context();
}

Stop session_ask(Session *self, const char *request, Buffer *reply) {
    if (!self->context) start(self);
    if (!self->context) return STOP_MEMORY;
    Exchange run = {self->context, request, NULL, Z3_OK};
    Stop stop = watch_run((Z3Call){self->context, NULL, self->deadline, self->memory_bytes, true},
                          exchange, &run);
    if (stop != STOP_NONE) return stop;
    if (run.error != Z3_OK || !run.reply)
        return run.error == Z3_MEMOUT_FAIL ? STOP_MEMORY : STOP_FAULT;
    buffer_add(reply, run.reply);
    return STOP_NONE;
}

static void delete_context(void *context) {
    z3.del_context(context);
}

void session_end(Session *self) {
    if (self->context) watch_run((Z3Call){.large = true}, delete_context, self->context);
    self->context = NULL;
}
