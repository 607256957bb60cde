/* Measures the real master and store on a large folder, fed by a worker that makes its answers up.
 *
 *     large NEW_DIR [N]
 *
 * It sweeps both alphabets to length N (default 317: 100,172 cells), resumes, and deletes the
 * folder, whose "certificates" are filler of a realistic size and prove nothing. */
#include "oracle.h"
#include "runtime/engine/master.h"
#include "runtime/util/clock.h"
#include "work/kinds.h"
#include "work/sweep.h"

#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

struct fake {
    struct lp_task tasks[TASK_DEPTH];
    int count;
};

static bool take_task(void *context, int worker, const struct buffer *task) {
    struct fake *fake = context;
    (void)worker;
    memcpy(&fake->tasks[fake->count++], task->data, task->size);
    return true;
}

static void add_filler(struct buffer *message, const struct item *item, bool feasible) {
    size_t start = message->size;
    buffer_printf(message,
                  "{\"q\":%d,\"n\":%d,\"k\":%d,\"d\":%d,\"model\":\"%s\",\"branch\":\"%s\","
                  "\"kind\":\"%s\",\"filler\":\"%*s\"",
                  item->cell.q, item->cell.n, item->cell.k, item->d, models[item->model].name,
                  item_branch(item).name, feasible ? "witness" : "farkas", 40 * item->cell.n, "");
    log_end_line(message, start, &certificate_log);
}

static bool up_to_half(void *context, const struct lp_task *task, const struct item *item) {
    (void)context;
    return item->d <= max_int(1, singleton_bound(task->state.cell) / 2);
}

static enum event make_up_reply(void *context, int *worker, struct buffer *message,
                                double seconds) {
    struct fake *fake = context;
    struct lp_reply reply = oracle_reply(fake->tasks[0], up_to_half, NULL);
    (void)seconds;
    memmove(fake->tasks, fake->tasks + 1, (size_t)--fake->count * sizeof(struct lp_task));
    *worker = 0;
    message->size = 0;
    buffer_add(message, &reply, sizeof reply);
    for (int i = 0; reply.stage == STAGE_RECHECK && i < reply.count; i++)
        add_filler(message, &reply.outcomes[i].item, reply.outcomes[i].verdict == VERDICT_FEASIBLE);
    return EVENT_REPLY;
}

static int sync_results(void *results, struct lcdlp_error *error) {
    return results_tick(results, error);
}

static int publish(void *results, struct lcdlp_error *error) {
    return results_publish(results, error);
}

static int run(const char *name, const char *folder, const struct job *job,
               struct lcdlp_error *error) {
    static const sig_atomic_t never;
    struct fake fake = {0};
    struct transport transport = {1, &fake, take_task, make_up_reply, NULL, NULL};
    struct results results;
    struct sweep_plan sweep_plan = {0};
    struct master master = {.kinds = work_kinds,
                            .sync = sync_results,
                            .publish = publish,
                            .context = &results,
                            .plan = &sweep_plan.plan,
                            .transport = &transport,
                            .deadline = 1e18,
                            .stop = &never};
    double start = clock_now();
    int status = results_open(&results, folder, NULL, error);
    if (!status)
        status = sweep_plan_init(&sweep_plan, &results, job, 0, 1, error);
    if (!status && !(status = master_run(&master, error))) {
        struct rusage usage;
        getrusage(RUSAGE_SELF, &usage);
        printf("%s: %ld cells, %.0f MB of filler, %.1f s, peak memory %.0f MB\n", name,
               sweep_plan.totals->cells, (double)results.logs[certificate_log.number].size / 1e6,
               clock_now() - start, (double)usage.ru_maxrss * 1024 / 1e6);
    }
    sweep_plan_clear(&sweep_plan);
    results_close(&results);
    return status;
}

int main(int argc, char **argv) {
    struct lcdlp_error error;
    struct job job;
    if (argc < 2 || argc > 3 || path_exists(argv[1])) {
        fputs("usage: large NEW_DIR [N]\n", stderr);
        return LCDLP_BAD_INPUT;
    }
    json_t *lengths = json_sprintf("2..%s", argc == 3 ? argv[2] : "317");
    json_t *source =
        json_pack("{s[{si sO}{si so}]}", "scans", "q", 2, "n", lengths, "q", 3, "n", lengths);
    int status = job_from_json(&job, source, &error);
    if (status || (status = run("sweep", argv[1], &job, &error)) ||
        (status = run("resume", argv[1], &job, &error)))
        fprintf(stderr, "large: %s\n", error.message);
    const char *const files[] = {BOUNDS_FILE, certificate_log.file, journal_log.file, "lock"};
    for (int i = 0; i < COUNT_OF(files); i++)
        unlink(path_join(argv[1], files[i]).text);
    rmdir(argv[1]);
    job_clear(&job);
    json_decref(source);
    return status;
}
