// MathJax 3 cannot break lines, so a formula that is a little too wide is set smaller. One still too wide scrolls.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  for (const formula of document.querySelectorAll("mjx-container[display]")) {
    const share = formula.clientWidth / formula.scrollWidth;
    if (share < 1) formula.style.fontSize = `${parseFloat(formula.style.fontSize) * Math.max(0.97 * share, 0.65)}%`;
  }
});
