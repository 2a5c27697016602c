#include "lsp/features/triggers.h"

#include "lsp/features/solve.h"

enum { MAX_AUTOMATIC = 32 }; // checks of one file

static bool has_errors(Document *document, uint32_t from, uint32_t to) {
    for (uint32_t i = from; i <= to; i++)
        if (document_command(document, i)->has_errors) return true;
    return false;
}

// A check after an error waits: its verdict would be about half-typed text.
static void make_due(OpenFile *file) {
    Arena arena = {0};
    Checks checks = open_file_checks(file, &arena);
    uint32_t count = 0;
    for (uint32_t from = 0; count < checks.count && count < MAX_AUTOMATIC; count++) {
        if (has_errors(file->document, from, checks.items[count].index)) break;
        from = checks.items[count].index + 1;
    }
    file->due.count = 0;
    while (count) array_push(NULL, &file->due, checks.items[--count]);
    arena_free(&arena);
}

static void on_idle(uv_timer_t *timer) {
    Server *server = timer->data;
    if (server->phase != PHASE_SERVING || server->settings.solve_trigger != TRIGGER_IDLE) return;
    array_each (file, &server->files) {
        if ((*file)->awaits_idle) make_due(*file);
        (*file)->awaits_idle = false;
    }
    solves_start_due(server);
}

void triggers_on_change(Server *server, OpenFile *file) {
    file->due.count = 0;
    file->awaits_idle = server->settings.solve_trigger == TRIGGER_IDLE;
    if (file->awaits_idle)
        uv_timer_start(&server->idle_timer, on_idle, (uint64_t)server->settings.idle_milliseconds,
                       0);
}

void triggers_on_save(Server *server, OpenFile *file) {
    if (server->settings.solve_trigger != TRIGGER_SAVE) return;
    make_due(file);
    solves_start_due(server);
}
