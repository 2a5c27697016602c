#include "lsp/cli/tuning.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_COLUMNS = 24, VALUE_COLUMNS = 10, RANGE_COLUMNS = 20 };

static bool parse_whole(const char *text, uint64_t *number) {
    errno = 0;
    *number = strtoull(text, NULL, 10);
    return *text && !text[strspn(text, "0123456789")] && !errno;
}

bool tuning_choose(TuningChoice *self, const char *assignment, Buffer *problem) {
    int length = (int)strcspn(assignment, "=");
    const TuningOption *option = tuning_find(assignment, (size_t)length);
    uint64_t value = 0;
    if (!assignment[length]) {
        buffer_format(problem, "--set takes NAME=VALUE, not '%s'", assignment);
    } else if (!option) {
        buffer_format(problem, "the solver has no option '%.*s'; --list-options lists them", length,
                      assignment);
    } else if (!parse_whole(assignment + length + 1, &value) || value < option->least ||
               value > option->most) {
        buffer_format(problem, "%.*s takes a number from %" PRIu32 " to %" PRIu32 ", not '%s'",
                      length, assignment, option->least, option->most, assignment + length + 1);
    } else {
        *tuning_value(&self->values, option->offset) = (uint32_t)value;
        *tuning_value(&self->is_set, option->offset) = true;
        return true;
    }
    return false;
}

bool tuning_scramble(TuningChoice *self, const char *seed) {
    uint64_t number = 0;
    if (!parse_whole(seed, &number)) return false;
    Tuning drawn = tuning_scrambled(number);
    const TuningOption *option = NULL;
    for (size_t i = 0; (option = tuning_option(i)); i++)
        if (!*tuning_value(&self->is_set, option->offset))
            *tuning_value(&self->values, option->offset) = *tuning_value(&drawn, option->offset);
    return true;
}

void tuning_print(Tuning values) {
    puts("These options are for tests and experiments, and any release may change or drop them.\n"
         "No value changes a verdict, only whether one is reached. Work is counted in ticks.\n");
    printf("%-*s %*s  %-*s %s\n", NAME_COLUMNS, "Name", VALUE_COLUMNS, "Value", RANGE_COLUMNS,
           "Range", "Meaning");
    const TuningOption *option = NULL;
    for (size_t i = 0; (option = tuning_option(i)); i++) {
        char range[sizeof "4294967295..4294967295"];
        snprintf(range, sizeof range, "%" PRIu32 "..%" PRIu32, option->least, option->most);
        for (const char *letter = option->name; *letter; letter++)
            putchar(*letter == '_' ? '-' : *letter);
        printf("%*s %*" PRIu32 "  %-*s %s\n", NAME_COLUMNS - (int)strlen(option->name), "",
               VALUE_COLUMNS, *tuning_value(&values, option->offset), RANGE_COLUMNS, range,
               option->help);
    }
}
