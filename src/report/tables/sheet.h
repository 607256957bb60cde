/* A table of short texts, and its five output formats. */
#pragma once
#include "runtime/util/buffer.h"

enum sheet_format { FORMAT_TEXT, FORMAT_CSV, FORMAT_JSON, FORMAT_MARKDOWN, FORMAT_LATEX };

static inline bool format_is_data(enum sheet_format format) {
    return format == FORMAT_CSV || format == FORMAT_JSON;
}

/* After a number in a field, it sets that in bold. It is for LaTeX only. */
#define SHEET_BOLD "\b"

/* All zero is an empty sheet. Row 0 is the header. */
struct sheet {
    int columns;
    /* For people, the first `groups` columns go into captions, with a table for each value. */
    int groups;
    /* A grid is cut into blocks that fit a page, each with its first column and no empty lines. */
    bool grid;
    const char *title, *label; /* the latter for references in LaTeX */
    struct buffer notes;       /* lines, for people */
    struct buffer texts;       /* each with its NUL */
    size_t *offsets;
    int count, capacity;
};

void sheet_clear(struct sheet *sheet);
/* Appends a field. Running out of memory marks sheet->texts as failed. */
void sheet_add(struct sheet *sheet, const char *format, ...) PRINTF_LIKE(2);
/* Ends the header row. */
void sheet_end_header(struct sheet *sheet);
/* Appends a header of comma-separated names, and ends it. */
void sheet_header(struct sheet *sheet, const char *names);

static inline const char *sheet_at(const struct sheet *sheet, int row, int column) {
    return sheet->texts.data + sheet->offsets[row * sheet->columns + column];
}

static inline int sheet_rows(const struct sheet *sheet) {
    return sheet->columns ? sheet->count / sheet->columns : 0;
}

/* The end of the run of rows that agree with `first` in the columns of the groups. */
int sheet_group_end(const struct sheet *sheet, int first);

void sheet_render(struct buffer *out, const struct sheet *sheet, enum sheet_format format);
