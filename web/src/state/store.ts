// All of the page's state. Components read it through signals and keep none of their own in the DOM.

import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { Exercises } from "../exercises/exercises";
import { Progress } from "../exercises/progress";
import { Casts } from "../run/casts";
import { Runner } from "../run/runner";
import { Search } from "../run/search";
import { Drafts } from "../store/drafts";
import { Shelf } from "../store/shelf";
import { connectFiles, type Files } from "./files";
import { Layout } from "./layout";
import { Lights } from "./lights";
import { Notices } from "./notices";
import { Playground } from "./playground";
import { Problems } from "./problems";
import { Proposals } from "./proposals";
import { Theme } from "./theme";
import { Workspace } from "./workspace";

export class Store {
  readonly embedded = new URLSearchParams(location.search).has("embed");
  readonly layout = new Layout();
  readonly notices = new Notices();
  readonly theme = new Theme(new Shelf(() => localStorage));
  /** An embedded page neither reads nor writes the visitor's drafts and progress. */
  readonly #shelf = new Shelf(() => (this.embedded ? undefined : localStorage));
  readonly drafts = new Drafts(this.#shelf);
  readonly progress = new Progress(this.#shelf);

  readonly playground = new Playground();
  readonly workspace = new Workspace(this.playground, this.drafts, this.notices, this.embedded);
  readonly files: Files = connectFiles(this, this.progress);
  readonly runner = new Runner(this.playground);
  readonly search = new Search(this.playground);
  readonly casts = new Casts(this.playground, this.runner, this.search);
  readonly problems = new Problems(this.playground);
  readonly proposals = new Proposals(this.playground);
  readonly lights = new Lights(this.playground, this.casts, this.problems);
  readonly exercises: Exercises = new Exercises(this);
}

export const StoreContext = createContext<Store | undefined>(undefined);

export function useStore(): Store {
  const store = useContext(StoreContext);
  if (!store) throw new Error("A component is drawn outside the page's store");
  return store;
}
