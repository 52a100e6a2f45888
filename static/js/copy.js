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

// <button data-share="ID" hidden> hands that text to the phone's own apps, where it has such a menu.
for (const button of navigator.share ? document.querySelectorAll("[data-share]") : []) {
  button.hidden = false;
  button.addEventListener("click", () => {
    const text = document.getElementById(button.dataset.share).innerText;
    // Closing the menu rejects the promise, and is no fault.
    navigator.share({ text }).catch(() => null);
  });
}
