#include "analysis/syntax/command.h"

static const CommandInfo commands[] = {
#define COMMAND(id, name, usage) {name, COMMAND_##id, usage},
#define EXTENSION(name) {name, COMMAND_EXTENSION, " …"},
#include "analysis/syntax/commands.def"
#include "analysis/syntax/extensions.def"
#undef COMMAND
#undef EXTENSION
};

const CommandInfo *command_info(uint32_t index) {
    return index < COUNT_OF(commands) ? &commands[index] : NULL;
}

const CommandInfo *command_find(Slice name) {
    if (name.length < 3) return NULL;
    for (const CommandInfo *info = commands; info < commands + COUNT_OF(commands); info++)
        if (info->name[0] == name.bytes[0] && info->name[2] == name.bytes[2] &&
            slice_is(name, info->name))
            return info;
    return NULL;
}
