// A live figure carries all its frames, so a slider only has to pick one for each path and for the words below.
addEventListener("DOMContentLoaded", () => {
  for (const figure of document.querySelectorAll(".live")) {
    const moving = JSON.parse(figure.querySelector("script").textContent);
    const paths = figure.querySelectorAll("path[data-name]");
    const position = (name) => figure.querySelector(`input[name=${name}]`).value;
    figure.addEventListener("input", () => {
      const frames = moving.map(({ by, frames }) => frames[by.map(position).join()]);
      paths.forEach((path, index) => path.setAttribute("d", frames[index]));
      figure.querySelector("output").textContent = frames.at(-1);
    });
  }
});
