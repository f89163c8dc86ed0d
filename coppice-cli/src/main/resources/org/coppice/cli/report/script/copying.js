// Copies the methods paragraph, with its references.

function connectCopying() {
  const text = byId("paragraph", HTMLElement);
  const status = byId("copied", HTMLOutputElement);
  onClick("copy-paragraph", async () => {
    try {
      await navigator.clipboard.writeText(text.innerText);
      status.value = "Copied.";
    } catch {
      // A browser may keep a page from the clipboard.
      getSelection()?.selectAllChildren(text);
      status.value = "It is selected: press Ctrl+C, or ⌘C.";
    }
  });
}
