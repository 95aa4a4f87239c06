import type { VNode } from "preact";

/** Keys that are pressed together have a space between them, and alternatives a comma. */
const KEYS = [
  ["Tab", "Goes from the code to its types; ← and → move along a type"],
  ["Enter", "Asks about that part of the type; with Shift, adds it to the question"],
  ["↑, ↓, ←, →", "Move among the steps of a derivation, and fold or unfold them"],
  ["Esc", "Leaves a step or a cast, goes back to the whole of both types, then unpins"],
  ["Alt ↑", "Widens the focus to the term around it"],
  ["Ctrl .", "Pins the explanation, or unpins it"],
  ["F8", "Goes to the next problem"],
  ["Space", "In an exercise, picks the code that the arrow keys are on"],
  ["Alt Enter", "Applies the best fix for the problem at the cursor"],
  ["Ctrl Space", "Lists the names in scope, with their types"],
  ["Ctrl F", "Finds and replaces"],
  ["Ctrl /", "Comments the lines out, or back in"],
  ["Ctrl ], Ctrl [", "Indents more, or less"],
  ["Ctrl Z", "Undoes"],
  ["Ctrl O, Ctrl S", "Opens or saves a file"],
] as const;

export function Keys(): VNode {
  const chord = (keys: string, at: number) => [
    at > 0 && ", ",
    ...keys.split(" ").flatMap((key, at) => [at > 0 && " ", <kbd key={key + keys}>{key}</kbd>]),
  ];
  return (
    <div class="page">
      <table>
        <tbody>
          <tr>
            <th>Key</th>
            <th>What it does</th>
          </tr>
          {KEYS.map(([keys, action]) => (
            <tr key={keys}>
              <td>{keys.split(", ").map(chord)}</td>
              <td>{action}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="aside">
        On a Mac, use <kbd>⌘</kbd> for <kbd>Ctrl</kbd>, except with <kbd>Space</kbd>.
      </p>
    </div>
  );
}
