import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { LESSON_TITLES, LESSONS, REPAIR } from '../../src/extension/walkthrough/lessons';
import { COLLECTOR_NAMES, describeCollector, FAULT_NAMES, runScript } from '../../src/gc/execution/run';

describe('the manifest', () => {
  const { activationEvents, contributes } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { configuration, debuggers, walkthroughs } = contributes;
  const launch = debuggers[0].configurationAttributes.launch.properties;

  it('offers the collectors and faults that the engine has', () => {
    for (const choice of [configuration.properties['heapscript.collector'], launch.collector]) {
      assert.deepEqual(choice.enum, COLLECTOR_NAMES);
      assert.deepEqual(choice.enumDescriptions, COLLECTOR_NAMES.map(describeCollector));
    }
    assert.deepEqual(launch.fault.enum, FAULT_NAMES);
  });

  it('describes every setting and launch attribute, and each of their choices', () => {
    const described = { ...configuration.properties, ...launch };
    for (const name of Object.keys(described)) {
      const { description, markdownDescription, enum: choices, enumDescriptions } = described[name];
      assert.match(description ?? markdownDescription ?? '', /^[A-Z].{15,}\.$/, name);
      assert.equal(enumDescriptions?.length, choices?.length, name);
    }
  });

  it('gives each step of the walkthrough a page, a button and a way to be done', () => {
    const { steps } = walkthroughs[0];
    assert.equal(steps.length, LESSONS.length);
    LESSONS.forEach((lesson, index) => {
      const { title, description, media, completionEvents } = steps[index];
      assert.equal(title, LESSON_TITLES[lesson]);
      assert.ok(description.includes(`](command:heapscript.walkthrough.${lesson})`), lesson);
      assert.ok(activationEvents.includes(`onCommand:heapscript.walkthrough.${lesson}`), lesson);
      assert.ok(completionEvents.includes(`onContext:heapscript.done.${lesson}`), lesson);
      assert.ok(readFileSync(media.markdown).length > 0, lesson);
    });
  });

  it("has the findings that the walkthrough's scripts speak of", () => {
    const textOf = (lesson: string) => readFileSync(`media/walkthrough/${lesson}.heap`, 'utf8');
    const codesIn = (text: string) =>
      runScript({ file: 'lesson.heap', text }).findings.map(({ code }) => code);
    assert.deepEqual(
      ['run', 'step', 'leak', 'debug'].map((lesson) => codesIn(textOf(lesson))),
      [[], ['unreachable-cycle'], ['lingering-reference'], []],
    );
    assert.deepEqual(codesIn(textOf('leak').replace(REPAIR, '')), []);
  });
});
