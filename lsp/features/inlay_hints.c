#include "lsp/features/inlay_hints.h"

#include "analysis/describe/describe.h"
#include "lsp/position.h"

static json_t *hint(Call *call, const Outcome *outcome, uint32_t offset, Value value) {
    Buffer label = {.arena = &call->arena}, tooltip = label;
    buffer_add(&label, "= ");
    describe_value(&label, value, DESCRIBE_SHORT);
    buffer_format(
        &tooltip, "In the model of the check on line %u: ",
        source_line_at(document_source(call->file->document), outcome->check.range.start) + 1);
    describe_value(&tooltip, value, DESCRIBE_LONG);
    return json_pack("{so so so sb}", "position", position_json(call->file, offset), "label",
                     wire_string(buffer_text(&label)), "tooltip",
                     wire_string(buffer_text(&tooltip)), "paddingLeft", true);
}

// Only the newest model is shown: values from several need not fit together.
json_t *inlay_hints(Call *call) {
    json_t *hints = json_array();
    const Outcome *outcome = open_file_last_model(call->file);
    if (!outcome || !call->server->settings.inlay_hints) return hints;
    array_each (constant, &outcome->constants) {
        uint32_t end = (*constant)->command->range.end;
        Value value = model_get(&outcome->model, *constant);
        if (value.kind != VALUE_UNKNOWN && range_contains(call->range, (Range){end, end}))
            json_array_append_new(hints, hint(call, outcome, end, value));
    }
    return hints;
}

void inlay_hints_refresh(Server *server) {
    server_refresh(server, "workspace.inlayHint.refreshSupport", "workspace/inlayHint/refresh");
}
