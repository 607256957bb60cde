#include "table/request/items.h"

#include "runtime/util/text.h"

#include <string.h>

int items_add(struct items *items, const char *const words[4], bool linear,
              struct lcdlp_error *error) {
    long v[4];
    for (int i = 0; i < 4; i++)
        if (!text_to_long(&v[i], words[i], 1, 1 << 20))
            return FAIL_INPUT(error, "%c must be a positive whole number, not \"%.40s\"", "qnkd"[i],
                              words[i]);
    struct item item = {{(int)v[0], (int)v[1], (int)v[2]},
                        linear ? MODEL_LINEAR_EXHAUSTIVE : MODEL_EXHAUSTIVE,
                        (int)v[3],
                        0};
    if (item.cell.n > CODE_MAX_LENGTH)
        return FAIL_INPUT(error, "classification is limited to n <= %d", CODE_MAX_LENGTH);
    if (cell_validate(item.cell, 0, error))
        return LCDLP_BAD_INPUT;
    if (!GROW(items->list, items->capacity, items->count + 1))
        return FAIL_MEMORY(error);
    items->list[items->count++] = item;
    return LCDLP_OK;
}

int items_read(struct items *items, const char *path, struct lcdlp_error *error) {
    struct buffer text = {0};
    int status = text_read(&text, path, 1 << 20, error), number = 0;
    for (char *rest = text.data, *line; !status && (line = text_next_line(&rest));) {
        const char *words[7];
        int count = 0;
        line[strcspn(line, "#")] = '\0';
        while (count < 6 && (words[count] = strtok_r(count ? NULL : line, " \t,", &line)))
            count++;
        number++;
        bool linear = count == 5 && strcmp(words[4], "linear") == 0;
        if (count == 4 || linear || (count == 5 && strcmp(words[4], "lcd") == 0))
            status = items_add(items, words, linear, error);
        else if (count)
            status = FAIL_INPUT(error, "a question is Q N K D, or Q N K D linear");
        if (status)
            error_prefix(error, "%s:%d", path, number);
    }
    buffer_clear(&text);
    return status || items->count ? status : FAIL_INPUT(error, "%s has no question", path);
}

int items_job(struct job *job, const struct items *items, struct lcdlp_error *error) {
    json_t *scans = json_array(), *source = json_pack("{so}", "scans", scans);
    for (const struct item *item = items->list; source && item < items->list + items->count; item++)
        json_array_append_new(scans, json_pack("{si si si}", "q", item->cell.q, "n", item->cell.n,
                                               "k", item->cell.k));
    int status = source ? job_from_json(job, source, error) : FAIL_MEMORY(error);
    json_decref(source);
    return status;
}
