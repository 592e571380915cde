/*
 * Sheen from C. See docs/python.md.
 *
 * Text is UTF-8. Audio is interleaved floats with a full scale of 1. Any thread may call, and many at once, but a tracker or an effect
 * serves one thread at a time. The library cannot be unloaded, and a child that was forked after its first call must not call it.
 */
#ifndef SHEEN_H
#define SHEEN_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Rises only when a program that was built against this header would break. New columns, options and functions do not raise it. */
#define SHEEN_ABI_VERSION 1
int32_t sheen_abi_version(void);
const char *sheen_version(void);

/* What every function that returns sheen_status gives. After a failure its results are NULL. */
typedef int32_t sheen_status;
enum {
    SHEEN_OK,
    SHEEN_BAD_ARGUMENT,
    SHEEN_BAD_AUDIO, /* It cannot be decoded, or a sample is NaN or infinite. */
    SHEEN_NOT_FOUND,
    SHEEN_NOT_ALLOWED,
    SHEEN_IS_FOLDER,
    SHEEN_IO_ERROR,
    SHEEN_NO_MEMORY,
    SHEEN_CANCELLED,
    SHEEN_INTERNAL_ERROR
};

/* The cause of this thread's last failure, and the way out. Valid until its next failure, or its end. */
const char *sheen_error(void);

/* A file, if path is not NULL, and otherwise samples. */
typedef struct sheen_sound {
    const char *path;
    const float *samples;
    int64_t frames;
    int32_t rate, channels;
} sheen_sound;

/*
 * NULL, or names and values in turn and then NULL: {"measures", "brightness,words", NULL}.
 * They are the command's flags, with "_" for "-". A switch is "true" or "false".
 */
typedef const char *const *sheen_options;

enum { SHEEN_NUMBER, SHEEN_COUNT, SHEEN_TEXT };

/* One value a row, in texts for SHEEN_TEXT and otherwise in numbers. A value that is not defined is NULL or NaN. */
typedef struct sheen_column {
    const char *name;
    const double *numbers;
    const char *const *texts;
    int32_t kind;
} sheen_column;

/* Later releases add columns, so find them by name. */
typedef struct sheen_table {
    int64_t rows;
    const sheen_column *columns;
    int32_t column_count;
} sheen_table;

const sheen_column *sheen_table_find(const sheen_table *table, const char *name); /* NULL if there is none */
void sheen_table_free(sheen_table *table);

/* Stops, from any thread, the calls that were given it. They may be given NULL. Free it once they have returned. */
typedef struct sheen_stop sheen_stop;
sheen_status sheen_stop_create(sheen_stop **stop);
void sheen_stop_request(sheen_stop *stop);
void sheen_stop_free(sheen_stop *stop);

/* What can be measured, a row each: call ("analyze" or "track"), group, name, unit and meaning. */
sheen_status sheen_columns(sheen_table **table);

/* One row, as `sheen analyze` gives it. */
sheen_status sheen_analyze(const sheen_sound *sound, sheen_options options, sheen_stop *stop, sheen_table **table);

/* A row for each file, on all cores. paths ends with NULL, and may name folders. A bad file's status is "error", and stops no other. */
sheen_status sheen_analyze_many(const char *const *paths, sheen_options options, sheen_stop *stop, sheen_table **table);

/* A row for each interval, as `sheen track` gives them. */
sheen_status sheen_track(const sheen_sound *sound, sheen_options options, sheen_stop *stop, sheen_table **table);

/* Decodes the file at sound->path, and fills in the rest with path NULL. Give the samples to sheen_samples_free. */
sheen_status sheen_read(sheen_sound *sound, sheen_stop *stop);
void sheen_samples_free(const float *samples);

/*
 * Effects on whole sounds, which must be samples. An output has room for as many, and does not overlap them.
 * report, unless it is NULL, receives one row: status ("ok", "silent" or "missed"), before, after and note. The two numbers are on the
 * scale of the target, and otherwise brightness. like is NULL, or the file or samples that the command's --like would name.
 */
sheen_status sheen_shape(
    const sheen_sound *sound, const sheen_sound *like, sheen_options options, sheen_stop *stop, float *output, sheen_table **report);
sheen_status sheen_excite(const sheen_sound *sound, sheen_options options, sheen_stop *stop, float *output, sheen_table **report);
sheen_status sheen_separate(const sheen_sound *sound, sheen_stop *stop, float *transient, float *steady, float *residual);

/*
 * Real time. The process functions neither allocate nor lock, after their first call on a thread. But a collection, which other
 * calls into this library set off, pauses them. A sample that is NaN or infinite counts as zero.
 */
typedef struct sheen_tracker sheen_tracker;
sheen_status sheen_tracker_create(int32_t rate, int32_t channels, sheen_options options, sheen_tracker **tracker);
const sheen_table *sheen_tracker_values(sheen_tracker *tracker); /* One row, which the tracker owns and keeps up to date. */
sheen_status sheen_tracker_process(sheen_tracker *tracker, const float *samples, int32_t frames);
void sheen_tracker_reset(sheen_tracker *tracker);
void sheen_tracker_free(sheen_tracker *tracker);

/*
 * The name is "exciter", whose amount is from 0 to 1; "tilt", from -12 to 12 dB per octave; or "warmth", "harshness" or "depth", from
 * -36 to 36 dB. It glides to a new amount.
 */
typedef struct sheen_effect sheen_effect;
sheen_status sheen_effect_create(int32_t rate, int32_t channels, const char *name, sheen_effect **effect);
int32_t sheen_effect_latency(sheen_effect *effect); /* in frames */
sheen_status sheen_effect_process(sheen_effect *effect, double amount, const float *input, float *output, int32_t frames);
void sheen_effect_reset(sheen_effect *effect);
void sheen_effect_free(sheen_effect *effect);

/* For programs that load the library by its path: whether the build for x86-64-v3 runs here, and where the decoder's folder is. */
int32_t sheen_has_wide_vectors(void);
sheen_status sheen_set_decoder_folder(const char *path);

#ifdef __cplusplus
}
#endif

#endif
