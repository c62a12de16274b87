import type { VNode } from 'preact';
import './with-code.css';

/** Shows what a message has between backticks as code. All of it stays text. */
export function WithCode({ text }: { text: string }): VNode {
  const parts = text.split(/`([^`\n]+)`/);
  return (
    <>
      {parts.map((part, index) =>
        index % 2 === 1 ? (
          <code class="with-code" key={index}>
            {part}
          </code>
        ) : (
          part
        ),
      )}
    </>
  );
}
