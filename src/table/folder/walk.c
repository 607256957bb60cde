#include "table/folder/walk.h"

#include <string.h>

static int pose(struct record *r, struct argument_step *place, const struct zeros *zeros,
                const json_t *object, struct lcdlp_error *error) {
    bool root = place->rule == STEP_RULES;
    if (!(place->has_lp = root || step_rules[place->rule].by_split))
        return LCDLP_OK;
    TRY(root ? instance_build_root(&r->instance, &place->item, zeros, error)
             : instance_build_split(&r->instance, &place->item, zeros,
                                    step_rules[place->rule].concludes, place->weight, error));
    return certificate_read(&r->certificate, CERTIFICATE_FARKAS, &r->instance.lp, object, error);
}

int argument_walk(struct record *r, step_visitor *visit, void *context, struct lcdlp_error *error) {
    const json_t *branches = json_object_get(r->json, "branches");
    int status = LCDLP_OK;
    for (size_t b = 0; !status && b < json_array_size(branches); b++) {
        const json_t *branch = json_array_get(branches, b),
                     *steps = json_object_get(branch, "steps");
        struct argument_step place = {.item = r->claim.item};
        struct zeros zeros = {0};
        status = branch_read(&place.item, branch, error);
        for (size_t i = 0; !status && i <= json_array_size(steps); i++) {
            const json_t *step = json_array_get(steps, i);
            place.number++;
            place.weight = (int)json_integer_value(json_object_get(step, "weight"));
            for (place.rule = 0;
                 place.rule < STEP_RULES &&
                 strcmp(json_member_text(step, "rule"), step_rules[place.rule].name) != 0;)
                place.rule++;
            if (!(status = pose(r, &place, &zeros, step ? step : branch, error)))
                status = visit(context, &place, r, error);
            if (place.rule < STEP_RULES)
                zeros.of[step_rules[place.rule].concludes][place.weight] = true;
        }
    }
    return status;
}
