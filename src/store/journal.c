#include "store/journal.h"

#include <stdlib.h>
#include <string.h>

static const char *const stage_names[2] = {"screen", "recheck"};

void journal_format(struct buffer *out, const struct progress *progress, enum stage stage,
                    double seconds) {
    struct cell cell = progress->cell;
    buffer_printf(out, "%d %d %d %s %ld", cell.q, cell.n, cell.k, stage_names[stage],
                  (long)(seconds * 1e6));
    unsigned listed = progress->wanted;
    for (int m = 0; m < MODEL_COUNT; m++)
        if (progress->wanted & MODEL_BIT(m))
            listed |= model_helpers(m);
    for (int m = 0; m < MODEL_COUNT; m++) {
        const struct cover_model *known = &progress->screen.of[m];
        if (!(listed & MODEL_BIT(m)))
            continue;
        int flags = (int)((progress->wanted >> m & 1) + 2 * (progress->given_up >> m & 1));
        buffer_printf(out, " %s %d %d %d", models[m].name, flags, known->feasible,
                      known->branch + 1);
        for (int b = 0; b < MAX_BRANCHES && known->excluded[b]; b++)
            buffer_printf(out, " %d", known->excluded[b]);
    }
}

/* Each field ends with one space. */
static bool read_number(long *value, const char **at, long high) {
    size_t digits = strspn(*at, "0123456789");
    if (digits == 0 || digits > 15 || (*at)[digits] != ' ')
        return false;
    *value = strtol(*at, NULL, 10);
    *at += digits + 1;
    return *value <= high;
}

static bool read_word(const char **at, const char *word) {
    size_t size = strlen(word);
    if (strncmp(*at, word, size) != 0 || (*at)[size] != ' ')
        return false;
    *at += size + 1;
    return true;
}

static bool read_model(struct progress *progress, const char **at) {
    int m = 0, top = singleton_bound(progress->cell);
    while (m < MODEL_COUNT && !read_word(at, models[m].name))
        m++;
    long flags, feasible, branch, excluded;
    if (m == MODEL_COUNT || cell_validate(progress->cell, MODEL_BIT(m), NULL) ||
        !read_number(&flags, at, 3) || !read_number(&feasible, at, top) ||
        !read_number(&branch, at, MAX_BRANCHES))
        return false;
    progress->wanted |= (unsigned)(flags & 1) << m;
    progress->given_up |= (unsigned)(flags >> 1) << m;
    struct cover_model known = {(int16_t)feasible, (int16_t)(branch - 1), {0}};
    for (int b = 0; b < MAX_BRANCHES && progress->exact.of[m].excluded[b]; b++) {
        if (!read_number(&excluded, at, top + 1) || excluded == 0)
            return false;
        known.excluded[b] = (int16_t)excluded;
    }
    cover_spread(&progress->screen, m, &known);
    return true;
}

bool journal_parse(struct journal_record *record, const char *text) {
    long q, n, k, microseconds;
    if (!read_number(&q, &text, 3) || !read_number(&n, &text, MAX_LENGTH) ||
        !read_number(&k, &text, MAX_LENGTH))
        return false;
    struct cell cell = {(int)q, (int)n, (int)k};
    record->stage = read_word(&text, stage_names[STAGE_SCREEN]) ? STAGE_SCREEN : STAGE_RECHECK;
    if (cell_validate(cell, 0, NULL) ||
        (record->stage == STAGE_RECHECK && !read_word(&text, stage_names[STAGE_RECHECK])) ||
        !read_number(&microseconds, &text, 999999999999999L))
        return false;
    record->seconds = (double)microseconds * 1e-6;
    progress_init(&record->progress, cell);
    while (*text != '#')
        if (!read_model(&record->progress, &text))
            return false;
    return cover_consistent(&record->progress.screen);
}
