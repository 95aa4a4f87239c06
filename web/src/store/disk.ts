// The user's files: picking, dropping and saving them, and the keys that do so.

/** Well above what the checker accepts. It only keeps a video dropped by mistake from freezing the tab. */
const MAX_MEGABYTES = 32;
/** Long enough for the browser to have read a download. */
const DOWNLOAD_MS = 60_000;

/** Asks for a file. Any kind is offered, because iOS greys out the files of an ending that it does not know. */
export function pickFile(): Promise<File | undefined> {
  const picker = Object.assign(document.createElement("input"), { type: "file", hidden: true });
  // Safari tells only a picker that is in the page of the choice.
  document.body.append(picker);
  return new Promise((resolve) => {
    for (const type of ["change", "cancel"]) {
      picker.addEventListener(type, () => {
        picker.remove();
        resolve(picker.files?.[0]);
      });
    }
    picker.click();
  });
}

/** Throws, with the cause in words for the user, if the file is too large or cannot be read. */
export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MAX_MEGABYTES << 20) throw new Error(`it is larger than ${MAX_MEGABYTES} MB`);
  return new Uint8Array(await file.arrayBuffer());
}

/** The name under which a program, or its picture, is saved. */
export function programFileName(name = "", ending = "hz"): string {
  const stem = name
    .replace(/\.(hz|hazel|txt)$/, "")
    .replace(/[^\p{L}\p{N}.]+/gu, "-")
    .replace(/^-|-$/g, "");
  return `${stem || "program"}.${ending}`;
}

export function saveFile(name: string, text: string) {
  // Given a type of text, some browsers add an ending of their own to the name.
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** The Latin letter of a key. On a layout of another script, that is the one in its place on a US keyboard. */
function letterOf({ key, code }: KeyboardEvent): string {
  return (/^[ -~]$/.test(key) ? key : code.replace("Key", "")).toLowerCase();
}

/** Ctrl+O and Ctrl+S, or on a Mac the same with ⌘, since there Ctrl+O splits the line. */
export function onFileKeys({ open, save }: { open: () => void; save: () => void }) {
  const mac = /Mac|iPhone|iPad/.test(navigator.platform);
  document.addEventListener("keydown", (event) => {
    if (event.metaKey !== mac || event.ctrlKey === mac || event.shiftKey || event.altKey) return;
    const letter = letterOf(event);
    if (letter === "o") open();
    else if (letter === "s") save();
    else return;
    event.preventDefault();
  });
}

export function onFileDrop(open: (file: File) => void) {
  for (const type of ["dragover", "drop"] as const) {
    const take = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      const [file] = event.dataTransfer.files;
      if (type === "drop" && file) open(file);
    };
    // Captured, because the editor would paste a dropped file into the program that is open.
    document.addEventListener(type, take, { capture: true });
  }
}
