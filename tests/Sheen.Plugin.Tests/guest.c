/* A host without a runtime of its own, which prints what the plug-in's does to it. See GuestTests.cs. */
#include <dlfcn.h>
#include <lv2/core/lv2.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>

static const LV2_Descriptor *plugin;
static atomic_int stop;

static LV2_Handle create(double rate) { return plugin->instantiate(plugin, rate, "", NULL); }

static void *play(void *instance)
{
    static float audio[4096];
    for (int port = 0; port < 4; port++)
        plugin->connect_port(instance, port, audio);
    while (!stop)
        plugin->run(instance, 4096);
    return NULL;
}

static long megabytes_of_addresses(void)
{
    long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    return fscanf(file, "%ld", &pages) == 1 ? pages / 256 : -1;
}

int main(int count, char **arguments)
{
    struct sigaction before[NSIG] = {0}, after = {0};
    for (int number = 1; number < SIGRTMAX; number++)
        sigaction(number, NULL, &before[number]);

    void *library = dlopen(arguments[count - 1], RTLD_NOW);
    plugin = ((LV2_Descriptor_Function)dlsym(library, "lv2_descriptor"))(0);
    int (*collections)(void) = (int (*)(void))dlsym(library, "sheen_collection_count");
    pthread_t audio;
    pthread_create(&audio, NULL, play, create(48000));
    int at_start = collections();
    printf("addresses %ld\n", megabytes_of_addresses());

    for (int round = 0; round < 20; round++) {
        LV2_Handle others[64];
        for (int n = 0; n < 64; n++)
            plugin->activate(others[n] = create(48000));
        for (int n = 0; n < 64; n++)
            plugin->cleanup(others[n]);
    }
    printf("collections %d\n", collections() - at_start);

    /* A collection has to work too, with no signal to stop the audio thread. */
    int alive = 0;
    while (collections() == at_start && create(48000))
        alive++;
    printf("instances %d\n", alive);
    stop = 1;
    pthread_join(audio, NULL);

    int changed = 0;
    for (int number = 1; number < SIGRTMAX; number++)
        changed += sigaction(number, NULL, &after) == 0 && after.sa_handler != before[number].sa_handler;
    printf("signals %d\n", changed);
    return 0;
}
