#include "kinds/kinds.h"

#include "arguments/messages.h"
#include "classify/messages.h"
#include "lps/messages.h"
#include "search/messages.h"

const struct kind *const work_kinds[] = {&lp_kind, &argument_kind, &search_kind, &classify_kind,
                                         NULL};
