#include "report/tables/sheet.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void sheet_clear(struct sheet *sheet) {
    buffer_clear(&sheet->notes);
    buffer_clear(&sheet->texts);
    free(sheet->offsets);
    *sheet = (struct sheet){0};
}

void sheet_add(struct sheet *sheet, const char *format, ...) {
    char text[64];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (!GROW(sheet->offsets, sheet->capacity, sheet->count + 1)) {
        sheet->texts.failed = true;
        return;
    }
    sheet->offsets[sheet->count++] = sheet->texts.size;
    buffer_add(&sheet->texts, text, strlen(text) + 1);
}

void sheet_end_header(struct sheet *sheet) {
    sheet->columns = sheet->count;
}

void sheet_header(struct sheet *sheet, const char *names) {
    for (int size; *names; names += size + (names[size] == ',')) {
        size = (int)strcspn(names, ",");
        sheet_add(sheet, "%.*s", size, names);
    }
    sheet_end_header(sheet);
}

int sheet_group_end(const struct sheet *s, int first) {
    for (int end = first; end < sheet_rows(s); end++)
        for (int c = 0; c < s->groups; c++)
            if (strcmp(sheet_at(s, first, c), sheet_at(s, end, c)) != 0)
                return end;
    return sheet_rows(s);
}
