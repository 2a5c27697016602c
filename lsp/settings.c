#include "lsp/settings.h"

typedef struct {
    const char *name;
    enum { SETTING_BOOLEAN, SETTING_NUMBER } type;
    size_t offset;
    double initial;
    double maximum; // of a number; the minimum is 0
} Setting;

static const Setting SETTINGS[] = {
    {"timeoutSeconds", SETTING_NUMBER, offsetof(Settings, timeout_seconds), 10, 1000000},
    {"memoryLimitMiB", SETTING_NUMBER, offsetof(Settings, memory_limit_mib), 2048, 1 << 24},
    {"strictBounds", SETTING_BOOLEAN, offsetof(Settings, strict_bounds), false, 0},
    {"fallback", SETTING_BOOLEAN, offsetof(Settings, fallback), true, 0},
};

static void set(Settings *self, const Setting *setting, double value) {
    void *field = (char *)self + setting->offset;
    if (setting->type == SETTING_BOOLEAN) {
        *(bool *)field = value != 0;
    } else {
        *(double *)field = value;
    }
}

static json_t *get(const Settings *self, const Setting *setting) {
    const void *field = (const char *)self + setting->offset;
    return setting->type == SETTING_BOOLEAN ? json_boolean(*(const bool *)field)
                                            : json_real(*(const double *)field);
}

Settings settings_default(void) {
    Settings self = {0};
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) set(&self, &SETTINGS[i], SETTINGS[i].initial);
    return self;
}

static void read_value(Settings *self, const Setting *setting, const json_t *value,
                       Buffer *problems) {
    double number = json_number_value(value);
    if (setting->type == SETTING_BOOLEAN) {
        if (json_is_boolean(value)) {
            set(self, setting, json_is_true(value));
        } else {
            buffer_format(problems, "smtseq.%s must be true or false. ", setting->name);
        }
    } else if (json_is_number(value) && number >= 0 && number <= setting->maximum) {
        set(self, setting, number);
    } else {
        buffer_format(problems, "smtseq.%s must be a number from 0 to %.0f. ", setting->name,
                      setting->maximum);
    }
}

Settings settings_read(Settings base, const json_t *section, Buffer *problems) {
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) {
        const json_t *value = json_object_get(section, SETTINGS[i].name);
        if (value && !json_is_null(value)) read_value(&base, &SETTINGS[i], value, problems);
    }
    return base;
}

json_t *settings_json(const Settings *self) {
    json_t *section = json_object();
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
        json_object_set_new(section, SETTINGS[i].name, get(self, &SETTINGS[i]));
    return section;
}

size_t settings_memory_bytes(const Settings *self) {
    return (size_t)(self->memory_limit_mib * (1 << 20));
}

const char *settings_overdue(const Settings *self, Arena *arena) {
    return arena_format(arena, "the time limit of %g s was reached; raise smtseq.timeoutSeconds",
                        self->timeout_seconds);
}

const char *settings_overgrown(const Settings *self, Arena *arena) {
    return arena_format(arena,
                        "the memory limit of %g MiB was reached; raise smtseq.memoryLimitMiB",
                        self->memory_limit_mib);
}
