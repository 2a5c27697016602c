#include "lsp/worker.h"

#include <unistd.h>

#include "analysis/describe/describe.h"
#include "lsp/outcome.h"
#include "lsp/transport/wire.h"
#include "solver/script/model_text.h"

enum { MAX_ELEMENTS = 1000, MAX_ENCODING_BYTES = 1 << 14 };

Buffer worker_task(const Source *source, uint32_t check, const Settings *settings) {
    json_t *task = json_pack("{ss% sI so si}", "text", buffer_text(&source->text),
                             (size_t)source->text.count, "check", (json_int_t)check, "settings",
                             settings_json(settings), "server", (int)getpid());
    Buffer text = {0};
    wire_print(&text, task);
    json_decref(task);
    return text;
}

// Adds the field, and takes its size from what is left of the model's allowance.
static bool add_value(json_t *entry, const char *field, Buffer *text, size_t *allowance) {
    if (text->count > *allowance) return false;
    *allowance -= text->count;
    json_object_set_new(entry, field, wire_string(buffer_text(text)));
    buffer_truncate(text, 0);
    return true;
}

static void add_elements(json_t *entry, Value value) {
    Buffer text = {0};
    json_t *elements = json_array();
    for (size_t i = 0; i < value.sequence.count && i < MAX_ELEMENTS; i++) {
        describe_value(&text, value_string(value.sequence.items[i]), DESCRIBE_LONG);
        json_array_append_new(elements, wire_string(buffer_text(&text)));
        buffer_truncate(&text, 0);
    }
    describe_value_encoding(&text, value, MAX_ENCODING_BYTES);
    json_object_update_new(entry, json_pack("{so sI so}", "elements", elements, "length",
                                            (json_int_t)value.sequence.count, "encoding",
                                            wire_string(buffer_text(&text))));
    buffer_free(&text);
}

// The model as smtseq.solve lists it; NULL if it is too large.
static json_t *list_model(const Model *model, Symbols constants) {
    json_t *entries = json_array();
    size_t values = MODEL_MAX_BYTES, displays = MODEL_MAX_BYTES;
    Buffer text = {0};
    bool fits = true;
    for (uint32_t i = 0; i < constants.count && fits; i++) {
        const Symbol *constant = constants.items[i];
        Value value = model_get(model, constant);
        sort_print(&text, constant->sort);
        json_t *entry = json_pack("{so so}", "name", wire_string(constant->name), "sort",
                                  wire_string(buffer_text(&text)));
        json_array_append_new(entries, entry);
        buffer_truncate(&text, 0);
        fits = model_text_value(&text, value, constant->sort, false) &&
               add_value(entry, "value", &text, &values) &&
               model_text_value(&text, value, constant->sort, true) &&
               add_value(entry, "display", &text, &displays);
        if (fits && value.kind == VALUE_SEQUENCE) add_elements(entry, value);
    }
    buffer_free(&text);
    if (!fits) json_decref(entries);
    return fits ? entries : NULL;
}

static json_t *work(Arena *arena, Document *document, uint32_t check, const Settings *settings) {
    Limits limits = settings_limits(settings);
    SolveOptions options = {
        .seconds = limits.seconds,
        .memory_bytes = supervisor_solver_bytes(limits),
        .strict_bounds = answer_strict_bounds(document, check, settings->strict_bounds),
        .fallback = settings->fallback,
        .core = true,
    };
    Answer answer = answer_solve(arena, document, check, options);
    if (answer.result.verdict == VERDICT_UNKNOWN && answer.result.cause)
        answer.result.reason =
            supervisor_advise(limits, answer.result.cause, answer.result.reason, arena);
    Symbols constants = answer_constants(arena, document, check);
    json_t *model = NULL;
    if (answer.result.verdict == VERDICT_SAT) {
        model = list_model(&answer.result.model, constants);
        if (!model) answer.result.reason = "the model is larger than 64 MiB, so it is not listed";
    }
    return json_pack("{so so*}", "outcome", outcome_pack(&answer, constants), "model", model);
}

static json_t *perform(const json_t *task) {
    const char *text = NULL;
    size_t length = 0;
    int check = 0, server = 0;
    json_t *section = NULL;
    if (json_unpack((json_t *)task, "{ss% si so si}", "text", &text, &length, "check", &check,
                    "settings", &section, "server", &server) < 0 ||
        server != getppid()) // it may have died before supervisor_enter_worker
        return NULL;
    Arena arena = {0};
    Buffer problems = {.arena = &arena};
    Settings settings = settings_read(settings_default(), section, &problems);
    Document *document = document_new(text, length);
    json_t *report = work(&arena, document, (uint32_t)check, &settings);
    document_free(document);
    arena_free(&arena);
    return report;
}

int worker_run(void) {
    supervisor_enter_worker();
    json_t *task = json_loadf(stdin, JSON_ALLOW_NUL, NULL);
    json_t *report = perform(task);
    json_decref(task);
    if (!report) {
        fputs("smtseq: `worker` is for the language server; use `smtseq solve`\n", stderr);
        return 2;
    }
    json_dumpf(report, stdout, JSON_COMPACT);
    json_decref(report);
    return 0;
}
