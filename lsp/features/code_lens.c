#include "lsp/features/code_lens.h"

#include "lsp/features/solve.h"
#include "lsp/features/verdict.h"
#include "lsp/position.h"

// Titles hold nothing from the document: VS Code reads icons out of them.
static const char *idle_title(Call *call, Check check) {
    const Outcome *outcome = open_file_outcome(call->file, check);
    if (outcome) return verdict_title(&call->arena, outcome);
    return open_file_is_stale(call->file, check) ? "Solve again (the last result is stale)"
                                                 : "Solve";
}

static json_t *lens(Call *call, Check check) {
    bool solving = solves_include(call->server, call->file, check);
    json_t *command =
        json_pack("{ss ss s[so]}", "title", solving ? "Solving… (cancel)" : idle_title(call, check),
                  "command", solving ? CANCEL_COMMAND : SOLVE_COMMAND, "arguments", call->file->uri,
                  position_json(call->file, check.range.start));
    return json_pack("{so so}", "range", range_json(call->file, check.range), "command", command);
}

json_t *code_lens(Call *call) {
    json_t *lenses = json_array();
    Checks checks = open_file_checks(call->file, &call->arena);
    array_each (check, &checks) json_array_append_new(lenses, lens(call, *check));
    return lenses;
}

void code_lens_refresh(Server *server) {
    server_refresh(server, "workspace.codeLens.refreshSupport", "workspace/codeLens/refresh");
}
