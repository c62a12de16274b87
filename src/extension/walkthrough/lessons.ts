/** The steps of the walkthrough, in order. Each has a script and a page of its name in `media/walkthrough`. */
export const LESSONS = ['run', 'step', 'leak', 'debug', 'compare'] as const;
export type Lesson = (typeof LESSONS)[number];

export const LESSON_TITLES: Readonly<Record<Lesson, string>> = {
  run: 'Run an example',
  step: 'Step through a collection',
  leak: 'Find and repair a leak',
  debug: 'Debug with the heap in sight',
  compare: 'Compare the collectors',
};

/** The leak's script holds its own repair, as a comment. This finds the two slashes before it. */
export const REPAIR = /(?<=^\s*)\/\/ (?=listeners\.delete)/m;
