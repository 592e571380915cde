/* The parts of sheen.h that the package does not use, and a C caller's mistakes. Run by test_c.py. */
#include <assert.h>
#include <math.h>
#include <sheen.h>
#include <stddef.h>
#include <string.h>

enum { RATE = 48000 };
static float tone[RATE], output[RATE];

static double gain_db(sheen_effect *effect, double amount)
{
    double energy = 0;
    assert(sheen_effect_process(effect, amount, tone, output, RATE) == SHEEN_OK);
    for (int n = 0; n < RATE; n++)
        energy += output[n] * output[n];
    return 10 * log10(energy / RATE / 0.005);
}

int main(void)
{
    assert(sheen_abi_version() == SHEEN_ABI_VERSION && strchr(sheen_version(), '.') && *sheen_error() == 0);
    for (int n = 0; n < RATE; n++)
        tone[n] = (float)(0.1 * sin(6.283185307179586 * 4000 * n / RATE));

    /* Two octaves above 1 kHz, 3 dB an octave is 6 dB. */
    sheen_effect *effect;
    assert(sheen_effect_create(RATE, 1, "tilt", &effect) == SHEEN_OK && sheen_effect_latency(effect) == 0);
    assert(fabs(gain_db(effect, 3) - 6) < 0.3);
    sheen_effect_free(effect);

    /* Depth has only low shelves. Warmth's high shelf takes 0.4 of the amount, and half of that at 3.5 kHz. */
    assert(sheen_effect_create(RATE, 1, "depth", &effect) == SHEEN_OK && fabs(gain_db(effect, 12)) < 0.05);
    assert(sheen_effect_process(effect, NAN, tone, output, RATE) == SHEEN_BAD_ARGUMENT);
    sheen_effect_free(effect);
    assert(sheen_effect_create(RATE, 1, "warmth", &effect) == SHEEN_OK && gain_db(effect, 12) < -2.4 && gain_db(effect, 12) > -4.8);
    sheen_effect_free(effect);

    assert(sheen_effect_create(RATE, 1, "exciter", &effect) == SHEEN_OK && sheen_effect_latency(effect) == 384);
    assert(sheen_effect_process(effect, 7, tone, output, RATE) == SHEEN_BAD_ARGUMENT);
    assert(sheen_effect_process(effect, 0, NULL, output, RATE) == SHEEN_BAD_ARGUMENT);
    sheen_effect_reset(effect);
    sheen_effect_free(effect);
    assert(sheen_effect_create(RATE, 1, "reverb", &effect) == SHEEN_BAD_ARGUMENT && effect == NULL);
    assert(strstr(sheen_error(), "choose from exciter, tilt"));

    sheen_sound sound = {NULL, tone, RATE, RATE, 1};
    const char *darker[] = {"by", "-1", NULL}, *odd[] = {"measures", NULL};
    sheen_table *table;
    sheen_stop *stop;
    assert(sheen_shape(&sound, NULL, darker, NULL, output, NULL) == SHEEN_OK);
    assert(sheen_shape(&sound, NULL, darker, NULL, tone, NULL) == SHEEN_BAD_ARGUMENT);
    assert(sheen_analyze(NULL, NULL, NULL, &table) == SHEEN_BAD_ARGUMENT && table == NULL);
    assert(sheen_analyze(&sound, NULL, NULL, NULL) == SHEEN_BAD_ARGUMENT);
    assert(sheen_analyze(&sound, odd, NULL, &table) == SHEEN_BAD_ARGUMENT);
    assert(sheen_stop_create(&stop) == SHEEN_OK);
    sheen_stop_request(stop);
    assert(sheen_analyze(&sound, NULL, stop, &table) == SHEEN_CANCELLED);
    sheen_stop_free(stop);

    assert(sheen_analyze(&sound, NULL, NULL, &table) == SHEEN_OK && table->rows == 1 && !sheen_table_find(table, "shine"));
    assert(strcmp(sheen_table_find(table, "status")->texts[0], "ok") == 0 && sheen_table_find(table, "channels")->kind == SHEEN_COUNT);
    sheen_table_free(table);
    sheen_table_free(NULL);
    return 0;
}
