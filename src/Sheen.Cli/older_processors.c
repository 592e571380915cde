/*
 * The command is compiled for x86-64-v3, whose vectors are twice as wide. On an older processor this hands over to the plain build
 * beside it, before any of that code has run.
 */
#include "../wide_vectors.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#define PLAIN "sheen-plain"

/* Through any link, as `dotnet tool` makes. */
static char *own_path(char *path)
{
#ifdef __APPLE__
    char started[PATH_MAX];
    uint32_t size = sizeof started;
    return _NSGetExecutablePath(started, &size) == 0 ? realpath(started, path) : NULL;
#else
    return realpath("/proc/self/exe", path);
#endif
}

/* glibc and macOS give a constructor the arguments of main. */
__attribute__((constructor(101))) static void hand_over(int count, char **arguments)
{
    (void)count;
    if (has_wide_vectors())
        return;
#if defined(__GLIBC__) || defined(__APPLE__)
    char path[PATH_MAX + sizeof PLAIN];
    if (own_path(path)) {
        strcpy(strrchr(path, '/') + 1, PLAIN);
        execv(path, arguments);
    }
#endif
    fputs("sheen: this processor has no AVX2, and '" PLAIN "' could not be started; keep it beside this program, or run it yourself\n",
        stderr);
    _exit(1);
}
