//go:build gmp

// GMP takes its scratch from malloc. glibc starts out by returning each large
// block to the system, so that every product pays for fresh pages, and raises
// its limits as it sees larger blocks freed. Left alone, GMP's time would
// depend on what ran before, by up to a factor of two. So start where a
// long-running, single-threaded C program ends up: one arena, and both limits
// at the top of glibc's own range.

#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>

__attribute__((constructor)) static void settle_malloc(void) {
	const int largest_kept = sizeof(long) == 8 ? 32 << 20 : 512 << 10;
	mallopt(M_ARENA_MAX, 1);
	mallopt(M_MMAP_THRESHOLD, largest_kept);
	mallopt(M_TRIM_THRESHOLD, 2 * largest_kept);
}
#endif
