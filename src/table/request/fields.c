#include "table/request/fields.h"

#include "runtime/util/text.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

int fields_split(char **fields, char **rest, char separator, int *line) {
    char *in = *rest, *out = in, *start = in;
    int count = 0;
    for (bool quoted = false;; in++) {
        char c = *in;
        if (c == ' ' && separator != ' ' && out == start)
            continue;
        if (c == '"' && (quoted || out == start)) {
            if (quoted && in[1] == '"')
                *out++ = *in++;
            else
                quoted = !quoted;
        } else if (c && (quoted || (c != separator && c != '\n'))) {
            *line += c == '\n';
            *out++ = c;
        } else {
            *out = '\0';
            if (count < MAX_FIELDS && (separator != ' ' || out > start))
                fields[count++] = text_trim(start);
            start = out = in + 1;
            if (c != separator) {
                *rest = in + (c != '\0');
                return quoted ? -1 : count;
            }
        }
    }
}

bool field_is_missing(const char *field) {
    static const char *const marks[] = {"", "-", "?", "NA", "N/A", "#N/A", "null", "none", "nan"};
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (strcasecmp(field, marks[i]) == 0)
            return true;
    return false;
}

bool field_drop_mark(char *field) {
    static const char *const marks[] = {"^{*}", "^*", "\\*", "*", "\xe2\x80\xa0", "\xe2\x88\x97"};
    size_t size = strlen(field);
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (size > strlen(marks[i]) && strcmp(field + size - strlen(marks[i]), marks[i]) == 0) {
            field[size - strlen(marks[i])] = '\0';
            return true;
        }
    return false;
}

bool field_to_long(long *value, const char *field) {
    char copy[40], *comma;
    if (snprintf(copy, sizeof copy, "%s", field) >= (int)sizeof copy)
        return false;
    if ((comma = strchr(copy, ',')))
        *comma = '.';
    return text_to_long(value, copy, 0, 1 << 20);
}

bool field_to_range(long *lower, long *upper, const char *field) {
    static const char *const dashes[] = {"--",           "-",
                                         "..",           "\xe2\x80\x90",
                                         "\xe2\x80\x91", "\xe2\x80\x92",
                                         "\xe2\x80\x94", "\xe2\x80\x95",
                                         "\xc2\x96",     "\xc2\x97"};
    for (int i = 0; i < 2; i++) {
        const char *sign = i ? ">=" : "\xe2\x89\xa5";
        *upper = 0;
        if (strncmp(field, sign, strlen(sign)) == 0)
            return field_to_long(lower, field + strlen(sign) + strspn(field + strlen(sign), " ")) &&
                   *lower;
    }
    char low[40];
    const char *high = field;
    snprintf(low, sizeof low, "%s", field);
    for (int i = 0; high == field && i < COUNT_OF(dashes); i++) {
        char *dash = strstr(low, dashes[i]);
        if (dash) {
            *dash = '\0';
            high = field + (dash - low) + strlen(dashes[i]);
        }
    }
    return field_to_long(lower, low) && field_to_long(upper, high) && *lower && *upper;
}
