// The most int8 multiply-adds a second that one core can do, with nothing read from memory.
// It is in C so that the crate's `unsafe` stays in one module.
//
//     cc -O2 -march=native benches/int8_peak.c -o target/int8_peak && target/int8_peak
#include <immintrin.h>
#include <stdio.h>
#include <time.h>

#ifdef __AVX512VNNI__
typedef __m512i Vector;
#define MULTIPLY(sum, bytes) _mm512_dpbusd_epi32(sum, bytes, bytes)
#else
typedef __m256i Vector;
#define MULTIPLY(sum, bytes) _mm256_maddubs_epi16(sum, bytes)
#endif

// Enough independent sums to hide the instruction's latency.
enum { SUMS = 12, ROUNDS = 200000000 };

int main(void) {
    Vector sums[SUMS] = {0}, bytes = {1};
    const clock_t started = clock();
    for (long round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 12
        for (int at = 0; at < SUMS; at++) {
            sums[at] = MULTIPLY(sums[at], bytes);
            // Keeps the compiler from dropping or merging the work.
            __asm__ volatile("" : "+v"(sums[at]));
        }
    }
    const double seconds = (double)(clock() - started) / CLOCKS_PER_SEC;
    printf("%.0f G multiply-adds a second\n", 1e-9 * sizeof(Vector) * SUMS * ROUNDS / seconds);
}
