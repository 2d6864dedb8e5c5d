// The arrow keys follow the Back and Next links, unless the focused element needs them.
addEventListener("keydown", (event) => {
  const link = document.getElementById({ ArrowLeft: "back", ArrowRight: "next" }[event.key]);
  const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  const target = event.target;
  const typing = target.matches("textarea") || (target.matches("input") && target.value !== "");
  const scrolling = target.matches(".drawing") && target.scrollWidth > target.clientWidth;
  if (link?.href && !modified && !typing && !scrolling) {
    event.preventDefault();
    link.click();
  }
});
