/* The worker's side of the building of recipes. */
#include "work/search/recipes/family.h"
#include "work/search/recipes/fitting.h"
#include "work/search/recipes/messages.h"

#include "trusted/base/json.h"

#include <string.h>

struct runner {
    struct wanted_cells cells;
    struct builder builder;
    bool ready;
    const atomic_bool *cancel;
};

static bool is_cancelled(void *runner) {
    const atomic_bool *cancel = ((struct runner *)runner)->cancel;
    return cancel && *cancel;
}

/* Returns what follows the empty line. */
static const char *read_news(struct builder *b, const char *at) {
    for (size_t size; (size = strcspn(at, "\n")); at += size + 1) {
        json_t *line = NULL;
        if (!builder_is_stopped(b) && !json_parse(&line, at, size, NULL)) {
            catalogue_read(&b->catalogue, line);
            if (b->q == 2)
                catalogue_read(&b->quaternary, line);
        }
        json_decref(line);
    }
    return at + 1;
}

/* Their enumerations were run when the table was made. */
static void copy_records(struct builder *b, const char *at) {
    for (size_t size; (size = strcspn(at, "\n")); at += size + 1) {
        struct generator code = {0};
        json_t *record = NULL;
        if (!builder_is_stopped(b) && !json_parse(&record, at, size, NULL) &&
            !code_build(&code, record, NULL))
            buffer_printf(&b->lines, "%.*s\n", (int)size - 1, at);
        json_decref(record);
        generator_clear(&code);
    }
}

/* In the order in which the rules carry a code to other cells, which then need no record. */
static void fit_lengths(struct runner *r, int first, int last) {
    for (int n = first; n <= last; n++)
        for (int k = n - 1; k >= 1; k--)
            if (is_wanted(&r->cells, n, k))
                fit_cell(&r->builder, n, k, 0);
}

static void work_on(struct runner *r, const struct recipe_task *task, const char *lines) {
    struct builder *b = &r->builder;
    b->listener = (struct listener){NULL, r, is_cancelled};
    b->random = task->seed;
    b->work = 0;
    b->budget = task->budget;
    lines = read_news(b, lines);
    if (task->family == TASK_COPY)
        copy_records(b, lines);
    else if (task->family == TASK_FIT)
        fit_lengths(r, task->first, task->last);
    else
        families[task->family]->build(b, task->first);
    if (task->family >= 0 && !families[task->family]->tasks && b->lines.size)
        fit_lengths(r, r->cells.scope.shortest, r->cells.scope.longest);
}

static void run(void *runner, const struct buffer *message, struct channel *channel) {
    struct runner *r = runner;
    struct recipe_task task;
    memcpy(&task, message->data, sizeof task);
    memcpy(&r->cells, message->data + sizeof task, task.has_cells * sizeof r->cells);
    r->cancel = channel->cancel;
    r->ready =
        r->builder.q ? r->ready : r->cells.scope.q && builder_init(&r->builder, r->cells.scope);
    if (r->ready)
        work_on(r, &task, message->data + sizeof task + task.has_cells * sizeof r->cells);
    r->builder.lines.failed |= r->builder.q && !r->ready;
    task.heading.final = true;
    channel->reply(channel, &task.heading, sizeof task, &r->builder.lines);
}

static void clear(void *runner) {
    struct runner *r = runner;
    if (r->builder.q)
        builder_clear(&r->builder);
}

const struct kind recipe_kind = {RECIPE_KIND, sizeof(struct runner), run, clear, NULL};
