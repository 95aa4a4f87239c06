// Says why the page cannot start, where it would otherwise wait for ever. The build makes this a classic
// script that runs before the page's own, because in most of these cases neither modules nor styles load.

function refuse(message: string) {
  const notice = Object.assign(document.createElement("p"), { textContent: message });
  notice.setAttribute("role", "alert");
  Object.assign(notice.style, { margin: "1rem", font: "1rem / 1.5 system-ui, sans-serif" });
  for (const child of document.body.querySelectorAll<HTMLElement>(":scope > *")) child.style.display = "none";
  document.body.prepend(notice);
}

if (location.protocol === "file:") {
  refuse("whytype cannot start from a file. Put its folder on a web server, and open it from there.");
} else if (origin === "null") {
  refuse(
    "whytype cannot start in this sandbox, which keeps it from loading its type checker. " +
      "The frame's sandbox attribute needs both allow-scripts and allow-same-origin.",
  );
} else {
  document.querySelector('script[type="module"]')?.addEventListener("error", () => {
    refuse(
      "whytype could not load its script. The site may have been updated: reload the page while online.",
    );
  });
}
