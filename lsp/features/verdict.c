#include "lsp/features/verdict.h"

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "lsp/features/diagnostics.h"

enum { MAX_RELATED = 100 };

const char *verdict_title(Arena *arena, const Outcome *outcome) {
    const char *verdict = verdict_name(outcome->verdict);
    if (outcome->seconds >= 1)
        return arena_format(arena, "%s (%s, %.1f s)", verdict, outcome->engine, outcome->seconds);
    return arena_format(arena, "%s (%s, %d ms)", verdict, outcome->engine,
                        (int)(outcome->seconds * 1000));
}

static void add_model(Buffer *out, const Outcome *outcome) {
    const char *separator = ": ";
    array_each (constant, &outcome->constants) {
        Value value = model_get(&outcome->model, *constant);
        if (value.kind == VALUE_UNKNOWN) continue;
        buffer_add(out, separator);
        if (out->count > DESCRIBE_LONG) {
            buffer_add(out, "…");
            return;
        }
        describe_name(out, (*constant)->name);
        buffer_add(out, " = ");
        describe_value(out, value, DESCRIBE_SHORT);
        separator = ", ";
    }
}

static const char *summary(Arena *arena, const Outcome *outcome) {
    Buffer text = {.arena = arena};
    buffer_add(&text, verdict_title(arena, outcome));
    if (outcome->reason) {
        buffer_format(&text, ": %s", outcome->reason);
    } else if (outcome->core.count == 1) {
        buffer_add(&text, ": one assertion cannot hold");
    } else if (outcome->core.count) {
        buffer_format(&text, ": %u assertions conflict", outcome->core.count);
    } else {
        add_model(&text, outcome);
    }
    return buffer_text(&text);
}

static json_t *verdict_json(Arena *arena, const OpenFile *file, const Outcome *outcome,
                            const Client *client) {
    Diagnostic verdict = {.severity = SEVERITY_INFORMATION,
                          .range = outcome->check.range,
                          .message = summary(arena, outcome)};
    for (uint32_t i = 0; i < outcome->core.count && i < MAX_RELATED; i++)
        array_push(arena, &verdict.related, {outcome->core.items[i], "part of the conflict"});
    if (outcome->verdict == VERDICT_UNKNOWN && !range_contains(verdict.range, outcome->place))
        array_push(arena, &verdict.related, {outcome->place, "the solver stopped at this"});
    json_t *json = diagnostic_json(file, &verdict, client);
    json_object_set_new(json, "code", json_string("verdict")); // no pass of the analysis has it
    return json;
}

void verdict_diagnostics(json_t *list, const OpenFile *file, const Outcome *outcome,
                         const Client *client) {
    Arena arena = {0};
    json_array_append_new(list, verdict_json(&arena, file, outcome, client));
    Diagnostics warnings = {.arena = &arena};
    array_each (remark, &outcome->out_of_range) {
        const Diagnostic *warning =
            diagnostics_add(&warnings, CODE_OUT_OF_RANGE, remark->range, "%s", remark->message);
        json_array_append_new(list, diagnostic_json(file, warning, client));
    }
    arena_free(&arena);
}
