#include "lsp/features/verdict.h"

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"

enum { MAX_RELATED = 100 };

const char *verdict_title(Arena *arena, const Outcome *outcome) {
    const char *verdict = verdict_name(outcome->verdict);
    if (outcome->seconds >= 1)
        return arena_format(arena, "%s (%s, %.1f s)", verdict, outcome->engine, outcome->seconds);
    int milliseconds = (int)(outcome->seconds * 1000);
    if (!milliseconds) return arena_format(arena, "%s (%s, under 1 ms)", verdict, outcome->engine);
    return arena_format(arena, "%s (%s, %d ms)", verdict, outcome->engine, milliseconds);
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

static bool has_own_place(const Outcome *outcome) {
    return outcome->verdict == VERDICT_UNKNOWN && outcome->reason &&
           !range_contains(outcome->check.range, outcome->place);
}

static void add_verdict(Diagnostics *out, const Outcome *outcome) {
    diagnostics_add(out, CODE_VERDICT, outcome->check.range, "%s", summary(out->arena, outcome));
    for (uint32_t i = 0; i < outcome->core.count && i < MAX_RELATED; i++)
        diagnostics_relate(out, outcome->core.items[i], "part of the conflict");
    if (has_own_place(outcome))
        diagnostics_relate(out, outcome->place, "the solver stopped at this");
}

static void add_conflict(Diagnostics *out, const Outcome *outcome, uint32_t line) {
    uint32_t others = outcome->core.count - 1;
    const char *message = others ? arena_format(out->arena, "conflicts with %u other assertion%s",
                                                others, others == 1 ? "" : "s")
                                 : "cannot hold";
    array_each (range, &outcome->core) {
        diagnostics_add(out, CODE_CONFLICT, *range, "%s, so the check on line %u is unsat", message,
                        line);
        diagnostics_relate(out, outcome->check.range, "the check");
    }
}

void verdict_diagnostics(Diagnostics *out, Document *document, const Outcome *outcome) {
    uint32_t line = source_line_at(document_source(document), outcome->check.range.start) + 1;
    add_verdict(out, outcome);
    if (outcome->core.count) add_conflict(out, outcome, line);
    if (has_own_place(outcome))
        diagnostics_add(out, CODE_UNDECIDED, outcome->place, "the check on line %u is unknown: %s",
                        line, outcome->reason);
    array_each (remark, &outcome->out_of_range)
        diagnostics_add(out, CODE_OUT_OF_RANGE, remark->range, "%s", remark->message);
    answer_check_status(out, document, outcome->check.index, outcome->verdict,
                        outcome->strict_bounds);
}
