/* The ink of every text on the screen: its size at 1080p, and whatever cuts it off or lies on it. */
() => {
  const PANELS = "#hero, #coming, #table, .card, #notice, #step, #next, #ticker, #stage";
  const stage = document.getElementById("stage");
  const scale = Math.min(innerWidth, innerHeight) / Math.min(stage.offsetWidth, stage.offsetHeight);
  const pen = document.createElement("canvas").getContext("2d");
  const walker = document.createTreeWalker(stage, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  const inks = [], faults = [], texts = [];

  while (walker.nextNode()) {
    const text = walker.currentNode.data.trim(), parent = walker.currentNode.parentElement;
    if (!text || !parent.checkVisibility()) continue;
    const style = getComputedStyle(parent);
    const path = [];
    for (let node = parent; node !== stage; node = node.parentElement) {
      path.push(node.id, ...(node.id === "board" ? [] : node.classList));
    }
    texts.push({ text, size: parseFloat(style.fontSize), within: path });
    if (parent.matches(".running")) continue;
    pen.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    const letters = pen.measureText(text);
    range.selectNode(walker.currentNode);
    for (const line of range.getClientRects()) {
      const baseline = line.top + letters.fontBoundingBoxAscent * scale;
      inks.push({
        text, parent, left: line.left, right: line.right,
        top: baseline - letters.actualBoundingBoxAscent * scale,
        bottom: baseline + letters.actualBoundingBoxDescent * scale,
      });
    }
  }
  for (const image of stage.querySelectorAll("img:not(#backdrop)")) {
    const { left, right, top, bottom } = image.getBoundingClientRect();
    if (image.checkVisibility()) inks.push({ text: "a picture", parent: image.parentElement, left, right, top, bottom });
  }

  const screen = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
  const leaves = (ink, frame) => Math.max(
    frame.left - ink.left, ink.right - frame.right, frame.top - ink.top, ink.bottom - frame.bottom,
  ) > 2 * scale;
  // A box round a line's ink takes in its deepest tail and its tallest stem, which seldom meet.
  const meet = (one, other) =>
    Math.min(one.right, other.right) - Math.max(one.left, other.left) > 2 * scale &&
    Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) >
      Math.min(one.bottom - one.top, other.bottom - other.top) / 4;
  inks.forEach((ink, position) => {
    const panel = ink.parent.closest(PANELS);
    if (leaves(ink, screen) || leaves(ink, panel.getBoundingClientRect())) {
      faults.push(`${ink.text} leaves ${panel.id || panel.className}`);
    }
    for (const other of inks.slice(0, position)) {
      if (other.parent !== ink.parent && meet(ink, other)) faults.push(`${ink.text} lies on ${other.text}`);
    }
  });
  return { faults, texts };
}
