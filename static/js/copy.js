// <button data-copy="ID" data-copied="WORD" hidden> copies the text of the element with that id.
for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    getSelection().selectAllChildren(document.getElementById(button.dataset.copy));
    // Not navigator.clipboard, which is missing over plain HTTP, as on a mosque's own network.
    if (document.execCommand("copy")) button.textContent = button.dataset.copied;
  });
}
