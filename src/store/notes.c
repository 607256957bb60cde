#include "store/notes.h"

#include "store/journal.h"
#include "store/log.h"

#include <stdlib.h>

static struct page *find_page(const struct notes *notes, struct cell cell, int model) {
    for (int i = notes->count - 1; i >= 0; i--)
        if (notes->pages[i].topic.model == model &&
            cell_compare(notes->pages[i].topic.cell, cell) == 0)
            return &notes->pages[i];
    return NULL;
}

struct reader {
    struct notes *notes;
    const struct ledger *ledger;
};

static int read_note(void *reader, const char *text, size_t size, struct lcdlp_error *error) {
    struct notes *notes = ((struct reader *)reader)->notes;
    struct topic t;
    if (!journal_parse_topic(&t, text))
        return REFUSE(error, "it is malformed");
    const struct progress *progress = ledger_find(((struct reader *)reader)->ledger, t.cell);
    if (progress && progress->facts.attempts[t.tier][t.model - LP_MODELS].digest)
        return LCDLP_OK; /* that argument was finished */
    struct page *page = find_page(notes, t.cell, t.model);
    if (!page && !GROW(notes->pages, notes->capacity, notes->count + 1))
        return FAIL_MEMORY(error);
    if (!page)
        page = &notes->pages[notes->count++];
    page->topic = t;
    buffer_add(&page->lines, text, size);
    buffer_puts(&page->lines, "\n");
    return page->lines.failed ? FAIL_MEMORY(error) : LCDLP_OK;
}

int notes_read(struct notes *notes, const char *folder, bool repair, const struct ledger *ledger,
               const struct listener *listener, struct lcdlp_error *error) {
    return log_replay(folder, &steps_log, repair, read_note, &(struct reader){notes, ledger},
                      listener, error);
}

const char *notes_about(const struct notes *notes, struct cell cell, int model) {
    const struct page *page = find_page(notes, cell, model);
    return page ? page->lines.data : "";
}

bool notes_are_spent(const struct notes *notes, const struct ledger *ledger) {
    for (int i = 0; i < notes->count; i++) {
        struct topic t = notes->pages[i].topic;
        const struct progress *progress = ledger_find(ledger, t.cell);
        if (!progress || !progress->facts.attempts[t.tier][t.model - LP_MODELS].digest)
            return false;
    }
    return true;
}

void notes_clear(struct notes *notes) {
    for (int i = 0; i < notes->count; i++)
        buffer_clear(&notes->pages[i].lines);
    free(notes->pages);
    *notes = (struct notes){0};
}
