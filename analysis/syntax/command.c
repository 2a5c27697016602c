#include "analysis/syntax/command.h"

#include <string.h>

static const CommandInfo commands[] = {
#define COMMAND(id, name, usage) {name, COMMAND_##id, usage},
#define EXTENSION(name) {name, COMMAND_EXTENSION, " …"},
#include "analysis/syntax/commands.def"
#include "analysis/syntax/extensions.def"
#undef COMMAND
#undef EXTENSION
};

// Every list in a script is looked up, and these rule out most names at once.
static const uint8_t lengths[] = {
#define COMMAND(id, name, usage) sizeof(name) - 1,
#define EXTENSION(name) sizeof(name) - 1,
#include "analysis/syntax/commands.def"
#include "analysis/syntax/extensions.def"
#undef COMMAND
#undef EXTENSION
};

const CommandInfo *command_info(uint32_t index) {
    return index < COUNT_OF(commands) ? &commands[index] : NULL;
}

const CommandInfo *command_find(Slice name) {
    if (name.length > UINT8_MAX) return NULL;
    const uint8_t *end = lengths + COUNT_OF(lengths);
    for (const uint8_t *at = lengths; (at = memchr(at, (int)name.length, (size_t)(end - at)));
         at++) {
        const CommandInfo *info = &commands[at - lengths];
        if (info->name[0] == name.bytes[0] && slice_is(name, info->name)) return info;
    }
    return NULL;
}
