// The settings in the editor's section `smtseq`.
#pragma once

#include <jansson.h>
#include <stdbool.h>

#include "analysis/diagnostics/diagnostic.h"
#include "lsp/supervisor.h"

typedef enum { TRIGGER_DEMAND, TRIGGER_SAVE, TRIGGER_IDLE } Trigger;

typedef struct {
    double timeout_seconds;  // 0: no limit
    double memory_limit_mib; // 0: no limit
    bool strict_bounds;
    bool fallback;
    Trigger solve_trigger;
    double idle_milliseconds;
    CodeSet disabled_diagnostics;
    bool inlay_hints;
} Settings;

Settings settings_default(void);
// `base` with the values that `section` has. For each bad one, `problems` gains a sentence.
Settings settings_read(Settings base, const json_t *section, Buffer *problems);
json_t *settings_json(const Settings *self); // a section with the Booleans and numbers

Limits settings_limits(const Settings *self);
