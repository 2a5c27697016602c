#include "lsp/features/code_actions.h"

#include <string.h>

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "analysis/fix/fix.h"
#include "analysis/fix/insert.h"
#include "lsp/features/diagnostics.h"
#include "lsp/features/solve.h"
#include "lsp/position.h"
#include "lsp/writing/text_edit.h"

enum { MAX_MENDED = 16, MAX_CHECKS = 8, MAX_VALUE_BYTES = 4096 };

static const char QUICK_FIX[] = "quickfix";
// Editors leave `source` actions out of their usual menu, and these are no refactorings.
static const char NO_KIND[] = "";

typedef struct {
    Call *call;
    json_t *list;
    bool literals; // whether the client takes CodeAction objects
} Actions;

static bool is_wanted(const Call *call, const char *kind) {
    const json_t *only = wire_get(call->params, "context.only");
    for (size_t i = 0; i < json_array_size(only); i++) {
        const char *wanted = json_string_value(json_array_get(only, i));
        if (wanted && (!*wanted || strcmp(wanted, kind) == 0)) return true;
    }
    return !json_array_size(only);
}

static bool touches(Range a, Range b) {
    return a.start <= b.end && b.start <= a.end;
}

// Takes over `arguments`.
static json_t *command_json(const char *title, const char *name, json_t *arguments) {
    return json_pack("{so ss so}", "title", wire_string(title), "command", name, "arguments",
                     arguments);
}

// `diagnostic` is what it mends, or NULL.
static void add_edit(Actions *self, const Fix *fix, const Diagnostic *diagnostic) {
    const OpenFile *file = self->call->file;
    const Client *client = &self->call->server->client;
    if (!self->literals && !client_has(client, "workspace.applyEdit")) return;
    json_t *edit = workspace_edit_json(file, client, &fix->edits);
    if (!self->literals) {
        json_array_append_new(self->list,
                              command_json(fix->title, APPLY_EDIT_COMMAND,
                                           json_pack("[sIo]", file->uri, file->version, edit)));
        return;
    }
    bool preferred =
        fix->is_preferred && client_has(client, "textDocument.codeAction.isPreferredSupport");
    json_array_append_new(
        self->list,
        json_pack("{so ss* so* so* so}", "title", wire_string(fix->title), "kind",
                  diagnostic ? QUICK_FIX : NULL, "diagnostics",
                  diagnostic ? json_pack("[o]", diagnostic_json(file, diagnostic, client)) : NULL,
                  "isPreferred", preferred ? json_true() : NULL, "edit", edit));
}

// Two diagnostics at one place, such as a redefinition that is also a cycle, may share a fix.
static bool is_repeated(const Fixes *fixes, const Fix *fix) {
    for (const Fix *other = fixes->items; other < fix; other++)
        if (other->edits.items[0].range.start == fix->edits.items[0].range.start &&
            strcmp(other->title, fix->title) == 0)
            return true;
    return false;
}

static void add_quick_fixes(Actions *self) {
    Call *call = self->call;
    const Diagnostics *all = open_file_diagnostics(call->file);
    Fixes fixes = {.arena = &call->arena};
    CodeSet seen = 0;
    uint32_t mended = 0;
    array_each (diagnostic, all) {
        CodeSet code = code_set(diagnostic->code);
        if (!touches(diagnostic->range, call->range) ||
            call->server->settings.disabled_diagnostics & code)
            continue;
        uint32_t first = fixes.count;
        fixes_for(&fixes, call->file->document, diagnostic);
        if (!(seen & code)) fixes_for_all(&fixes, call->file->document, all, diagnostic->code);
        seen |= code;
        for (uint32_t i = first; i < fixes.count; i++)
            if (!is_repeated(&fixes, &fixes.items[i])) add_edit(self, &fixes.items[i], diagnostic);
        if (fixes.count > first && ++mended == MAX_MENDED) return;
    }
}

static void add_solving(Actions *self, Check check) {
    Call *call = self->call;
    bool solving = solves_include(call->server, call->file, check);
    const char *title = solving ? "Cancel the solve" : "Solve this check";
    json_t *command = command_json(
        title, solving ? CANCEL_COMMAND : SOLVE_COMMAND,
        json_pack("[so]", call->file->uri, position_json(call->file, check.range.start)));
    json_array_append_new(self->list, command);
}

static void add_model_comment(Actions *self, const Outcome *outcome) {
    Arena *arena = &self->call->arena;
    Buffer lines = {.arena = arena};
    buffer_add(&lines, "A model:");
    array_each (constant, &outcome->constants) {
        Value value = model_get(&outcome->model, *constant);
        if (value.kind == VALUE_UNKNOWN) continue;
        buffer_add(&lines, "\n  ");
        describe_name(&lines, (*constant)->name);
        buffer_add(&lines, " = ");
        describe_value(&lines, value, MAX_VALUE_BYTES);
    }
    Fix fix = {.title = "Insert the model as a comment"};
    array_push(arena, &fix.edits,
               insert_comment_after(self->call->file->document, outcome->check.range.end,
                                    lines.items, arena));
    add_edit(self, &fix, NULL);
}

static void add_check_actions(Actions *self) {
    Call *call = self->call;
    Checks checks = open_file_checks(call->file, &call->arena);
    uint32_t count = 0;
    array_each (check, &checks)
        if (touches(check->range, call->range) && count++ < MAX_CHECKS) add_solving(self, *check);
    array_each (outcome, &call->file->outcomes)
        if ((*outcome)->constants.count && touches((*outcome)->check.range, call->range))
            add_model_comment(self, *outcome);
}

json_t *code_actions(Call *call) {
    Actions self = {call, json_array(),
                    json_is_object(client_get(&call->server->client,
                                              "textDocument.codeAction.codeActionLiteralSupport"))};
    if (is_wanted(call, QUICK_FIX)) add_quick_fixes(&self);
    if (is_wanted(call, NO_KIND)) add_check_actions(&self);
    return self.list;
}

json_t *code_actions_apply(Call *call) {
    if (!call_read_file(call, json_array_get(call->params, 0))) return NULL;
    json_t *version = json_array_get(call->params, 1), *edit = json_array_get(call->params, 2);
    if (!json_is_integer(version) || !json_is_object(edit))
        return call_fail(call, RPC_INVALID_PARAMS, "expected a URI, a version and an edit");
    if (json_integer_value(version) != call->file->version)
        return call_fail(call, RPC_CONTENT_MODIFIED,
                         "the document has changed; ask for the action again");
    if (!client_has(&call->server->client, "workspace.applyEdit"))
        return call_fail(call, RPC_REQUEST_FAILED, "the client cannot apply edits");
    rpc_request(&call->server->rpc, "workspace/applyEdit", json_pack("{sO}", "edit", edit), NULL);
    return NULL;
}
