#include "analysis/completion/match.h"

#include <ctype.h>
#include <strings.h>

static bool starts_word(const char *name, size_t at) {
    unsigned char before = name[at - 1], here = name[at];
    return !isalnum(before) || (islower(before) && !islower(here));
}

Match match_name(Slice typed, const char *name) {
    uint32_t found = 0;
    for (const char *at = name; *at && found < typed.length; at++)
        found += tolower((unsigned char)*at) == tolower((unsigned char)typed.bytes[found]);
    if (found < typed.length) return MATCH_NONE;
    if (strncasecmp(name, typed.bytes, typed.length) == 0)
        return !name[typed.length] && slice_is(typed, name) ? MATCH_EXACT : MATCH_PREFIX;
    for (size_t at = 1; name[at]; at++)
        if (starts_word(name, at) && strncasecmp(name + at, typed.bytes, typed.length) == 0)
            return MATCH_WORD;
    return MATCH_SCATTERED;
}
