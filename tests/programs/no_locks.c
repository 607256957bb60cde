/* Preloaded, it makes the file system look like a Lustre mount without locks. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>

static int refuse_locks(int descriptor, int command, va_list arguments) {
    if (command == F_OFD_SETLK || command == F_OFD_GETLK) {
        errno = ENOSYS;
        return -1;
    }
    int (*real)(int, int, ...) = dlsym(RTLD_NEXT, "fcntl");
    return real(descriptor, command, va_arg(arguments, void *));
}

/* With 64-bit file offsets, the header renames this to fcntl64, as it does the program's calls. */
int fcntl(int descriptor, int command, ...) {
    va_list arguments;
    va_start(arguments, command);
    int result = refuse_locks(descriptor, command, arguments);
    va_end(arguments);
    return result;
}
