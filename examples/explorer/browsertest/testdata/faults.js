// faults lists what is wrong with the layout of the page, as the browser has measured it.
function faults() {
  const found = [];
  const root = document.documentElement;
  if (root.scrollWidth > root.clientWidth) found.push("the page is wider than the screen");
  const shown = [...document.querySelectorAll("svg.figure")].filter((svg) => svg.getBoundingClientRect().width > 0);
  if (shown.length !== 1) return [...found, `${shown.length} figures are visible`];

  const measure = (selector) => [...shown[0].querySelectorAll(selector)].map((e) => ({ text: e.textContent, at: e.getBoundingClientRect() }));
  const slack = 1;
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;
  const inside = (a, b) => a.left >= b.left - slack && a.right <= b.right + slack && a.top >= b.top - slack && a.bottom <= b.bottom + slack;
  const labels = measure("text"), boxes = measure("rect"), frame = shown[0].getBoundingClientRect();
  if (labels.length === 0) found.push("the figure has no labels");
  labels.forEach(({ text, at }, i) => {
    if (!inside(at, frame)) found.push(`"${text}" is clipped`);
    if (boxes.some((box) => overlap(at, box.at) && !inside(at, box.at))) found.push(`"${text}" crosses the edge of a box`);
    for (const other of labels.slice(i + 1)) {
      if (overlap(at, other.at)) found.push(`"${text}" overlaps "${other.text}"`);
    }
  });
  if (boxes.some((a, i) => boxes.slice(i + 1).some((b) => overlap(a.at, b.at)))) found.push("two boxes overlap");
  return found;
}
