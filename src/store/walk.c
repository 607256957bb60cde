#include "store/walk.h"

#include <string.h>

static int pose(struct record *r, struct stop *stop, const struct zeros *zeros,
                const json_t *object, struct lcdlp_error *error) {
    bool root = stop->rule == STEP_RULES;
    if (!(stop->has_lp = root || step_rules[stop->rule].by_split))
        return LCDLP_OK;
    int status = root ? instance_build_root(&r->instance, &stop->item, zeros, error)
                      : instance_build_split(&r->instance, &stop->item, zeros,
                                             step_rules[stop->rule].concludes, stop->weight, error);
    return status ? status
                  : certificate_read(&r->certificate, CERTIFICATE_FARKAS, &r->instance.lp, object,
                                     error);
}

int argument_walk(struct record *r, stop_visitor *visit, void *context, struct lcdlp_error *error) {
    const json_t *branches = json_object_get(r->json, "branches");
    int status = LCDLP_OK;
    for (size_t b = 0; !status && b < json_array_size(branches); b++) {
        const json_t *branch = json_array_get(branches, b),
                     *steps = json_object_get(branch, "steps");
        struct stop stop = {.item = r->claim.item};
        struct zeros zeros = {0};
        status = branch_read(&stop.item, branch, error);
        for (size_t i = 0; !status && i <= json_array_size(steps); i++) {
            const json_t *step = json_array_get(steps, i);
            stop.number++;
            stop.weight = (int)json_integer_value(json_object_get(step, "weight"));
            for (stop.rule = 0; stop.rule < STEP_RULES && strcmp(json_member_text(step, "rule"),
                                                                 step_rules[stop.rule].name) != 0;)
                stop.rule++;
            if (!(status = pose(r, &stop, &zeros, step ? step : branch, error)))
                status = visit(context, &stop, r, error);
            if (stop.rule < STEP_RULES)
                zeros.of[step_rules[stop.rule].concludes][stop.weight] = true;
        }
    }
    return status;
}
