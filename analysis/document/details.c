#include "analysis/document/details.h"

#include "analysis/check/checker.h"
#include "analysis/document/state.h"

uint32_t document_commands_before(Document *self, uint32_t offset) {
    uint32_t count = 0;
    for (uint32_t step = 1U << 31; step; step /= 2) {
        const Command *command = document_command(self, count + step - 1);
        if (command && command->range.start < offset) count += step;
    }
    return count;
}

const SortStore *document_sorts(Document *self) {
    document_update(self);
    return &self->checker->sorts;
}

Extent command_extent(const Command *command) {
    return ((const Entry *)command)->parsed.extent;
}

bool command_is_malformed(const Command *command) {
    array_each (problem, &((const Entry *)command)->findings.problems)
        if (problem->code == CODE_SYNTAX && problem->severity == SEVERITY_ERROR) return true;
    return command_extent(command).damage != DAMAGE_NONE;
}

const Symbol *command_introduces(const Command *command, Slice name, Namespace space) {
    array_each (one, &((const Entry *)command)->findings.introductions) {
        const Symbol *symbol = one->symbol;
        if (symbol->command && symbol_namespace(symbol) == space && slice_is(name, symbol->name))
            return symbol;
    }
    return NULL;
}
