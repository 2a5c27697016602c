// What the server knows, shared by all features.
#pragma once

#include "lsp/client.h"
#include "lsp/open_file.h"
#include "lsp/settings.h"
#include "lsp/transport/rpc.h"

typedef enum { PHASE_NEW, PHASE_SERVING, PHASE_SHUT_DOWN } Phase;

typedef struct Server {
    uv_loop_t loop;
    Rpc rpc;
    Phase phase;
    Client client;
    Settings initial_settings; // from `initialize`; a later section is laid over these
    Settings settings;
    Buffer setting_problems; // of the latest section
    Array(OpenFile *) files;
    Array(struct Solve *) solves; // that are not answered yet, oldest first

    uint64_t serial; // the last number given to a progress token or a diagnostic report

    uv_timer_t diagnostics_timer, idle_timer, progress_timer, editor_timer;
    int editor_pid;
} Server;

OpenFile *server_file(const Server *self, const char *uri); // NULL unless it is open
// Ends all work, after which the loop runs out.
void server_stop(Server *self);

// Asks the client for something anew, if it has the capability, a path such as "workspace.x.y".
void server_refresh(Server *self, const char *capability, const char *method);

typedef enum { MESSAGE_ERROR = 1, MESSAGE_WARNING = 2 } MessageType;

void server_log(Server *self, MessageType type, const char *text);
void server_show(Server *self, MessageType type, const char *text);
