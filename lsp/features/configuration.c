#include "lsp/features/configuration.h"

#include <string.h>

#include "lsp/features/diagnostics.h"
#include "lsp/features/inlay_hints.h"
#include "lsp/features/solve.h"
#include "lsp/features/triggers.h"

static const char SECTION[] = "smtseq";

// Editors send the same section at the start and again afterwards, so a warning is not repeated.
static Settings read_section(Server *server, Settings base, const json_t *section) {
    Buffer problems = {0};
    Settings settings = settings_read(base, section, &problems);
    if (problems.count) {
        buffer_truncate(&problems, problems.count - 1); // the space after the last sentence
        if (strcmp(buffer_text(&problems), buffer_text(&server->setting_problems)) != 0)
            server_show(server, MESSAGE_WARNING, buffer_text(&problems));
    }
    buffer_free(&server->setting_problems);
    server->setting_problems = problems;
    return settings;
}

void configuration_initialize(Server *server, const json_t *options) {
    const json_t *section = json_object_get(options, SECTION);
    server->initial_settings =
        read_section(server, settings_default(), section ? section : options);
    server->settings = server->initial_settings;
}

static void apply(Server *server, const json_t *section) {
    if (!json_is_object(section)) return;
    Settings old = server->settings;
    Settings now = server->settings = read_section(server, server->initial_settings, section);
    bool bounds = now.strict_bounds != old.strict_bounds;
    bool codes = now.disabled_diagnostics != old.disabled_diagnostics;
    array_each (file, &server->files) {
        if (bounds) solves_outdate(server, *file, "smtseq.strictBounds changed");
        if (bounds || now.solve_trigger != old.solve_trigger) triggers_on_change(server, *file);
        if (bounds || codes) diagnostics_schedule(server, *file);
    }
    if (bounds || codes) diagnostics_refresh(server);
    if (now.inlay_hints != old.inlay_hints) inlay_hints_refresh(server);
}

static void on_sections(void *server, json_t *sections) {
    apply(server, json_array_get(sections, 0));
}

static void pull(Server *server) {
    rpc_request(&server->rpc, "workspace/configuration",
                json_pack("{s[{ss}]}", "items", "section", SECTION), on_sections);
}

void configuration_subscribe(Server *server) {
    if (server->client.configuration_registration) {
        json_t *params =
            json_pack("{s[{ss ss s{ss}}]}", "registrations", "id", SECTION, "method",
                      "workspace/didChangeConfiguration", "registerOptions", "section", SECTION);
        rpc_request(&server->rpc, "client/registerCapability", params, NULL);
    }
    if (server->client.configuration) pull(server);
}

json_t *configuration_did_change(Call *call) {
    const json_t *settings = json_object_get(call->params, "settings");
    const json_t *section = json_object_get(settings, SECTION);
    if (!section && call->server->client.configuration) {
        pull(call->server);
    } else {
        apply(call->server, section ? section : settings);
    }
    return NULL;
}
