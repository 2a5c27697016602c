#include "lsp/features/diagnostics.h"

#include "analysis/lint/allowances.h"
#include "lsp/features/verdict.h"
#include "lsp/position.h"

enum { MAX_SHOWN = 1000, MAX_DELAY_MILLISECONDS = 10 };

static json_t *related_json(const OpenFile *file, const Diagnostic *diagnostic) {
    json_t *list = json_array();
    array_each (related, &diagnostic->related)
        json_array_append_new(list,
                              json_pack("{so so}", "location", location_json(file, related->range),
                                        "message", wire_string(related->message)));
    return list;
}

static json_t *tags_json(Code code, const Client *client) {
    if (code == CODE_UNUSED && client->unnecessary_tag) return json_pack("[i]", TAG_UNNECESSARY);
    if (code == CODE_DEPRECATED && client->deprecated_tag) return json_pack("[i]", TAG_DEPRECATED);
    return NULL;
}

json_t *diagnostic_json(const OpenFile *file, const Diagnostic *diagnostic, const Client *client) {
    static const int severities[] = {[SEVERITY_ERROR] = 1,
                                     [SEVERITY_WARNING] = 2,
                                     [SEVERITY_INFORMATION] = 3,
                                     [SEVERITY_HINT] = 4};
    bool related = client->related_information && diagnostic->related.count;
    return json_pack("{so si ss ss so so* so*}", "range", range_json(file, diagnostic->range),
                     "severity", severities[diagnostic->severity], "code",
                     code_info(diagnostic->code)->name, "source", "smtseq", "message",
                     wire_string(diagnostic->message), "tags", tags_json(diagnostic->code, client),
                     "relatedInformation", related ? related_json(file, diagnostic) : NULL);
}

// Keeps the gravest. The first of the rest that is no hint gets a note of how many are left out.
static void keep_readable(Diagnostics *list) {
    if (list->count <= MAX_SHOWN) return;
    uint32_t room[SEVERITY_HINT + 1];
    uint32_t left = MAX_SHOWN;
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_HINT; severity++) {
        uint32_t count = diagnostics_count(list, severity);
        room[severity] = count < left ? count : left;
        left -= room[severity];
    }
    Diagnostics all = *list;
    Range first_hidden = {0};
    bool only_hints_go = true;
    list->count = 0;
    for (uint32_t i = 0; i < all.count; i++) {
        if (room[all.items[i].severity] > 0) {
            room[all.items[i].severity]--;
            list->items[list->count++] = all.items[i];
        } else if (only_hints_go && all.items[i].severity != SEVERITY_HINT) {
            only_hints_go = false;
            first_hidden = all.items[i].range;
        }
    }
    if (only_hints_go) return;
    diagnostics_add(list, CODE_LIMIT, first_hidden,
                    "%u more diagnostics are not shown; `smtseq check` lists them",
                    all.count - MAX_SHOWN)
        ->severity = SEVERITY_INFORMATION;
}

// Each diagnostic takes one way to the client, so that none shows twice.
enum { OF_ANALYSIS = 1, OF_SOLVES = 2 };

static const char REFRESH_SUPPORT[] = "workspace.diagnostics.refreshSupport";

// A client that cannot be told to pull again would miss the results of solves.
static unsigned pulled_parts(const Server *server, const OpenFile *file) {
    if (!file->pulled) return 0;
    return client_has(&server->client, REFRESH_SUPPORT) ? OF_ANALYSIS | OF_SOLVES : OF_ANALYSIS;
}

static json_t *list_json(const Server *server, OpenFile *file, unsigned parts) {
    Arena arena = {0};
    Diagnostics found = {.arena = &arena}, results = found;
    const Diagnostics *all = parts & OF_ANALYSIS ? open_file_diagnostics(file) : &results;
    array_each (diagnostic, all) array_push(&arena, &found, *diagnostic);
    for (uint32_t i = 0; i < file->outcomes.count && parts & OF_SOLVES; i++)
        verdict_diagnostics(&results, file->document, file->outcomes.items[i]);
    allowances_apply(file->document, &results);

    json_t *list = json_array();
    Diagnostics *both[] = {&found, &results};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        diagnostics_drop(both[i], server->settings.disabled_diagnostics);
        keep_readable(both[i]);
        array_each (diagnostic, both[i])
            json_array_append_new(list, diagnostic_json(file, diagnostic, &server->client));
    }
    arena_free(&arena);
    return list;
}

static void send_list(Server *server, const OpenFile *file, json_t *list, json_t *version) {
    rpc_notify(&server->rpc, "textDocument/publishDiagnostics",
               json_pack("{ss so* so}", "uri", file->uri, "version", version, "diagnostics", list));
}

static void push(Server *server, OpenFile *file) {
    uint64_t started = uv_hrtime();
    bool analyses = !file->diagnostics;
    json_t *list = list_json(server, file, ~pulled_parts(server, file));
    bool had_pushed = file->has_pushed;
    file->has_pushed = json_array_size(list) > 0;
    if (!file->pulled || had_pushed || file->has_pushed) {
        send_list(server, file, list,
                  server->client.diagnostic_versions ? json_integer(file->version) : NULL);
    } else {
        json_decref(list);
    }
    file->unpublished = false;
    if (analyses) file->publish_milliseconds = (uv_hrtime() - started) / 1000000;
}

void diagnostics_publish(Server *server, OpenFile *file) {
    file->report = 0;
    push(server, file);
    if (file->pulled) diagnostics_refresh(server);
}

void diagnostics_refresh(Server *server) {
    server_refresh(server, REFRESH_SUPPORT, "workspace/diagnostic/refresh");
}

// Until a client pulls it is pushed to, since to have the capability is no promise to use it.
json_t *diagnostics_pull(Call *call) {
    OpenFile *file = call->file;
    if (!file->pulled) {
        file->pulled = true;
        push(call->server, file);
    }
    if (!file->report) file->report = ++call->server->serial;
    json_t *name = json_sprintf("%llu", (unsigned long long)file->report);
    if (json_equal(name, json_object_get(call->params, "previousResultId")))
        return json_pack("{ss so}", "kind", "unchanged", "resultId", name);
    return json_pack("{ss so so}", "kind", "full", "resultId", name, "items",
                     list_json(call->server, file, pulled_parts(call->server, file)));
}

void diagnostics_clear(Server *server, const OpenFile *file) {
    if (!file->pulled || file->has_pushed) send_list(server, file, json_array(), NULL);
}

void diagnostics_flush(Server *server) {
    array_each (file, &server->files)
        if ((*file)->unpublished) push(server, *file);
}

static void on_quiet(uv_timer_t *timer) {
    diagnostics_flush(timer->data);
}

// A short wait gathers a burst of edits, and lets the requests that follow an edit go first. Edits
// that arrive during an analysis are read together after it, so a large file cannot fall behind.
void diagnostics_schedule(Server *server, OpenFile *file) {
    file->unpublished = true;
    file->report = 0;
    uint64_t delay = 1 + file->publish_milliseconds / 8;
    if (delay > MAX_DELAY_MILLISECONDS) delay = MAX_DELAY_MILLISECONDS;
    uv_update_time(&server->loop);
    uv_timer_start(&server->diagnostics_timer, on_quiet, delay, 0);
}
