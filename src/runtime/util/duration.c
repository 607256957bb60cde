#include "runtime/util/duration.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool parse_duration(double *seconds, const char *text, bool slurm) {
    static const double units[4] = {86400, 3600, 60, 1};
    double parts[4];
    bool days = false;
    int count = 0;
    char *end;
    do {
        if (count == 4 || !text[0] || !strchr("0123456789.", text[0]))
            return false;
        parts[count++] = strtod(text, &end);
        if (end == text || (*end == '-' && count > 1))
            return false;
        days = days || *end == '-';
        text = end + 1;
    } while (*end == ':' || *end == '-');
    const char *suffix = *end && !slurm && count == 1 && !end[1] ? strchr("dhms", *end) : NULL;
    if ((*end && !suffix) || (count == 4 && !days))
        return false;
    int first = days ? 0 : slurm && count == 1 ? 2 : 4 - count;
    if (suffix)
        first = (int)strcspn("dhms", end);
    *seconds = 0;
    for (int i = 0; i < count; i++)
        *seconds += parts[i] * units[first + i];
    return *seconds > 0 && *seconds < 1e9;
}

struct duration_text duration_text(double seconds) {
    struct duration_text out;
    if (seconds < 100)
        snprintf(out.text, sizeof out.text, "%.*f s", seconds < 10, seconds);
    else if (seconds < 6000)
        snprintf(out.text, sizeof out.text, "%.0f min", seconds / 60);
    else
        snprintf(out.text, sizeof out.text, "%.1f h", seconds / 3600);
    return out;
}
