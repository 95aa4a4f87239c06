// The reference: the language's page, then every name of the library, and a search of those names.

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { LibraryEntry } from "../generated/api";
import { useStore } from "../state/store";
import { causeOf, count } from "../words";
import { searchLibrary } from "./library-search";
import { Prose } from "./prose";

export function Reference(): VNode {
  const { checker } = useStore().playground;
  const entries = useSignal<LibraryEntry[]>([]);
  const failure = useSignal<string>();
  const query = useSignal("");
  useEffect(() => {
    checker.library().then(
      (all) => (entries.value = all),
      (error) => (failure.value = `The library could not be listed: ${causeOf(error)}`),
    );
  }, [checker]);

  const searching = query.value.trim() !== "";
  const found = searchLibrary(entries.value, query.value);
  return (
    <div id="reference">
      <label>
        Search the library
        <input
          type="search"
          placeholder="map, or [a] -> Int, or join"
          autocapitalize="off"
          spellcheck={false}
          onInput={({ currentTarget }) => (query.value = currentTarget.value)}
        />
      </label>
      <p class="aside" role="status">
        {failure.value ?? (searching && `${count(found.length, "name")} found`)}
      </p>
      {searching ? <Entries entries={found} /> : <Everything entries={entries.value} />}
    </div>
  );
}

function Everything({ entries }: { entries: LibraryEntry[] }): VNode {
  const page = useRef<HTMLDivElement>(null);
  // The build renders docs/language.md into a template of index.html.
  useLayoutEffect(() => {
    const template = document.getElementById("reference-page") as HTMLTemplateElement;
    page.current?.append(template.content.cloneNode(true));
  }, []);
  const groups = [...new Set(entries.map(({ group }) => group))];
  return (
    <>
      <div class="page" ref={page} />
      {groups.map((group) => (
        <div key={group} class="page">
          <h4>{group}</h4>
          <Entries entries={entries.filter((entry) => entry.group === group)} />
        </div>
      ))}
    </>
  );
}

function Entries({ entries }: { entries: LibraryEntry[] }): VNode {
  return (
    <dl>
      {entries.map(({ name, type, general, description }) => (
        <div key={name}>
          <dt>
            <b>{name}</b> : {general}
          </dt>
          <dd>
            <Prose text={description} />
            {type !== general && (
              <span class="aside">
                {" "}
                Checked as <code>{type}</code>.
              </span>
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}
