// libuv has uv_get_constrained_memory, but it does not look at the groups above the process's own,
// where systemd and batch systems often put the limit.
#include "lsp/cli/machine.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uv.h>

// 0 stands for no limit.
static uint64_t tighter(uint64_t a, uint64_t b) {
    return a && (!b || a < b) ? a : b;
}

// 0 if the file is missing, or says "max".
static uint64_t read_number(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file) return 0;
    char text[32];
    uint64_t number = fgets(text, sizeof text, file) ? strtoull(text, NULL, 10) : 0;
    fclose(file);
    return number;
}

// The least limit of the group and those above it. A container may see its own group at the top,
// with no folders for the rest of the path. It cuts `group` short.
static uint64_t group_limit(const char *root, const char *mount, char *group, const char *name) {
    uint64_t limit = 0;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        char path[PATH_MAX];
        if (snprintf(path, sizeof path, "%s%s%s/%s", root, mount, group, name) < PATH_MAX)
            limit = tighter(limit, read_number(path));
    }
    return limit;
}

// A line of /proc/self/cgroup is "0::GROUP" in version 2, and "ID:CONTROLLER:GROUP" in version 1.
static uint64_t hierarchy_limit(const char *root, char *line) {
    static const char unified[] = "0::", controller[] = ":memory:";
    line[strcspn(line, "\n")] = '\0';
    if (strncmp(line, unified, strlen(unified)) == 0)
        return group_limit(root, "/sys/fs/cgroup", line + strlen(unified), "memory.max");
    char *found = strstr(line, controller);
    if (!found) return 0;
    return group_limit(root, "/sys/fs/cgroup/memory", found + strlen(controller),
                       "memory.limit_in_bytes");
}

uint64_t machine_memory_bytes(const char *root) {
    uint64_t bytes = uv_get_total_memory();
    char text[PATH_MAX];
    snprintf(text, sizeof text, "%s/proc/self/cgroup", root);
    FILE *file = fopen(text, "r");
    if (!file) return bytes;
    while (fgets(text, sizeof text, file)) bytes = tighter(bytes, hierarchy_limit(root, text));
    fclose(file);
    return bytes;
}
