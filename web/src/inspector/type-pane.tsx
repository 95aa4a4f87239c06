// One of the inspector's types, of a term or of a cast: its heading, its components and its aliases.

import type { ComponentChildren, VNode } from "preact";
import type { TypeToken } from "../generated/api";
import { Button, Chip, classes } from "../panels/controls";
import { type TypeProps, TypeView } from "./type-view";

/** How many "Unfold" buttons a type may have. */
const MAX_ALIASES = 6;

interface Props extends TypeProps {
  lit: boolean;
  /** Whether it says little here, and so takes one line. */
  minor?: boolean;
  /** Whether it is the only type that is asked about. */
  alone: boolean;
  toggleAlone(): void;
  /** The paths of the aliases that are open. */
  unfolded: string[];
  unfold(paths: string[]): void;
  /** What the type comes to, in everyday words. */
  gloss?: string;
  /** Buttons that go beside the heading. */
  children?: ComponentChildren;
}

export function TypePane({
  lit,
  minor,
  alone,
  toggleAlone,
  unfolded,
  unfold,
  gloss,
  children,
  ...type
}: Props): VNode {
  const aliases = [...foldedAliases(type.tokens, unfolded)].slice(0, MAX_ALIASES);
  const openers = aliases.map(([name, paths]) => ({ name, paths: [...unfolded, ...paths] }));
  return (
    <div class={classes("pane", type.tone, !lit && "unlit", minor && "minor")}>
      <Button
        class="heading"
        title="Light the code for this type alone"
        aria-pressed={alone}
        onClick={toggleAlone}
      >
        {type.label}
      </Button>
      {children}
      <div class="row">
        <TypeView {...type} />
        {gloss && <p class="gloss">{gloss}</p>}
        {/* Keyed by position, so that the keyboard focus stays when "Unfold" turns into "Fold up". */}
        {[...openers, ...(unfolded.length > 0 ? [{ name: undefined, paths: [] }] : [])].map(
          ({ name, paths }, at) => (
            <Chip key={at} look="quiet" onClick={() => unfold(paths)}>
              {name === undefined ? (
                "Fold up"
              ) : (
                <>
                  Unfold <code>{name}</code>
                </>
              )}
            </Chip>
          ),
        )}
      </div>
    </div>
  );
}

/** The paths at which each alias that can still be opened stands. */
function foldedAliases(tokens: TypeToken[], unfolded: string[]): Map<string, string[]> {
  const aliases = new Map<string, string[]>();
  for (const [index, { alias, text, path }] of tokens.entries()) {
    // An alias is also opened unasked, to show a clash inside it.
    const isOpen = tokens[index + 1]?.text.trim() === "=";
    if (alias && path !== null && !isOpen && !unfolded.includes(path))
      aliases.set(text, [...(aliases.get(text) ?? []), path]);
  }
  return aliases;
}

/** Whether there is more than one component to pick from. */
export function hasParts(tokens: TypeToken[]): boolean {
  return new Set(tokens.flatMap(({ path }) => path ?? [])).size > 1;
}
