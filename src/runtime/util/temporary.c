#include "runtime/util/temporary.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

int temporary_create(struct path *folder, struct lcdlp_error *error) {
    const char *parent = getenv("TMPDIR");
    *folder = path_join(parent && *parent ? parent : "/tmp", "lcdlp-XXXXXX");
    int status = mkdtemp(folder->text) ? LCDLP_OK : FAIL_ERRNO(error, "create", folder->text);
    if (status)
        folder->text[0] = '\0';
    return status;
}

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *position) {
    (void)info, (void)type, (void)position;
    return remove(path);
}

void temporary_remove(const struct path *folder) {
    if (folder->text[0])
        nftw(folder->text, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}
