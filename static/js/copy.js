// <button data-copy="ID" data-copied="WORD" hidden> copies the text of the element with that id.
for (const button of document.querySelectorAll("[data-copy]")) {
  const label = button.textContent;
  button.hidden = false;
  // The clipboard holds one thing, so only the last button pressed says that it is copied.
  document.addEventListener("copy", () => (button.textContent = label));
  button.addEventListener("click", () => {
    getSelection().selectAllChildren(document.getElementById(button.dataset.copy));
    // Not navigator.clipboard, which is missing over plain HTTP, as on a mosque's own network.
    if (document.execCommand("copy")) button.textContent = button.dataset.copied;
  });
}
