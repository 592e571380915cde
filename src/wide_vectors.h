/* Whether this processor and its system can run code for x86-64-v3: AVX2, FMA, BMI and the rest. */
#if defined(__x86_64__)
#include <cpuid.h>

static int has_wide_vectors(void)
{
    unsigned a, b, c, d, basic = bit_MOVBE | bit_F16C | bit_FMA, extended = bit_BMI | bit_BMI2;
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __get_cpuid(1, &a, &b, &c, &d) && (c & basic) == basic
        && __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & extended) == extended
        && __get_cpuid(0x80000001, &a, &b, &c, &d) && (c & bit_LZCNT);
}
#elif defined(_M_X64)
#include <windows.h>

/* Every processor with AVX2 that Windows runs on has the rest. */
static int has_wide_vectors(void) { return IsProcessorFeaturePresent(PF_AVX2_INSTRUCTIONS_AVAILABLE); }
#else
static int has_wide_vectors(void) { return 0; }
#endif
