/* Times the search of a classification beside the plain checker, on one core.
 *
 *     classify DIR < QUESTIONS
 *
 * Each line is "Q N K D lcd|linear all|even", and the folder has the premises. */
#include "runtime/util/clock.h"
#include "table/folder/results.h"
#include "trusted/classification/children.h"
#include "work/classify/extender.h"

#include <stdio.h>
#include <stdlib.h>

struct times {
    double search, check, bytes;
    size_t widest;
};

static int step(struct times *t, struct extender *e, const struct question *question,
                struct level *level) {
    static struct cosets cosets;
    struct level children = level_new(level->q, level->k + 1, question->n), checked = children;
    struct buffer maps = {0};
    struct linear_code code;
    int status = LCDLP_OK;
    e->children = &children;
    e->maps = &maps;
    for (size_t i = 0; !status && i < level->count; i++) {
        double start = clock_processor();
        maps.size = checked.count = 0;
        status = extender_run(e, level, i) ? LCDLP_FAILED : LCDLP_OK;
        double middle = clock_processor();
        level_get(&code, level, i);
        if (!status)
            status = children_add(&checked, question, &code,
                                  (struct block){(unsigned char *)maps.data + 4, maps.size - 4},
                                  &cosets, NULL, NULL);
        t->search += middle - start;
        t->check += clock_processor() - middle;
        t->bytes += (double)maps.size;
    }
    level_merge(&children);
    t->widest = children.count > t->widest ? children.count : t->widest;
    e->children = NULL;
    e->maps = NULL;
    level_clear(level);
    level_clear(&checked);
    buffer_clear(&maps);
    *level = children;
    return status;
}

static int run(struct times *t, struct item item, bool even, const struct ledger *ledger) {
    static struct extender e = {.deadline = 1e18};
    static struct classification c;
    struct question question = {0};
    if (!classification_pose(&c, item, even, ledger) || !extender_start(&e, &c) ||
        question_init(
            &question,
            &(struct claim){.item = item, .premise_count = c.premise_count, .premises = c.premises},
            even, NULL))
        return LCDLP_FAULT;
    struct level level = level_new(question.q, 0, question.n);
    int status = level_add(&level, &(struct linear_code){0}) ? LCDLP_OK : LCDLP_FAULT;
    while (!status && level.k < question.k)
        status = step(t, &e, &question, &level);
    level_clear(&level);
    question_clear(&question);
    return status;
}

int main(int argc, char **argv) {
    static struct results results;
    struct times total = {0};
    if (argc != 2 || results_read(&results, argv[1], NULL, NULL)) {
        fputs("usage: classify DIR < QUESTIONS\n", stderr);
        return LCDLP_BAD_INPUT;
    }
    for (char line[128], *at; (at = fgets(line, sizeof line, stdin));) {
        struct item item = {.model = strstr(line, "linear") ? MODEL_LINEAR_EXHAUSTIVE
                                                            : MODEL_EXHAUSTIVE};
        struct times t = {0};
        int *fields[] = {&item.cell.q, &item.cell.n, &item.cell.k, &item.d};
        for (int i = 0; i < COUNT_OF(fields); i++)
            *fields[i] = (int)strtol(at, &at, 10);
        int status = cell_validate(item.cell, MODEL_BIT(item.model), NULL)
                         ? LCDLP_BAD_INPUT
                         : run(&t, item, strstr(line, "even"), &results.ledger);
        printf("%-24.*s %s, widest level %zu, %.0f bytes, search %.3f s, checker %.3f s\n",
               (int)strcspn(line, "\n"), line, status ? "NOT EXCLUDED" : "none", t.widest, t.bytes,
               t.search, t.check);
        fflush(stdout);
        total.search += t.search;
        total.check += t.check;
    }
    printf("in all: search %.2f s, checker %.2f s, %.1f times the search\n", total.search,
           total.check, total.check / total.search);
    return 0;
}
