#include "lsp/settings.h"

#include <string.h>

typedef struct Setting Setting;

// Stores `value` in `field`, or adds a sentence to `problems`.
typedef void Reader(void *field, const Setting *setting, const json_t *value, Buffer *problems);

struct Setting {
    const char *name;
    Reader *read;
    size_t offset;
    double maximum; // of a number; the minimum is 0
};

static void read_boolean(void *field, const Setting *setting, const json_t *value,
                         Buffer *problems) {
    if (json_is_boolean(value)) {
        *(bool *)field = json_is_true(value);
    } else {
        buffer_format(problems, "smtseq.%s must be true or false. ", setting->name);
    }
}

static void read_number(void *field, const Setting *setting, const json_t *value,
                        Buffer *problems) {
    double number = json_number_value(value);
    if (json_is_number(value) && number >= 0 && number <= setting->maximum) {
        *(double *)field = number;
    } else {
        buffer_format(problems, "smtseq.%s must be a number from 0 to %.0f. ", setting->name,
                      setting->maximum);
    }
}

static void read_trigger(void *field, const Setting *setting, const json_t *value,
                         Buffer *problems) {
    static const char *const names[] = {"demand", "save", "idle"};
    for (Trigger trigger = 0; trigger < COUNT_OF(names) && json_is_string(value); trigger++) {
        if (strcmp(names[trigger], json_string_value(value)) != 0) continue;
        *(Trigger *)field = trigger;
        return;
    }
    buffer_format(problems, "smtseq.%s must be \"demand\", \"save\" or \"idle\". ", setting->name);
}

// Lua clients cannot tell an empty list from an empty object.
static void read_codes(void *field, const Setting *setting, const json_t *value, Buffer *problems) {
    if (!json_is_array(value) && (!json_is_object(value) || json_object_size(value))) {
        buffer_format(problems, "smtseq.%s must be a list of diagnostic codes. ", setting->name);
        return;
    }
    CodeSet codes = 0;
    for (size_t i = 0; i < json_array_size(value); i++) {
        const char *name = json_string_value(json_array_get(value, i));
        Code code = name ? code_find(name) : CODE_COUNT;
        if (code != CODE_COUNT) {
            codes |= code_set(code);
        } else if (name) {
            buffer_format(problems, "smtseq.%s: there is no code \"%.40s\". ", setting->name, name);
        } else {
            buffer_format(problems, "smtseq.%s: a code must be a string. ", setting->name);
        }
    }
    *(CodeSet *)field = codes;
}

static const Setting SETTINGS[] = {
    {"timeoutSeconds", read_number, offsetof(Settings, timeout_seconds), 1000000},
    {"memoryLimitMiB", read_number, offsetof(Settings, memory_limit_mib), 1 << 24},
    {"strictBounds", read_boolean, offsetof(Settings, strict_bounds), 0},
    {"fallback", read_boolean, offsetof(Settings, fallback), 0},
    {"solveTrigger", read_trigger, offsetof(Settings, solve_trigger), 0},
    {"idleMilliseconds", read_number, offsetof(Settings, idle_milliseconds), 3600000},
    {"disabledDiagnostics", read_codes, offsetof(Settings, disabled_diagnostics), 0},
    {"inlayHints", read_boolean, offsetof(Settings, inlay_hints), 0},
};

Settings settings_default(void) {
    return (Settings){.timeout_seconds = 10,
                      .memory_limit_mib = 2048,
                      .fallback = true,
                      .solve_trigger = TRIGGER_DEMAND,
                      .idle_milliseconds = 500,
                      .inlay_hints = true};
}

Settings settings_read(Settings base, const json_t *section, Buffer *problems) {
    for (const Setting *setting = SETTINGS; setting < SETTINGS + COUNT_OF(SETTINGS); setting++) {
        const json_t *value = json_object_get(section, setting->name);
        if (value && !json_is_null(value))
            setting->read((char *)&base + setting->offset, setting, value, problems);
    }
    return base;
}

json_t *settings_json(const Settings *self) {
    json_t *section = json_object();
    for (const Setting *setting = SETTINGS; setting < SETTINGS + COUNT_OF(SETTINGS); setting++) {
        const void *field = (const char *)self + setting->offset;
        if (setting->read == read_boolean)
            json_object_set_new(section, setting->name, json_boolean(*(const bool *)field));
        if (setting->read == read_number)
            json_object_set_new(section, setting->name, json_real(*(const double *)field));
    }
    return section;
}

Limits settings_limits(const Settings *self) {
    return (Limits){self->timeout_seconds, self->memory_limit_mib, "smtseq.timeoutSeconds",
                    "smtseq.memoryLimitMiB"};
}
