// Says at once when an upload is too large, sends a photo as soon as it is taken, and sends a long
// paste as a file, since the server takes less in a text field than in a file.

const LONG_PASTE = 500000;

const form = document.querySelector("form.upload");
const { chosen: chooser, photo, text } = form.elements;

form.addEventListener("input", () => chooser.setCustomValidity(""));
photo.addEventListener("change", () => photo.files.length && form.requestSubmit());

form.addEventListener("submit", (event) => {
  const pasted = new File([text.value], form.dataset.pastedName);
  const size = [...chooser.files, ...photo.files, pasted].reduce((sum, file) => sum + file.size, 0);
  if (size > Number(form.dataset.mostBytes)) {
    event.preventDefault();
    chooser.setCustomValidity(form.dataset.tooLarge);
    chooser.reportValidity();
  } else if (pasted.size > LONG_PASTE) {
    const together = new DataTransfer();
    for (const file of [...chooser.files, pasted]) together.items.add(file);
    chooser.files = together.files;
    text.value = "";
  }
});
