#include "work/arguments/checkpoint.h"

#include "table/folder/checksum.h"
#include "table/folder/encode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What follows the key of a line is "{}", or an object with the multipliers, which are checked. */
static enum verdict recall(struct certificate *farkas, const struct lp *lp, const char *line) {
    if (strncmp(line, "{}", 2) == 0)
        return VERDICT_FEASIBLE;
    json_t *object;
    bool valid = !json_parse(&object, line, strcspn(line, " \n"), NULL) &&
                 !certificate_read(farkas, CERTIFICATE_FARKAS, lp, object, NULL) &&
                 !certificate_check(farkas, lp, NULL);
    json_decref(object);
    return valid ? VERDICT_INFEASIBLE : VERDICT_UNKNOWN;
}

enum verdict checkpoint_solve(struct argument_checkpoint *checkpoint, struct prover *prover,
                              struct certificate *farkas, const struct draft *draft,
                              enum step_rule rule, int weight) {
    const struct item *item = &draft->item;
    const struct lp *lp =
        prover_pose_split(prover, item, &draft->zeros, step_rules[rule].concludes, weight);
    if (!lp)
        return VERDICT_UNKNOWN;
    struct topic t = checkpoint->topic;
    char key[160];
    snprintf(key, sizeof key, "%d %d %d %s %d %d %d %s %s %d %08x ", t.cell.q, t.cell.n, t.cell.k,
             models[t.model].name, t.tier, item->cell.n, item->d, item_branch(item).name,
             step_rules[rule].name, weight, log_checksum(&draft->zeros, sizeof draft->zeros));
    const char *line = strstr(checkpoint->old, key);
    enum verdict verdict = line ? recall(farkas, lp, line + strlen(key)) : VERDICT_UNKNOWN;
    if (verdict != VERDICT_UNKNOWN ||
        (verdict = prover_solve_split(prover, farkas)) == VERDICT_UNKNOWN)
        return verdict;
    size_t start = checkpoint->fresh.size;
    buffer_printf(&checkpoint->fresh, "%s{", key);
    if (verdict == VERDICT_INFEASIBLE)
        values_encode(&checkpoint->fresh, lp, farkas);
    buffer_puts(&checkpoint->fresh, "}");
    log_end_line(&checkpoint->fresh, start, &steps_log);
    return verdict;
}
