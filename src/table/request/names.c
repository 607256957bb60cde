#include "table/request/names.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

int model_parse(int *model, const char *name, struct lcdlp_error *error) {
    char known[MODEL_COUNT * 32] = "", *end = known;
    for (int m = 0; m < MODEL_COUNT; m++) {
        if (strcasecmp(name, models[m].name) == 0) {
            *model = m;
            return LCDLP_OK;
        }
        end = stpcpy(stpcpy(end, m ? ", " : ""), models[m].name);
    }
    return FAIL_INPUT(error, "unknown model \"%.60s\"; the models are %s", name, known);
}

int model_set_parse(unsigned *model_set, const char *text, struct lcdlp_error *error) {
    *model_set = 0;
    while (*(text += strspn(text, ",; \t"))) {
        char name[64];
        size_t size = strcspn(text, ",; \t");
        snprintf(name, sizeof name, "%.*s", size < sizeof name ? (int)size : 63, text);
        int model = __builtin_ctz(BEST_MODELS);
        int status = strcasecmp(name, "best") ? model_parse(&model, name, error) : LCDLP_OK;
        if (status)
            return status;
        *model_set |= MODEL_BIT(model);
        text += size;
    }
    return *model_set ? LCDLP_OK : FAIL_INPUT(error, "the list of models is empty");
}
