#include "lsp/features/diagnostics.h"

#include "lsp/features/verdict.h"
#include "lsp/position.h"

enum { MAX_SHOWN = 1000, MAX_DELAY_MILLISECONDS = 200 };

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

// Keeps the gravest, and says at the first of the rest how many those are.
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
    list->count = 0;
    for (uint32_t i = 0; i < all.count; i++) {
        if (room[all.items[i].severity] > 0) {
            room[all.items[i].severity]--;
            list->items[list->count++] = all.items[i];
        } else if (list->count == i) {
            first_hidden = all.items[i].range;
        }
    }
    diagnostics_add(list, CODE_LIMIT, first_hidden,
                    "%u more diagnostics are not shown; `smtseq check` lists them",
                    all.count - MAX_SHOWN)
        ->severity = SEVERITY_INFORMATION;
}

static void send_list(Server *server, const OpenFile *file, json_t *list, json_t *version) {
    rpc_notify(&server->rpc, "textDocument/publishDiagnostics",
               json_pack("{ss so* so}", "uri", file->uri, "version", version, "diagnostics", list));
}

void diagnostics_publish(Server *server, OpenFile *file) {
    uint64_t started = uv_hrtime();
    Arena arena = {0};
    Diagnostics found = {.arena = &arena};
    analysis_diagnostics(file->analysis, &found);
    keep_readable(&found);

    json_t *list = json_array();
    array_each (diagnostic, &found)
        json_array_append_new(list, diagnostic_json(file, diagnostic, &server->client));
    arena_free(&arena);
    array_each (outcome, &file->outcomes)
        verdict_diagnostics(list, file, *outcome, &server->client);
    send_list(server, file, list,
              server->client.diagnostic_versions ? json_integer(file->version) : NULL);
    file->unpublished = false;
    file->publish_milliseconds = (uv_hrtime() - started) / 1000000;
}

void diagnostics_clear(Server *server, const OpenFile *file) {
    send_list(server, file, json_array(), NULL);
}

void diagnostics_flush(Server *server) {
    array_each (file, &server->files)
        if ((*file)->unpublished) diagnostics_publish(server, *file);
}

static void on_quiet(uv_timer_t *timer) {
    diagnostics_flush(timer->data);
}

// Waiting a share of what the analysis costs keeps a small file instant, and keeps a large one from
// falling behind the typing.
void diagnostics_schedule(Server *server, OpenFile *file) {
    file->unpublished = true;
    uint64_t delay = 1 + file->publish_milliseconds / 4;
    if (delay > MAX_DELAY_MILLISECONDS) delay = MAX_DELAY_MILLISECONDS;
    uv_update_time(&server->loop);
    uv_timer_start(&server->diagnostics_timer, on_quiet, delay, 0);
}
