#include "runtime/util/shortage.h"

#include "runtime/util/file.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

_Thread_local struct memory_need current_need;
_Thread_local bool exit_means_shortage;

int shortage_fail(struct memory_need need, struct lcdlp_error *error) {
    if (!need.subject[0])
        return FAIL_MEMORY(error);
    return FAIL(error, LCDLP_FAULT,
                "out of memory at %s, which needs about %.0f MB for each worker", need.subject,
                need.megabytes);
}

/* A cgroup is also held to the limits of those above it. The group's path is overwritten. */
static double cgroup_limit(const char *root, char *group, const char *name) {
    double least = INFINITY;
    for (char *slash = group + strlen(group); slash; slash = strrchr(group, '/')) {
        char text[32] = "", *end;
        *slash = '\0';
        FILE *file = fopen(path_join(path_join(root, group).text, name).text, "re");
        double bytes = strtod(file && fgets(text, sizeof text, file) ? text : "", &end);
        least = bytes > 0 ? fmin(least, bytes) : least;
        if (file)
            fclose(file);
    }
    return least;
}

double memory_limit(void) {
    double least = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    struct rlimit limit;
    for (int i = 0; i < 2; i++)
        if (!getrlimit(i ? RLIMIT_DATA : RLIMIT_AS, &limit))
            least = fmin(least, (double)limit.rlim_cur);
    FILE *groups = fopen("/proc/self/cgroup", "re");
    for (char line[PATH_MAX], *at; groups && fgets(line, sizeof line, groups);) {
        line[strcspn(line, "\n")] = '\0';
        if (strncmp(line, "0::", 3) == 0)
            least = fmin(least, cgroup_limit("/sys/fs/cgroup", line + 3, "memory.max"));
        else if ((at = strstr(line, ":memory:")))
            least = fmin(least, cgroup_limit("/sys/fs/cgroup/memory", at + strlen(":memory:"),
                                             "memory.limit_in_bytes"));
    }
    if (groups)
        fclose(groups);
    return least;
}
