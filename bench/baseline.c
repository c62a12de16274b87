/*
 * The classic collector, for comparison: each object is malloc'ed and on one linked list, marking recurses, and the
 * sweep walks the list and frees. It runs the scenarios of scenarios.ts.
 *
 * Usage: baseline SCENARIO SIZE LIVE_PERCENT REPEATS. Prints, for each repeat, its pause in ms and the objects left.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct Pair {
  int isMarked;
  struct Pair *next;
  struct Pair *left;
  struct Pair *right;
} Pair;

static Pair *objects;
static long objectCount;
static Pair *kept, *doomed;
static double pauseMs;

static Pair *pair(Pair *right) {
  Pair *made = malloc(sizeof(Pair));
  if (!made) exit(1);
  *made = (Pair){0, objects, NULL, right};
  objectCount++;
  return objects = made;
}

static void mark(Pair *object) {
  for (; object && !object->isMarked; object = object->right) {
    object->isMarked = 1;
    if (object->left) mark(object->left);
  }
}

static void sweep(void) {
  for (Pair **link = &objects; *link;) {
    Pair *object = *link;
    if (object->isMarked) {
      object->isMarked = 0;
      link = &object->next;
    } else {
      *link = object->next;
      free(object);
      objectCount--;
    }
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static void collect(void) {
  double started = now();
  mark(kept);
  mark(doomed);
  sweep();
  pauseMs += now() - started;
}

/* Of each hundred pairs, `percent` are kept, evenly spread among the others. */
static void allocate(long count, int percent) {
  for (long i = 0; i < count; i++) {
    if (i * percent % 100 < percent) kept = pair(kept);
    else doomed = pair(doomed);
  }
  doomed = NULL;
}

static void run(const char *scenario, long size, int percent) {
  if (strcmp(scenario, "once") == 0) {
    allocate(size, percent);
    collect();
  } else if (strcmp(scenario, "rounds") == 0) {
    for (int round = 0; round < 100; round++) {
      allocate(size, percent);
      collect();
    }
  } else if (strcmp(scenario, "resting") == 0) {
    allocate(size, percent);
    for (int round = 0; round < 10; round++) collect();
  } else {
    exit(2);
  }
}

int main(int count, char **args) {
  if (count != 5) return 2;
  for (int repeat = atoi(args[4]); repeat > 0; repeat--) {
    kept = NULL;
    collect();
    pauseMs = 0;
    run(args[1], atol(args[2]), atoi(args[3]));
    printf("%f %ld\n", pauseMs, objectCount);
  }
  return 0;
}
