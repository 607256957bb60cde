#include "base/shortage.h"

_Thread_local struct memory_need current_need;

int shortage_fail(struct memory_need need, struct lcdlp_error *error) {
    if (!need.subject[0])
        return FAIL_MEMORY(error);
    return FAIL(error, LCDLP_FAULT,
                "out of memory at %s, which needs about %.0f MB for each worker", need.subject,
                need.megabytes);
}
