/* What must happen before the runtime starts, or beneath it. */
#include "../wide_vectors.h"
#include "sheen.h"

int32_t sheen_abi_version(void) { return SHEEN_ABI_VERSION; }

int32_t sheen_has_wide_vectors(void) { return has_wide_vectors(); }

#ifdef __linux__
#include <signal.h>

/*
 * The linker sends the runtime's calls here, so that Ctrl-C and the like stay the host's. The runtime keeps four signals, and passes
 * on those that are not its own: two that turn faults into errors, one that stops threads for a collection, and the end of ffmpeg.
 */
int __real_sigaction(int number, const struct sigaction *action, struct sigaction *previous);

int __wrap_sigaction(int number, const struct sigaction *action, struct sigaction *previous)
{
    int needed = number == SIGSEGV || number == SIGFPE || number == SIGRTMIN || number == SIGCHLD;
    return __real_sigaction(number, needed ? action : 0, previous);
}

void (*__wrap_signal(int number, void (*handler)(int)))(int)
{
    (void)number, (void)handler;
    return SIG_DFL;
}
#endif
