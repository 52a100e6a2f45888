// An iPhone shows a file over the whole of an installed app, with no way back. So there, a file goes
// to the share sheet, from which it can be printed, saved or sent.

const FILE = /\.(pdf|png|jpg|csv|xlsx)$/;
const fetched = new Map();

async function fileAt(link) {
  const response = await fetch(link.href);
  if (!response.ok) throw new Error(response.statusText);
  const named = /filename="([^"]+)"/.exec(response.headers.get("Content-Disposition"));
  const content = await response.blob();
  return new File([content], named?.[1] ?? link.pathname.split("/").pop(), { type: content.type });
}

async function share(event) {
  const link = event.target.closest("a");
  if (link?.origin !== location.origin || !FILE.test(link.pathname)) return;
  event.preventDefault();
  try {
    if (!fetched.has(link)) {
      link.setAttribute("aria-busy", "true");
      fetched.set(link, await fileAt(link));
    }
    await navigator.share({ files: [fetched.get(link)] });
    fetched.delete(link);
    link.classList.remove("ready");
  } catch (error) {
    // The file was slow to come, and the tap has gone stale. Another tap shares it at once.
    link.classList.toggle("ready", error.name === "NotAllowedError");
  }
  link.removeAttribute("aria-busy");
}

if (navigator.standalone && navigator.canShare) document.addEventListener("click", share);
